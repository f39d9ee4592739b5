// Stat text, and the plainer templates that know only {{ }}.
import { ROOTS, type Evaluate } from "./reader";
import type { Scanner } from "./scanner";
import { COMPARISONS, isTrue, toText, wordValue, type Comparison } from "./values";

type Text = Evaluate<string>;

/** Without brackets only a known root starts a path, so that "3 @ 5" and mail addresses stay text. */
const PATH_START = new RegExp(String.raw`\[\s*@|(?<![\p{L}\p{N}])@(${ROOTS.join("|")})\.\p{L}`, "uy");
const COMPARISON = /[=!]==?|<=|>=|[<>=]/y;
const SPELLINGS: Record<string, Comparison> = { "=": "==", "===": "==", "!==": "!=" };

function shown(value: Evaluate | undefined, position: number): Text | undefined {
  return value && ((values) => toText(value(values), position));
}

function joined(parts: (Text | string)[]): Text {
  return (values) => parts.map((part) => (typeof part === "string" ? part : part(values))).join("");
}

function parseOperand(scanner: Scanner): Evaluate {
  const start = scanner.skipSpaces();
  const reference = scanner.reference();
  if (reference) return reference;
  const quoted = scanner.string() ?? scanner.bracketed();
  if (quoted !== undefined) return () => quoted;

  scanner.refuseDecimalComma();
  const typed = scanner.takeTyped(/[^=!<>()[\]{}@]+/y)?.trim() ?? scanner.fail("expectedValue");
  const plain = scanner.plain.slice(start, scanner.position).trim();
  const value = wordValue(plain.replace(/^([+-])\s+/, "$1"));
  if (typeof value !== "string") return () => value;
  if (/^[-+\d.\s]+[-+*/%^]/.test(plain)) scanner.fail("mathsNeedsBraces", {}, start);
  return () => typed;
}

function parseCondition(scanner: Scanner): Evaluate<boolean> {
  const left = parseOperand(scanner);
  scanner.skipSpaces();
  const sign = scanner.take(COMPARISON);
  const right = sign && parseOperand(scanner);
  scanner.skipSpaces();
  if (scanner.peek(/[-+*/%^@&|]|(and|or)\b/iy)) scanner.fail("mathsNeedsBraces");
  if (!sign || !right) return (values) => isTrue(left(values));
  const compare = COMPARISONS[SPELLINGS[sign] ?? (sign as Comparison)];
  return (values) => compare(left(values), right(values));
}

/** `word( ... )` */
function parseClause<T>(scanner: Scanner, word: RegExp, parse: (scanner: Scanner) => T): T | undefined {
  if (!scanner.take(word)) return undefined;
  const opened = scanner.position - 1;
  const inside = parse(scanner);
  scanner.close(")", opened);
  return inside;
}

function parseBranch(scanner: Scanner): Text {
  scanner.skipSpaces();
  return parseIf(scanner) ?? parseParts(scanner, true);
}

function parseIf(scanner: Scanner): Text | undefined {
  const condition = parseClause(scanner, /\s*if\s*\(/iy, parseCondition);
  if (!condition) return undefined;
  return scanner.nested(() => {
    const yes =
      parseClause(scanner, /\s*then\s*\(/iy, parseBranch) ??
      scanner.fail("expected", { text: "then(" }, scanner.skipSpaces());
    const no = scanner.take(/\s*else\s*(?=if\s*\()/iy)
      ? parseIf(scanner)
      : parseClause(scanner, /\s*else\s*\(/iy, parseBranch);
    return (values) => (condition(values) ? yes(values) : (no?.(values) ?? ""));
  });
}

function parseInsert(scanner: Scanner, isBranch: boolean): Text | undefined {
  const start = scanner.position;
  if (scanner.take(/\[(?=\s*if\s*\()/iy)) {
    const choice = parseIf(scanner);
    scanner.close("]", start);
    return choice;
  }
  const isPath = scanner.peek(PATH_START) ?? (isBranch ? scanner.peek(/(?<=\(\s*)@\p{L}/uy) : undefined);
  return shown(isPath ? scanner.reference() : scanner.braces(), start);
}

/** A branch ends at the parenthesis that closes it. */
function parseParts(scanner: Scanner, isBranch: boolean): Text {
  const parts: (Text | string)[] = [];
  let open = 0;
  while (!scanner.isAtEnd && !(isBranch && open === 0 && scanner.peek(/\s*\)/y))) {
    const part = parseInsert(scanner, isBranch) ?? scanner.takeTyped(/\s+|[^\s()[{@]+|./sy) ?? "";
    if (part === "(") open++;
    if (part === ")") open--;
    parts.push(part);
  }
  return joined(parts);
}

export function parseStatText(scanner: Scanner): Text {
  return parseParts(scanner, false);
}

/** Gives text, except that one expression alone gives its value, which may be a number or missing. */
export function parseTemplate(scanner: Scanner): Evaluate {
  const parts: (Text | string)[] = [];
  while (!scanner.isAtEnd) {
    const start = scanner.position;
    const expression = scanner.braces();
    const isAlone = (scanner.plain.slice(0, start) + scanner.plain.slice(scanner.position)).trim() === "";
    if (expression && isAlone) return expression;
    parts.push(shown(expression, start) ?? scanner.takeTyped(/.[^{]*/sy) ?? "");
  }
  return joined(parts);
}
