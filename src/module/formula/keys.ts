import { formula } from ".";
import type { ButtonData, Display, UpdateEntry } from "../api/deck-action";
import type { Assistant } from "../keys/inspector";

export function formulaEntry(source: string, show: (text: string, data: ButtonData) => Display): UpdateEntry {
  return { run: async (data) => show(await formula.display(source, data), data) };
}

export const assistants: Record<string, Assistant> = {};
