// Which pool has borrowed which of a page's other keys.
import type { Button } from "../../api/deck-action";
import { Key } from "../../keys/key";
import type { Loan } from "../../keys/loan";
import { SETTLE_MS } from "../../keys/showing";

export interface Space {
  /** Both in reading order. */
  own: Button[];
  spare: Button[];
}

export const rowOf = ({ position }: Button): number => position?.row ?? 0;
export const columnOf = ({ position }: Button): number => position?.column ?? 0;

export function readingOrder(a: Button, b: Button): number {
  return rowOf(a) - rowOf(b) || columnOf(a) - columnOf(b);
}

/** Such as Next turn, which must work whatever is open. */
function runsCombat({ action, settings }: Button): boolean {
  return action === "combattracker" && settings.combatTrackerMode === "control";
}

/** The spare keys that a list may take. */
export function spareForLists({ spare }: Space): Button[] {
  return spare.filter((key) => !runsCombat(key));
}

/**
 * The keys for a list that wants `count`, in the order in which it fills them. It takes whole rows, since a half-taken
 * row of tokens would read as a part of the list: first the rest of its own, then those above, then those below.
 */
export function keysForList(space: Space, count: number, mayGrow = false): Button[] {
  const { own } = space;
  const ownRows = own.map(rowOf);
  const [top = 0] = ownRows;
  const distance = (row: number): number => (ownRows.includes(row) ? 0 : row < top ? top - row : row + top);
  const rows = [...Map.groupBy(spareForLists(space), rowOf)].sort(([a], [b]) => distance(a) - distance(b));
  const taken: Button[][] = [];
  for (const [, keys] of rows) if (own.length + taken.flat().length < count) taken.push(keys);
  const keys = [...own, ...taken.flat()];
  // A short list that outgrows its pool by a key or two moves none of the others.
  return taken.length > 1 && !mayGrow ? keys.sort(readingOrder) : keys;
}

/** Where two loans want one key, the later has it until it ends. */
export class Room {
  readonly #claims = new Map<Loan, Button[]>();

  /**
   * Sets the keys of a loan; none ends it. `pressed` is the key by which the user has asked for this, if they have.
   * Its next press may be the second of a double one, so it waits as long as after a change that nobody asked for.
   */
  claim(loan: Loan, keys: Button[], pressed?: Button): void {
    const affected = [...new Set([...(this.#claims.get(loan) ?? []), ...keys])];
    const before = affected.map((key) => this.#loanOf(key));
    if (pressed || keys.length === 0) this.#claims.delete(loan);
    if (keys.length > 0) this.#claims.set(loan, keys);
    affected.forEach((key, index) => {
      if (this.#loanOf(key) !== before[index]) this.renew(key, pressed && key !== pressed ? 0 : SETTLE_MS);
    });
  }

  /** Starts the key afresh, in whichever hands it is. */
  renew(key: Button, wait = SETTLE_MS): void {
    if (key instanceof Key) key.changeOver(this.#loanOf(key), wait);
  }

  #loanOf(key: Button): Loan | undefined {
    return [...this.#claims].findLast(([, keys]) => keys.includes(key))?.[0];
  }
}
