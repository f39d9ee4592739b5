/** Why a stored value is not in use, or only in part. */
export interface Fault {
  fault: string;
  detail: string;
}

/** What a format makes of a stored value. Both together are a value of which some entries were left out. */
export interface Reading<T> {
  value?: T;
  fault?: Fault;
}

export interface Format<T> {
  /** The value while nothing that can be read is stored. */
  empty: T;
  /** Never throws. An older version is migrated here, and stored at the next update. */
  read(stored: unknown): Reading<T>;
  /** What is stored for a value, if not the value itself. */
  write?(value: T): unknown;
}

/** Somewhere in Foundry that holds one value. `undefined` stands for nothing, both ways. */
export interface Place {
  read(): unknown;
  write(stored: unknown): Promise<unknown>;
}

export interface StoreParts<T> {
  place: Place;
  /** Holds the list of texts that could not be read. */
  aside: Place;
  format: Format<T>;
  /** Called once for each stored value that cannot be read whole. */
  onFault?(fault: Fault): void;
  onSetAside(fault: Fault): void;
}

function textOf(stored: unknown): string {
  return typeof stored === "string" ? stored : JSON.stringify(stored);
}

/** One stored value. It reads afresh, queues its updates, and sets aside what it cannot read before replacing it. */
export class Store<T> {
  readonly #parts: StoreParts<T>;
  #last: { stored: unknown; reading: Reading<T> } = { stored: undefined, reading: {} };
  #faultyText?: string;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(parts: StoreParts<T>) {
    this.#parts = parts;
  }

  /** Do not change it in place. */
  get value(): T {
    return this.reading.value ?? this.#parts.format.empty;
  }

  /** The same object for as long as the same text is stored. It is empty if nothing is. */
  get reading(): Reading<T> {
    const { place, format, onFault } = this.#parts;
    const stored = place.read();
    if (stored === this.#last.stored) return this.#last.reading;
    const reading = stored === undefined ? {} : format.read(stored);
    this.#last = { stored, reading };
    const known = this.#faultyText;
    this.#faultyText = reading.fault && textOf(stored);
    if (reading.fault && this.#faultyText !== known) onFault?.(reading.fault);
    return reading;
  }

  /** What could not be read and was replaced, exactly as it was stored. */
  get setAside(): string[] {
    return [this.#parts.aside.read() ?? []].flat().map(textOf);
  }

  /**
   * Stores what `change` makes of the value as it is when its turn comes; `undefined` empties the store. If `change`
   * throws or Foundry refuses, this rejects, the value stays, and later updates go ahead.
   */
  update(change: (value: T) => T | undefined): Promise<void> {
    const done = this.#queue.then(() => this.#write(change(this.value)));
    this.#queue = Promise.allSettled([done]);
    return done;
  }

  async #write(value: T | undefined): Promise<void> {
    const { place, aside, format, onSetAside } = this.#parts;
    const { fault } = this.reading;
    if (fault) await aside.write([...new Set([...this.setAside, textOf(place.read())])]);
    await place.write(value !== undefined && format.write ? format.write(value) : value);
    if (fault) onSetAside(fault);
  }
}
