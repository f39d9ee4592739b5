import type { Evaluate } from "../reader";
import { MOST_LEVELS, Scanner } from "../scanner";
import { wordValue } from "../values";
import { isAllowedKey } from "../views";

export interface MacroCall {
  macro: string;
  position: number;
  args: Evaluate[];
  /** From the JSON form. */
  named: Record<string, unknown>;
}

const WORD = /[^\s;]+/y;
/** Foundry makes each name a parameter of the macro's function, so anything else would be run as code. */
const IDENTIFIER = /^[\p{L}_$][\p{L}\p{N}_$]*$/u;

/** An object without quotes around it. */
function bareJson(scanner: Scanner): string | undefined {
  const start = scanner.position;
  if (!scanner.peek(/\{/y)) return undefined;
  let open = 0;
  do {
    const piece = scanner.take(/"(\\.|[^"\\])*"|./sy) ?? scanner.fail("unclosed", { closer: "}" }, start);
    if (piece === "{") open++;
    if (piece === "}") open--;
  } while (open > 0);
  return scanner.source.slice(start, scanner.position);
}

function tryJson(text: string): Record<string, unknown> | undefined {
  try {
    return JSON.parse(text) as Record<string, unknown>;
  } catch {
    return undefined;
  }
}

function isTooDeep(value: unknown, level: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  return level > MOST_LEVELS || Object.values(value).some((child) => isTooDeep(child, level + 1));
}

function parseNamed(scanner: Scanner, text: string, position: number): Record<string, unknown> {
  const named = tryJson(text) ?? tryJson(new Scanner(text).plain) ?? scanner.fail("badJson", {}, position);
  const bad = Object.keys(named).find((key) => !IDENTIFIER.test(key) || !isAllowedKey(key));
  if (bad !== undefined) scanner.fail("forbidden", { text: bad }, position);
  if (isTooDeep(named, 1)) scanner.fail("tooDeep", { most: MOST_LEVELS }, position);
  return named;
}

function addArgument(scanner: Scanner, call: MacroCall): void {
  const position = scanner.skipSpaces();
  const reference = scanner.reference();
  if (reference) return void call.args.push(reference);
  const text = scanner.rawString() ?? scanner.bracketed() ?? bareJson(scanner);
  if (text?.trimStart().startsWith("{")) return void Object.assign(call.named, parseNamed(scanner, text, position));
  if (text !== undefined) return void call.args.push(() => text);

  scanner.refuseDecimalComma();
  const value = wordValue(scanner.peek(WORD) ?? "");
  const typed = scanner.takeTyped(WORD);
  call.args.push(() => (typeof value === "string" ? typed : value));
}

/** `@macro name 1 [two words]` or `@macro 'name' '{"key": 1}'`. */
export function parseMacroCall(scanner: Scanner): MacroCall | undefined {
  if (!scanner.take(/@macro(?![\p{L}\p{N}_.])/iuy)) return undefined;
  const position = scanner.skipSpaces();
  const macro = scanner.string() ?? scanner.bracketed() ?? scanner.takeTyped(WORD) ?? scanner.fail("expectedValue");
  const call: MacroCall = { macro: macro.trim(), position, args: [], named: {} };
  while (scanner.peek(/\s*(;|$)/y) === undefined) addArgument(scanner, call);
  return call;
}
