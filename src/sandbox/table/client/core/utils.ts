import * as objects from "../../shared/objects";
import type { Data, Loose } from "../../shared/objects";
import { Collection } from "./collection";
import { fromUuid, fromUuidSync } from "./uuid";

const { isPlainObject, ...objectHelpers } = objects;
const ENTITIES: Data = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#x27;" };

function isNewerVersion(version: string | number, than: string | number): boolean {
  return String(version).localeCompare(String(than), "en", { numeric: true }) > 0;
}

function getType(value: unknown): string {
  if (value === null) return "null";
  if (typeof value !== "object") return typeof value;
  if (isPlainObject(value)) return "Object";
  return [Array, Set, Map, Promise, Error, HTMLElement].find((type) => value instanceof type)?.name ?? "Unknown";
}

function debounce(callback: (...args: Loose[]) => unknown, delay: number): (...args: unknown[]) => void {
  let timer: number | undefined;
  return (...args) => {
    clearTimeout(timer);
    timer = window.setTimeout(() => callback(...args), delay);
  };
}

/** `foundry.utils`. */
export const utils = {
  ...objectHelpers,
  Collection,
  debounce,
  fromUuid,
  fromUuidSync,
  getType,
  isNewerVersion,
  debouncedReload: debounce(() => location.reload(), 250),
  duplicate: <T>(value: T): T => JSON.parse(JSON.stringify(value)),
  escapeHTML: (text: unknown): string => String(text).replace(/[&<>"']/g, (letter) => ENTITIES[letter]),
  // The page lies directly under the route prefix.
  getRoute: (path: string): string => `${new URL(".", location.href).pathname}${path.replace(/^\/+|\/+$/g, "")}`,
  logCompatibilityWarning: (message: string): void => console.warn(message),
  readTextFromFile: (file: File): Promise<string> => file.text(),
};
