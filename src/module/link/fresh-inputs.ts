import { HELD_SILENCE_MS, LATE_MS } from "../../link/protocol";
import type { ToModule } from "../../link/session";
import type { Clock } from "../base/clock";

export interface FreshInputsParts {
  clock: Clock;
  deliver(message: ToModule): void;
  /** A press, turn or tap of this key was dropped. */
  dropped(context: string): void;
}

/** Lets inputs through only while they are fresh, since a press that runs late surprises more than one that fails. */
export class FreshInputs {
  readonly #parts: FreshInputsParts;
  readonly #down = new Set<string>();
  #stopWatch?: () => void;

  constructor(parts: FreshInputsParts) {
    this.#parts = parts;
  }

  /** `sentAt` is by this computer's clock. */
  receive(message: ToModule, sentAt = Date.now()): void {
    if (message.type === "input" && Date.now() - sentAt > LATE_MS) {
      const wasDown = this.#cancel(message.context);
      if (wasDown || message.input.kind !== "up") this.#parts.dropped(message.context);
      return;
    }
    if (message.type === "input" && message.input.kind === "down") this.#down.add(message.context);
    const ends =
      message.type === "keyGone" || (message.type === "input" && ["up", "cancel"].includes(message.input.kind));
    if (ends) this.#down.delete(message.context);
    this.heard();
    this.#parts.deliver(message);
  }

  /** The plugin pings quickly while a key is down. Without that, a stuck release would leave a hold repeating. */
  heard(): void {
    this.stop();
    if (this.#down.size === 0) return;
    this.#stopWatch = this.#parts.clock.after(HELD_SILENCE_MS, () => {
      for (const context of this.#down) if (this.#cancel(context)) this.#parts.dropped(context);
    });
  }

  stop(): void {
    this.#stopWatch?.();
  }

  #cancel(context: string): boolean {
    const wasDown = this.#down.delete(context);
    if (wasDown) this.#parts.deliver({ type: "input", context, input: { kind: "cancel" } });
    return wasDown;
  }
}
