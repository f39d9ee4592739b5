/** With fewer keys there is no room for back, next and a cell, so such a pool neither opens groups nor turns pages. */
export const FEWEST_KEYS_TO_NAVIGATE = 3;

export type Place<T> = { cell: T } | "back" | "next" | "blank";

export interface Page<T> {
  places: Place<T>[];
  /** From 0, and within `count`. */
  number: number;
  count: number;
}

/** Back takes the first key and next the last, each only when it is needed. */
export function pageOf<T>(cells: readonly T[], keys: number, isNested: boolean, wanted: number): Page<T> {
  const canNavigate = keys >= FEWEST_KEYS_TO_NAVIGATE;
  const back: Place<T>[] = isNested && canNavigate ? ["back"] : [];
  const next: Place<T>[] = cells.length > keys - back.length && canNavigate ? ["next"] : [];
  const room = keys - back.length - next.length;
  const count = next.length > 0 ? Math.ceil(cells.length / room) : 1;
  const number = Math.min(wanted, count - 1);
  const shown = Array.from({ length: room }, (_, index): Place<T> => {
    const cell = cells[number * room + index];
    return cell === undefined ? "blank" : { cell };
  });
  return { places: [...back, ...shown, ...next], number, count };
}

/** A dial shows one cell at a time, and back after the last. */
export function dialPageOf<T>(cells: readonly T[], isNested: boolean, wanted: number): Page<T> {
  const all: Place<T>[] = [...cells.map((cell) => ({ cell })), ...(isNested ? (["back"] as const) : [])];
  const count = Math.max(all.length, 1);
  const number = Math.min(wanted, count - 1);
  return { places: [all[number] ?? "blank"], number, count };
}
