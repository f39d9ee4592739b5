import type { Loose } from "../../shared/objects";

const asArray = (method: "find" | "some" | "every" | "reduce"): unknown =>
  function (this: Set<unknown>, ...args: unknown[]) {
    return ([...this] as Loose)[method](...args);
  };
const asSet = (method: "map" | "filter"): unknown =>
  function (this: Set<unknown>, ...args: unknown[]) {
    return new Set(([...this] as Loose)[method](...args));
  };
const capitalize = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** Foundry adds these to the built-in types, and modules rely on them. */
export function extendPrimitives(): void {
  extend(Math, {
    clamp: (value: number, min: number, max: number) => Math.min(Math.max(value, min), max),
    toDegrees: (radians: number) => (radians * 180) / Math.PI,
    toRadians: (degrees: number) => (degrees * Math.PI) / 180,
    normalizeDegrees: (degrees: number) => ((degrees % 360) + 360) % 360,
  });
  extend(Number, {
    isNumeric: (value: unknown) => !Array.isArray(value) && value !== null && value !== "" && !isNaN(Number(value)),
  });
  extend(Number.prototype, {
    signedString(this: number) {
      return this < 0 ? `−${-this}` : `+${this}`;
    },
  });
  extend(String.prototype, {
    capitalize(this: string) {
      return capitalize(this);
    },
    titleCase(this: string) {
      return this.toLowerCase().split(" ").map(capitalize).join(" ");
    },
    slugify(this: string, { replacement = "-", strict = false } = {}) {
      const plain = this.normalize("NFD").replace(/\p{M}/gu, "").trim().toLowerCase();
      return (strict ? plain.replace(/[^a-z0-9\s-]/g, "") : plain).replace(/[\s-]+/g, replacement);
    },
  });
  extend(Array.prototype, {
    filterJoin(this: unknown[], separator: string) {
      return this.filter(Boolean).join(separator);
    },
  });
  extend(Set.prototype, {
    find: asArray("find"),
    some: asArray("some"),
    every: asArray("every"),
    reduce: asArray("reduce"),
    map: asSet("map"),
    filter: asSet("filter"),
    first(this: Set<unknown>) {
      return this.values().next().value;
    },
  });
}

function extend(target: object, members: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(members)) {
    Object.defineProperty(target, name, { value, writable: true, configurable: true });
  }
}
