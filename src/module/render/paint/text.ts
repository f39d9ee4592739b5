import type { Surface } from "../art/surface";
import { outlineFor } from "./colors";
import type { Box } from "./geometry";
import { font, layoutText, type TextBlock } from "./text-layout";

export interface PlacedText {
  block: TextBlock;
  /** The block is centred in it. */
  box: Box;
}

const RIGHT_TO_LEFT = /^\P{L}*(?=\p{L})[\p{Script=Arabic}\p{Script=Hebrew}]/u;
/** Half the height of a capital, as a share of the font size. */
const HALF_CAP = 0.355;

export function paintText(surface: Surface, { block, box }: PlacedText, color: string, outlined: boolean): void {
  Object.assign(surface, { textAlign: "center", lineJoin: "round", fillStyle: color, strokeStyle: outlineFor(color) });
  // All outlines go first, so that none bites into the line above.
  for (const pass of outlined ? (["strokeText", "fillText"] as const) : (["fillText"] as const)) {
    let top = box.y + (box.height - block.height) / 2;
    for (const { text, size, height } of block.lines) {
      surface.font = font(size);
      surface.lineWidth = Math.min(8, 3 + size / 10);
      surface.direction = RIGHT_TO_LEFT.test(text) ? "rtl" : "ltr";
      surface[pass](text, box.x + box.width / 2, Math.round(top + height / 2 + size * HALF_CAP), box.width);
      top += height;
    }
  }
}

/** Plain text fitted to a box, for a ground that is known to be calm. */
export function paintLabel(surface: Surface, text: string, box: Box, size: number, color: string): void {
  paintText(surface, { block: layoutText([text], { ...box, size }), box }, color, false);
}
