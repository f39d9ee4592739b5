import type { Surface } from "../art/surface";

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export type Insets = Partial<Record<"top" | "right" | "bottom" | "left", number>>;

export function trim(box: Box, { top = 0, right = 0, bottom = 0, left = 0 }: Insets): Box {
  const width = Math.max(0, box.width - left - right);
  return { x: box.x + left, y: box.y + top, width, height: Math.max(0, box.height - top - bottom) };
}

export function inset(box: Box, by: number): Box {
  return trim(box, { top: by, right: by, bottom: by, left: by });
}

/** A square about the middle of a box: the largest that fits, unless `side` is given. */
export function centred(box: Box, side = Math.min(box.width, box.height)): Box {
  return { x: box.x + (box.width - side) / 2, y: box.y + (box.height - side) / 2, width: side, height: side };
}

export function bottomOf(box: Box, height: number): Box {
  return { ...box, y: box.y + box.height - height, height };
}

/** Holds a number from a face within bounds; anything but a finite number becomes `fallback`. */
export function clamp(value: number | undefined, min: number, max: number, fallback: number): number {
  return value !== undefined && Number.isFinite(value) ? Math.min(max, Math.max(min, value)) : fallback;
}

export function rounded({ x, y, width, height }: Box, radius: number): Path2D {
  const path = new Path2D();
  path.roundRect(x, y, width, height, radius);
  return path;
}

export function fill(surface: Surface, path: Path2D, style: string | CanvasGradient): void {
  surface.fillStyle = style;
  surface.fill(path);
}

export function stroke(surface: Surface, path: Path2D, color: string, lineWidth: number): void {
  Object.assign(surface, { strokeStyle: color, lineWidth, lineJoin: "round" });
  surface.stroke(path);
}

/** Runs `paint` in a square whose coordinates go from 0 to 100. */
export function withinSquare(surface: Surface, box: Box, paint: () => void): void {
  const { x, y, width } = centred(box);
  surface.save();
  surface.transform(width / 100, 0, 0, width / 100, x, y);
  paint();
  surface.restore();
}
