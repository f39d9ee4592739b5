import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { idOf } from "./dnd5e/build";
import { COMPANY } from "./dnd5e/company";

/** The folders of real dnd5e exports, of the 2014 and the 2024 rules. Tests that need one are skipped without. */
export const ACTORS = process.env.DECKHAND_ACTORS;
export const ACTORS_2024 = process.env.DECKHAND_ACTORS_2024;

const flagsIn = (folder: string, files: string[]) =>
  files.flatMap((file) => ["--actor", path.join(folder, `${file}.json`)]);

export const exportFlags = (...files: string[]) => flagsIn(ACTORS!, files);
export const export2024Flags = (...files: string[]) => flagsIn(ACTORS_2024!, files);

const WRITTEN = path.join(tmpdir(), "deckhand-test-actors");

/** Places our own actors: those of the company by their key, or any that a test has built. */
export function actorFlags(...actors: (keyof typeof COMPANY | { name: string })[]) {
  mkdirSync(WRITTEN, { recursive: true });
  return actors.flatMap((each) => {
    const json = JSON.stringify(typeof each === "string" ? COMPANY[each] : each);
    const file = path.join(WRITTEN, `${idOf(json)}.json`);
    // Another test process may be reading it.
    writeFileSync(`${file}.${process.pid}`, json);
    renameSync(`${file}.${process.pid}`, file);
    return ["--actor", file];
  });
}
