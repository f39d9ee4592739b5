// One key's sequences run one after another, never side by side.
import type { Button, PressData } from "../../api/deck-action";
import { fire } from "../../base/hooks";

/** Fires when a sequence has started, moved on or ended. */
export const RUNS_CHANGED = "deckhand.sequencesChanged";

export interface RunQueue {
  /** The one that is running, and those that wait for it. */
  size: number;
  progress: string;
  stopper: AbortController;
  end: Promise<unknown>;
  /** What its key was known by. */
  names: string[];
}

/** A sequence outlives an edit, which keeps the key's context, and a page change, which keeps its place and settings. */
function namesOf({ context, device, controller, position, settings }: Button): string[] {
  return [context, JSON.stringify([device.id, controller, position, settings])];
}

export class RunQueues {
  readonly #queues = new Set<RunQueue>();

  of(button: Button): RunQueue | undefined {
    const names = this.#queues.size > 0 ? namesOf(button) : [];
    return [...this.#queues].find((queue) => names.some((name) => queue.names.includes(name)));
  }

  /** Stops what runs and what waits. */
  stop(button: Button): void {
    const queue = this.of(button);
    queue?.stopper.abort();
    if (queue) queue.stopper = new AbortController();
  }

  /** `work` gets a signal that aborts on a stop, or along with the press's. Being stopped is no failure. */
  async run(
    { button, press }: PressData,
    work: (signal: AbortSignal, progress: (text: string) => void) => Promise<void>,
  ): Promise<void> {
    const queue = this.of(button) ?? {
      size: 0,
      progress: "",
      stopper: new AbortController(),
      end: Promise.resolve(),
      names: [],
    };
    const stopped = queue.stopper.signal;
    const progress = (text: string): void => {
      queue.progress = text;
      fire(RUNS_CHANGED);
    };
    const running = queue.end.then(() => work(AbortSignal.any([stopped, press.signal]), progress));
    // A step whose write gets no answer never ends, and must not keep the key busy.
    const ended = Promise.race([running, press.givenUp]);
    this.#queues.add(queue);
    [queue.names, queue.end] = [namesOf(button), Promise.allSettled([ended])];
    queue.size++;
    fire(RUNS_CHANGED);
    try {
      await ended;
    } catch (error) {
      if (!stopped.aborted) throw error;
    } finally {
      if (--queue.size === 0) this.#queues.delete(queue);
      fire(RUNS_CHANGED);
    }
  }
}
