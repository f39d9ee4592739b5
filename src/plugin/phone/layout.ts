import type { Screen } from "../../link/phone/messages";
import { starterFor, type Grid, type StarterKey } from "../../profiles/starter";

/** Held sideways. Saved keys are known by their place in these, so a size never changes its grid. */
const GRIDS: Record<Screen["size"], Grid> = {
  small: { columns: 6, rows: 3 },
  phone: { columns: 8, rows: 3 },
  tablet: { columns: 10, rows: 4 },
};

export interface Slot {
  /** The same whichever way the phone is held. */
  place: string;
  position: { column: number; row: number };
  starter: StarterKey;
}

export interface Layout extends Grid {
  /** In reading order. */
  slots: Slot[];
}

/** Upright, each row is folded in two. So turning the phone keeps every key, their order, and each pool in whole rows. */
export function layoutFor({ size, upright }: Screen): Layout {
  const grid = GRIDS[size];
  const [columns, rows] = upright ? [grid.columns / 2, grid.rows * 2] : [grid.columns, grid.rows];
  const slots = starterFor(grid).map(({ column, row, action, settings }) => ({
    place: `${size}.${column}.${row}`,
    position: { column: column % columns, row: Math.floor((row * grid.columns + column) / columns) },
    starter: { action, settings },
  }));
  return { columns, rows, slots };
}
