// "Follow the turn": selects each combatant that the user runs, as their turn begins.
import { attempt } from "../../base/attempt";
import { documentHooks, listen } from "../../base/hooks";
import { combatantAt } from "../../effects/combat";
import { knowsPlace } from "../../policy/sight";
import { turnId } from "../../tree/best";

/** A GM owns every token, but runs only those that no player does. */
export function isRunByUser(token: TokenDocument.Implementation): boolean {
  return token.isOwner && knowsPlace(token) && !(game.user.isGM && token.actor?.hasPlayerOwner);
}

function follow(): void {
  const document = combatantAt(0)?.token;
  const token = document && isRunByUser(document) && document.object;
  if (!token) return;
  // Whom the last creature aimed at says nothing of this one, and its first attack would go there unasked.
  if (!token.controlled) for (const target of [...game.user.targets]) target.setTarget(false, { releaseOthers: false });
  token.control({ releaseOthers: true });
}

/** It follows whoever passes the turn, for as long as `isWanted` says so. */
export function followTurns(isWanted: () => boolean): void {
  let known = turnId();
  listen(documentHooks("Combat", "Combatant"), () => {
    const isNew = turnId() !== known;
    known = turnId();
    if (isNew && isWanted()) attempt(follow, "deck");
  });
}
