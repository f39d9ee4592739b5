import { FormulaError } from "./errors";

export type Scalar = string | number | boolean | null;

/** All that a formula holds of an object, so that no live object ever passes through one. */
export interface Thing {
  id?: string;
  name?: string;
  type?: string;
}

/** `undefined` is a missing value. */
export type Value = Scalar | undefined | Thing | Value[];

export const MISSING_TEXT = "–";
const NUMERIC = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const KEYWORDS = new Map<string, Scalar>([
  ["true", true],
  ["false", false],
  ["null", null],
]);

export function isScalar(value: unknown): value is Scalar {
  return value === null || ["string", "number", "boolean"].includes(typeof value);
}

export function isThing(value: Value): value is Thing {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** What an unquoted word stands for. */
export function wordValue(word: string): Scalar {
  const keyword = KEYWORDS.get(word.toLowerCase());
  if (keyword !== undefined) return keyword;
  return NUMERIC.test(word) ? Number(word) : word;
}

/** Game systems keep some numbers as text, and leave others null until they are first set. */
export function asNumber(value: Value): number | undefined {
  if (typeof value === "string") return NUMERIC.test(value.trim()) ? Number(value) : undefined;
  return isScalar(value) ? Number(value) : undefined;
}

export function toNumber(value: Value, position: number): number {
  const number = value === "" ? 0 : asNumber(value);
  if (number !== undefined) return finite(number, position);
  const text = toText(value, position);
  throw new FormulaError(/^[+-]?\d+,\d+$/.test(text) ? "decimalComma" : "notNumber", position, { text });
}

export function finite(number: number, position: number): number {
  if (!Number.isFinite(number)) throw new FormulaError("notFinite", position);
  // Adding 0 turns -0 into 0.
  return number + 0;
}

export function toText(value: Value, position: number): string {
  if (value == null || Number.isNaN(value)) return MISSING_TEXT;
  if (Array.isArray(value)) return value.map((item) => toText(item, position)).join(", ");
  // Fifteen digits hide the error of binary fractions, as in 0.1 + 0.2.
  if (typeof value === "number") return String(Number.isInteger(value) ? value : Number(value.toPrecision(15)));
  if (!isThing(value)) return String(value);
  if (value.name === undefined) throw new FormulaError("notAValue", position);
  return value.name;
}

export function isTrue(value: Value): boolean {
  return Array.isArray(value) ? value.length > 0 : Boolean(value);
}

/** Negative, 0 or positive; NaN for values that have no order, which makes every comparison but `!=` false. */
function order(a: Value, b: Value): number {
  const [x, y] = [asNumber(a), asNumber(b)];
  if (x !== undefined && y !== undefined) return x === y ? 0 : x - y;
  if (typeof a === "string" && typeof b === "string") return a === b ? 0 : a.localeCompare(b);
  if (isThing(a) && isThing(b)) return a.id !== undefined && a.id === b.id ? 0 : NaN;
  return (a ?? "") === (b ?? "") ? 0 : NaN;
}

export function isEqual(a: Value, b: Value): boolean {
  return order(a, b) === 0;
}

export const COMPARISONS = {
  "==": isEqual,
  "!=": (a, b) => !isEqual(a, b),
  "<": (a, b) => order(a, b) < 0,
  "<=": (a, b) => order(a, b) <= 0,
  ">": (a, b) => order(a, b) > 0,
  ">=": (a, b) => order(a, b) >= 0,
} satisfies Record<string, (a: Value, b: Value) => boolean>;

export type Comparison = keyof typeof COMPARISONS;
