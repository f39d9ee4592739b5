// A dial's part of a wide face.
import { LRUCache } from "lru-cache";
import { versionOf, type ArtState } from "../art/store";
import { createSurface, scratchSurface, type Surface } from "../art/surface";
import { sourcesOf, type PlacedPanel } from "../face";
import type { DrawRequest } from "../messages";
import { fill, rounded } from "./geometry";
import { FRAMES } from "./layout";
import { paintInFrame } from "./paint-face";

/** A narrower panel has no room for text beside its art, and is laid out as a key. */
const NARROWEST_STRIP = 190;
const GAP = 4;
const RADIUS = 8;
/** Twice what the longest strip holds. */
const KEPT_PANELS = 24;

let painted: LRUCache<string, OffscreenCanvas> | undefined;

function paintPanel(
  { face, width }: PlacedPanel,
  request: DrawRequest,
  states: Map<string, ArtState>,
): OffscreenCanvas {
  const shape = width < NARROWEST_STRIP ? "key" : "strip";
  const box = { ...FRAMES.strip, width: width - GAP };
  const scale = box.height / FRAMES[shape].height;
  const surface = createSurface(box.width, box.height);
  surface.clip(rounded(box, RADIUS));
  surface.scale(scale, scale);
  paintInFrame(surface, { ...FRAMES[shape], width: box.width / scale }, { ...request, face, shape }, states);
  return surface.canvas;
}

/** Each panel is painted once and whole, however many dials it reaches, and each dial cuts its part out. */
export function paintPanels(request: DrawRequest, states: Map<string, ArtState>): Surface {
  painted ??= new LRUCache({ max: KEPT_PANELS });
  const surface = scratchSurface(FRAMES.strip.width, FRAMES.strip.height);
  fill(surface, rounded(FRAMES.strip, 0), "#000");
  for (const panel of request.face.panels ?? []) {
    const versions = sourcesOf(panel.face).map((source) => versionOf(states.get(source)));
    const key = JSON.stringify([panel.face, panel.width, versions]);
    const picture = painted.get(key) ?? paintPanel(panel, request, states);
    painted.set(key, picture);
    surface.drawImage(picture, panel.x + GAP / 2, 0);
  }
  return surface;
}
