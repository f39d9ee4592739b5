import { holds, isSameValue, requireRevertible, revert, storedAt, watchChanges, type Change } from "./changes";
import { fire } from "../base/hooks";
import { t } from "../base/i18n";
import { UserError } from "../base/notify";
import { queueWrite, watchWrites, type WriteWatcher } from "../foundry/writes";

export const HISTORY_CHANGED = "deckhand.historyChanged";
const MOST_STEPS = 50;

export interface Step {
  /** The press or spin that made it. */
  gesture: object;
  /** The queues that its writes went through, which taking it back must wait in too. */
  queues: Set<string | null>;
  changes: Change[];
}

export type Recorder = (run: () => Promise<unknown>) => Promise<unknown>;

export function isIntact({ changes }: Step): boolean {
  return changes.every((change) => holds(change, change.after));
}

/** The values that the deck has changed, a step for each press or spin. */
export class History {
  #steps: Step[] = [];
  /** The entries that are running. A write belongs to the gesture of the one that began last. */
  #running: { gesture: object }[] = [];
  /** Settles once all that has been queued for recording or undoing is done. */
  #pending: Promise<unknown> = Promise.resolve();
  #isUndoing = false;

  get steps(): readonly Step[] {
    return this.#steps;
  }

  /** Records the writes that are queued while `run` is under way. */
  async during<T>(gesture: object, run: () => T): Promise<T> {
    const entry = { gesture };
    this.#running.push(entry);
    try {
      return await run();
    } finally {
      this.#running = this.#running.filter((each) => each !== entry);
    }
  }

  /**
   * An entry that spends its time waiting calls this as it begins, or it would be blamed for others' writes. From then
   * on, only what it runs through the result is recorded for its gesture.
   */
  detach(): Recorder {
    const gesture = this.#running.pop()?.gesture;
    return gesture ? (run) => this.during(gesture, run) : (run) => run();
  }

  readonly watcher: WriteWatcher = (uuids, write) => {
    const gesture = this.#running.at(-1)?.gesture;
    // A queue that is no document's, such as that of the playlists, has no dot in its name.
    if (!gesture || this.#isUndoing || !uuids.some((uuid) => uuid?.includes("."))) return write;
    let finish: () => void;
    this.#pending = Promise.all([this.#pending, new Promise<void>((resolve) => (finish = resolve))]).then(() => null);
    return async () => {
      const stop = watchChanges(uuids, (changes) => this.#record(gesture, uuids, changes));
      try {
        return await write();
      } finally {
        stop();
        finish();
      }
    };
  };

  /** Takes back the last step, all of it or none. It waits for writes that are still on their way. */
  undo(): Promise<void> {
    const undone = this.#pending.then(() => {
      const step = this.#steps.at(-1);
      if (!step) throw new UserError(t("undo.nothing"));
      this.#isUndoing = true;
      const reverted = queueWrite(
        [...step.queues].map((uuid) => ({ uuid })),
        () => this.#revert(step),
      );
      this.#isUndoing = false;
      return reverted;
    });
    this.#pending = Promise.allSettled([undone]);
    return undone;
  }

  async #revert(step: Step): Promise<void> {
    const altered = step.changes.find((change) => !holds(change, change.after));
    if (altered) {
      // Kept, it would block every step before it.
      this.#forget(step);
      const name = storedAt(altered.uuid)?.name;
      throw new UserError(name ? t("undo.changed", { name }) : t("undo.deleted"));
    }
    const parts = [...Map.groupBy(step.changes, ({ uuid }) => storedAt(uuid))].flatMap(([document, changes]) =>
      document ? { document, changes } : [],
    );
    for (const { document, changes } of parts) requireRevertible(document, changes);
    try {
      await Promise.all(parts.map(({ document, changes }) => revert(document, changes)));
    } finally {
      this.#forget(step);
    }
    const kept = step.changes.find((change) => holds(change, change.after));
    if (kept) throw new UserError(t("undo.refused", { name: storedAt(kept.uuid)?.name ?? "" }));
  }

  #forget(step: Step): void {
    this.#steps = this.#steps.filter((each) => each !== step);
    fire(HISTORY_CHANGED);
  }

  #record(gesture: object, queues: (string | null)[], changes: Change[]): void {
    const isSameField = (a: Change, b: Change): boolean => a.uuid === b.uuid && a.path === b.path;
    const open = this.#steps.findLast((each) => each.gesture === gesture);
    // If a value was changed by anything else between two ticks, the spin's earlier part is a step of its own.
    const follows = open?.changes.every((old) =>
      changes.every((change) => !isSameField(old, change) || isSameValue(old.after, change.before)),
    );
    const step = open && follows ? open : { gesture, queues: new Set<string | null>(), changes: [] as Change[] };
    for (const uuid of queues) step.queues.add(uuid);
    for (const change of changes) {
      const old = step.changes.find((each) => isSameField(each, change));
      if (old) old.after = change.after;
      else step.changes.push(change);
    }
    step.changes = step.changes.filter(({ before, after }) => !isSameValue(before, after));
    const others = this.#steps.filter((each) => each !== step);
    this.#steps = (step.changes.length > 0 ? [...others, step] : others).slice(-MOST_STEPS);
    fire(HISTORY_CHANGED);
  }
}

export function startHistory(): History {
  const history = new History();
  watchWrites(history.watcher);
  return history;
}
