import path from "node:path";

/** The folder of real dnd5e actors. Tests that need it are skipped without. */
export const ACTORS = process.env.DECKHAND_ACTORS;

export const actorFlags = (...files: string[]) =>
  files.flatMap((file) => ["--actor", path.join(ACTORS!, `${file}.json`)]);
