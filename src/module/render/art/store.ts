import { LRUCache } from "lru-cache";
import type { ArtRef } from "./source";
import type { Thumbnail } from "./thumbnail";

export interface Art extends Thumbnail {
  /** Differs when the file does. */
  stamp: string;
}

export type ArtState = Art | "loading" | "failed";

/** Equal for art that is drawn the same. */
export function versionOf(art: ArtState | undefined): unknown {
  return typeof art === "object" ? [art.stamp] : art;
}

/** Where art is kept between tabs. It never rejects. */
export interface Shelf {
  read(ref: ArtRef): Promise<Art | undefined>;
  write(ref: ArtRef, art: Art): void;
}

export interface StoreParts {
  /** Gives `known` back if the file has not changed. */
  load(ref: ArtRef, signal: AbortSignal, known?: Art): Promise<Art>;
  shelf: Shelf;
  /** Some art that has been drawn is out of date. */
  changed(): void;
}

interface Loading {
  /** The outcome, which never rejects. */
  later: Promise<Art | "failed">;
  /** Settles once the shelf has been searched. */
  lookup: Promise<unknown>;
}

/** About 47 MB of thumbnails, and room for addresses, which are long when they hold the image itself. */
const LIMITS = { max: 256, maxSize: 32_000_000 };
const FRESH_MS = 60_000;
const RETRY_MS = 10_000;
/** Art from the shelf is checked against its file once the keys are drawn. */
const CHECK_AFTER_MS = 1000;
/** After this a face gets the fallback, but the load goes on, for the sake of the next face. */
const PATIENCE_MS = 20_000;
const GIVE_UP_MS = 60_000;

export function delay(ms: number): Promise<undefined> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

/** The worker's thumbnails. Each is loaded once however many keys want it. */
export class ArtStore {
  readonly #known = new LRUCache<string, { art: Art | "failed"; expires: number }>({
    ...LIMITS,
    sizeCalculation: (_entry, address) => address.length + 1,
  });
  readonly #loading = new Map<string, Loading>();
  readonly #parts: StoreParts;

  constructor(parts: StoreParts) {
    this.#parts = parts;
  }

  /** What can be drawn now and, if that may yet improve, what is under way. */
  get(ref: ArtRef): { now: ArtState } & Partial<Loading> {
    const known = this.#known.get(ref.address);
    if (known && performance.now() < known.expires) return { now: known.art };
    const loading = this.#start(ref);
    // Old art is shown at once, while it is fetched again in case the file has changed.
    if (known && known.art !== "failed") return { now: known.art };
    return { now: known?.art ?? "loading", ...loading };
  }

  #start(ref: ArtRef): Loading {
    let loading = this.#loading.get(ref.address);
    if (!loading) {
      const before = this.#known.peek(ref.address)?.art;
      const lookup = before ? Promise.resolve(undefined) : this.#parts.shelf.read(ref);
      const outcome = lookup.then((kept) => this.#refresh(ref, before, kept));
      loading = { lookup, later: Promise.race([outcome, delay(PATIENCE_MS).then(() => "failed" as const)]) };
      this.#loading.set(ref.address, loading);
    }
    return loading;
  }

  async #refresh(ref: ArtRef, before?: Art | "failed", kept?: Art): Promise<Art | "failed"> {
    const { load, shelf, changed } = this.#parts;
    if (kept) {
      setTimeout(() => this.#start(ref), CHECK_AFTER_MS);
      return this.#settle(ref, kept, FRESH_MS);
    }

    const known = before === "failed" ? undefined : before;
    const fresh = await load(ref, AbortSignal.timeout(GIVE_UP_MS), known).catch(() => undefined);
    if (!fresh) return this.#settle(ref, known ?? "failed", RETRY_MS);
    this.#settle(ref, fresh, FRESH_MS);
    if (fresh !== known) shelf.write(ref, fresh);
    if (known && fresh !== known) changed();
    return fresh;
  }

  #settle({ address }: ArtRef, art: Art | "failed", ms: number): Art | "failed" {
    this.#known.set(address, { art, expires: performance.now() + ms });
    this.#loading.delete(address);
    return art;
  }
}
