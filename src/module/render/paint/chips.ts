import type { Surface } from "../art/surface";
import type { Badge } from "../face";
import { colorOr, contrasting, PALETTE } from "./colors";
import { fill, inset, rounded, trim, type Box } from "./geometry";
import { paintLayer, type Layer } from "./layers";
import { paintLabel } from "./text";
import { paragraphsOf, textWidth } from "./text-layout";

export const CHIP = 30;
const MARKER = 28;
/** Neighbours share their dark edge. */
const MARKER_PITCH = MARKER - 2;
const BADGE_TEXT_SIZE = 21;

/** One badge a corner; of two, the later wins. */
export function placeBadges(badges: Badge[], area: Box): [Badge, Box][] {
  const worded = badges.map((badge) => ({ ...badge, text: paragraphsOf(String(badge.text ?? "")).join(" ") }));
  const byCorner = new Map(worded.filter(({ text }) => text).map((badge) => [String(badge.corner), badge]));
  return Array.from(byCorner, ([corner, badge]) => {
    const width = Math.min(area.width / 2, Math.max(CHIP, textWidth(badge.text, BADGE_TEXT_SIZE) + 12));
    const x = corner.endsWith("Left") ? area.x : area.x + area.width - width;
    const y = corner.startsWith("top") ? area.y : area.y + area.height - CHIP;
    return [badge, { x, y, width, height: CHIP }];
  });
}

function paintChip(surface: Surface, box: Box, radius: number, color: string): void {
  fill(surface, rounded(box, radius), PALETTE.ink);
  fill(surface, rounded(inset(box, 2), radius - 2), color);
}

export function paintBadge(surface: Surface, badge: Badge, box: Box): void {
  const color = colorOr(badge.color, PALETTE.paper);
  paintChip(surface, box, 12, color);
  paintLabel(surface, badge.text, trim(box, { left: 5, right: 5 }), BADGE_TEXT_SIZE, contrasting(color));
}

/** Slots down the left edge of `area`, then down its right, which leaves a portrait's face clear. */
export function markerSlots(area: Box): Box[] {
  const rows = Math.max(1, Math.floor((area.height + 4) / MARKER_PITCH));
  const top = area.y + (area.height - rows * MARKER_PITCH - 2) / 2;
  const [left, right] = [area.x, area.x + area.width - MARKER];
  // Two slots are too few, so a single row grows inwards.
  const wide = rows === 1 && area.width >= 4 * MARKER_PITCH;
  return (wide ? [left, left + MARKER_PITCH, right - MARKER_PITCH, right] : [left, right]).flatMap((x) =>
    Array.from({ length: rows }, (_, row) => ({ x, y: top + row * MARKER_PITCH, width: MARKER, height: MARKER })),
  );
}

/** When there are too many, the last slot counts the rest. */
export function paintMarkers(surface: Surface, markers: Layer[], slots: Box[]): void {
  const shown = markers.length > slots.length ? slots.length - 1 : markers.length;
  slots.slice(0, markers.length).forEach((slot, index) => {
    const marker = markers[index];
    paintChip(surface, slot, 8, PALETTE.badge);
    if (marker && index < shown) paintLayer(surface, marker, inset(slot, 3), PALETTE.paper);
    else paintLabel(surface, `+${markers.length - shown}`, inset(slot, 1), 18, PALETTE.paper);
  });
}
