import { LRUCache } from "lru-cache";

const RATE = { windowMs: 120_000, perOrigin: 4, inAll: 10 };
const ORIGINS_REMEMBERED = 256;

/**
 * Counts requests to pair, the refused ones too: a page that keeps asking while a game has the deck is still over the
 * rate when that game reloads. No site adds more than its own share to the total, so one cannot lock out the others.
 */
export class PairingRate {
  /** The times of each origin's latest requests. */
  readonly #requests = new LRUCache<string, number[]>({ max: ORIGINS_REMEMBERED });

  /** Counts a request, and says whether it is within the rate. */
  count(origin: string): boolean {
    const own = recent(this.#requests.get(origin) ?? []);
    const inAll = recent([...this.#requests.values()].flat()).length;
    this.#requests.set(origin, [...own, Date.now()].slice(-RATE.perOrigin));
    return own.length < RATE.perOrigin && inAll < RATE.inAll;
  }

  /** Uses up all that an origin may ask. */
  exhaust(origin: string): void {
    this.#requests.set(origin, Array<number>(RATE.perOrigin).fill(Date.now()));
  }
}

function recent(times: number[]): number[] {
  return times.filter((time) => Date.now() - time < RATE.windowMs);
}
