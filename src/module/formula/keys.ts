import type { ButtonData, Display, UpdateEntry } from "../api/deck-action";
import { compiled } from "./compiled";
import { hooksFor, liveEntry } from "./live";

export { assistants } from "./assistants";

/** Shows a stat text for the key's subject, and keeps it current. */
export function formulaEntry(source: string, show: (text: string, data: ButtonData) => Display): UpdateEntry {
  return liveEntry({ compile: () => compiled.statText(source), on: hooksFor(source), scope: (data) => data, show });
}
