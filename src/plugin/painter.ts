import type { HostKey } from "./host";

/** Elgato's guideline is ten images a second. */
const MIN_INTERVAL_MS = 100;

/** Paints one key: at once if it has been idle, and otherwise only the newest image when the interval is over. */
export class Painter {
  #wanted?: string;
  #shown?: string;
  #pause?: NodeJS.Timeout;
  readonly #paint: HostKey["setImage"];

  constructor(paint: HostKey["setImage"]) {
    this.#paint = paint;
  }

  get image(): string | undefined {
    return this.#shown;
  }

  show(image: string): void {
    this.#wanted = image;
    if (!this.#pause) this.#flush();
  }

  stop(): void {
    clearTimeout(this.#pause);
  }

  #flush(): void {
    this.#pause = undefined;
    if (this.#wanted === undefined || this.#wanted === this.#shown) return;
    this.#shown = this.#wanted;
    this.#pause = setTimeout(() => this.#flush(), MIN_INTERVAL_MS).unref();
    this.#paint(this.#shown);
  }
}
