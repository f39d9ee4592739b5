// A click on the HUD goes the system's usual way, dialogs included. A press on a deck opens none.
import type { Modifiers, RollHandler } from "../../../api/types";
import { oncePerActor, openSheet, requireAllowed, switchAll, t, UserError, writeOwned } from "../../kit";
import { click as clickGeneric } from "../../generic/click";
import { changeExhaustion, clearConditions, toggleCondition } from "../conditions";
import { actorFits } from "../fit";
import { activitiesOf, effectsOf, knownAs } from "../items";
import { edgeOf, isTest, noDialog, rollTest, type TestKind } from "../rolls";
import { as5e, type Activity, type Item5e } from "../system";
import { isVerb, perform, setGrip } from "../use";

type Click = (handler: RollHandler, parts: string[], event: PointerEvent) => unknown;

function found<T>(thing: T | null | undefined): T {
  if (!thing) throw new UserError(t("tree.noAction"));
  return thing;
}

const modifiersOf = ({ isAlt, isCtrl, press }: RollHandler): Modifiers => ({ alt: isAlt, ctrl: isCtrl, press });
const itemAt = ({ actor }: RollHandler, [id = ""]: string[]): Item5e => found(as5e(found(actor)).items.get(id));
const activityAt = (handler: RollHandler, parts: string[]): Activity =>
  found(itemAt(handler, parts).system.activities?.get(parts[1] ?? ""));

function forEachActor(run: (actor: Actor.Implementation, handler: RollHandler, value: string) => unknown): Click {
  return (handler, [value = ""]) => Promise.all(handler.actors.map((actor) => run(actor, handler, value)));
}

function rest(kind: "shortRest" | "longRest"): Click {
  return forEachActor((actor, { isDeck }) => {
    requireAllowed("Token.Edit");
    return as5e(actor)[kind]({ dialog: !isDeck });
  });
}

/** A right click, or a long press, opens the item's sheet. */
function onItem(run: Click): Click {
  return (handler, parts, event) =>
    handler.isRenderItem() ? openSheet(knownAs(itemAt(handler, parts))) : run(handler, parts, event);
}

/** By the first part of an action's `encodedValue`. */
const CLICKS: Record<string, Click> = {
  item: onItem((handler, parts, event) => {
    const [item, activation] = [itemAt(handler, parts), parts[1]];
    const activities = activitiesOf(item, activation);
    if (handler.isDeck) return perform(item, "use", { modifiers: modifiersOf(handler) }, activities);
    const [only = item] = activation && activities.length === 1 ? activities : [];
    return only.use({ event });
  }),
  step: onItem((handler, parts) => {
    const [activity, [, , verb = "", slot]] = [activityAt(handler, parts), parts];
    const request = { slot: slot || undefined, modifiers: modifiersOf(handler) };
    return isVerb(verb) ? perform(activity.item, verb, request, [activity]) : handler.throwInvalidValueErr();
  }),
  grip: onItem((handler, parts) => setGrip(activityAt(handler, parts), parts[2] ?? "")),
  effect(handler, [uuid]) {
    const effect = found(effectsOf(as5e(found(handler.actor))).find((each) => each.uuid === uuid));
    if (handler.isRenderItem()) return openSheet(effect);
    return writeOwned(effect, () => effect.update({ disabled: !effect.disabled }), handler.press);
  },
  condition: ({ actors, isRightClick: overlay, press }, [id = ""]) =>
    switchAll(
      actors,
      ({ statuses }) => statuses.has(id),
      (actor, active) => toggleCondition(actor, id, { active, overlay, press }),
    ),
  clearConditions: forEachActor((actor, { press }) => clearConditions(actor, press)),
  exhaustion: forEachActor((actor, { press }, change) =>
    changeExhaustion(actor, (level) => level + Number(change), press),
  ),
  shortRest: rest("shortRest"),
  longRest: rest("longRest"),
};

function rollTests(handler: RollHandler, test: [TestKind, string], event: PointerEvent): Promise<unknown> {
  const rolls = oncePerActor(handler.subjects).map((subject) =>
    handler.isDeck
      ? rollTest(subject, test, edgeOf(modifiersOf(handler)), noDialog())
      : rollTest(subject, test, { event }, {}),
  );
  return Promise.all(rolls);
}

export async function click(handler: RollHandler, event: PointerEvent, encodedValue: string): Promise<unknown> {
  const [kind = "", ...parts] = encodedValue.split(handler.delimiter);
  if (!handler.actors.every(actorFits)) return clickGeneric(handler, encodedValue);
  if (isTest(kind)) return rollTests(handler, [kind, parts[0] ?? ""], event);
  return CLICKS[kind] ? CLICKS[kind](handler, parts, event) : clickGeneric(handler, encodedValue);
}
