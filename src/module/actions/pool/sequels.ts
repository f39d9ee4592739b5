// Where a pool is while something that followed from a press stands in for its source.
import type { Cell, Sequel } from "./cell";
import { TOP, type Level } from "./levels";

export class Sequels {
  current?: Sequel;
  /** Where the pool was before. */
  #before: Level[] = [TOP];
  #length = 0;

  /** Gives the path that the pool has with `next`. Each stage starts at its first page. */
  follow(next: Sequel | undefined, path: Level[]): Level[] {
    const last = this.current;
    this.current = next;
    if (!last) this.#before = path;
    if (!next?.isPassing) this.#length = next?.cells.length ?? 0;
    if (next?.id === last?.id) return path;
    return next ? [TOP, { id: next.id, page: 0 }] : this.#before;
  }

  /** The pool's top, which is only passed through. */
  get top(): Cell[] | undefined {
    if (!this.current) return undefined;
    const { id, title, cells } = this.current;
    return [{ id, facts: { name: title }, display: () => [], press: { open: () => cells } }];
  }

  /** How many cells to keep keys for. A stage that passes keeps the last one's, or the page would flicker. */
  get length(): number {
    return this.#length;
  }

  /** The pool will come back at its top. */
  forgetPlace(): void {
    this.#before = [TOP];
  }

  /** Ends it, and gives the path from before. */
  close(): Level[] {
    this.current?.close();
    return this.follow(undefined, this.#before);
  }
}
