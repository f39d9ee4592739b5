import { HELD_HEARTBEAT_MS } from "../link/protocol";

/** The keys that are down. While the session is in the middle of a press, `beat` runs often. */
export class HeldKeys {
  /** Whether the current session saw each go down. */
  readonly #seen = new Map<string, boolean>();
  readonly #beat: () => void;
  #timer?: NodeJS.Timeout;

  constructor(beat: () => void) {
    this.#beat = beat;
  }

  press(context: string, isSeen: boolean): void {
    this.#seen.set(context, isSeen);
    this.#timer ??= setInterval(() => this.#tick(), HELD_HEARTBEAT_MS).unref();
  }

  /** False if the session did not see the key go down, and so is spared its release. */
  release(context: string): boolean {
    const isSeen = this.#seen.get(context) !== false;
    this.#seen.delete(context);
    return isSeen;
  }

  sessionChanged(): void {
    for (const context of this.#seen.keys()) this.#seen.set(context, false);
  }

  #tick(): void {
    if ([...this.#seen.values()].includes(true)) return this.#beat();
    clearInterval(this.#timer);
    this.#timer = undefined;
  }
}
