import type { Values } from "../reader";
import { isEqual, isThing, toNumber, toText, type Value } from "../values";

export interface Call {
  args: Value[];
  values: Values;
  position: number;
}

export interface Helper {
  /** The fewest and the most arguments. */
  arity: [number, number];
  run(call: Call): Value;
}

/** A missing argument makes the result missing too. */
export function numeric(run: (...numbers: number[]) => Value): Helper["run"] {
  return ({ args, position }) =>
    args.includes(undefined) ? undefined : run(...args.map((arg) => toNumber(arg, position)));
}

/** Halves round away from zero, and 1.005 counts as the decimal that it looks like. */
function round(number: number, digits = 0): number {
  const scale = 10 ** Math.trunc(digits);
  return (Math.sign(number) * Math.round(tidy(Math.abs(number) * scale))) / scale;
}

/** Drops the error of binary fractions, so that floor(0.29 * 100) is 29. */
function tidy(number: number): number {
  return Number.isInteger(number) ? number : Number(number.toPrecision(15));
}

function actorList({ values, position }: Call, key: string): Value[] | undefined {
  const list = values.read({ keys: ["actor", key], position });
  return Array.isArray(list) ? list : undefined;
}

/** Names in books have curly apostrophes, and keyboards type straight ones. */
function lowerCase(value: Value, position: number): string {
  return toText(value, position).toLowerCase().replace(/[‘’]/g, "'");
}

function has(call: Call): Value {
  const wanted = lowerCase(call.args[0], call.position);
  return actorList(call, "statuses")?.some((status) => lowerCase(status, call.position) === wanted) ?? false;
}

function count(call: Call): Value {
  const [what] = call.args;
  if (Array.isArray(what)) return what.length;
  if (what === undefined) return undefined;
  const type = lowerCase(what, call.position);
  return actorList(call, "items")?.filter((item) => isThing(item) && item.type?.toLowerCase() === type).length;
}

function contains({ args: [whole, part], position }: Call): Value {
  if (whole == null || part == null) return false;
  const isNamed = (item: Value): boolean =>
    isThing(item) && typeof part === "string" && lowerCase(item.name, position) === lowerCase(part, position);
  if (Array.isArray(whole)) return whole.some((item) => isEqual(item, part) || isNamed(item));
  return lowerCase(whole, position).includes(lowerCase(part, position));
}

export const HELPERS = new Map<string, Helper>(
  Object.entries<Helper>({
    abs: { arity: [1, 1], run: numeric(Math.abs) },
    ceil: { arity: [1, 1], run: numeric((number) => Math.ceil(tidy(number))) },
    clamp: { arity: [3, 3], run: numeric((number, low, high) => Math.min(Math.max(number, low), high)) },
    contains: { arity: [2, 2], run: contains },
    count: { arity: [1, 1], run: count },
    floor: { arity: [1, 1], run: numeric((number) => Math.floor(tidy(number))) },
    has: { arity: [1, 1], run: has },
    max: { arity: [2, Infinity], run: numeric(Math.max) },
    min: { arity: [2, Infinity], run: numeric(Math.min) },
    round: { arity: [1, 2], run: numeric(round) },
    signed: { arity: [1, 1], run: numeric((number) => `${number < 0 ? "" : "+"}${tidy(number)}`) },
  }),
);
