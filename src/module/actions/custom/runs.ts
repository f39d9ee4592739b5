// One key's sequences run one after another, never side by side.
import type { Button, PressData } from "../../api/deck-action";
import { fire } from "../../base/hooks";

/** Fires when a sequence has started, moved on or ended. */
export const LANES_CHANGED = "deckhand.sequencesChanged";

export interface Lane {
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

export class Lanes {
  readonly #lanes = new Set<Lane>();

  of(button: Button): Lane | undefined {
    const names = this.#lanes.size > 0 ? namesOf(button) : [];
    return [...this.#lanes].find((lane) => names.some((name) => lane.names.includes(name)));
  }

  /** Stops what runs and what waits. */
  stop(button: Button): void {
    const lane = this.of(button);
    lane?.stopper.abort();
    if (lane) lane.stopper = new AbortController();
  }

  /** `work` gets a signal that aborts on a stop, or along with the press's. Being stopped is no failure. */
  async run(
    { button, press }: PressData,
    work: (signal: AbortSignal, progress: (text: string) => void) => Promise<void>,
  ): Promise<void> {
    const lane = this.of(button) ?? {
      size: 0,
      progress: "",
      stopper: new AbortController(),
      end: Promise.resolve(),
      names: [],
    };
    const stopped = lane.stopper.signal;
    const progress = (text: string): void => {
      lane.progress = text;
      fire(LANES_CHANGED);
    };
    const running = lane.end.then(() => work(AbortSignal.any([stopped, press.signal]), progress));
    // A step whose write gets no answer never ends, and must not keep the key busy.
    const ended = Promise.race([running, press.givenUp]);
    this.#lanes.add(lane);
    [lane.names, lane.end] = [namesOf(button), Promise.allSettled([ended])];
    lane.size++;
    fire(LANES_CHANGED);
    try {
      await ended;
    } catch (error) {
      if (!stopped.aborted) throw error;
    } finally {
      if (--lane.size === 0) this.#lanes.delete(lane);
      fire(LANES_CHANGED);
    }
  }
}
