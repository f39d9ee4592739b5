// Fits a layout file of Token Action HUD Core to the adapter of this world.
import { MODULE_ID } from "../../link/names";
import type { TreeGroup, Trees } from "../api/tree";
import { t } from "../base/i18n";
import { UserError } from "../base/notify";
import { findMacro } from "../effects/macros";
import { actorSubject, selectedSubjects } from "../policy/subjects";
import type { Layout } from "./layout/format";
import { translateCoreLayout, type Likeness, type Target } from "./layout/token-action-hud";

const LEVELS = ["1st", "2nd", "3rd", "4th", "5th", "6th", "7th", "8th", "9th"];
const SPELL_GROUPS: Record<string, string> = {
  ...Object.fromEntries(LEVELS.map((level, index) => [`${level}-level-spells`, `spells-spell${index + 1}`])),
  cantrips: "spells-spell0",
  "pact-spells": "spells-pact",
  "at-will-spells": "spells-atwill",
  "innate-spells": "spells-innate",
  "additional-spells": "spells-item",
};
/** How Deckhand's dnd5e adapter compares with Token Action HUD's. */
const DND5E: Likeness = {
  ids: {
    ...SPELL_GROUPS,
    attributes: "checks",
    checks: "abilities",
    effects: "status",
    "temporary-effects": "effects",
  },
  shared:
    `inventory weapons equipment consumables tools containers loot features active-features passive-features spells
    checks abilities skills status effects conditions utility combat token rests`.split(/\s+/),
};

/** Ours makes a group of spells only for an actor who has some, and a layout is for every actor. */
function withSpellGroups(tab: TreeGroup): TreeGroup {
  if (tab.id !== "spells") return tab;
  const missing = Object.values(SPELL_GROUPS).filter((id) => tab.groups.every((group) => group.id !== id));
  const blank = { name: "", type: "system-derived", style: "list" as const, settings: {}, groups: [], actions: [] };
  return { ...tab, groups: [...tab.groups, ...missing.map((id) => ({ ...blank, id, nestId: `${tab.nestId}_${id}` }))] };
}

async function targetOf(trees: Trees, current: Layout): Promise<Target> {
  const { kind, moduleId } = trees.source();
  if (kind === "generic") throw new UserError(t("tah.layout.noAdapter"));
  const owned = game.actors.filter(({ isOwner }) => isOwner).flatMap((actor) => actorSubject(actor) ?? []);
  const tree = await trees.unarranged([...selectedSubjects(), ...owned].slice(0, 1));
  if (tree.groups.length === 0) throw new UserError(t("tah.layout.noActor"));
  const added = current.groups.flatMap(({ nestId, filledAs }) => (filledAs ? nestId : []));
  const groups = tree.groups.filter(({ nestId }) => !added.includes(nestId));
  const macro: Target["macro"] = (id) => {
    const found = game.macros.has(id) ? findMacro(id) : undefined;
    return found && { type: "Macro", id: found.uuid, name: found.name };
  };
  if (moduleId !== MODULE_ID) return { groups, macro };
  if (game.system.id !== "dnd5e") return { groups, macro, builtIn: { ids: {}, shared: [] } };
  return { groups: groups.map(withSpellGroups), macro, builtIn: DND5E };
}

/** Our layout for it, and sentences on what did not carry over. Rejects with a `UserError` that says why not. */
export async function fromCoreLayout(
  data: object,
  trees: Trees,
  current: Layout,
): Promise<{ layout: Layout; notes: string[] }> {
  const result = translateCoreLayout(data, await targetOf(trees, current));
  if ("damagedAt" in result) throw new UserError(t("hud.layout.faults.damaged", { detail: result.damagedAt }));
  if (result.isForeign) throw new UserError(t("tah.layout.otherSystem", { system: game.system.title }));
  const naming = (text: "hidden" | "leftOut" | "unfilled"): string[] =>
    result[text].length > 0
      ? [t(`tah.layout.${text}`, { groups: game.i18n.getListFormatter().format(result[text]) })]
      : [];
  const notes = [
    ...(["hidden", "leftOut", "unfilled"] as const).flatMap(naming),
    ...(result.hasSizes ? [t("tah.layout.sizes")] : []),
  ];
  return { layout: result.layout, notes };
}
