export interface Point {
  x: number;
  y: number;
}

export const CELLS = 6;
const MARGIN = 4;

/** The cell in the direction of `to`, clockwise from the one at the top. Nothing within `hub` of the centre. */
export function cellToward(centre: Point, to: Point, hub: number): number | undefined {
  const [right, down] = [to.x - centre.x, to.y - centre.y];
  if (Math.hypot(right, down) < hub) return undefined;
  return (Math.round((Math.atan2(right, -down) / (2 * Math.PI)) * CELLS) + CELLS) % CELLS;
}

/** Where something of this length starts, so that it is as nearly centred on `middle` as the screen allows. */
export function startOf(middle: number, length: number, screen: number, further = 0): number {
  return Math.round(Math.max(MARGIN, Math.min(middle - length / 2, screen - length - further - MARGIN)));
}
