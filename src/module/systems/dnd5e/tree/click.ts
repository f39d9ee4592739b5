// A click on the HUD goes the system's usual way, dialogs included. A deck has asked on its keys instead.
import type { Answers, Modifiers, RollHandler } from "../../../api/types";
import {
  knownStatuses,
  oncePerActor,
  openSheet,
  requireActor,
  requireAllowed,
  say,
  switchAll,
  t,
  toggleStatus,
  UserError,
  writeOwned,
} from "../../kit";
import { click as clickGeneric } from "../../generic/click";
import { isGone } from "../activities";
import { changeExhaustion, clearConditions, CONCENTRATING, endConcentration, toggleCondition } from "../conditions";
import { actorFits } from "../fit";
import { effectsOf, itemById, itemName, knownAs } from "../items";
import { edgeOf, isTest, noDialog, rollTest, type TestKind } from "../rolls";
import { as5e, type Activity, type Actor5e, type Item5e } from "../system";
import { flip } from "../switches";
import { hasSpent, isNextUseFree, setNextUseFree, setSpent } from "../turn";
import { isVerb, perform, type Request } from "../use";
import { activitiesFor } from "./items";
import { STANDARD_ACTIONS } from "./standard";
import { answersIn } from "./steps";
import { couldSpendHitDice, rechargeableOf } from "./upkeep";

type Click = (handler: RollHandler, parts: string[], event: PointerEvent) => unknown;

function found<T>(thing: T | null | undefined): T {
  if (!thing) throw new UserError(t("tree.noAction"));
  return thing;
}

const modifiersOf = ({ isAlt, isCtrl }: RollHandler): Modifiers => ({ alt: isAlt, ctrl: isCtrl });
const actorOf = ({ actor }: RollHandler): Actor5e => as5e(found(actor));
const itemAt = (handler: RollHandler, [id = ""]: string[]): Item5e => found(itemById(actorOf(handler), id));
const activityAt = (handler: RollHandler, parts: string[]): Activity =>
  found(itemAt(handler, parts).system.activities?.get(parts[1] ?? ""));

function requestOf(handler: RollHandler, answers: Answers = {}): Request {
  const { amount, press } = handler;
  return { answers: { ...answers, ...(amount && { amount: String(amount) }) }, modifiers: modifiersOf(handler), press };
}

function forEachActor(run: (actor: Actor.Implementation, handler: RollHandler, value: string) => unknown): Click {
  return (handler, [value = ""]) => Promise.all(handler.actors.map((actor) => run(actor, handler, value)));
}

function rest(kind: "shortRest" | "longRest"): Click {
  return forEachActor((actor, { isDeck }, when) => {
    requireAllowed("Token.Edit");
    // Only the rest's own step follows the keys for hit dice.
    const asks = kind === "shortRest" && when !== "now" && couldSpendHitDice(as5e(actor));
    return as5e(actor)[kind]({ dialog: !isDeck || asks });
  });
}

async function takeStandardAction(
  handler: RollHandler,
  [id = "", chosen]: string[],
  event: PointerEvent,
): Promise<unknown> {
  const { skills = [], status } = found(STANDARD_ACTIONS[id]);
  for (const subject of oncePerActor(handler.subjects)) {
    const actor = requireActor(subject);
    if (status) await toggleStatus(actor, status, { active: true, press: handler.press });
    await say(subject, t(`dnd5e.standard.${id}.says`));
    setSpent(as5e(actor), "action", true);
  }
  // Where the skill was not chosen, the table decides.
  const skill = skills.length === 1 ? skills[0] : chosen;
  return skill && rollTests(handler, ["skill", skill], event);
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
    const activities = activitiesFor(item, activation);
    if (handler.isDeck || handler.amount) return perform(item, "use", requestOf(handler), activities);
    if (isGone(item)) throw new UserError(t("dnd5e.usedUp", { name: itemName(item) }));
    const [only = item] = activation && activities.length === 1 ? activities : [];
    return only.use({ event });
  }),
  step: onItem((handler, parts) => {
    const [activity, [, , verb = "", ...answers]] = [activityAt(handler, parts), parts];
    const request = requestOf(handler, answersIn(answers));
    return isVerb(verb) ? perform(activity.item, verb, request, [activity]) : handler.throwInvalidValueErr();
  }),
  grip: onItem((handler, parts) => {
    const [{ item, id }, [, , value = "", kind = "attackMode"]] = [activityAt(handler, parts), parts];
    return writeOwned(item, () => item.setFlag("dnd5e", `last.${id}.${kind}`, value));
  }),
  switch: onItem((handler, parts) =>
    flip(itemAt(handler, parts), parts[1] === "equip" ? "equip" : "prepare", handler.press),
  ),
  recharge: onItem((handler, parts) => {
    const item = itemAt(handler, parts);
    const roll = async (): Promise<unknown> => {
      const uses = rechargeableOf(item);
      if (!uses?.spent) throw new UserError(t("dnd5e.isCharged", { name: itemName(item) }));
      return uses.rollRecharge?.();
    };
    return writeOwned(item, roll, handler.press);
  }),
  standard: takeStandardAction,
  economy: (handler, [type = ""]) => setSpent(actorOf(handler), type, !hasSpent(actorOf(handler), type)),
  freeUse: (handler) => setNextUseFree(actorOf(handler), !isNextUseFree(actorOf(handler))),
  inspiration(handler) {
    const actor = actorOf(handler);
    const write = (): Promise<unknown> =>
      actor.update({ "system.attributes.inspiration": !actor.system.attributes?.inspiration });
    return writeOwned(actor, write, handler.press);
  },
  hitDie(handler, [denomination = ""]) {
    const actor = actorOf(handler);
    const roll = async (): Promise<unknown> => {
      if (!couldSpendHitDice(actor)) throw new UserError(t("dnd5e.needsNoHitDie", { name: actor.name }));
      return actor.rollHitDie({ denomination }, noDialog());
    };
    return writeOwned(actor, roll, handler.press);
  },
  effect(handler, [uuid]) {
    const effect = found(effectsOf(as5e(found(handler.actor))).find((each) => each.uuid === uuid));
    if (handler.isRenderItem()) return openSheet(effect);
    const isConcentration =
      effect.statuses.has(CONCENTRATING) && !effect.disabled && effect.parent === actorOf(handler);
    if (isConcentration) return endConcentration(found(handler.actor), handler.press, effect.id);
    return writeOwned(effect, () => effect.update({ disabled: !effect.disabled }), handler.press);
  },
  condition: ({ actors, isRightClick: overlay, press }, [id = ""]) =>
    switchAll(
      actors,
      (actor) => knownStatuses(actor).includes(id),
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
