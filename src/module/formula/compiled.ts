import { LRUCache } from "lru-cache";
import { compileExpression, compileStatements, compileStatText, compileTemplate } from "../../formula";
import { rethrowWorded } from "./failure";

const MOST_FORMULAS = 500;

function once<T extends object>(compile: (source: string) => Promise<T>): (source: string) => Promise<T> {
  const known = new LRUCache<string, T>({ max: MOST_FORMULAS });
  return async (input) => {
    // Hand-edited settings and other modules may pass a number, or nothing.
    const source = String(input ?? "");
    const compiled = known.get(source) ?? (await compile(source).catch(rethrowWorded));
    known.set(source, compiled);
    return compiled;
  };
}

/** Each kind of formula, compiled once for each source. */
export const compiled = {
  statText: once(compileStatText),
  template: once(compileTemplate),
  expression: once(compileExpression),
  onPress: once(compileStatements),
};
