// The three formula languages, over any data. docs/formulas.md describes them.
import { FormulaError } from "./errors";
import { parseStatements, type Statement } from "./press/parse";
import type { Evaluate } from "./reader";
import { MOST_CHARACTERS, Scanner } from "./scanner";
import { parseStatText, parseTemplate } from "./text";

export { completePath } from "./complete";
export { ERROR_CODES, FormulaError, type ErrorCode } from "./errors";
export { nearest } from "./nearest";
export type { Statement } from "./press/parse";
export { planStatements, runStatements } from "./press/run";
export type { Holder, Store } from "./press/store";
export { pathText, Reader, type Evaluate, type World } from "./reader";
export { MOST_CHARACTERS } from "./scanner";
export { isScalar, isTrue, toText, type Value } from "./values";
export { objectView, openView, type Lens, type ObjectView } from "./views";

/** mathjs is large, so it is loaded only for a formula that has an expression. */
async function scan(source: string): Promise<Scanner> {
  if (source.length > MOST_CHARACTERS) throw new FormulaError("tooLong", MOST_CHARACTERS, { most: MOST_CHARACTERS });
  return new Scanner(source, source.includes("{{") ? (await import("./expression")).parseExpression : undefined);
}

/** Quotes around a whole formula come from pasting it. Spaces take their place, so that positions stay. */
function unwrapped(source: string): string {
  return source.replace(/^(\s*)["'“”„‘‚`](\s*(?:\[\s*@|@|\{\{).*)["'“”‘’`](\s*)$/s, "$1 $2 $3");
}

export async function compileStatText(source: string): Promise<Evaluate<string>> {
  return parseStatText(await scan(source));
}

export async function compileTemplate(source: string): Promise<Evaluate> {
  return parseTemplate(await scan(source));
}

export async function compileStatements(source: string): Promise<Statement[]> {
  return parseStatements(await scan(unwrapped(source)));
}

/** With or without its braces. */
export async function compileExpression(source: string): Promise<Evaluate> {
  // An expression may also begin and end with a string of its own.
  const scanner = await scan(source.match(/["'“”„‘’‚`]/g)?.length === 2 ? unwrapped(source) : source);
  scanner.skipSpaces();
  const expression = scanner.braces() ?? (await import("./expression")).parseExpression(scanner);
  scanner.take(/[\s;]*/y);
  return scanner.isAtEnd ? expression : scanner.failHere();
}
