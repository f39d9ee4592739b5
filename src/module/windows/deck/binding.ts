// What can be dropped on a `hud` key, and the settings that bind the key to it.
import * as v from "valibot";
import { getPath, type SettingValue } from "../../../form";
import type { Dropped as BoundAction } from "../../actions/pool/sources/bound-action";
import { selectionOf, SYNC_SWITCH, valuesOf } from "../../actions/token/selection";
import type { Button } from "../../api/deck-action";
import { t } from "../../base/i18n";
import { UserError } from "../../base/notify";
import { actorSubject, subjectName, tokenSubject, type Subject } from "../../policy/subjects";
import { knownItem } from "../../policy/concealment";

type Values = Record<string, SettingValue>;

export interface Binding {
  name: string;
  values: Values;
}

const uuid = v.nullish(v.string());
const Dropped = v.union([
  v.object({
    type: v.literal("DeckhandAction"),
    id: v.string(),
    nestId: v.string(),
    name: v.string(),
    encodedValue: v.optional(v.string(), ""),
    actorUuid: uuid,
    tokenUuid: uuid,
  }),
  v.object({ uuid: v.string() }),
]);

/** Without a subject, the key follows the selection. */
function subjectValues(subject: Subject | undefined): Values {
  return { ...valuesOf(subject ? selectionOf(subject) : { mode: "selected" }), [SYNC_SWITCH]: "false" };
}

function subjectOf(document: unknown): Subject | undefined {
  if (document instanceof TokenDocument) return tokenSubject(document);
  return document instanceof Actor ? actorSubject(document) : undefined;
}

function actionBinding(action: BoundAction, subject: Subject | undefined): Binding {
  const { id, name } = action;
  const values = Object.fromEntries(Object.entries(action).map(([field, value]) => [`action.dropped.${field}`, value]));
  return { name, values: { source: "action", "action.id": id, ...values, ...subjectValues(subject) } };
}

export function documentBinding(document: unknown): Binding {
  const subject = subjectOf(document);
  if (subject) return { name: subjectName(subject), values: { source: "token", ...subjectValues(subject) } };
  if (document instanceof Macro && document.canExecute) {
    return { name: document.name, values: { source: "macro", "macro.id": document.id ?? "" } };
  }
  if (document instanceof Item && document.testUserPermission(game.user, "OBSERVER")) {
    // An item of nobody's stands for the selected token's item of that name.
    const owner = subjectOf(document.parent);
    const { state, name } = knownItem(document);
    if (state !== "unknown")
      return actionBinding({ id: (owner && document.id) || name, name, group: "", value: "" }, owner);
  }
  throw new UserError(t("deck.notBindable"));
}

/** `text` is the `text/plain` of a drag. */
export async function droppedBinding(text: string): Promise<Binding> {
  const parsed = v.safeParse(v.pipe(v.string(), v.parseJson(), Dropped), text);
  if (!parsed.success) throw new UserError(t("deck.notBindable"));
  const dropped = parsed.output;
  if ("uuid" in dropped) {
    if (dropped.uuid.startsWith("Compendium.")) throw new UserError(t("deck.fromCompendium"));
    return documentBinding(await fromUuid(dropped.uuid));
  }
  const owner = dropped.tokenUuid ?? dropped.actorUuid;
  const { id, name, nestId: group, encodedValue: value } = dropped;
  return actionBinding({ id, name, group, value }, owner ? subjectOf(await fromUuid(owner)) : undefined);
}

/** Saves the binding in the Stream Deck's own settings. Returns the values that undo it. */
export function bind(key: Button, binding: Binding): Values {
  if (key.action !== "hud") throw new UserError(t("deck.notHudKey"));
  // A key that shows something else outside combat would hide what was dropped on it.
  const values = { ...binding.values, outsideCombat: "same" };
  const before = Object.keys(values).map((id) => [id, getPath(key.settings, id) ?? ""]);
  key.save(values);
  return Object.fromEntries(before);
}
