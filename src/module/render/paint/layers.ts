import type { Thumbnail } from "../art/load";
import { ART_SIZE, type ArtRef } from "../art/source";
import type { ArtState } from "../art/store";
import { createSurface, type Surface } from "../art/surface";
import type { IconLayer } from "../face";
import { colorOr, PALETTE } from "./colors";
import { bottomOf, centred, clamp, fill, rounded, stroke, trim, withinSquare, type Box } from "./geometry";
import { paintText } from "./text";
import { layoutText, paragraphsOf } from "./text-layout";

/** A layer or marker, with its art as it stands. */
export interface Layer extends IconLayer {
  ref: ArtRef;
  art: ArtState;
}

const KEY_SIZE = 144;
const BROKEN_IMAGE = "M8 14h84v72H8ZM8 74l26-26 22 22 12-12 24 22M66 34a4 4 0 1 0 .1 0";
const WARNING = "M50 12 92 86H8Z";
const EXCLAMATION = "M45 34h10l-2 30h-6ZM50 69a6 6 0 1 0 .1 0Z";
let tinting: Surface | undefined;

/** Art that is on its way is judged by its name, so that text does not jump when it arrives. */
export function isPicture({ art, ref }: Layer): boolean {
  return typeof art === "object" ? art.role === "picture" : ref.kind === "raster" || ref.kind === "video";
}

/** Pictures, and layers given a position, are placed on the `stage`. Icons keep to the `gap` that text leaves. */
export function placeLayer(layer: Layer, stage: Box, gap: Box): Box {
  const scale = Math.max(stage.width, stage.height) / KEY_SIZE;
  const side = clamp(layer.size, 0, 8, 1) * KEY_SIZE * scale;
  const [x = 0, y = 0] = [layer.x, layer.y].map((offset) => clamp(offset, -1000, 1000, 0) * scale);
  if (x || y || isPicture(layer)) return centred({ ...stage, x: stage.x + x, y: stage.y + y }, side);
  return centred(gap, Math.min(side, 0.9 * Math.min(gap.width, gap.height, 112)));
}

export function paintThumbnail(surface: Surface, art: Thumbnail, box: Box, color: string): void {
  const image = art.role === "stencil" ? tinted(art.bitmap, color) : art.bitmap;
  surface.drawImage(image, box.x, box.y, box.width, box.height);
}

function tinted(bitmap: ImageBitmap, color: string): OffscreenCanvas {
  tinting ??= createSurface(ART_SIZE, ART_SIZE);
  tinting.globalCompositeOperation = "copy";
  tinting.drawImage(bitmap, 0, 0);
  tinting.globalCompositeOperation = "source-in";
  tinting.fillStyle = color;
  tinting.fillRect(0, 0, ART_SIZE, ART_SIZE);
  return tinting.canvas;
}

/** `ink` is the colour of a glyph that names none. */
export function paintLayer(surface: Surface, layer: Layer, box: Box, ink: string): void {
  if (layer.art === "loading") return;
  if (layer.art === "failed") return paintBrokenImage(surface, box, PALETTE.muted);
  paintThumbnail(surface, layer.art, box, colorOr(layer.color, ink));
}

function paintBrokenImage(surface: Surface, box: Box, color: string): void {
  withinSquare(surface, box, () => stroke(surface, new Path2D(BROKEN_IMAGE), color, 7));
}

/** Stands in for art that failed: the file's name, under a picture mark if there is room. */
export function paintFallback(surface: Surface, name: string, gap: Box, color: string): void {
  if (gap.height < 20) return;
  const block = layoutText(paragraphsOf(name), { width: gap.width, height: Math.min(gap.height, 42), size: 18 });
  const spare = Math.min(gap.height - block.height - 4, 52);
  const mark = spare >= 18 ? spare : 0;
  const margin = (gap.height - block.height - mark) / 2;
  const whole = trim(gap, { top: margin, bottom: margin });
  if (mark) paintBrokenImage(surface, { ...whole, height: mark }, color);
  paintText(surface, { block, box: bottomOf(whole, block.height) }, color, false);
}

export function paintWarning(surface: Surface, box: Box): void {
  withinSquare(surface, centred(box, Math.min(box.width, box.height, 72)), () => {
    const triangle = new Path2D(WARNING);
    stroke(surface, triangle, PALETTE.amber, 12);
    fill(surface, triangle, PALETTE.amber);
    fill(surface, new Path2D(EXCLAMATION), PALETTE.ink);
  });
}

export function wash(surface: Surface, box: Box, color: string, alpha: number): void {
  surface.globalAlpha = alpha;
  fill(surface, rounded(box, 0), color);
  surface.globalAlpha = 1;
}
