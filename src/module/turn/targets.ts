// Whom an action can be aimed at, and this user's targets in Foundry.
import type { Aim } from "../api/tree";
import { tokenNumber } from "../policy/numbers";
import { knownConditions, knownHealth, knowsPlace } from "../policy/sight";
import { present, requirePlaced, tokenSubject, type Subject } from "../policy/subjects";

type TokenDoc = TokenDocument.Implementation;

export function userTargets(): TokenDoc[] {
  return [...game.user.targets].map(({ document }) => document).filter(knowsPlace);
}

export function setTargets(tokens: readonly TokenDoc[]): void {
  const placed = tokens.map((token) => requirePlaced({ token }));
  for (const old of [...game.user.targets]) if (!placed.includes(old)) old.setTarget(false, { releaseOthers: false });
  for (const token of placed) if (!token.isTargeted) token.setTarget(true, { releaseOthers: false });
}

/** A pulse on this user's map alone. */
export function mark(subject: Subject): void {
  // Not awaited: it runs on animation frames, which a hidden tab does not get.
  void canvas?.controls?.drawPing(requirePlaced(subject).center, { user: game.user });
}

/** Shows which of several tokens with one name a key stands for. */
export function markNamesake({ token }: Subject): void {
  if (token?.object && knowsPlace(token) && tokenNumber(token)) mark({ token });
}

/** The middle of the token's square that is nearest to a point, since a large creature reaches from its edge. */
function nearestPoint(token: TokenDoc, toward: Canvas.Point): Canvas.ElevatedPoint {
  const [center, size, square] = [token.getCenterPoint(), token.getSize(), token.parent?.grid.size ?? 0];
  const within = (axis: "x" | "y", length: number): number => {
    const reach = Math.max(length - square, 0) / 2;
    return Math.clamp(toward[axis], center[axis] - reach, center[axis] + reach);
  };
  return { x: within("x", size.width), y: within("y", size.height), elevation: token.elevation };
}

/** In the scene's units, by its own rule for diagonals. */
export function distanceBetween(from: TokenDoc | undefined, to: TokenDoc): number | undefined {
  if (!from || !canvas?.grid || from.parent !== to.parent) return undefined;
  const start = nearestPoint(from, to.getCenterPoint());
  return Math.round(canvas.grid.measurePath([start, nearestPoint(to, start)], {}).distance * 10) / 10;
}

export function isDown(subject: Subject): boolean {
  const isDead = knownConditions(subject).includes(CONFIG.specialStatusEffects.DEFEATED);
  return Boolean(subject.token?.combatant?.isDefeated) || isDead || knownHealth(subject)?.share === 0;
}

/** Those whom the user can see: their own targets, then opponents before others and the nearest first. */
export function candidatesFor({ token: own, actor }: Subject, { helps, targets }: Aim): TokenDoc[] {
  const side = Math.sign((own ?? actor?.prototypeToken)?.disposition ?? 0);
  const tokens = (canvas?.tokens?.placeables ?? []).map(({ document }) => document).filter(knowsPlace);
  const mayBeSelf = helps || targets === "area";
  const ranked = present(...tokens.map(tokenSubject)).flatMap((subject) => {
    const { token } = subject;
    if (!token?.actor || (token === own && !mayBeSelf)) return [];
    const [alliance, isOut] = [side * Math.sign(token.disposition), token.hidden || (!helps && isDown(subject))];
    const isTargeted = Boolean(token.object?.isTargeted);
    const rank = [isOut, !isTargeted, helps ? -alliance : alliance, token === own, distanceBetween(own, token) ?? 0];
    return { token, rank: rank.map(Number) };
  });
  const firstDifference = (a: number[], b: number[]): number => a.map((n, at) => n - (b[at] ?? 0)).find(Boolean) ?? 0;
  return ranked.sort((a, b) => firstDifference(a.rank, b.rank)).map(({ token }) => token);
}
