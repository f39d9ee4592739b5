// All that lies under a face's text and gauges. It is most of the painting, and stays the same while numbers change.
import { LRUCache } from "lru-cache";
import type { Surface } from "../art/surface";
import { PALETTE, verticalGradient } from "./colors";
import { fill, inset, rounded, type Box } from "./geometry";
import { hasRole, isDrawn, paintFallback, paintLayer, paintSpotlight, placeLayer, wash, type Layer } from "./layers";
import type { Layout } from "./layout";
import type { PlacedText } from "./text";

const SCRIMS = { small: { strength: 0.72, fade: 16 }, large: { strength: 0.5, fade: 40 } };
const SCRIM_EASING = [1, 0.85, 0.5, 0.15, 0];
/** Two pages of the largest deck: 5 MB. */
const KEPT = 64;

/** A shade from one edge of the frame to the end of the text there. */
interface Scrim {
  edge: number;
  end: number;
  strength: number;
  fade: number;
}

export interface Scenery extends Pick<Layout, "stage" | "gap" | "notice"> {
  frame: Box;
  background: string;
  layers: Layer[];
  /** For a glyph that names no colour. */
  ink: string;
  noImage: string;
  washes: { color: string; alpha: number }[];
  scrims: Scrim[];
}

let kept: LRUCache<string, ImageBitmap> | undefined;

/** A picture is darkened behind the text at its top and bottom. Small letters need more of it than a large number. */
export function scrimsFor(frame: Box, { texts: [head, foot] }: Layout): Scrim[] {
  const behind = ({ block }: PlacedText, edge: number, end: number): Scrim[] => [
    { edge, end, ...(block.lines.every(({ size }) => size > 26) ? SCRIMS.large : SCRIMS.small) },
  ];
  return [
    ...(head?.block.height ? behind(head, 0, head.box.y + head.box.height) : []),
    ...(foot?.block.height ? behind(foot, frame.height, foot.box.y) : []),
  ];
}

export function paintScenery(surface: Surface, scenery: Scenery): void {
  paintBackground(surface, scenery);
  paintArt(surface, scenery);
  for (const { color, alpha } of scenery.washes) wash(surface, scenery.frame, color, alpha);
  for (const scrim of scenery.scrims) paintScrim(surface, scenery.frame, scrim);
}

/** The same, from a copy if it has been painted lately. The frame must be the whole surface. */
export function recallScenery(surface: Surface, scenery: Scenery): void {
  const { layers } = scenery;
  if (layers.length === 0 || !layers.every(isDrawn)) return paintScenery(surface, scenery);
  kept ??= new LRUCache({ max: KEPT, dispose: (bitmap) => bitmap.close() });
  // A layer holds its file's address and stamp.
  const key = JSON.stringify(scenery);
  let bitmap = kept.get(key);
  if (!bitmap) {
    paintScenery(surface, scenery);
    kept.set(key, (bitmap = surface.canvas.transferToImageBitmap()));
  }
  surface.drawImage(bitmap, 0, 0);
}

function isCovered({ layers: [first], stage, frame }: Scenery): boolean {
  if (!first || stage.width < frame.width) return false;
  return hasRole(first, "painting") && (first.size ?? 1) >= 1 && !first.x && !first.y;
}

function paintBackground(surface: Surface, scenery: Scenery): void {
  const { frame, background } = scenery;
  const whole = rounded(frame, 0);
  fill(surface, whole, PALETTE.background);
  if (background !== PALETTE.background) fill(surface, whole, background);
  else if (!isCovered(scenery)) fill(surface, whole, verticalGradient(surface, frame, ["#9db4ff1a", "#9db4ff00"]));
}

function paintArt(surface: Surface, { layers, stage, gap, notice, ink, noImage }: Scenery): void {
  if (layers[0] && hasRole(layers[0], "figure")) paintSpotlight(surface, stage);
  surface.save();
  surface.clip(rounded(stage, 0));
  for (const [index, layer] of layers.entries()) {
    const box = placeLayer(layer, layers, stage, gap);
    if (layer.art === "failed" && index === 0) {
      paintFallback(surface, layer.ref.name || noImage, notice, ink === PALETTE.ink ? PALETTE.track : PALETTE.muted);
    } else {
      // A failed upper layer, such as a frame, gets a small mark that leaves the art under it visible.
      paintLayer(surface, layer, layer.art === "failed" ? inset(box, Math.max(0, box.width / 2 - 16)) : box, ink);
    }
  }
  surface.restore();
}

function paintScrim(surface: Surface, frame: Box, { edge, end, strength, fade }: Scrim): void {
  const inward = Math.sign(end - edge) * fade;
  const clear = end + inward * 0.7;
  const gradient = surface.createLinearGradient(0, end - inward, 0, clear);
  SCRIM_EASING.forEach((share, index) =>
    gradient.addColorStop(index / (SCRIM_EASING.length - 1), `rgb(8 10 18 / ${strength * share})`),
  );
  fill(surface, rounded({ ...frame, y: Math.min(edge, clear), height: Math.abs(clear - edge) }, 0), gradient);
}
