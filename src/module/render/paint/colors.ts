import { createSurface, type Surface } from "../art/surface";
import type { Box } from "./geometry";

export const PALETTE = {
  background: "#171a21",
  errorBackground: "#3a1216",
  ink: "#0a0b0f",
  paper: "#ffffff",
  muted: "#aab3c5",
  track: "#3a404e",
  badge: "#262b36",
  green: "#3ecf6e",
  amber: "#ffb62e",
  red: "#f0424b",
};

let parser: Surface | undefined;

/** The canvas ignores a colour that it cannot parse, which leaves the fallback in place. */
export function colorOr(color: string | undefined, fallback: string): string {
  if (!color) return fallback;
  parser ??= createSurface(1, 1);
  parser.fillStyle = fallback;
  parser.fillStyle = color;
  return String(parser.fillStyle);
}

/** From 0 to 1, for a colour from `colorOr` or the palette. One that is not plain hex counts as light. */
function brightness(color: string): number {
  if (!color.startsWith("#")) return 1;
  const channel = (at: number): number => parseInt(color.slice(at, at + 2), 16) / 255;
  return 0.299 * channel(1) + 0.587 * channel(3) + 0.114 * channel(5);
}

/** Black or white, whichever reads better on `color`. */
export function contrasting(color: string): string {
  return color.startsWith("#") && brightness(color) > 0.58 ? PALETTE.ink : PALETTE.paper;
}

/** Whether text can do without an outline on a plain ground. */
export function standsOut(color: string, ground: string): boolean {
  return [color, ground].every((hex) => hex.startsWith("#")) && Math.abs(brightness(color) - brightness(ground)) > 0.5;
}

export function isColorful(color: string | undefined): boolean {
  return !/^#(..)\1\1$/.test(colorOr(color, PALETTE.paper));
}

export function outlineFor(color: string): string {
  return brightness(color) < 0.25 ? PALETTE.paper : PALETTE.ink;
}

/** Evenly spaced colours from the top of a box to its bottom. */
export function verticalGradient(surface: Surface, box: Box, colors: string[]): CanvasGradient {
  const gradient = surface.createLinearGradient(0, box.y, 0, box.y + box.height);
  colors.forEach((color, index) => gradient.addColorStop(index / (colors.length - 1), color));
  return gradient;
}
