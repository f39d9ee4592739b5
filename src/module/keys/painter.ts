import type { Face, FaceShape, Renderer } from "../render/face";
import type { Clock } from "../table/clock";

/** Elgato asks for no more than ten images a second. */
const IMAGE_INTERVAL_MS = 100;

export interface PainterParts {
  renderer: Renderer;
  clock: Clock;
  shape: FaceShape;
  send(jpeg: Uint8Array): void;
}

/** Keeps one key's image in step with its face: the first change at once, the last always, a stale one never. */
export class Painter {
  readonly #parts: PainterParts;
  #wanted?: { face: Face; json: string };
  #drawnJson?: string;
  #isResting = false;

  constructor(parts: PainterParts) {
    this.#parts = parts;
  }

  show(face: Face): void {
    this.#wanted = { face, json: JSON.stringify(face) };
    this.#draw();
  }

  stop(): void {
    this.#wanted = this.#drawnJson = undefined;
  }

  #draw(): void {
    if (!this.#wanted || this.#isResting || this.#wanted.json === this.#drawnJson) return;
    const { face, json } = this.#wanted;
    const { renderer, clock, shape, send } = this.#parts;
    this.#drawnJson = json;
    this.#isResting = true;
    clock.after(IMAGE_INTERVAL_MS, () => {
      this.#isResting = false;
      this.#draw();
    });

    const sendIfNewest = (jpeg: Uint8Array): void => {
      if (this.#drawnJson === json) send(jpeg);
    };
    renderer.draw(face, shape, sendIfNewest).then(sendIfNewest, (error: unknown) => {
      console.error("deckhand | A key could not be drawn.", error);
    });
  }
}
