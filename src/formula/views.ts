import { isScalar, type Thing, type Value } from "./values";

/** The only way in which a formula looks into an object. */
export interface ObjectView {
  keys(): string[];
  get(key: string): unknown;
  /** Present on a list. */
  items?: unknown[];
}

/** Decides what a formula may see of an object. Without a view, the object counts as missing. */
export type Lens = (value: object) => ObjectView | undefined;

const BARRED_KEYS = new Set(["constructor", "prototype"]);

/** Keeps out `__proto__` and its kin, and private fields such as `_source`, which hold unfiltered data. */
export function isAllowedKey(key: string): boolean {
  return key === "_id" || !(key.startsWith("_") || BARRED_KEYS.has(key));
}

function keysOf(object: object): string[] {
  const keys = Object.keys(object);
  for (let at = Object.getPrototypeOf(object); at && at !== Object.prototype; at = Object.getPrototypeOf(at)) {
    for (const [key, { get }] of Object.entries(Object.getOwnPropertyDescriptors(at))) if (get) keys.push(key);
  }
  return keys;
}

export function objectView(object: object): ObjectView {
  return {
    keys: () => keysOf(object),
    get(key) {
      try {
        return Reflect.get(object, key);
      } catch {
        // Some getters throw in states where they do not apply.
        return undefined;
      }
    },
  };
}

/** `value` if a formula may have it: never a function, nor an object that the lens hides. */
export function admitted(value: unknown, lens: Lens): unknown {
  if (isScalar(value)) return value;
  // Foundry's colours are Number objects that print as CSS.
  if (value instanceof Number || value instanceof String) return value.toString();
  return typeof value === "object" && lens(value) ? value : undefined;
}

export function viewOf(value: unknown, lens: Lens): ObjectView | undefined {
  return typeof value === "object" && value !== null ? lens(value) : undefined;
}

function thingOf(view: ObjectView | undefined): Thing {
  const text = (key: string): string | undefined => {
    const value = view?.get(key);
    return typeof value === "string" ? value : undefined;
  };
  return { id: text("uuid"), name: text("name"), type: text("type") };
}

/** A name as it is written in a path: `Short Sword` is `short-sword`. */
function slug(name: string): string {
  return (name.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).join("-");
}

/** An array, set or map without its hidden members. A member is found by key, by name or by index. */
export function listView(list: unknown[] | Set<unknown> | Map<unknown, unknown>, lens: Lens): ObjectView {
  let shown: unknown[] | undefined;
  const isShown = (item: unknown): boolean => admitted(item, lens) !== undefined;
  const items = (): unknown[] => (shown ??= [...list.values()].filter(isShown));
  const slugOf = (item: unknown): string => slug(thingOf(viewOf(item, lens)).name ?? "");
  return {
    get items() {
      return items();
    },
    keys: () => ["size", ...items().map((item, index) => slugOf(item) || String(index))],
    get(key) {
      if (key === "size" || key === "length") return items().length;
      if (key === "contents") return items();
      if (list instanceof Map && list.has(key)) return list.get(key);
      if (/^\d+$/.test(key)) return items()[Number(key)];
      return items().find((item) => slugOf(item) === slug(key));
    },
  };
}

/** Views lists and objects whole. `lens` is for what they hold. */
export function openView(value: object, lens: Lens): ObjectView {
  const isList = Array.isArray(value) || value instanceof Set || value instanceof Map;
  return isList ? listView(value, lens) : objectView(value);
}

/** A copy of an admitted value, one level deep. */
export function snapshot(value: unknown, lens: Lens): Value {
  if (value === undefined || isScalar(value)) return value;
  const view = viewOf(value, lens);
  return view?.items?.map((item) => (isScalar(item) ? item : thingOf(viewOf(item, lens)))) ?? thingOf(view);
}
