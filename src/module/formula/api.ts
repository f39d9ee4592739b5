import type { FormulaApi, FormulaScope } from ".";
import { Reader, runStatements, type Evaluate } from "../../formula";
import { compiled } from "./compiled";
import { rethrowWorded, worded } from "./failure";
import { storeOf } from "./store";
import { worldOf } from "./world";
import { requireAllowed } from "../policy/rights";

function inScope<T>(evaluate: Evaluate<T>): (scope?: FormulaScope) => T {
  return (scope) => worded(() => evaluate(new Reader(worldOf(scope))));
}

export const loadedFormula: FormulaApi = {
  display: async (source, scope) => inScope(await compiled.statText(source))(scope),
  async run(source, scope) {
    requireAllowed("Token.Formula");
    return runStatements(await compiled.onPress(source), storeOf(scope)).catch(rethrowWorded);
  },
  evaluate: async (expression, scope) => inScope(await compiled.expression(expression))(scope),
  compile: async (expression) => inScope(await compiled.expression(expression)),
};
