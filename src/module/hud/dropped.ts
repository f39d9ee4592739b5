// Items and macros that the user has dropped into a layout.
import { describeItem, useItem } from "../systems/generic/items";
import { t } from "../base/i18n";
import { findMacro, runMacro } from "../effects/macros";
import { UserError } from "../base/notify";
import { allGroups } from "../tree/find";
import type { Tree, TreeAction } from "../api/tree";
import type { Source } from "./layout/format";
import { knownItem } from "../policy/concealment";
import { knownAction } from "../tree/guard";

export async function documentAt(uuid: unknown): Promise<unknown> {
  return typeof uuid === "string" ? foundry.utils.fromUuid(uuid) : undefined;
}

/** What to store for the document that Foundry's drag data names. */
export async function sourceOf({ uuid }: { uuid?: unknown }): Promise<Source> {
  const dropped = await documentAt(uuid);
  if (dropped instanceof Item)
    return { type: "Item", id: dropped.id ?? "", name: knownItem(dropped).name, itemType: dropped.type };
  if (!(dropped instanceof Macro)) throw new UserError(t("hud.edit.badDrop"));
  if (!dropped.canExecute) throw new UserError(t("common.macro.missing", { wanted: dropped.name }));
  return { type: "Macro", id: dropped.uuid, name: dropped.name, img: dropped.img ?? undefined };
}

/** Each actor has its own copy of an item, so one with the same name and type counts too. */
function itemAction({ id, name, itemType }: Source, { subjects, groups }: Tree): TreeAction | undefined {
  const items = subjects.length === 1 ? subjects[0]?.actor?.items : undefined;
  const item = items?.get(id) ?? items?.find((each) => knownItem(each).name === name && each.type === itemType);
  if (!item) return undefined;
  const known = knownItem(item);
  const offered = allGroups(groups).flatMap(({ actions }) => actions.filter(({ uuid }) => uuid === item.uuid));
  const adapters = offered.find((action) => action.name === known.name);
  if (adapters) return adapters;
  const { uses, info1 } = describeItem(item);
  const action = { id: `dropped-${item.id}`, name: known.name, img: known.img, uuid: item.uuid };
  const counts = { uses: uses ?? undefined, info1: { text: info1?.text?.toString() } };
  return knownAction({ ...action, ...counts, onClick: () => useItem(item) });
}

function macroAction(source: Source, { subjects: [subject = {}] }: Tree): TreeAction | undefined {
  const uuid = source.id;
  // A compendium's macro is read only when it is run.
  const shown = uuid.startsWith("Compendium.") ? source : findMacro(uuid);
  if (!shown) return undefined;
  const name = shown.name ?? uuid;
  async function onClick(): Promise<unknown> {
    const macro = await documentAt(uuid);
    if (macro instanceof Macro && macro.canExecute) return runMacro(macro, subject);
    throw new UserError(t("common.macro.missing", { wanted: name }));
  }
  return { id: `dropped-${uuid}`, name, img: shown.img ?? undefined, uuid, onClick };
}

export function resolveDropped(source: Source, tree: Tree): TreeAction | undefined {
  if (source.type === "Item") return itemAction(source, tree);
  return source.type === "Macro" ? macroAction(source, tree) : undefined;
}
