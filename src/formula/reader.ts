import { FormulaError } from "./errors";
import { nearest } from "./nearest";
import type { Value } from "./values";
import { admitted, isAllowedKey, snapshot, viewOf, type Lens } from "./views";

export interface Path {
  /** `@actor.name` is `["actor", "name"]`. */
  keys: string[];
  position: number;
}

/** Where a compiled formula gets its values. */
export interface Values {
  read(path: Path): Value;
}

export type Evaluate<T = Value> = (values: Values) => T;

/** What formulas can read. A root that has no value now is listed as undefined. */
export interface World {
  roots: Record<string, unknown>;
  lens: Lens;
}

export interface Step {
  key: string;
  value: unknown;
}

export const SHORTHANDS = ["abilities", "attributes", "skills"];
export const ROOTS = ["actor", "token", "combat", "scene", "user", ...SHORTHANDS];

export function pathText(keys: string[]): string {
  return `@${keys.join(".")}`;
}

/** Reads paths from a world, and remembers what it has read. */
export class Reader implements Values {
  readonly world: World;
  readonly reads: { path: Path; value: Value }[] = [];

  constructor(world: World) {
    this.world = world;
  }

  read(path: Path): Value {
    const value = this.peek(path.keys);
    this.reads.push({ path, value });
    return value;
  }

  /** Reads without remembering. */
  peek(keys: string[]): Value {
    return snapshot(this.trail(keys).at(-1)?.value, this.world.lens);
  }

  /** Whether all that it has read is the same in `world`. */
  holdsIn(world: World): boolean {
    const now = new Reader(world);
    const print = (value: Value): string => `${String(value)} ${JSON.stringify(value)}`;
    return this.reads.every(({ path, value }) => print(now.peek(path.keys)) === print(value));
  }

  /** Each value along a path, from its root. */
  trail(keys: string[]): Step[] {
    const { roots, lens } = this.world;
    const steps: Step[] = [];
    for (const key of this.#expand(keys)) {
      const holder = steps.at(-1);
      const found = isAllowedKey(key) ? (holder ? viewOf(holder.value, lens)?.get(key) : roots[key]) : undefined;
      steps.push({ key, value: admitted(found, lens) });
    }
    return steps;
  }

  /** The keys that may follow these. */
  keysAfter(keys: string[]): string[] {
    if (keys.length === 0) return [...Object.keys(this.world.roots), ...SHORTHANDS];
    const view = viewOf(this.trail(keys).at(-1)?.value, this.world.lens);
    return [...new Set(view?.keys())].filter(isAllowedKey);
  }

  /** Says why a path has no value, with the nearest one that has. */
  missing({ keys, position }: Path): FormulaError {
    const suggestion = this.#mend(keys);
    const [root] = this.trail(keys);
    const isKnownRoot = this.keysAfter([]).includes(keys[0] ?? "");
    if (isKnownRoot && root?.value == null) return new FormulaError("noRoot", position, { root: root?.key });
    return new FormulaError("missingPath", position, { path: pathText(keys), suggestion });
  }

  #expand(keys: string[]): string[] {
    const [root = ""] = keys;
    if (Object.hasOwn(this.world.roots, root)) return keys;
    // Material Deck's on-press paths start at the token: `@document.elevation`, `@x`.
    return SHORTHANDS.includes(root) ? ["actor", "system", ...keys] : ["token", ...keys];
  }

  #mend(keys: string[]): string | undefined {
    const mended: string[] = [];
    const exists = (...more: string[]): boolean => this.peek([...mended, ...more]) !== undefined;
    for (const key of keys) {
      if (exists(key)) mended.push(key);
      else if (mended.length > 0 && exists("system", key)) mended.push("system", key);
      // Before Foundry 10, `system` was `data.data`.
      else if (key !== "data") {
        const existing = this.keysAfter(mended).filter((each) => nearest(key, [each]) && exists(each));
        const near = nearest(key, existing);
        if (near === undefined) return undefined;
        mended.push(near);
      }
    }
    return mended.length > 0 ? pathText(mended) : undefined;
  }
}
