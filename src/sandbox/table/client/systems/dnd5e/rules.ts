// Small pieces of arithmetic that actors, items and rolls share.
import { isPlainObject, type Data } from "../../../shared/objects";
import { game } from "../../core/game";
import { Roll } from "../../dice/roll";

export const clamp = (value: number, min: number, max: number): number => Math.min(Math.max(value, min), max);
export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
export const signed = (value: number): string => (value < 0 ? String(value) : `+${value}`);
export const entries = (table: Data = {}): [string, Data][] => Object.entries(table);
export const isLegacy = (): boolean => game.settings.get("dnd5e", "rulesVersion") === "legacy";
export const isVersion6 = (): boolean => parseInt(game.system.version) >= 6;

/** The id of a status's effect, which is the same on every actor. */
export const staticID = (id: string): string => id.padEnd(16, "0").slice(0, 16);

export const EXHAUSTION = staticID("dnd5eexhaustion");
export const BLOODIED = staticID("dnd5ebloodied");

export const exhaustionLevel = (effect?: Data): number | undefined =>
  isVersion6() ? effect?.system.level : effect?.flags.dnd5e?.exhaustionLevel;

export const slug = (name: string): string =>
  name
    .toLowerCase()
    .replace(/[\s/]+/g, "-")
    .replace(/[^a-z0-9-]/g, "");

/** A formula's value. One that has dice, or cannot be read, counts as 0. */
export function simplify(formula: string | number | null | undefined, data: Data): number {
  if (!formula) return 0;
  try {
    return new Roll(String(formula), data).evaluateSync().total;
  } catch {
    return 0;
  }
}

/** Gives `target` each default that it lacks, at any depth. */
export function fill(target: Data, defaults: Data): Data {
  for (const [key, value] of Object.entries(defaults)) {
    if (isPlainObject(value)) fill((target[key] ??= {}), value);
    else if (target[key] === undefined) target[key] = structuredClone(value);
  }
  return target;
}

export class Proficiency {
  readonly flat: number;

  constructor(
    bonus: number | null,
    readonly multiplier: number,
  ) {
    this.flat = Math.floor((bonus ?? 0) * multiplier);
  }

  get term(): string {
    return String(this.flat);
  }

  get hasProficiency(): boolean {
    return this.flat > 0;
  }

  toString(): string {
    return this.term;
  }
}

const modesSeen = new WeakMap<Data, Set<number>>();

/** Adds advantage (1) or disadvantage (-1) to a roll's settings. Any number of each cancel out. */
export function addMode(roll: Data, mode: number): void {
  const seen = modesSeen.get(roll) ?? new Set([roll.mode]);
  modesSeen.set(roll, seen.add(mode));
  roll.mode = sum([...seen]);
}

export function modesOf(...rolls: (Data | undefined)[]): { advantage: boolean; disadvantage: boolean } {
  const modes = rolls.flatMap((roll) => (roll ? [...(modesSeen.get(roll) ?? [roll.mode])] : []));
  return { advantage: modes.includes(1), disadvantage: modes.includes(-1) };
}

/** `max` is stored as a formula, and stays blank when there is no limit. */
export function prepareUses(uses: Data, data: Data, rollRecharge: () => Promise<unknown>): void {
  Object.defineProperty(uses, "rollRecharge", { value: rollRecharge, configurable: true });
  if (uses.max) uses.max = simplify(uses.max, data);
  uses.value = uses.max ? clamp(uses.max - uses.spent, 0, uses.max) : 0;
}
