import { getProperty, setProperty, type Data } from "../../../shared/objects";
import { game } from "../../core/game";
import { ActiveEffect, type EffectChange } from "../../documents/active-effect";
import { Actor } from "../../documents/actor";
import type { Document } from "../../documents/document";
import { Actor5e } from "./actor";
import { DND5E, ICONS } from "./config";
import { Item5e } from "./item";
import { addMode, EXHAUSTION, exhaustionLevel } from "./rules";

const FORMULA_FIELDS = /\.bonuses\.|\.bonus$|\.ac\.min$|\.uses\.max$|\.movement\.(walk|burrow|climb|fly|swim)$/;
/** By a change's v14 type, and by its v13 mode. */
const FORMULA_CHANGES: [type: string, mode: number, (current: string, delta: string) => string][] = [
  ["multiply", 1, (current, delta) => `(${current}) * (${delta})`],
  ["add", 2, (current, delta) => `${current} + ${delta.replace(/^\s*\+/, "")}`],
  ["downgrade", 3, (current, delta) => `min(${current}, ${delta})`],
  ["upgrade", 4, (current, delta) => `max(${current}, ${delta})`],
];

export class ActiveEffect5e extends ActiveEffect {
  override get isSuppressed(): boolean {
    return this.type !== "enchantment" && this.parent instanceof Item5e && this.parent.areEffectsSuppressed;
  }

  override prepareDerivedData(): void {
    if (this.id !== EXHAUSTION) return;
    const level = exhaustionLevel(this) ?? 1;
    this.name = `Exhaustion ${level}`;
    this.img = `${ICONS}/statuses/exhaustion-${level}.svg`;
    if (level >= DND5E.conditionTypes.exhaustion.levels) this.statuses.add("dead");
  }

  /** Some conditions bring others, as unconscious brings prone. */
  override _onCreate(_data: Data, _options: Data, userId: string): void {
    if (userId !== game.userId || !(this.parent instanceof Actor)) return;
    const riders = [...this.statuses].flatMap((id) => DND5E.conditionTypes[id]?.riders ?? []);
    for (const id of riders) void this.parent.toggleStatusEffect(id, { active: true });
  }

  override apply(target: Document, change: EffectChange): Data {
    const { key } = change;
    const [current, delta] = [getProperty(target, key), String(change.value)];
    const [type, , combine] =
      FORMULA_CHANGES.find(([type, mode]) => type === change.type || mode === change.mode) ?? [];
    const set = (value: unknown): Data => (setProperty(target, key, value), { [key]: value });

    // As in version 6's `documents/active-effect.mjs`: by an item's id or identifier.
    if (key === "items.hidden" && type === "add" && target instanceof Actor5e) {
      for (const { id, identifier } of target.items) if ([id, identifier].includes(delta)) target.hiddenItems?.add(id);
      return {};
    }
    if (FORMULA_FIELDS.test(key)) return set(combine && current ? combine(current, delta) : delta);
    if (key.endsWith(".roll.mode") && type === "add" && current !== undefined) {
      addMode(getProperty(target, key.slice(0, -".mode".length)), Number(delta));
      return { [key]: getProperty(target, key) };
    }
    if (current instanceof Set && delta.startsWith("-"))
      return set(new Set([...current].filter((id) => `-${id}` !== delta)));
    if (typeof current === "string" && delta.includes("{}")) return set(delta.replace("{}", () => current));
    return super.apply(target, change);
  }
}
