import type { HoldEntry, InputEntry, ListName } from "../api/deck-action";
import type { Clock } from "../base/clock";

/** How long a press must last to be a hold. */
export const HOLD_MS = 500;
/** How soon after the first press of a double tap the second must start. */
export const DOUBLE_TAP_MS = 350;
const SHORTEST_PERIOD_MS = 20;

type PressList = "keyDown" | "keyUp" | "doubleTap" | "cancel" | "dialDown" | "dialUp";

/** One press, with the entries that the key had when it went down. */
export interface Stroke<Entry extends InputEntry = InputEntry> {
  lists: Record<PressList, Entry[]> & { hold: (Entry & HoldEntry)[] };
  /** Never rejects. Resolves to whether all went well. */
  run(list: ListName, entries: Entry[]): Promise<boolean>;
}

interface Current {
  press: Stroke;
  /** False while a second tap could still turn it into a double tap. */
  hasStarted: boolean;
  isDown: boolean;
  hasHeld: boolean;
  timers: Set<() => void>;
}

/** Turns one key's downs and ups into presses, holds and double taps. */
export class Gestures {
  readonly #clock: Clock;
  #current?: Current;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  down(press: Stroke): void {
    const previous = this.#current;
    if (previous && !previous.hasStarted && !previous.isDown) {
      this.#end(previous);
      void previous.press.run("doubleTap", previous.press.lists.doubleTap);
      return;
    }

    // Two downs in a row mean that an up was lost.
    this.cancel();
    const current: Current = { press, hasStarted: false, isDown: true, hasHeld: false, timers: new Set() };
    this.#current = current;
    if (press.lists.doubleTap.length === 0) this.#start(current, 0);
    else this.#after(current, DOUBLE_TAP_MS, () => this.#start(current, DOUBLE_TAP_MS));
  }

  /** An up without its down, as after a page change, does nothing. */
  up(): void {
    const current = this.#current;
    if (!current) return;
    current.isDown = false;
    if (current.hasStarted) this.#release(current);
  }

  /** Ends a press whose up will never come. A finished tap that was only waiting for a second one still counts. */
  cancel(): void {
    const current = this.#current;
    if (!current) return;
    this.#end(current);
    if (current.hasStarted) void current.press.run("cancel", current.press.lists.cancel);
    else if (!current.isDown) this.#start(current, 0);
  }

  #start(current: Current, elapsed: number): void {
    current.hasStarted = true;
    for (const list of ["keyDown", "dialDown"] as const) void current.press.run(list, current.press.lists[list]);
    if (!current.isDown) return this.#release(current);
    for (const entry of current.press.lists.hold) {
      this.#hold(current, entry, Math.max(0, (Number(entry.delay) || 0) - elapsed), entry.limit || Infinity);
    }
  }

  #hold(current: Current, entry: HoldEntry, delay: number, runsLeft: number): void {
    this.#after(current, delay, async () => {
      current.hasHeld = true;
      const began = performance.now();
      // Waiting for the run keeps a slow server from piling up repeats that would go on after the release.
      const succeeded = await current.press.run("hold", [entry]);
      if (!succeeded || !entry.period || runsLeft <= 1) return;
      const period = Math.max(SHORTEST_PERIOD_MS, entry.period);
      this.#hold(current, entry, Math.max(0, period - (performance.now() - began)), runsLeft - 1);
    });
  }

  #after(current: Current, ms: number, run: () => void): void {
    if (this.#current !== current) return;
    const cancel = this.#clock.after(ms, () => {
      current.timers.delete(cancel);
      run();
    });
    current.timers.add(cancel);
  }

  #release(current: Current): void {
    this.#end(current);
    const entries = current.press.lists.keyUp.filter(({ stopOnHold }) => !(stopOnHold && current.hasHeld));
    void current.press.run("keyUp", entries);
    void current.press.run("dialUp", current.press.lists.dialUp);
  }

  #end(current: Current): void {
    for (const cancel of current.timers) cancel();
    this.#current = undefined;
  }
}
