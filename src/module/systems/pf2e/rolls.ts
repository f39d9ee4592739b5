// Who rolls, and how: with or without the system's dialogs, in the open or in secret.
import type { Modifiers, Subject } from "../../api/types";
import { notify, queueWrite, requireActor, requireAllowed, requireOwner, t, UserError, writeOwned } from "../kit";
import { as2e, type Actor2e, type CheckParams, type RollParams, type Statistic, type Token2e } from "./system";

export interface Roller extends Modifiers {
  actor: Actor2e;
  token: Token2e | undefined;
}

export function rollerOf(subject: Subject, modifiers: Modifiers): Roller {
  const actor = as2e(requireActor(subject));
  requireOwner(actor);
  return { ...modifiers, actor, token: subject.token };
}

/** To the system, Shift inverts the user's own setting for dialogs, and Ctrl makes a roll secret. */
export function eventOf({ deck, shift, ctrl }: Modifiers, dialog: "Check" | "Damage"): PointerEvent {
  const wantsDialogs = Boolean(foundry.utils.getProperty(game.user, `settings.show${dialog}Dialogs`));
  return new PointerEvent("click", { shiftKey: deck ? wantsDialogs : shift, ctrlKey: ctrl });
}

export function attackParams(roller: Roller): RollParams {
  return { event: eventOf(roller, "Check"), ...(roller.alt && { rollTwice: "keep-higher" }) };
}

export function checkParams(roller: Roller): CheckParams {
  const { token, deck, ctrl } = roller;
  return {
    ...attackParams(roller),
    token,
    ...(deck && { skipDialog: true }),
    extraRollOptions: ctrl ? ["secret"] : [],
  };
}

/** For what spends something. A click may wait in a dialog for long, so only a deck's press holds the actor's queue. */
export function spending<T>({ actor, deck, press }: Roller, work: () => Promise<T>): Promise<T> {
  requireAllowed("Token.Edit");
  return deck ? writeOwned(actor, work, press) : work();
}

export function refuseOnDeck({ deck }: Modifiers, name: string): void {
  if (deck) throw new UserError(t("pf2e.needsScreen", { name }));
}

export const FAMILIAR_ATTACK = "attack";

export function statisticOf(actor: Actor2e, slug: string): Statistic | undefined {
  return slug === FAMILIAR_ATTACK ? actor.attackStatistic : (actor.getStatistic(slug) ?? undefined);
}

export async function rollStatistic(roller: Roller, slug: string, more: Partial<CheckParams> = {}): Promise<unknown> {
  const statistic = statisticOf(roller.actor, slug);
  if (!statistic) throw new UserError(t("pf2e.cannotRoll", { name: roller.actor.name, statistic: slug }));
  const params = checkParams(roller);
  const extraRollOptions = [...(params.extraRollOptions ?? []), ...(more.extraRollOptions ?? [])];
  return statistic.roll({ ...params, ...more, extraRollOptions });
}

/** With `slug`, the actor's initiative changes to that skill first, as on its sheet. */
export async function rollInitiative(roller: Roller, slug?: string): Promise<unknown> {
  const { actor, token } = roller;
  requireAllowed("Combat.Initiative");
  // The system adds the token to the encounter first.
  if (!token?.inCombat) requireAllowed("Combat.Tokens");
  if (!actor.initiative)
    throw new UserError(t("pf2e.cannotRoll", { name: actor.name, statistic: t("pf2e.rolls.initiative") }));
  if (!game.combat) throw new UserError(t("pf2e.noCombat"));
  async function roll(): Promise<unknown> {
    // The system would replace the old result without a word.
    if (token?.combatant?.initiative != null) return notify("info", t("pf2e.hasInitiative", { name: token.name }));
    if (slug && slug !== actor.system.initiative?.statistic)
      await actor.update({ "system.initiative.statistic": slug });
    return actor.initiative?.roll(checkParams(roller));
  }
  return roller.deck ? queueWrite([actor], roll) : roll();
}

export async function rollRecovery(roller: Roller): Promise<unknown> {
  const { actor } = roller;
  if (!actor.system.attributes?.dying?.value) throw new UserError(t("pf2e.notDying", { name: actor.name }));
  return actor.rollRecovery(eventOf(roller, "Check"));
}
