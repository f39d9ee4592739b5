// The multiple attack penalty. The system leaves it to the user, so it is counted from the chat, whoever rolls.
import { fire, listen } from "../kit";
import { flagsOf, type Message } from "./chat";

export const PENALTY_CHANGED = "deckhand.pf2ePenaltyChanged";
const MOST_INCREASES = 2;
const ATTACKS = ["attack-roll", "area-fire", "auto-fire"];

/** By the actor's uuid, for this turn. */
const increases = new Map<string, number>();

/** How many times the penalty has grown for the actor's next attack: 0, 1 or 2. */
export function nextIncreases({ uuid }: { uuid: string }): number {
  return increases.get(uuid) ?? 0;
}

/** An attack out of turn has no penalty. One who is not in the tracker, such as a minion, acts in another's turn. */
function isActing(actor: Actor.Implementation): boolean {
  const { combat } = game;
  if (!combat?.started) return false;
  return combat.combatant?.actor === actor || !combat.combatants.some((each) => each.actor === actor);
}

function count(message: Message): void {
  const { type = "", traits = [], options = [], mapIncreases, isReroll } = flagsOf(message).context ?? {};
  const isAttack = ATTACKS.includes(type) || (type === "skill-check" && [...traits, ...options].includes("attack"));
  const actor = isAttack && !isReroll && message.speakerActor;
  if (!actor || !isActing(actor)) return;
  increases.set(actor.uuid, Math.min(Math.max(nextIncreases(actor), mapIncreases ?? 0) + 1, MOST_INCREASES));
  fire(PENALTY_CHANGED);
}

export function watchAttacks(): void {
  listen(["createChatMessage"], (_, [message]) => count(message as Message));
  listen(["combatTurnChange", "deleteCombat"], () => {
    if (increases.size === 0) return;
    increases.clear();
    fire(PENALTY_CHANGED);
  });
}
