// Using an item from a deck: pay for it, post its card, and make its roll.
import type { Answers, Modifiers, Press } from "../../api/types";
import { requireAllowed, requireOwner, t, UserError, writeOwned } from "../kit";
import { isAttack, isFollowUp, isGone, isLasting, needsItsDialog, outcomeOf, rollerOf, sourceOf } from "./activities";
import { automation, offerToAttack } from "./automation";
import { activitiesOf, itemName } from "./items";
import { attackOf, requireAmmunition, rollAttack, rollCheck, rollOutcome, typeFlags, type Rolling } from "./outcomes";
import { NO, settle } from "./questions";
import { keepAnswers, keepRaise, lastAnswers, lastRaise, lastUse, setLastUse, type Use } from "./recent";
import { edgeOf, noDialog } from "./rolls";
import { stancesOf } from "./stances";
import type { Activity, Item5e, Rolled, UseResults } from "./system";
import { isNextUseFree, onCard, setNextUseFree } from "./turn";
import { raiseOf, usageOf } from "./usage";

export interface Request {
  /** What the keys have asked. A dialog asks the rest; without `slot`, it is the lowest that is left. */
  answers: Answers;
  modifiers: Modifiers;
  press?: Press;
}

/** Holds the actor's queue only until the card is posted. After that, a use may wait for the mouse. */
async function payInTurn(activity: Activity, start: () => UseResults, press?: Press): UseResults {
  const { actor } = activity.item;
  const pay = async (): Promise<{ using: UseResults }> => {
    let stop = (): void => undefined;
    const posted = new Promise((done) => (stop = onCard(({ item }) => item.actor === actor && done(0))));
    const using = start();
    await Promise.race([using, posted]).finally(stop);
    return { using };
  };
  return (await writeOwned(actor, pay, press)).using;
}

function pay(activity: Activity, rolling: Rolling, isFree: boolean): UseResults {
  const { answers, dialogs, press } = rolling;
  const [helper, asks] = [automation(), dialogs.has("usage")];
  async function start(): UseResults {
    const [usage, dialog] = [usageOf(activity, answers, isFree), asks ? { configure: true } : noDialog()];
    if (!helper) return activity.use(usage, dialog);
    const [types, roller] = [typeFlags(activity, answers), rollerOf(activity)];
    if (Object.keys(types).length > 0) await activity.item.update(types);
    const { ammunition } = answers;
    const choices = { ...stancesOf(roller), ...(ammunition && { ammunition }) };
    const withdraw = isAttack(activity) ? offerToAttack(roller, choices, dialogs.has("attack")) : undefined;
    const scaling = raiseOf(activity, answers);
    const results = await helper.use(activity, usage, {
      attack: { ...choices, ...attackOf(rolling) },
      scaling,
      dialog,
    });
    if (!results) withdraw?.();
    return results;
  }
  // These may wait for the user before they pay.
  return asks || helper?.applies ? start() : payInTurn(activity, start, press);
}

/** Gives nothing if the system refused, which it has then explained. */
async function begin(activity: Activity, rolling: Rolling, isFree: boolean): Promise<Use | undefined> {
  const { item } = activity;
  const [{ actor }, { answers }] = [item, rolling];
  const [previous, source] = [lastUse(actor), sourceOf(item)];
  const ammunition = actor.items.get(answers.ammunition ?? "");
  // Noted first, since the trees are built again as soon as it is paid for.
  const current: Use = { activity, source, ammunition, mayBeLast: true, rolls: {} };
  setLastUse(actor, current);
  keepAnswers(activity, answers);
  const results = await pay(activity, rolling, isFree).finally(() => (current.mayBeLast = isGone(source)));
  if (!results) return void (lastUse(actor) === current && setLastUse(actor, previous));
  current.card = results.message?.id;
  // A follow-up keeps the level of the casting.
  if (!isFollowUp(activity)) keepRaise(item, results.message?.system?.scaling ?? raiseOf(activity, answers));
  return current;
}

/** The move is the selected tokens', so it is left to the card if any other is selected. */
async function teleport(roller: Activity): Promise<void> {
  const selected = canvas.tokens?.controlled ?? [];
  const isAlone = selected.length > 0 && selected.every(({ actor }) => actor?.uuid === roller.item.actor.uuid);
  if (isAlone) await roller.planTeleport?.();
}

async function finish(current: Use, rolling: Rolling): Rolled {
  const { activity, rolls } = current;
  const [roller, helper] = [rollerOf(activity), automation()];
  if (isAttack(activity)) return helper ? undefined : (rolls.attack = await rollAttack(activity, rolling));
  if (helper?.applies) return undefined;
  if (roller.check) return (rolls.outcome = await rollCheck(activity, rolling));
  if (roller.planTeleport) return void (await teleport(roller));
  const rollsNow = outcomeOf(activity) && (roller.type === "heal" || !isLasting(activity));
  if (!rollsNow || helper?.rollsOutcome(activity)) return undefined;
  const isAsCast = isFollowUp(activity) && activity.requiresSpellSlot;
  const levels = isAsCast ? raiseOf(activity, rolling.answers) : lastRaise(activity.item);
  return (rolls.outcome = await rollOutcome(activity, levels, rolling));
}

