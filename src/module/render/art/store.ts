import { LRUCache } from "lru-cache";
import type { ArtRef } from "./source";
import type { Thumbnail } from "./thumbnail";

export type ArtState = Thumbnail | "loading" | "failed";

/** About 47 MB of thumbnails, and room for addresses, which are long when they hold the image itself. */
const LIMITS = { max: 256, maxSize: 32_000_000 };
const FRESH_MS = 300_000;
const RETRY_MS = 10_000;
/** After this a face gets the fallback, but the load goes on, for the sake of the next face. */
const PATIENCE_MS = 20_000;
const GIVE_UP_MS = 60_000;

export function delay(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

/** The worker's thumbnails. Each is loaded once however many keys want it. */
export class ArtStore {
  readonly #known = new LRUCache<string, { art: Thumbnail | "failed"; expires: number }>({
    ...LIMITS,
    sizeCalculation: (_entry, address) => address.length + 1,
  });
  readonly #loading = new Map<string, Promise<Thumbnail | "failed">>();
  readonly #load: (ref: ArtRef, signal: AbortSignal) => Promise<Thumbnail>;

  constructor(load: (ref: ArtRef, signal: AbortSignal) => Promise<Thumbnail>) {
    this.#load = load;
  }

  /** What can be drawn now and, if that may yet improve, a promise of the outcome, which never rejects. */
  get(ref: ArtRef): { now: ArtState; later?: Promise<ArtState> } {
    const known = this.#known.get(ref.address);
    if (known && performance.now() < known.expires) return { now: known.art };
    const later = this.#loading.get(ref.address) ?? this.#start(ref);
    // Old art is shown at once, while it is fetched again in case the file has changed.
    if (known && known.art !== "failed") return { now: known.art };
    return { now: known?.art ?? "loading", later };
  }

  #start(ref: ArtRef): Promise<Thumbnail | "failed"> {
    const outcome = Promise.race([this.#refresh(ref), delay(PATIENCE_MS).then(() => "failed" as const)]);
    this.#loading.set(ref.address, outcome);
    return outcome;
  }

  async #refresh(ref: ArtRef): Promise<Thumbnail | "failed"> {
    const fresh = await this.#load(ref, AbortSignal.timeout(GIVE_UP_MS)).catch(() => undefined);
    const art = fresh ?? this.#known.peek(ref.address)?.art ?? "failed";
    this.#known.set(ref.address, { art, expires: performance.now() + (fresh ? FRESH_MS : RETRY_MS) });
    this.#loading.delete(ref.address);
    return art;
  }
}
