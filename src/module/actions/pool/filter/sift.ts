import { LRUCache } from "lru-cache";
import { compareNames } from "../../../base/names";
import type { Display } from "../../../api/deck-action";
import type { PoolFilter } from "../../../api/registration";
import { t } from "../../../base/i18n";
import { messageOf, UserError } from "../../../base/notify";
import { optionalNumber } from "../../kit/fields";
import type { Cell, CellRequest, Facts } from "../cell";
import { parseConditions } from "./conditions";
import { readyMadeFilters } from "./examples";
import { RULE_IDS, type FilterSettings, type RuleLook } from "./settings";
import { fieldOf, type Field } from "./values";

export type CellFilter = Pick<CellRequest, "sift" | "isFlat">;

interface Rule {
  kind: string;
  matches(facts: Facts): boolean;
  look: Display;
}

const compiledFilters = new LRUCache<string, Promise<CellFilter>>({ max: 64 });

/** An expression that fails for one odd item does not hold for that item, and spares the others. */
function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

async function matcherOf(source: string): Promise<Rule["matches"]> {
  const conditions = await parseConditions(source);
  return (facts) => conditions.every(({ holds }) => attempt(() => holds(facts)));
}

function lookOf({ border, background, icon, dim }: RuleLook): Display {
  const color = (value: string): string | undefined => (value === "#000000" ? undefined : value);
  return { icon, options: { border: Boolean(color(border)), borderColor: border, background: color(background), dim } };
}

/** The rules in use: those before the first that is off, which are the ones that the inspector shows. */
async function rulesOf(filter: FilterSettings): Promise<Rule[]> {
  const rules: Rule[] = [];
  for (const [index, id] of RULE_IDS.entries()) {
    const { kind, conditions, ...look } = filter[id];
    if (kind === "none") break;
    if (String(conditions).trim() === "") continue;
    const matches = await matcherOf(String(conditions)).catch((error: unknown) => {
      throw new UserError(t("filter.badRule", { rule: index + 1, reason: messageOf(error) }), { cause: error });
    });
    rules.push({ kind, matches, look: lookOf(look) });
  }
  return rules;
}

/** Cells without a value come last, in either direction. */
function sorted(cells: Cell[], field: Field, sign: number): Cell[] {
  const keyed = cells.map((cell) => ({ cell, value: attempt(() => field(cell.facts)[0]) }));
  keyed.sort(({ value: a }, { value: b }) => {
    if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
    return sign * (typeof a === "number" && typeof b === "number" ? a - b : compareNames(String(a), String(b)));
  });
  return keyed.map(({ cell }) => cell);
}

async function compile(filter: FilterSettings, example: PoolFilter | undefined): Promise<CellFilter> {
  if (!example && filter.example !== "none") throw new UserError(t("kit.unknownChoice", { value: filter.example }));
  const fitsExample = await matcherOf(example?.conditions.join("\n") ?? "");
  const rules = await rulesOf(filter);
  const sort = String(filter.sort).trim() || example?.sort;
  const field = sort ? await fieldOf(sort) : undefined;
  const limit = optionalNumber(filter.limit, "filter.limit");
  const includesAll = rules.every(({ kind }) => kind !== "include");

  function admit(cell: Cell): Cell[] {
    const matched = fitsExample(cell.facts) ? rules.filter(({ matches }) => matches(cell.facts)) : undefined;
    const has = (kind: string): boolean => Boolean(matched?.some((rule) => rule.kind === kind));
    if (!matched || has("exclude") || !(includesAll || has("include"))) return [];
    return [
      matched.length > 0 ? { ...cell, display: () => [...cell.display(), ...matched.map(({ look }) => look)] } : cell,
    ];
  }

  return {
    isFlat: filter.flat === true || example !== undefined,
    sift(cells) {
      const kept = cells.flatMap(admit);
      const ordered = field ? sorted(kept, field, filter.descending ? -1 : 1) : kept;
      return limit && limit > 0 ? ordered.slice(0, limit) : ordered;
    },
  };
}

/** Rejects with a `UserError` that names the bad rule and line. */
export function cellFilterOf(filter: FilterSettings): Promise<CellFilter> {
  const example = readyMadeFilters().get(filter.example);
  const key = JSON.stringify([filter, example]);
  const cellFilter = compiledFilters.get(key) ?? compile(filter, example);
  compiledFilters.set(key, cellFilter);
  return cellFilter;
}
