import type { ModelId } from "./models";
import type { Assignment } from "./types";

/** Rows of keys from the top left, and dials from the left. `null` leaves a gap. */
interface Layout {
  keys: (Assignment | null)[][];
  dials?: (Assignment | null)[];
}

const stats = { mode: "bar1" };

const hitPoints: Assignment = { action: "token", settings: { tokenMode: { stats }, display: { name: true } } };

function change(amount: number): Assignment {
  const keyUp = { mode: "bar1", bar1: { change: amount } };
  const prependTitle = `${amount > 0 ? "+" : ""}${amount} `;
  return { action: "token", settings: { tokenMode: { stats, keyUp, prependTitle } } };
}

const wideRow = [hitPoints, change(-5), change(-1), change(1), change(5)];
const twoRows = [
  [hitPoints, change(-1), change(1)],
  [null, change(-5), change(5)],
];

/** What each model shows unless the sandbox starts with `--blank`. */
export const STARTER: Record<ModelId, Layout> = {
  xl: { keys: [wideRow] },
  standard: { keys: [wideRow] },
  mini: { keys: twoRows },
  plus: { keys: twoRows, dials: [hitPoints] },
  neo: { keys: twoRows },
};
