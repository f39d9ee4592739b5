import type { Settings } from "./setting";

const UNSAFE_KEYS = new Set(["__proto__", "constructor", "prototype"]);

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function isSafePath(id: string): boolean {
  return id.split(".").every((key) => key !== "" && !UNSAFE_KEYS.has(key));
}

function own(branch: unknown, key: string): unknown {
  return isRecord(branch) && Object.hasOwn(branch, key) ? branch[key] : undefined;
}

export function getPath(settings: unknown, id: string): unknown {
  return isSafePath(id) ? id.split(".").reduce(own, settings) : undefined;
}

/** Writes in place. Whatever stands where a branch is needed becomes one. An unsafe id writes nothing. */
export function setPath(settings: Settings, id: string, value: unknown): void {
  if (!isSafePath(id)) return;
  const [key = "", ...rest] = id.split(".");
  if (rest.length === 0) {
    settings[key] = value;
    return;
  }
  const existing = own(settings, key);
  const branch = isRecord(existing) ? existing : {};
  settings[key] = branch;
  setPath(branch, rest.join("."), value);
}

/** Removes a value in place, and the branches that this leaves empty. */
export function deletePath(settings: Settings, id: string): void {
  const [key = "", ...rest] = id.split(".");
  if (rest.length > 0) {
    const branch = own(settings, key);
    if (!isRecord(branch)) return;
    deletePath(branch, rest.join("."));
    if (Object.keys(branch).length > 0) return;
  }
  Reflect.deleteProperty(settings, key);
}
