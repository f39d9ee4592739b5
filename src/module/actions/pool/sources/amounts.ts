import type { Amount } from "../../../api/tree";
import { t } from "../../../base/i18n";
import type { Cell, Opener } from "../cell";

/** Up to this many numbers are quicker to pick than to type. */
const MOST_LISTED = 10;
const CONFIRM_BACKGROUND = "#17512c";
/** The pad has no minus, so a range below zero is a list too. A longer one could not be paged through. */
const LONGEST_LIST = 1000;

type Act = (amount: number) => Pick<Cell, "press" | "hold">;

function amountCell(amount: number, { max }: Amount, act: Act, caption?: string): Cell {
  return {
    id: `amount ${amount}`,
    facts: { name: String(amount) },
    display: () => [{ text: amount, options: { dim: amount > max } }, { text: caption }],
    ...act(amount),
  };
}

function confirmCell(typed: number | undefined, asked: Amount, act: Act): Cell {
  const { min, max } = asked;
  if (typed === undefined || typed < min || typed > max) {
    const display: Cell["display"] = () => [{ text: typed }, { text: `${min}–${max}`, options: { dim: true } }];
    return { id: "range", facts: { name: "" }, display };
  }
  const cell = amountCell(typed, asked, act, t("pad.confirm"));
  const look = { options: { background: CONFIRM_BACKGROUND } };
  // Closing keeps a double press from spending the amount twice.
  const press = cell.press && "run" in cell.press ? { ...cell.press, closes: true } : cell.press;
  return { ...cell, press, display: () => [...cell.display(), look] };
}

/**
 * A key for each number or, with many, a number pad. The last answer has a key of its own. With `keepsLast`, that
 * stays when it is out of range by now, since what was paid for with it may have steps still to take.
 */
export function amountOpener(asked: Amount, keepsLast: boolean, act: Act): Opener {
  const { min, max, last } = asked;
  const again = last !== undefined && (keepsLast || (last >= min && last <= max)) ? [last] : [];
  if (max - min < MOST_LISTED || min < 0) {
    const range = Array.from({ length: Math.min(max - min + 1, LONGEST_LIST) }, (_, index) => min + index);
    return { open: () => [...new Set([...again, ...range])].map((amount) => amountCell(amount, asked, act)) };
  }
  return {
    pad: { max },
    open(typed) {
      const confirm = confirmCell(typed, asked, act);
      const lasts = again.map((amount) => amountCell(amount, asked, act, t("pad.again")));
      return [confirm, ...lasts.filter(({ id }) => id !== confirm.id)];
    },
  };
}
