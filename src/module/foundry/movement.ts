// A region splits a move, and may pause it. Foundry 13 then answers at the region's edge, and 14 only at the very end.
import { listen } from "../base/hooks";
import { waitUntil } from "../base/until";

type TokenDoc = TokenDocument.Implementation;
export type Place = { x: number; y: number; elevation?: number };

/** A move goes on from a region's edge after an animation, which a hidden tab does not get. */
const SLOWEST_MS = 3000;

function isAt(place: Place, { x, y, elevation = place.elevation }: Place): boolean {
  return place.x === x && place.y === y && place.elevation === elevation;
}

/** Resolves once the token is there or is held up. One that a region has sent elsewhere has moved. */
export async function moveToken(token: TokenDoc, goal: Place): Promise<"moved" | "paused" | "blocked"> {
  const from = { x: token._source.x, y: token._source.y };
  const constrainOptions = { ignoreWalls: game.user.isGM, ignoreCost: false };
  let stop = (): void => undefined;
  const pause = new Promise((done) => (stop = listen(["pauseToken"], (_, [each]) => each === token && done(0))));
  await Promise.race([token.move(goal, { constrainOptions }), pause]).finally(stop);
  if (isAt(token._source, from)) return "blocked";
  await waitUntil(() => isAt(token._source, goal) || token.movement.state !== "pending", SLOWEST_MS);
  return token.movement.state === "paused" ? "paused" : "moved";
}

export function isWalledOff(token: TokenDoc, { x, y }: Place): boolean {
  const { width, height, ...now } = token._source;
  const origin = token.getCenterPoint({ x: now.x, y: now.y, width, height });
  return Boolean(token.object?.checkCollision(token.getCenterPoint({ x, y, width, height }), { origin }));
}

/** Puts a token back as if it had not left: walking back would count as more distance, and set off regions. */
export async function takeMoveBack(token: TokenDoc, place: Place): Promise<void> {
  if (!game.user.isGM && isWalledOff(token, place)) return;
  const history = token.movementHistory;
  const last = history.findLastIndex((point) => isAt(point, place));
  const movementId = last < 0 ? undefined : history[last + 1]?.movementId;
  if (movementId) await token.revertRecordedMovement(movementId);
  if (!isAt(token._source, place)) await token.move({ ...place, action: "displace" });
}
