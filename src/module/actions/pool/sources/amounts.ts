import type { Amount } from "../../../api/tree";
import type { Cell } from "../cell";

/** A longer list could not be paged through. */
const MOST_LISTED = 1000;

/**
 * A key for each number, with the last answer first. With `keepsLast`, that one stays when it is out of range by now,
 * since what was paid for with it may have steps still to take.
 */
export function amountCells(
  { min, max, last }: Amount,
  keepsLast: boolean,
  act: (amount: number) => Pick<Cell, "press" | "hold">,
): Cell[] {
  const range = Array.from({ length: Math.min(max - min + 1, MOST_LISTED) }, (_, index) => min + index);
  const first = last !== undefined && (keepsLast || range.includes(last)) ? [last] : [];
  return [...new Set([...first, ...range])].map((amount) => ({
    id: `amount ${amount}`,
    facts: { name: String(amount) },
    display: () => [{ text: amount, options: { dim: amount > max } }],
    ...act(amount),
  }));
}
