import { readFile } from "node:fs/promises";
import path from "node:path";

/** A file's bytes, unless it is missing or lies outside `folder`. */
export async function readInside(folder: string, file: string): Promise<Uint8Array | undefined> {
  const root = path.resolve(folder);
  const wanted = path.resolve(root, file);
  return wanted.startsWith(root + path.sep) ? readFile(wanted).catch(() => undefined) : undefined;
}

/** The files that a wildcard token image such as `art/goblin-*.png` names. */
export function matchWildcard(files: string[], pattern: string): string[] {
  const literal = pattern.replace(/[.+^$()|[\]\\{}]/g, "\\$&");
  const expression = new RegExp(`^${literal.replace(/\*+/g, "[^/]*").replaceAll("?", "[^/]")}$`);
  return files.filter((file) => expression.test(file)).sort();
}
