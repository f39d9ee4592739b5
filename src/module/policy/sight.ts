// A player's client holds hidden tokens and every actor, so what they may know is ours to check. Knowing of a token is
// one thing; its name, its place, its conditions and its health are four more.
import { t } from "../base/i18n";
import { isNameConcealed, knownItem, knownStatuses, knowsEffect } from "./concealment";
import { allows } from "./rights";
import { barOf } from "../foundry/bars";

type TokenDoc = TokenDocument.Implementation;

export function canObserve(actor: Actor.Implementation): boolean {
  return actor.testUserPermission(game.user, "OBSERVER");
}

/** As in Foundry's tracker, a player keeps their own combatant while it is hidden. */
export function canSeeCombatant(combatant: Combatant.Implementation): boolean {
  return game.user.isGM || combatant.isOwner || !(combatant.hidden || combatant.token?.hidden);
}

function isInTracker(token: TokenDoc): boolean {
  return token.combatant != null && canSeeCombatant(token.combatant);
}

/** Whether it stands before the user as a creature. One of Secret disposition is drawn, but as scenery. */
export function knowsPlace(token: TokenDoc): boolean {
  if (game.user.isGM) return true;
  if (token.hidden) return false;
  return token.isOwner || (!token.isSecret && Boolean(token.object?.isVisible));
}

/** Whether the user knows that it exists, from the canvas or from the tracker. */
export function knowsOf(token: TokenDoc): boolean {
  return knowsPlace(token) || isInTracker(token);
}

function isShownToAll(mode: CONST.TOKEN_DISPLAY_MODES | null): boolean {
  return mode === CONST.TOKEN_DISPLAY_MODES.HOVER || mode === CONST.TOKEN_DISPLAY_MODES.ALWAYS;
}

export function combatantName(combatant: Combatant.Implementation): string {
  return (!isNameConcealed(combatant) && combatant.name) || t("common.unknownName");
}

/** The token's name, if Foundry and the game system would tell it to this user. */
export function tokenName(token: TokenDoc): string {
  if (isNameConcealed(token)) return t("common.unknownName");
  const hasNameplate = isShownToAll(token.displayName) && knowsPlace(token);
  const isAcquainted = !token.isSecret && token.actor?.testUserPermission(game.user, "LIMITED");
  if (game.user.isGM || hasNameplate || isAcquainted) return token.name;
  return token.combatant && isInTracker(token) ? combatantName(token.combatant) : t("common.unknownName");
}

/** What to call any document in front of this user. A concealed effect goes by the name of what bears it. */
export function knownName(document: { readonly name: string }): string {
  if (document instanceof TokenDocument) return tokenName(document);
  if (document instanceof Combatant) return combatantName(document);
  if (document instanceof Item) return knownItem(document).name;
  if (document instanceof ActiveEffect && !knowsEffect(document)) {
    return document.parent ? knownName(document.parent) : t("common.unknownName");
  }
  if (document instanceof Actor && !document.testUserPermission(game.user, "LIMITED")) return t("common.unknownName");
  return document.name;
}

/** A subject, whose `actor` is there only if the user observes it. */
interface Creature {
  actor?: Actor.Implementation;
  token?: TokenDoc;
}

/** The ids of its conditions. Foundry draws them on a token for all who see it. */
export function knownConditions({ actor, token }: Creature): string[] {
  const bearer = actor ?? (token && knowsPlace(token) ? token.actor : undefined);
  return bearer ? knownStatuses(bearer) : [];
}

export interface Health {
  /** From 0 to 1. */
  share: number;
  /** Only for an observer. Others see a bar on the token at most. */
  numbers?: { value: number; max: number };
}

/** Its first bar, as far as the user may know it. */
export function knownHealth({ actor, token }: Creature): Health | undefined {
  const isBarDrawn = token && isShownToAll(token.displayBars) && knowsPlace(token);
  if (!allows("Token.Stats") || !(actor || isBarDrawn)) return undefined;
  const holder = token ?? actor?.prototypeToken;
  const bar = holder && barOf(holder, actor ?? token?.actor, "bar1");
  if (!bar?.max) return undefined;
  const { value, max } = bar;
  return { share: Math.clamp(value / max, 0, 1), ...(actor && { numbers: { value, max } }) };
}
