import type { Box } from "../paint/geometry";

export type Surface = OffscreenCanvasRenderingContext2D;

/** A canvas in ordinary memory: its pixels are always read back, and the GPU belongs to Foundry. */
export function createSurface(width: number, height: number): Surface {
  const surface = new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true });
  if (!surface) throw new Error("This browser has no 2D OffscreenCanvas.");
  return surface;
}

/** Chromium keeps the shape of every text that a canvas has drawn or measured, for as long as the canvas lives. */
const MOST_USES = 200;
const scratch = new Map<string, { surface: Surface; uses: number }>();

/** A blank surface that is good until the next call for that size. A new one for each key costs more than its paint. */
export function scratchSurface(width: number, height: number): Surface {
  const size = `${width} ${height}`;
  const { surface, uses } = scratch.get(size) ?? { surface: createSurface(width, height), uses: 0 };
  if (uses < MOST_USES) scratch.set(size, { surface, uses: uses + 1 });
  else scratch.delete(size);
  surface.reset();
  return surface;
}

/** Plain interpolation is several times as fast, and as good down to half size. */
export function drawScaled(surface: Surface, image: ImageBitmap | OffscreenCanvas, box: Box): void {
  surface.imageSmoothingQuality = 2 * box.width >= image.width ? "low" : "high";
  surface.drawImage(image, box.x, box.y, box.width, box.height);
}
