import type { FormulaScope } from ".";
import { completePath, MOST_CHARACTERS, pathText, planStatements, Reader, toText, type Evaluate } from "../../formula";
import type { Button } from "../api/deck-action";
import type { Assistant } from "../keys/inspector";
import { t } from "../base/i18n";
import { messageOf } from "../base/notify";
import { selectedSubjects } from "../policy/subjects";
import { compiled } from "./compiled";
import { worded } from "./failure";
import { storeOf } from "./store";
import { worldOf } from "./world";
import { allows } from "../policy/rights";

type Preview = (text: string, scope: FormulaScope) => Promise<string>;

function scopeOf(button: Button): FormulaScope {
  try {
    return button.subjects()[0] ?? selectedSubjects()[0] ?? {};
  } catch {
    // The key itself says why it has no subject.
    return {};
  }
}

/** A key shows a dash for a missing value. Here, a path that looks like a slip is pointed out. */
function showing(compile: (source: string) => Promise<Evaluate>): Preview {
  return async (text, scope) => {
    const evaluate = await compile(text);
    const reader = new Reader(worldOf(scope));
    return worded(() => {
      const shown = toText(evaluate(reader), 0);
      const missing = reader.reads.filter(({ value }) => value === undefined).map(({ path }) => reader.missing(path));
      const slip = missing.find(({ data }) => data.suggestion);
      if (slip) throw slip;
      const [first] = missing;
      if (!first) return shown;
      return t("formula.previewMissing", { shown, path: first.data.path ?? `@${first.data.root}` });
    });
  };
}

const previewPress: Preview = async (text, scope) => {
  const statements = await compiled.onPress(text);
  const { draft, calls } = worded(() => planStatements(statements, storeOf(scope)));
  const writes = (allows("Token.Stats") ? draft.writes : []).map(({ path, before, value, holder, key }) => {
    const change = { path: pathText(path.keys), before: toText(before, 0), after: toText(value, 0) };
    return t(holder.stored(key) === undefined ? "formula.previewDerived" : "formula.previewWrite", change);
  });
  return [...writes, ...calls.map(({ call }) => t("formula.previewMacro", { name: call.macro }))].join("\n");
};

function assistant(preview: Preview): Assistant {
  return async (text, caret, button) => {
    const scope = scopeOf(button);
    const completions = text.length > MOST_CHARACTERS ? [] : completePath(text, caret, new Reader(worldOf(scope)));
    try {
      return { completions, preview: text.trim() && (await preview(text, scope)) };
    } catch (error) {
      return { completions, error: messageOf(error) };
    }
  };
}

/** By the `assist` of a setting. */
export const assistants: Record<string, Assistant> = {
  statText: assistant(showing(compiled.statText)),
  template: assistant(showing(compiled.template)),
  expression: assistant(showing(compiled.expression)),
  onPress: assistant(previewPress),
};
