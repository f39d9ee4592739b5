export type Surface = OffscreenCanvasRenderingContext2D;

/** A canvas in ordinary memory: its pixels are always read back, and the GPU belongs to Foundry. */
export function createSurface(width: number, height: number): Surface {
  const surface = new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true });
  if (!surface) throw new Error("This browser has no 2D OffscreenCanvas.");
  surface.imageSmoothingQuality = "high";
  return surface;
}
