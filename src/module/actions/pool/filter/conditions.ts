import { typedNumber, unquoted } from "../../../../form/typed";
import { t } from "../../../base/i18n";
import { isSameName } from "../../../base/names";
import { messageOf, UserError } from "../../../base/notify";
import type { Facts } from "../cell";
import { matcherOf } from "./patterns";
import { fieldOf, type Field } from "./values";

const MOST_CHARACTERS = 4000;
const NOT = /^not\s+/i;
const CONDITION = /^\[?(@?[\p{L}\p{N}_*.-]+)\]?\s*(:|(?=[<>=!≤≥≠]))\s*(.*)$/u;
const COMPARISON = /^(<=|>=|=<|=>|<>|!==?|={1,3}|[<>≤≥≠])\s*(.*)$/;
/** Between two conditions on one line. */
const AND = /(?:,| and| &&) (?=(?:not )?(?:name|type|disposition|health|group|state|@?\w+\.[\w.*]+) ?[:<>=!≤≥≠])/i;
const OR = / ?[,|]+ ?| or /i;

const SPELLINGS: Record<string, string> = {
  "=<": "<=",
  "≤": "<=",
  "=>": ">=",
  "≥": ">=",
  "<>": "!=",
  "!==": "!=",
  "≠": "!=",
};
const ORDERS: Record<string, (a: number, b: number) => boolean> = {
  "<": (a, b) => a < b,
  ">": (a, b) => a > b,
  "<=": (a, b) => a <= b,
  ">=": (a, b) => a >= b,
};

export interface Condition {
  /** The field as it was written, and its values. */
  name: string;
  field: Field;
  holds(facts: Facts): boolean;
}

type Test = (values: unknown[]) => boolean;

export function textOf(value: unknown): string {
  return typeof value === "object" ? String(Object(value).name ?? "") : String(value);
}

function negated(test: Test): Test {
  return (values) => !test(values);
}

/** The text itself and, unless it is a name, which may hold any word, each member of a list such as `weapon, spell`. */
function patternsOf(operand: string, name: string): string[] {
  if (isSameName(name, "name") || operand.startsWith("/")) return [operand];
  if (isSameName(name, "health")) return [operand.replace(/ ?%$/, "")];
  return [operand, ...operand.replace(/^\[(.*)\]$/, "$1").split(OR)].map((each) => each.trim()).filter(Boolean);
}

async function testOf(text: string, name: string): Promise<Test> {
  if (NOT.test(text)) return negated(await testOf(text.replace(NOT, ""), name));
  const [, sign = "=", operand = text] = COMPARISON.exec(text) ?? [];
  if (operand === "") throw new UserError(t("filter.noValue"));
  const operator = SPELLINGS[sign] ?? sign;
  const order = ORDERS[operator];
  if (order) {
    const limit = typedNumber(unquoted(operand).replace(/\s*%$/, ""));
    if (limit === undefined) throw new UserError(t("filter.notNumber", { value: operand }));
    return (values) => values.some((value) => value !== "" && order(Number(value), limit));
  }
  const matchers = await Promise.all(patternsOf(operand, name).map(matcherOf));
  const test: Test = (values) => values.some((value) => matchers.some((matches) => matches(textOf(value))));
  return operator === "!=" ? negated(test) : test;
}

async function conditionOf(line: string): Promise<Condition> {
  if (NOT.test(line)) {
    const inner = await conditionOf(line.replace(NOT, ""));
    return { ...inner, holds: (facts) => !inner.holds(facts) };
  }
  if (line.startsWith("{{")) {
    const field = await fieldOf(line);
    return { name: line, field, holds: (facts) => field(facts).some(Boolean) };
  }
  const [, name, , rest = ""] = CONDITION.exec(line) ?? [];
  if (name === undefined) throw new UserError(t("filter.badLine"));
  const [field, test] = await Promise.all([fieldOf(name), testOf(rest, name)]);
  return { name, field, holds: (facts) => test(field(facts)) };
}

/** One condition a line, such as `name: Goblin*`, `health < 50` or `{{ has("prone") }}`. */
export async function parseConditions(source: string): Promise<Condition[]> {
  if (source.length > MOST_CHARACTERS) throw new UserError(t("filter.tooLong", { most: MOST_CHARACTERS }));
  const conditions: Condition[] = [];
  for (const [index, typed] of source.split(/\r\n?|\n/).entries()) {
    const line = typed
      .replace(/\s+/g, " ")
      .trim()
      .replace(/^[-•] /, "");
    try {
      const parts = /^(not )?\{\{|[:=] ?\//i.test(line) ? [line] : line.split(AND);
      if (line !== "") conditions.push(...(await Promise.all(parts.map(conditionOf))));
    } catch (error) {
      throw new UserError(t("filter.inLine", { line: index + 1, reason: messageOf(error) }), { cause: error });
    }
  }
  return conditions;
}
