import { ART_SIZE, type ArtRef } from "./source";
import { createSurface, drawScaled, scratchSurface } from "./surface";

/**
 * Text lies over a `painting`, which fills its square, a `figure`, which has a clear surround, and a `frame`, which
 * has a clear middle. It lies beside a `symbol` or a `stencil`, which is a shape that takes any colour.
 */
export type Role = "painting" | "figure" | "frame" | "symbol" | "stencil";

export interface Thumbnail {
  /** `ART_SIZE` square. */
  bitmap: ImageBitmap;
  role: Role;
}

/** Art is judged by a grid of this many samples a side. */
const GRID = 32;
const LAST = GRID - 1;
const MAX_ZOOM = 1.6;

interface Sample {
  column: number;
  row: number;
  dark: boolean;
}

function solidSamples(image: ImageBitmap): Sample[] {
  const surface = scratchSurface(GRID, GRID);
  surface.imageSmoothingEnabled = false;
  surface.drawImage(image, 0, 0, GRID, GRID);
  const { data } = surface.getImageData(0, 0, GRID, GRID);
  const solid: Sample[] = [];
  for (let index = 0; index < GRID * GRID; index++) {
    const [red = 0, green = 0, blue = 0, alpha = 0] = data.subarray(index * 4, index * 4 + 4);
    const dark = Math.max(red, green, blue) < 56;
    if (alpha >= 128) solid.push({ column: index % GRID, row: Math.floor(index / GRID), dark });
  }
  return solid;
}

function roleOf(solid: Sample[], kind: ArtRef["kind"]): Role {
  if (kind === "glyph") return "stencil";
  if (solid.length > 0.94 * GRID * GRID) return "painting";
  // An icon that is all black would vanish on a key.
  if (kind === "svg") return solid.every(({ dark }) => dark) ? "stencil" : "symbol";
  const rim = solid.filter(({ column, row }) => column % LAST === 0 || row % LAST === 0);
  const hasMiddle = solid.some(({ column, row }) => column === GRID / 2 && row === GRID / 2);
  return rim.length > 0.9 * 4 * LAST && !hasMiddle ? "frame" : "figure";
}

/** Token art often has wide empty margins. The zoom is about the centre, so that layers stay aligned. */
function zoomToFill(solid: Sample[]): number {
  const reach = solid.flatMap(({ column, row }) => [Math.abs(column - LAST / 2), Math.abs(row - LAST / 2)]);
  return Math.max(1, Math.min(MAX_ZOOM, GRID / 2 / (Math.max(0, ...reach) + 1.5)));
}

/** Takes over `image`. A painting is cropped near its top, where the face is; other art is shown whole. */
export function shrink(image: ImageBitmap, kind: ArtRef["kind"]): Thumbnail {
  const solid = solidSamples(image);
  const role = roleOf(solid, kind);
  const cropped = role === "painting";
  const zoom = role === "figure" ? zoomToFill(solid) : 1;
  const scale = (zoom * ART_SIZE) / (cropped ? Math.min : Math.max)(image.width, image.height);
  const [width, height] = [image.width * scale, image.height * scale];
  const surface = createSurface(ART_SIZE, ART_SIZE);
  drawScaled(surface, image, {
    x: (ART_SIZE - width) / 2,
    y: (ART_SIZE - height) * (cropped ? 0.15 : 0.5),
    width,
    height,
  });
  image.close();
  return { bitmap: surface.canvas.transferToImageBitmap(), role };
}
