import type { Button } from "../../../api/deck-action";
import type { Assistant } from "../../../keys/inspector";
import { t } from "../../../base/i18n";
import { messageOf, UserError } from "../../../base/notify";
import type { Cell } from "../cell";
import { parseConditions, textOf } from "./conditions";
import { fieldOf, FIELDS, type Field } from "./values";

const NAMES_SHOWN = 5;
const VALUES_SHOWN = 12;

/** Most likely a slip, but it may also be meant for another token, so the pool itself does not refuse it. */
function requireValues(name: string, field: Field, cells: Cell[]): void {
  const isEmpty = cells.length > 0 && cells.every(({ facts }) => field(facts).length === 0);
  if (isEmpty) throw new UserError(t("filter.noSuchField", { name, fields: Object.keys(FIELDS).join(", ") }));
}

function describeMiss(name: string, field: Field, cells: Cell[]): string {
  const values = new Set(cells.flatMap(({ facts }) => field(facts).map(textOf)));
  return t("filter.noMatch", { all: cells.length, name, values: [...values].slice(0, VALUES_SHOWN).join(", ") });
}

/** They try a rule or a sort on `candidates`, all that the key's source holds now. */
export function filterAssistants(candidates: (button: Button) => Promise<Cell[]>): Record<string, Assistant> {
  const assistant =
    (preview: (text: string, cells: Cell[]) => Promise<string>): Assistant =>
    async (text, caret, button) => {
      const word = /(?:^|\n)(\w+)$/.exec(text.slice(0, caret))?.[1] ?? "";
      const names = Object.keys(FIELDS).filter((name) => word !== "" && name !== word && name.startsWith(word));
      const completions = names.map((name) => ({ from: caret - word.length, to: caret, text: name }));
      try {
        return { completions, preview: text.trim() && (await preview(text, await candidates(button))) };
      } catch (error) {
        return { completions, error: messageOf(error) };
      }
    };

  return {
    poolRule: assistant(async (text, cells) => {
      const conditions = await parseConditions(text);
      let matched = cells;
      for (const { name, field, holds } of conditions) {
        requireValues(name, field, matched);
        const left = matched.filter(({ facts }) => holds(facts));
        if (left.length === 0 && matched.length > 0) return describeMiss(name, field, matched);
        matched = left;
      }
      const names = matched.slice(0, NAMES_SHOWN).map(({ facts }) => facts.name);
      return t("filter.matches", { count: matched.length, all: cells.length, names: names.join(", ") });
    }),
    poolSort: assistant(async (text, cells) => {
      requireValues(text.trim(), await fieldOf(text.trim()), cells);
      return "";
    }),
  };
}
