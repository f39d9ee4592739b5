import type { Thing } from "../api/press";

/** An image takes 100 to 200 ms to reach the deck, and a finger that is on its way takes about as long to stop. */
export const SETTLE_MS = 300;

/** Whom a key stands for. */
export interface Aim {
  subjectIds: string;
  /** Differs after each move of the user's own that can give keys another subject, such as selecting a token. */
  steering: number;
}

export interface Meaning extends Aim {
  thing?: Thing;
}

function isSame(a: Meaning, b: Meaning): boolean {
  return a.subjectIds === b.subjectIds && a.thing?.id === b.thing?.id;
}

/** How long the deck must have had the new image before a press counts. Nothing if it need not have it at all. */
function waitAfter(before: Meaning, after: Meaning, seen = before): number | undefined {
  // Nobody aims at a blank key.
  const wasBlank = seen.thing ? seen.thing.id === "" : seen.subjectIds === "";
  if (wasBlank || before.thing?.view !== after.thing?.view) return undefined;
  if (before.subjectIds === after.subjectIds || before.steering === after.steering) return SETTLE_MS;
  return seen.thing?.id === after.thing?.id ? undefined : 0;
}

/** Whether the user can know what a key means: it follows the key's meaning, and the image that the deck has. */
export class Showing {
  readonly #now: () => number;
  #latest?: Meaning;
  #onDeck?: { meaning: Meaning; knownAt: number };
  #knownAt = 0;
  #wait = 0;

  constructor(now = (): number => performance.now()) {
    this.#now = now;
  }

  get thing(): Thing | undefined {
    return this.#latest?.thing;
  }

  /** A press would be refused, since the deck still has the image of something else. */
  get awaitsImage(): boolean {
    return this.#knownAt === Infinity;
  }

  computed(meaning: Meaning): void {
    const before = this.#latest;
    this.#latest = meaning;
    if (!before || isSame(before, meaning)) return;
    const wait = waitAfter(before, meaning, this.awaitsImage ? this.#onDeck?.meaning : before);
    if (wait === undefined) this.#knownAt = 0;
    else if (this.#onDeck && isSame(this.#onDeck.meaning, meaning)) this.#knownAt = this.#onDeck.knownAt;
    else [this.#knownAt, this.#wait] = [Infinity, wait];
  }

  /** The key has become another altogether. No press counts until the deck has had its new image for `wait` ms. */
  startOver(wait: number): void {
    this.#latest = this.#onDeck = undefined;
    [this.#knownAt, this.#wait] = [Infinity, wait];
  }

  /** The deck has been sent the image of what was computed last. */
  drawn(): void {
    if (this.awaitsImage) this.#knownAt = this.#now() + this.#wait;
    this.#onDeck = this.#latest && { meaning: this.#latest, knownAt: this.#knownAt };
  }

  /** Whether a press at that time meant the thing that was computed last. */
  wasKnownAt(time: number): boolean {
    return time >= this.#knownAt;
  }

  /** The same for the subjects of a key that has no thing. They may have changed since it was computed. */
  knowsAim(aim: Aim): boolean {
    const latest = this.#latest;
    if (!latest) return this.wasKnownAt(this.#now());
    if (latest.thing) return true;
    return isSame(latest, aim) ? this.wasKnownAt(this.#now()) : waitAfter(latest, aim) === undefined;
  }
}
