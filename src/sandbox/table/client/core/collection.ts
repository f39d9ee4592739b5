import type { Loose } from "../../shared/objects";

type Test<T> = (value: T, index: number) => unknown;

// A Map, retyped: its iterator gives values and its forEach no keys, which Map's own types forbid.
interface Entries<T> extends Omit<Map<string, T>, typeof Symbol.iterator | "forEach" | "get"> {
  get(key: string): T | undefined;
}
const Entries = Map as new <T>(entries?: Iterable<readonly [string, T]>) => Entries<T>;

export class Collection<T> extends Entries<T> {
  [Symbol.iterator](): IterableIterator<T> {
    return this.values();
  }

  get contents(): T[] {
    return [...this.values()];
  }

  override get(key: string | null | undefined, { strict = false } = {}): T | undefined {
    const value = super.get(key as string);
    if (strict && value === undefined) throw new Error(`The key ${key} does not exist in the ${this.constructor.name}`);
    return value;
  }

  getName(name: string, { strict = false } = {}): T | undefined {
    const value = this.find((entry: Loose) => entry.name === name);
    if (strict && value === undefined) throw new Error(`An entry with name ${name} does not exist in the collection`);
    return value;
  }

  find(test: Test<T>): T | undefined {
    return this.contents.find(test);
  }

  filter(test: Test<T>): T[] {
    return this.contents.filter(test);
  }

  some(test: Test<T>): boolean {
    return this.contents.some(test);
  }

  every(test: Test<T>): boolean {
    return this.contents.every(test);
  }

  map<U>(transform: (value: T, index: number) => U): U[] {
    return this.contents.map(transform);
  }

  reduce<U>(step: (total: U, value: T, index: number) => U, initial: U): U {
    return this.contents.reduce(step, initial);
  }

  forEach(visit: (value: T) => void): void {
    for (const value of this) visit(value);
  }

  toJSON(): unknown[] {
    return this.map((value: Loose) => value?.toJSON?.() ?? value);
  }
}
