import type { Face, FaceShape, Renderer } from "../render/face";
import type { Clock } from "../base/clock";
import { messageOf } from "../base/notify";

/** Elgato asks for no more than ten images a second. */
const IMAGE_INTERVAL_MS = 100;
/** Each is longer than the renderer remembers that a piece of art has failed. */
const RETRY_MS = [11_000, 30_000, 120_000];

export interface PainterParts {
  renderer: Pick<Renderer, "draw">;
  clock: Clock;
  shape: FaceShape;
  send(jpeg: Uint8Array): void;
  /** The deck has the image of the face that was given last, or will get none. */
  caughtUp?(): void;
  /** Why the key could not be drawn; nothing once it has been. */
  report(error: string | undefined): void;
}

/** Keeps one key's image in step with its face: the first change at once, the last always, a stale one never. */
export class Painter {
  readonly #parts: PainterParts;
  #wanted?: { face: Face; json: string };
  #drawnJson?: string;
  #sentJson?: string;
  #isResting = false;
  /** The last draw failed, or lacks some art. */
  #isFlawed = false;
  #retries = 0;
  #cancelRetry?: () => void;

  constructor(parts: PainterParts) {
    this.#parts = parts;
  }

  show(face: Face): void {
    const json = JSON.stringify(face);
    if (json !== this.#wanted?.json) this.#retries = 0;
    this.#wanted = { face, json };
    if (json === this.#sentJson && json === this.#drawnJson) this.#parts.caughtUp?.();
    this.#draw();
  }

  /** Gives a flawed image a new round of tries. */
  retry(): void {
    if (!this.#isFlawed) return;
    this.#retries = 0;
    this.redraw();
  }

  stop(): void {
    this.#cancelRetry?.();
    this.#wanted = this.#drawnJson = undefined;
  }

  /** For art that has changed under the same face. */
  redraw(): void {
    this.#drawnJson = undefined;
    this.#draw();
  }

  #draw(): void {
    if (!this.#wanted || this.#isResting || this.#wanted.json === this.#drawnJson) return;
    const { face, json } = this.#wanted;
    const { renderer, clock, shape, send, caughtUp, report } = this.#parts;
    this.#cancelRetry?.();
    [this.#drawnJson, this.#isResting, this.#isFlawed] = [json, true, false];
    clock.after(IMAGE_INTERVAL_MS, () => {
      this.#isResting = false;
      this.#draw();
    });

    const ifNewest =
      <Args extends unknown[]>(run: (...args: Args) => void) =>
      (...args: Args): void => {
        if (this.#drawnJson === json) run(...args);
      };
    const ended = (): void => {
      this.#sentJson = json;
      if (json === this.#wanted?.json) caughtUp?.();
    };
    const sendNow = (jpeg: Uint8Array): void => {
      send(jpeg);
      ended();
    };
    const drawn = (jpeg: Uint8Array): void => {
      sendNow(jpeg);
      report(undefined);
    };
    const failed = (error: unknown): void => {
      // The key has warned, and refusing its presses for good would help nobody.
      ended();
      report(messageOf(error));
      this.#retryLater();
    };
    const lacksArt = ifNewest(() => this.#retryLater());
    renderer.draw(face, shape, ifNewest(sendNow), lacksArt).then(ifNewest(drawn), ifNewest(failed));
  }

  #retryLater(): void {
    this.#isFlawed = true;
    this.#cancelRetry?.();
    const delay = RETRY_MS[this.#retries++];
    if (delay) this.#cancelRetry = this.#parts.clock.after(delay, () => this.redraw());
  }
}
