// The shapes of what is stored. Hand-made checks, since these are part of the start-up script.
import { isRecord } from "../../form/paths";
import type { Format, Reading } from "./store";

export interface Versioned {
  version: number;
}

/** A part that cannot be read is blamed on a newer Deckhand, if one wrote it. */
function faultIn(stored: unknown, { version }: Versioned): Reading<never> {
  const isNewer = isRecord(stored) && typeof stored.version === "number" && stored.version > version;
  return { fault: isNewer ? { fault: "newer", detail: String(stored.version) } : { fault: "damaged", detail: "" } };
}

/**
 * `{version, [field]: entries}`, where the entries are a list or a mapping, as in `empty`. Each is read by itself, so
 * a bad one costs no other. Unknown fields stay, and so does the number of a newer version that has this shape.
 */
export function entriesFormat<T extends Versioned>(
  empty: T,
  field: keyof T & string,
  isEntry: (entry: unknown) => boolean,
): Format<T> {
  const isList = Array.isArray(empty[field]);
  return {
    empty,
    read(stored) {
      const entries = isRecord(stored) && stored[field];
      if (!isRecord(stored) || !(isList ? Array.isArray(entries) : isRecord(entries))) return faultIn(stored, empty);
      const all = Object.entries(Object(entries));
      const good = all.filter(([, entry]) => isEntry(entry));
      const kept = isList ? good.map(([, entry]) => entry) : Object.fromEntries(good);
      const value = { ...empty, ...stored, [field]: kept };
      return good.length === all.length ? { value } : { value, ...faultIn(stored, empty) };
    },
  };
}

/** A record that is of use only when it is whole. */
export function recordFormat<T extends Versioned>(
  empty: T,
  isWhole: (stored: Record<string, unknown>) => boolean,
): Format<T> {
  return {
    empty,
    read: (stored) =>
      isRecord(stored) && isWhole(stored) ? { value: { ...empty, ...stored } } : faultIn(stored, empty),
  };
}

export function isText(entry: unknown): entry is string {
  return typeof entry === "string";
}
