// Part of the start-up script, so it only forwards: the languages load on first use.
import type { FormulaApi, FormulaScope } from "../api/formula";

export type { FormulaApi, FormulaScope };

const load = async (): Promise<FormulaApi> => (await import("./api")).loadedFormula;

export const formula: FormulaApi = {
  display: async (source, scope) => (await load()).display(source, scope),
  run: async (source, scope) => (await load()).run(source, scope),
  evaluate: async (expression, scope) => (await load()).evaluate(expression, scope),
  compile: async (expression) => (await load()).compile(expression),
};
