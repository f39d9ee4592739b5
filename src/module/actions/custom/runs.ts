// One key's sequences run one after another, never side by side.
import type { Button } from "../../api/deck-action";
import { fire } from "../../base/hooks";

/** Fires when a sequence has started, moved on or ended. */
export const LANES_CHANGED = "deckhand.sequencesChanged";

export interface Lane {
  /** The one that is running, and those that wait for it. */
  size: number;
  progress: string;
  stopper: AbortController;
  end: Promise<unknown>;
}

/** A sequence outlives a page change, after which the same key is another button. */
function idOf({ device, controller, position, settings }: Button): string {
  return JSON.stringify([device.id, controller, position, settings]);
}

export class Lanes {
  readonly #lanes = new Map<string, Lane>();

  of(button: Button): Readonly<Lane> | undefined {
    return this.#lanes.size > 0 ? this.#lanes.get(idOf(button)) : undefined;
  }

  /** Stops what runs and what waits. */
  stop(button: Button): void {
    const lane = this.#lanes.get(idOf(button));
    lane?.stopper.abort();
    if (lane) lane.stopper = new AbortController();
  }

  /** `work` gets a signal that aborts on a stop or a disconnect. Being stopped is no failure. */
  async run(
    button: Button,
    work: (signal: AbortSignal, progress: (text: string) => void) => Promise<void>,
  ): Promise<void> {
    const id = idOf(button);
    const lane = this.#lanes.get(id) ?? {
      size: 0,
      progress: "",
      stopper: new AbortController(),
      end: Promise.resolve(),
    };
    const stopped = lane.stopper.signal;
    const progress = (text: string): void => {
      lane.progress = text;
      fire(LANES_CHANGED);
    };
    const running = lane.end.then(() => work(AbortSignal.any([stopped, button.signal]), progress));
    this.#lanes.set(id, lane);
    lane.end = Promise.allSettled([running]);
    lane.size++;
    fire(LANES_CHANGED);
    try {
      await running;
    } catch (error) {
      if (!stopped.aborted) throw error;
    } finally {
      if (--lane.size === 0) this.#lanes.delete(id);
      fire(LANES_CHANGED);
    }
  }
}
