import { runAsSelected, SELECTION_SETTLED, type Run } from "../api/classes/selection";
import { waitBriefly } from "../base/wait";
import type { Watcher } from "./source";

/** Runs an adapter's builder with its subjects standing in for the selection. Waits for it briefly; never rejects. */
export type RunBuilder = (builder: () => unknown) => Promise<void>;

/**
 * One adapter's builds run side by side, until one reads the selection after a wait while another is open. Nothing
 * tells which of them asked, so those are made again, and from then on they take turns.
 */
export class BuildQueue {
  readonly #open = new Set<Promise<unknown>>();
  #takesTurns = false;

  async build<T>(run: Run, watcher: Watcher, make: (runBuilder: RunBuilder) => Promise<T>): Promise<T> {
    const isInTurn = this.#takesTurns;
    let isInDoubt = false;
    const doubt = (): void => {
      isInDoubt = this.#takesTurns = true;
      // Its rival was not a build of ours, but a click that waits, say.
      if (isInTurn) watcher.rebuildOn([SELECTION_SETTLED]);
    };
    const runBuilder: RunBuilder = (builder) =>
      runAsSelected({ ...run, doubt }, () => waitBriefly((async () => builder())()));
    const making = Promise.allSettled(isInTurn ? this.#open : []).then(() => make(runBuilder));
    this.#open.add(making);
    const made = await making.finally(() => this.#open.delete(making));
    return isInDoubt && !isInTurn ? this.build(run, watcher, make) : made;
  }
}
