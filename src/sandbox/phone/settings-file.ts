// The plugin's global settings, for when no deck app keeps them. They hold secrets, so only their owner may read them.
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import path from "node:path";

/** Throws if the file is there but unreadable, since the next save would replace it. */
export function readSettings(file: string): object {
  try {
    const stored: unknown = JSON.parse(readFileSync(file, "utf8"));
    if (typeof stored !== "object" || stored === null || Array.isArray(stored)) throw new Error("not a JSON object");
    return stored;
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    if (code === "ENOENT") return {};
    // A parser's message may quote the secrets.
    const problem = cause instanceof SyntaxError ? "not JSON" : (code ?? message);
    throw new Error(`${file} cannot be read (${problem}). Mend it, or move it away to start afresh.`, { cause });
  }
}

/** Whole or not at all. */
export function writeSettings(file: string, settings: object): void {
  try {
    mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
    writeFileSync(`${file}.new`, `${JSON.stringify(settings, null, 2)}\n`, { mode: 0o600, flush: true });
    renameSync(`${file}.new`, file);
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    throw new Error(`${file} cannot be written (${code}). Choose another folder with --data DIR.`, { cause });
  }
}
