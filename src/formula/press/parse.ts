import type { Evaluate, Path } from "../reader";
import type { Scanner } from "../scanner";
import { finite, toNumber, wordValue } from "../values";
import { parseMacroCall, type MacroCall } from "./macro-call";

export interface Assignment {
  target: Path;
  value: Evaluate;
  /** Where the value starts. */
  position: number;
  /** A lone word as typed, so that a text field gets `007`, not `7`. */
  word?: string;
}

export type Statement = Assignment | MacroCall;

/** The limits `<` and `>` stop one short of their bound, as Material Deck's do. */
const OPERATIONS = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "**": (a, b) => a ** b,
  "<=": Math.min,
  ">=": Math.max,
  "<": (a, b) => (a < b ? a : b - 1),
  ">": (a, b) => (a > b ? a : b + 1),
} satisfies Record<string, (a: number, b: number) => number>;

interface Operation {
  sign: keyof typeof OPERATIONS;
  operand: Evaluate;
  position: number;
}

const STATEMENT_END = /\s*(;|$)/y;
const LONE_WORD = /[^\s;[\]{}@"'=][^\s;[\]{}@]*(?=\s*(;|$))/y;
/** In `5--1` the second sign belongs to the number. */
const STEP = /(\+\+|--)(?![\d.@[{])/y;

function parseOperand(scanner: Scanner): Evaluate {
  const position = scanner.skipSpaces();
  const sign = scanner.take(/[+-]/y);
  scanner.skipSpaces();
  scanner.refuseDecimalComma();
  const operand = scanner.reference() ?? parseConstant(scanner);
  return sign ? (values) => finite(toNumber(operand(values), position) * (sign === "-" ? -1 : 1), position) : operand;
}

function parseConstant(scanner: Scanner): Evaluate {
  if (scanner.peek(/\(/y)) scanner.fail("mathsNeedsBraces");
  const word = scanner.takeTyped(/\p{L}[\p{L}\p{N}_]*/uy);
  const value = word
    ? wordValue(word)
    : (scanner.number() ?? scanner.string() ?? scanner.bracketed() ?? scanner.fail("expectedValue"));
  return () => value;
}

function parseOperations(scanner: Scanner): Operation[] {
  const operations: Operation[] = [];
  while (scanner.peek(STATEMENT_END) === undefined) {
    scanner.skipSpaces();
    const step = scanner.take(STEP)?.[0];
    const sign = step ?? scanner.take(/\*\*|<=|>=|[-+*/%<>]/y) ?? scanner.failHere("expectedOperator");
    const position = scanner.skipSpaces();
    operations.push({ sign: sign as Operation["sign"], position, operand: step ? () => 1 : parseOperand(scanner) });
  }
  return operations;
}

function leftToRight(first: Evaluate, start: number, operations: Operation[]): Evaluate {
  if (operations.length === 0) return first;
  return (values) =>
    operations.reduce(
      (total, { sign, operand, position }) =>
        finite(OPERATIONS[sign](total, toNumber(operand(values), position)), position),
      toNumber(first(values), start),
    );
}

function parseValue(scanner: Scanner): Omit<Assignment, "target"> {
  const position = scanner.skipSpaces();
  // One word, such as `Jean-Luc`, `#ff0000` or `icons/a.svg`, is text whatever signs it holds.
  const word = scanner.peek(LONE_WORD);
  if (word && /[\p{L}#]|^\d+$/u.test(word)) {
    const typed = scanner.takeTyped(LONE_WORD) ?? word;
    const value = wordValue(typed);
    return { position, value: () => value, word: typed };
  }
  return { position, value: leftToRight(parseOperand(scanner), position, parseOperations(scanner)) };
}

function parseAssignment(scanner: Scanner): Assignment {
  const target = scanner.path() ?? scanner.fail("expectedTarget");
  const position = scanner.skipSpaces();
  if (scanner.take(/=/y)) return { target, ...parseValue(scanner) };

  const operations: Operation[] = [];
  const sign = scanner.take(/[+-]=/y)?.[0] as "+" | "-" | undefined;
  if (sign) operations.push({ sign, position: scanner.skipSpaces(), operand: parseOperand(scanner) });
  else if (!scanner.peek(STEP)) scanner.fail("expected", { text: "=" });
  operations.push(...parseOperations(scanner));
  return { target, position, value: leftToRight((values) => values.read(target), target.position, operations) };
}

export function parseStatements(scanner: Scanner): Statement[] {
  const statements: Statement[] = [];
  for (scanner.take(/[\s;]*/y); !scanner.isAtEnd; scanner.take(/[\s;]*/y)) {
    statements.push(parseMacroCall(scanner) ?? parseAssignment(scanner));
  }
  return statements;
}
