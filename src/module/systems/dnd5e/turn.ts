// What an actor has spent this round, as this browser saw it, and whether its next use is free.
import { fire, listen } from "../kit";
import { isFollowUp } from "./activities";
import { keepRaise } from "./recent";
import type { Activity, Actor5e, Card } from "./system";

export const TURN_CHANGED = "deckhand.dnd5eTurnChanged";
export const ECONOMY = ["action", "bonus", "reaction"];

/** By the actor's uuid and the type of activation: the turn in which it was spent. */
const spentIn = new Map<string, string>();
const free = new Set<string>();

/** Changes as the actor's own turn starts, which is when it regains all three. Nothing outside a fight. */
function turnOf({ uuid }: Actor5e): string | undefined {
  const { combat } = game;
  const place = combat?.turns.findIndex(({ actor }) => actor?.uuid === uuid) ?? -1;
  if (!combat?.started || place < 0) return undefined;
  return `${combat.id} ${combat.round - Number((combat.turn ?? 0) < place)}`;
}

export const isFighting = (actor: Actor5e): boolean => turnOf(actor) !== undefined;

export function hasSpent(actor: Actor5e, type: string): boolean {
  return isFighting(actor) && spentIn.get(`${actor.uuid} ${type}`) === turnOf(actor);
}

export function setSpent(actor: Actor5e, type: string, isSpent: boolean): void {
  if (!ECONOMY.includes(type) || !isFighting(actor) || hasSpent(actor, type) === isSpent) return;
  spentIn.set(`${actor.uuid} ${type}`, (isSpent && turnOf(actor)) || "");
  fire(TURN_CHANGED);
}

export const isNextUseFree = ({ uuid }: Actor5e): boolean => free.has(uuid);

export function setNextUseFree(actor: Actor5e, isFree: boolean): void {
  if (isNextUseFree(actor) === isFree) return;
  free[isFree ? "add" : "delete"](actor.uuid);
  fire(TURN_CHANGED);
}

/** Calls back as any use on this browser posts its card, from the sheet too. Returns a function that stops it. */
export function onCard(listener: (activity: Activity, card?: Card) => void): () => void {
  return listen(["dnd5e.postCreateUsageMessage"], (_, [activity, card]) =>
    listener(activity as Activity, card as Card),
  );
}

export function watchTurns(): void {
  onCard((activity, card) => {
    const { item, activation } = activity;
    setSpent(item.actor, activation?.type ?? "", true);
    if (isFollowUp(activity)) return;
    keepRaise(item, card?.system?.scaling ?? 0);
    // Its follow-ups no longer ask for their level.
    if (item.system.activities?.some(isFollowUp)) fire(TURN_CHANGED);
  });
}
