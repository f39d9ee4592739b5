// Whom a key will show when the turn passes.
import type { Button } from "../../api/deck-action";
import { runningCombat } from "../../effects/combat";
import { combatantSubject, type Subject } from "../../policy/subjects";
import { isRunByUser } from "./follow";

/** Those who have yet to act, and then the next round's. */
function waiting(): Combatant.Implementation[] {
  const { turns = [], turn = 0 } = runningCombat() ?? {};
  return [...turns.slice((turn ?? 0) + 1), ...turns.slice(0, turn ?? 0)].filter(({ isDefeated }) => !isDefeated);
}

/** By `selection.mode`. The selection goes to the next one that the user runs, by "Follow the turn" or by hand. */
const NEXT: Record<string, () => Combatant.Implementation | undefined> = {
  combatant: () => waiting()[0],
  selected: () => waiting().find(({ token }) => token && isRunByUser(token)),
};

export function upcomingSubject({ action, settings }: Button): Subject | undefined {
  const mode = String(settings.selection?.mode);
  // A custom key has a token only for its steps.
  const next = action !== "custom" && Object.hasOwn(NEXT, mode) ? NEXT[mode]?.() : undefined;
  return combatantSubject(next);
}
