// A simple notion of sight: a straight line from centre to centre that no wall cuts. There is no light, range or angle.
import { game } from "../core/game";
import type { Token } from "./token";
import { firstCollision } from "./walls";

/** The selected tokens that have sight or, failing those, all with sight that the user observes. */
function viewers(tokens: Token[]): Token[] {
  const sighted = tokens.filter(({ document }) => document.sight.enabled && !document.hidden);
  const selected = sighted.filter(({ controlled }) => controlled);
  if (selected.length > 0) return selected;
  return sighted.filter(({ actor }) => actor?.testUserPermission(game.user, "OBSERVER"));
}

export function isInSight(token: Token): boolean {
  const { scene, layer, center } = token;
  if (!scene._source.tokenVision || token.isOwner) return true;
  return viewers(layer.placeables).some((viewer) => firstCollision(scene, viewer.center, center, "sight") === Infinity);
}
