import { ART_SIZE, type ArtRef } from "../art/source";
import type { ArtState } from "../art/store";
import { createSurface, drawScaled, type Surface } from "../art/surface";
import type { Role, Thumbnail } from "../art/thumbnail";
import type { IconLayer } from "../face";
import { colorOr, PALETTE } from "./colors";
import { bottomOf, centred, clamp, fill, inset, rounded, stroke, trim, withinSquare, type Box } from "./geometry";
import { paintText } from "./text";
import { layoutText, paragraphsOf } from "./text-layout";

/** A layer or marker, with its art as it stands. */
export interface Layer extends IconLayer {
  ref: ArtRef;
  art: ArtState;
}

const KEY_SIZE = 144;
/** An icon of size 1 leaves a margin, unlike a picture. */
const ICON_SIZE = 104;
const BROKEN_IMAGE = "M8 14h84v72H8ZM8 74l26-26 22 22 12-12 24 22M66 34a4 4 0 1 0 .1 0";
const WARNING = "M50 12 92 86H8Z";
const EXCLAMATION = "M45 34h10l-2 30h-6ZM50 69a6 6 0 1 0 .1 0Z";
let tinting: Surface | undefined;

export function hasRole({ art }: Layer, ...roles: Role[]): boolean {
  return typeof art === "object" && roles.includes(art.role);
}

export function isDrawn({ art }: Layer): boolean {
  return typeof art === "object";
}

/** Art that is on its way is judged by its name, so that text does not jump when it arrives. */
export function isPicture(layer: Layer): boolean {
  if (typeof layer.art === "object") return hasRole(layer, "painting", "figure", "frame");
  return layer.ref.kind === "raster" || layer.ref.kind === "video";
}

/** Pictures, and icons placed on them, use the `stage`. Other icons shrink together into the `gap` that text leaves. */
export function placeLayer(layer: Layer, all: Layer[], stage: Box, gap: Box): Box {
  const size = clamp(layer.size, 0, 8, 1);
  const arranged = all.some(({ x, y }) => x || y);
  if (!arranged && !isPicture(layer)) {
    return centred(gap, Math.min(size * KEY_SIZE, 0.82 * Math.min(gap.width, gap.height, 112)));
  }
  const area = all.some(isPicture) ? stage : centred(inset(gap, -6));
  const scale = Math.max(area.width, area.height) / KEY_SIZE;
  const [x = 0, y = 0] = [layer.x, layer.y].map((offset) => clamp(offset, -1000, 1000, 0) * scale);
  return centred({ ...area, x: area.x + x, y: area.y + y }, size * scale * (isPicture(layer) ? KEY_SIZE : ICON_SIZE));
}

/** A pool of light, without which a dark figure is lost on a dark key. */
export function paintSpotlight(surface: Surface, stage: Box): void {
  const [x, y] = [stage.x + stage.width / 2, stage.y + stage.height * 0.45];
  const light = surface.createRadialGradient(x, y, 0, x, y, stage.width * 0.68);
  light.addColorStop(0, "#d5dff2d9");
  light.addColorStop(0.55, "#a9bade73");
  light.addColorStop(1, "#8fa5d400");
  fill(surface, rounded(stage, 0), light);
}

function paintThumbnail(surface: Surface, art: Thumbnail, box: Box, color: string): void {
  const image = art.role === "stencil" ? tinted(art.bitmap, color) : art.bitmap;
  drawScaled(surface, image, box);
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
  if (gap.height < 20 || gap.width < 40) return;
  const twoLines = gap.height >= 64 && gap.width >= 100;
  // On one line the name is cut at the last letter that fits, not at a space.
  const label = twoLines ? name : name.replaceAll(" ", "\u00a0");
  const block = layoutText(paragraphsOf(label), { width: gap.width, height: twoLines ? 42 : 20, size: 18 });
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
