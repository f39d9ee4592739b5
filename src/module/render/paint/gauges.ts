import type { Surface } from "../art/surface";
import type { Gauge } from "../face";
import { colorOr, PALETTE, verticalGradient } from "./colors";
import { bottomOf, clamp, fill, inset, rounded, stroke, trim, withinSquare, type Box } from "./geometry";
import { paintLabel } from "./text";
import { paragraphsOf, textWidth } from "./text-layout";

const BAR_HEIGHT = 14;
const BOX_HEIGHT = 34;
const BOX_TEXT_SIZE = 26;
const HEART = "M50 94C22 72 2 55 2 32 2 17 14 6 28 6c9 0 17 4 22 12C55 10 63 6 72 6c14 0 26 11 26 26 0 23-20 40-48 62Z";
const SHEEN = ["#ffffff40", "#ffffff00", "#00000026"];

/** How full a gauge is, from 0 to 1. Without a maximum, any amount is full. */
function fullness({ value = 0, max }: Gauge): number {
  return clamp(max !== undefined && max > 0 ? value / max : Math.sign(value), 0, 1, 0);
}

function gaugeColor(gauge: Gauge): string {
  const share = fullness(gauge);
  return colorOr(gauge.color, share > 0.5 ? PALETTE.green : share > 0.25 ? PALETTE.amber : PALETTE.red);
}

function boxText({ text, value, max }: Gauge): string {
  if (text) return paragraphsOf(String(text)).join(" ");
  return Number.isFinite(value) ? [value, max].filter(Number.isFinite).join("/") : "";
}

/** Stacks the bars, then the boxes, up from the bottom of `area`. */
export function placeGauges(gauges: Gauge[], area: Box): { placed: [Gauge, Box][]; height: number } {
  const bars = gauges.filter(({ style }) => style === "bar").slice(0, 3);
  const boxes = gauges.filter((gauge) => gauge.style === "box" && boxText(gauge)).slice(0, 2);
  const placed = bars.map((bar, index): [Gauge, Box] => [
    bar,
    bottomOf(trim(area, { bottom: (bars.length - 1 - index) * (BAR_HEIGHT - 2) }), BAR_HEIGHT),
  ]);
  const barsHeight = bars.length > 0 ? bars.length * (BAR_HEIGHT - 2) + 3 : 0;
  const row = bottomOf(trim(area, { bottom: barsHeight }), BOX_HEIGHT);
  const slot = row.width / boxes.length;
  boxes.forEach((gauge, index) => {
    const width = Math.min(slot, Math.max(48, textWidth(boxText(gauge), BOX_TEXT_SIZE) + 26));
    placed.push([gauge, { ...row, x: row.x + slot * index + (slot - width) / 2, width }]);
  });
  return { placed, height: barsHeight + (boxes.length > 0 ? BOX_HEIGHT + 1 : 0) };
}

export function paintGauge(surface: Surface, gauge: Gauge, box: Box): void {
  (gauge.style === "bar" ? paintBar : paintBox)(surface, gauge, box);
}

function paintBar(surface: Surface, gauge: Gauge, box: Box): void {
  const track = inset(box, 2);
  fill(surface, rounded(box, 7), PALETTE.ink);
  fill(surface, rounded(track, 5), PALETTE.track);
  const share = fullness(gauge);
  if (share === 0) return;
  // One hit point of many must still show.
  const level = rounded({ ...track, width: Math.max(6, track.width * share) }, 5);
  fill(surface, level, gaugeColor(gauge));
  fill(surface, level, verticalGradient(surface, track, SHEEN));
}

function paintBox(surface: Surface, gauge: Gauge, box: Box): void {
  const measures = Number.isFinite(gauge.value);
  fill(surface, rounded(box, 11), PALETTE.ink);
  stroke(surface, rounded(inset(box, 3), 8), measures ? gaugeColor(gauge) : colorOr(gauge.color, PALETTE.muted), 3);
  paintLabel(surface, boxText(gauge), trim(box, { left: 8, right: 8 }), BOX_TEXT_SIZE, PALETTE.paper);
}

export function paintHeart(surface: Surface, gauge: Gauge, box: Box): void {
  withinSquare(surface, box, () => {
    const heart = new Path2D(HEART);
    const color = colorOr(gauge.color, PALETTE.red);
    const whole = { x: 0, y: 6, width: 100, height: 88 };
    stroke(surface, heart, PALETTE.ink, 8);
    fill(surface, heart, PALETTE.badge);
    stroke(surface, heart, color, 3);
    surface.clip(rounded(bottomOf(whole, whole.height * fullness(gauge)), 0));
    fill(surface, heart, color);
    fill(surface, heart, verticalGradient(surface, whole, SHEEN));
  });
}