async function use(activity: Activity, rolling: Rolling): Rolled {
  const { item } = activity;
  if (isGone(item)) throw new UserError(t("dnd5e.usedUp", { name: itemName(lastUse(item.actor)?.source ?? item) }));
  if (needsItsDialog(activity)) return void (await activity.use({}));
  requireAmmunition(activity, rolling.answers);
  const isFree = isNextUseFree(item.actor);
  setNextUseFree(item.actor, false);
  const current = await begin(activity, rolling, isFree);
  return current && finish(current, { ...rolling, card: current.card });
}

/** The record of the use that a later roll belongs to. */
function useOf(activity: Activity): Use {
  const { item } = activity;
  const last = lastUse(item.actor);
  if (last?.activity.uuid === activity.uuid) return last;
  const current = { activity, source: sourceOf(item), mayBeLast: false, rolls: {} };
  setLastUse(item.actor, current);
  return current;
}

/** An automation module carries an attack on only within a use, so it gets a free one. */
async function again(activity: Activity, rolling: Rolling): Rolled {
  if (!automation() || isGone(activity.item))
    return (useOf(activity).rolls.attack = await rollAttack(activity, rolling));
  const answers = { ...lastAnswers(activity), ...rolling.answers, end: NO };
  return void (await begin(activity, { ...rolling, ...settle(activity, answers) }, true));
}

async function outcome(activity: Activity, rolling: Rolling): Rolled {
  if (automation()?.rollsOutcome(activity)) {
    throw new UserError(t("dnd5e.rolledElsewhere", { name: itemName(activity.item) }));
  }
  const { slot, amount } = rolling.answers;
  const levels = slot || amount ? raiseOf(activity, rolling.answers) : lastRaise(activity.item);
  return (useOf(activity).rolls.outcome = await rollOutcome(activity, levels, rolling));
}

interface Verb {
  run(activity: Activity, rolling: Rolling): Rolled;
  /** Added to the modifier keys that are held. */
  holds?: Modifiers;
  needs?: keyof typeof NEEDS;
}

const NEEDS = { attack: isAttack, damage: outcomeOf };

export const VERBS = {
  use: { run: use },
  attack: { run: use, needs: "attack" },
  advantage: { run: use, needs: "attack", holds: { alt: true } },
  disadvantage: { run: use, needs: "attack", holds: { ctrl: true } },
  /** For the further rays of a spell that is paid for. */
  again: { run: again, needs: "attack" },
  /** Healing or a formula too. */
  damage: { run: outcome, needs: "damage" },
  critical: { run: outcome, needs: "damage", holds: { alt: true } },
} satisfies Record<string, Verb>;

export type VerbName = keyof typeof VERBS;

export function isVerb(name: string): name is VerbName {
  return Object.hasOwn(VERBS, name);
}

/** Those that the verb could mean. What only follows a cast or a hit, such as a bite's save, is no alternative to it. */
function candidatesOf(activities: Activity[], verb: VerbName): Activity[] {
  const { needs }: Verb = VERBS[verb];
  if (needs) return activities.filter((each) => NEEDS[needs](each)).slice(0, 1);
  const [first] = activities;
  const follows = (each: Activity): boolean =>
    isFollowUp(each) ||
    each.type === "forward" ||
    (first?.item.type === "weapon" && isAttack(first) && !isAttack(each));
  return activities.filter((each) => each === first || !follows(each));
}

/** Whether a key that asks nothing would leave something to one of the system's dialogs. */
export function opensDialog(activities: Activity[], verb: VerbName, answers: Answers = {}): boolean {
  const [activity, other] = candidatesOf(activities, verb);
  if (!activity || other) return Boolean(other);
  const { dialogs } = settle(activity, answers);
  const { run }: Verb = VERBS[verb];
  if (run === outcome) return dialogs.has("damage");
  return run === use && !isAttack(activity)
    ? dialogs.size > 0
    : dialogs.has("attack") || (run === use && dialogs.has("usage"));
}

/** A tool with no activity still has its check. Anything else posts its card. */
async function useBare(item: Item5e, { modifiers }: Request): Rolled {
  const { type, actor, system } = item;
  const tool = type === "tool" && system.type?.baseItem;
  if (!tool) return void (await item.use({}, noDialog()));
  const own = { item, ability: system.ability || undefined, bonus: system.bonus, prof: system.prof };
  return actor.rollToolCheck({ tool, ...own, ...edgeOf(modifiers) }, noDialog());
}

/** Gives the rolls that it made. `recent.ts` keeps them too. */
export async function perform(item: Item5e, verb: VerbName, request: Request, activities = activitiesOf(item)): Rolled {
  requireOwner(item);
  requireAllowed("Token.Edit");
  const { run, holds, needs }: Verb = VERBS[verb];
  const [activity, other] = candidatesOf(activities, verb);
  if (other) return void (await item.use({}));
  if (!activity && needs) throw new UserError(t(`dnd5e.lacks.${needs}`, { name: itemName(item) }));
  if (!activity) return useBare(item, request);
  const modifiers = { ...request.modifiers, ...holds };
  return run(activity, { ...request, ...settle(activity, request.answers), modifiers });
}
