// A player's client holds hidden tokens and every actor, so what they may see is ours to check.
import { t } from "../base/i18n";

export function canObserve(actor: Actor.Implementation): boolean {
  return actor.testUserPermission(game.user, "OBSERVER");
}

export function canSeeCombatant(combatant: Combatant.Implementation): boolean {
  return game.user.isGM || !(combatant.hidden || combatant.token?.hidden);
}

export function canSeeToken(token: TokenDocument.Implementation): boolean {
  if (game.user.isGM) return true;
  if (token.hidden) return false;
  return token.isOwner || Boolean(token.object?.isVisible) || isInTracker(token);
}

function isInTracker(token: TokenDocument.Implementation): boolean {
  return token.combatant != null && canSeeCombatant(token.combatant);
}

/** The token's name, if Foundry would tell it to this user. */
export function tokenName(token: TokenDocument.Implementation): string {
  const { HOVER, ALWAYS } = CONST.TOKEN_DISPLAY_MODES;
  const isPublic = token.displayName === HOVER || token.displayName === ALWAYS;
  const isKnown = game.user.isGM || isPublic || token.actor?.testUserPermission(game.user, "LIMITED");
  if (isKnown) return token.name;
  return isInTracker(token) ? (token.combatant?.name ?? token.name) : t("table.unknownName");
}
