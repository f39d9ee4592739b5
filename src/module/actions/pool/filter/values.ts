// What the left side of a condition, or a sort, can name.
import { Reader } from "../../../../formula";
import { formula, type FormulaScope } from "../../../formula";
import { worldOf } from "../../../formula/world";
import { knownHealth, knowsPlace } from "../../../policy/sight";
import type { Facts } from "../cell";

/** A field may have several values, and a condition holds if any of them fits. */
export type Field = (facts: Facts) => unknown[];

function scopeOf({ subject, document }: Facts): FormulaScope {
  return { actor: subject?.actor, token: subject?.token, variables: { item: document } };
}

function disposition({ subject }: Facts): string[] {
  const value = (subject?.token ?? subject?.actor?.prototypeToken)?.disposition;
  // Foundry shows it as the colour of a token's border.
  if (!subject?.actor && !(subject?.token && knowsPlace(subject.token))) return [];
  return Object.entries(CONST.TOKEN_DISPOSITIONS).flatMap(([name, each]) => (each === value ? name.toLowerCase() : []));
}

function health({ subject }: Facts): number[] {
  const { share, numbers } = (subject && knownHealth(subject)) ?? {};
  if (numbers) return [(100 * numbers.value) / numbers.max];
  return share === undefined ? [] : [100 * share];
}

/** A `*` in a path stands for every member of a list or an object. */
function valuesAt(reader: Reader, keys: string[]): unknown[] {
  const star = keys.indexOf("*");
  if (star < 0) return [reader.peek(keys) ?? []].flat();
  const holder = keys.slice(0, star);
  const value = reader.peek(holder);
  const members = Array.isArray(value) ? value.map((_, index) => String(index)) : reader.keysAfter(holder);
  return members.flatMap((member) => valuesAt(reader, keys.with(star, member)));
}

/** Read as a formula reads it, so that a filter learns no more than its user may see. */
function path(text: string): Field {
  const keys = text.startsWith("@") ? text.slice(1).split(".") : ["item", ...text.split(".")];
  return (facts) => valuesAt(new Reader(worldOf(scopeOf(facts))), keys);
}

export const FIELDS: Record<string, Field> = {
  name: ({ name }) => [name],
  type: path("type"),
  disposition,
  health,
  group: ({ groups = [] }) => groups,
  state: ({ states = [] }) => states,
};

export async function fieldOf(text: string): Promise<Field> {
  if (text.startsWith("{{")) {
    const evaluate = await formula.compile(text);
    return (facts) => [evaluate(scopeOf(facts)) ?? []].flat();
  }
  const name = text.toLowerCase();
  return (Object.hasOwn(FIELDS, name) && FIELDS[name]) || path(text);
}
