import type { Data } from "../../../shared/objects";
import type { Collection } from "../../core/collection";
import type { ActiveEffect } from "../../documents/active-effect";
import { Actor } from "../../documents/actor";
import { EXHAUSTION } from "./active-effect";
import { DND5E } from "./config";
import { applyDamage, type Damage } from "./hit-points";
import type { Item5e } from "./item";
import { migrateActor } from "./migrate";
import { prepareBase, prepareDerived, prepareSpecies } from "./prepare-actor";
import { entries, isLegacy, Proficiency, slug } from "./rules";
import { prepareSlots } from "./spell-slots";

export class Actor5e extends Actor {
  declare items: Collection<Item5e>;

  static override migrateData(source: Data): Data {
    migrateActor(source);
    return source;
  }

  /** Groups, vehicles and encounters keep their stored data. */
  get isCreature(): boolean {
    return this.type === "character" || this.type === "npc";
  }

  get classes(): Record<string, Item5e> {
    return Object.fromEntries(this.items.filter(({ type }) => type === "class").map((item) => [item.identifier, item]));
  }

  get coverBonus(): number {
    return Math.max(0, ...[...this.statuses].map((id) => DND5E.statusEffects[id]?.coverBonus ?? 0));
  }

  get exhaustionEffect(): ActiveEffect | undefined {
    return this.effects.get(EXHAUSTION);
  }

  /** The levels of exhaustion that slow the actor and lower its rolls under the 2024 rules. */
  get exhaustionPenalty(): number {
    return isLegacy() || this.system.traits.ci.value.has("exhaustion") ? 0 : this.system.attributes.exhaustion;
  }

  hasConditionEffect(key: string): boolean {
    const level = isLegacy() && this.statuses.has("exhaustion") ? this.system.attributes.exhaustion : 0;
    const causes: string[] = [...(DND5E.conditionEffects[key] ?? [])];
    return causes.some((cause) => this.statuses.has(cause) || level >= Number(cause.split("-")[1]));
  }

  override *allApplicableEffects(): Generator<ActiveEffect> {
    for (const effect of super.allApplicableEffects()) {
      const isRider = effect.parent?.flags.dnd5e?.riders?.effect?.includes(effect.id);
      if (effect.type !== "enchantment" && !isRider) yield effect;
    }
  }

  override prepareData(): void {
    const { isCreature } = this;
    Object.defineProperty(this.system, "_source", { value: this._source.system, configurable: true });
    if (isCreature) prepareBase(this);
    this.prepareEmbeddedDocuments();
    if (isCreature) prepareDerived(this);
    for (const item of this.items) item.prepareFinalAttributes();
    if (isCreature) prepareSlots(this);
  }

  override applyActiveEffects(): void {
    if (this.isCreature) prepareSpecies(this);
    super.applyActiveEffects();
  }

  override getRollData(): Data {
    const classes = Object.fromEntries(Object.entries(this.classes).map(([id, { system }]) => [id, system]));
    const prof = new Proficiency(this.system.attributes?.prof, 1);
    return { ...this.system, classes, prof, scale: scaleValues(this), flags: this.flags, name: this.name };
  }

  override async modifyTokenAttribute(
    attribute: string,
    value: number,
    isDelta = false,
    isBar = true,
  ): Promise<this | undefined> {
    if (attribute !== "attributes.hp") return super.modifyTokenAttribute(attribute, value, isDelta, isBar);
    const { hp } = this.system.attributes;
    return this.applyDamage(isDelta ? -value : hp.value + hp.temp - value, { isDelta });
  }

  async applyDamage(damages: number | Damage[], options: Data = {}): Promise<this> {
    if (this.system.attributes?.hp) await applyDamage(this, damages, options);
    return this;
  }

  async applyTempHP(amount = 0): Promise<this | undefined> {
    const temp = Math.trunc(amount);
    return temp > this.system.attributes.hp.temp ? this.update({ "system.attributes.hp.temp": temp }) : this;
  }
}

/** The values that grow with level, such as `@scale.rogue.sneak-attack`. */
function scaleValues(actor: Actor5e): Data {
  const scale: Data = {};
  for (const { system, identifier } of actor.items.filter((item) => item.system.advancement)) {
    const level = (actor.classes[system.classIdentifier]?.system ?? system).levels ?? actor.system.details?.level;
    for (const [, { type, title = "", configuration }] of entries(system.advancement)) {
      if (type !== "ScaleValue") continue;
      const reached = entries(configuration.scale).filter(([from]) => Number(from) <= level);
      if (reached.length === 0) continue;
      const step = Object.assign({}, ...reached.map(([, values]) => values));
      const text = step.faces ? `${step.number ?? ""}d${step.faces}` : String(step.value);
      const value = { ...step, die: `d${step.faces}`, toString: () => text };
      (scale[identifier] ??= {})[configuration.identifier || slug(title)] = value;
    }
  }
  return scale;
}
