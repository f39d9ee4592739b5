import type { FormulaApi } from ".";

const unfinished = (): Promise<never> => Promise.reject(new Error("Formulas are not built yet."));

export const loadedFormula: FormulaApi = {
  display: unfinished,
  run: unfinished,
  evaluate: unfinished,
  compile: unfinished,
};
