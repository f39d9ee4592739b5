import type { Data, Loose } from "../../../shared/objects";
import type { Collection } from "../../core/collection";
import { game } from "../../core/game";
import type { Roll } from "../../dice/roll";
import type { ActiveEffect } from "../../documents/active-effect";
import { Actor } from "../../documents/actor";
import {
  abilityTest,
  concentrationTest,
  initiativeTest,
  proficiencyTest,
  rollDeathSave,
  type Rolled,
} from "./actor-rolls";
import { DND5E } from "./config";
import { ask } from "./dialogs";
import { configureD20, d20, D20Roll, rollD20, type Call } from "./dice";
import { followExhaustion, followHitPoints } from "./follow-ups";
import { applyDamage, type Damage } from "./hit-points";
import type { Item5e } from "./item";
import { migrateActor } from "./migrate";
import { prepareBase, prepareDerived, prepareSpecies } from "./prepare-actor";
import { rollHitDie } from "./recovery";
import { rest } from "./rests";
import { entries, EXHAUSTION, isLegacy, isVersion6, Proficiency, slug } from "./rules";
import { prepareSlots } from "./spell-slots";

export class Actor5e extends Actor {
  declare items: Collection<Item5e>;
  /** The roll that the initiative dialog set up. */
  declare _cachedInitiativeRoll?: D20Roll;
  /** From version 6: the ids of the items that an effect hides. */
  declare hiddenItems?: Set<string | null>;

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

  get concentration(): { effects: Set<ActiveEffect>; items: Set<Item5e> } {
    const effects = this.effects.filter(({ statuses }) => statuses.has("concentrating"));
    const items = effects.flatMap(({ flags }) => this.items.get(flags.dnd5e?.item?.id) ?? []);
    return { effects: new Set(effects), items: new Set(items) };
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
    if (isVersion6()) this.hiddenItems = new Set();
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

  override async _preUpdate(changes: Data, options: Data): Promise<void> {
    const changed = changes.system?.attributes;
    if (!this.isCreature || !changed) return;
    if (changed.exhaustion < 0) changed.exhaustion = 0;
    if (!changed.hp) return;
    const { value, temp } = this.system.attributes.hp;
    for (const field of ["value", "temp"]) {
      if (changed.hp[field]) changed.hp[field] = Math.max(Math.round(changed.hp[field]), 0);
    }
    if (value <= 0 && changed.hp.value > 0) changed.death = { success: 0, failure: 0 };
    options.dnd5e = { ...options.dnd5e, hp: { value, temp } };
  }

  override _onUpdate(changes: Data, options: Data, userId: string): void {
    const { hp, exhaustion } = changes.system?.attributes ?? {};
    if (userId !== game.userId || !this.isCreature) return;
    const before = options.isRest ? undefined : options.dnd5e?.hp;
    if (hp) followHitPoints(this, before?.value + before?.temp).catch(console.warn);
    if (typeof exhaustion === "number") followExhaustion(this, exhaustion).catch(console.warn);
  }

  /** One kind of cover replaces another. */
  override async toggleStatusEffect(id: string, options?: Data): Promise<ActiveEffect | boolean | undefined> {
    if (id === "exhaustion" && isVersion6()) {
      // Whatever `active` says.
      await followExhaustion(this, this.system.attributes.exhaustion + (options?.levels ?? 1));
      return this.exhaustionEffect;
    }
    const result = await super.toggleStatusEffect(id, options);
    const group = DND5E.statusEffects[id]?.exclusiveGroup;
    if (!group || typeof result !== "object") return result;
    for (const [other, { exclusiveGroup }] of entries(DND5E.statusEffects)) {
      if (other !== id && exclusiveGroup === group) await super.toggleStatusEffect(other, { active: false });
    }
    return result;
  }

  rollAbilityCheck(...call: Call): Rolled {
    return rollD20(abilityTest(this, "check", call[0]?.ability), ...call);
  }

  rollSavingThrow(...call: Call): Rolled {
    return rollD20(abilityTest(this, "save", call[0]?.ability), ...call);
  }

  /** Asks whether it is a check or a save. */
  async rollAbility(...call: Call): Promise<void> {
    const kind = await ask("roll-configuration", this.name, { check: "Ability Check", save: "Saving Throw" });
    if (kind) await rollD20(abilityTest(this, kind as "check" | "save", call[0]?.ability), ...call);
  }

  rollSkill(...call: Call): Rolled {
    return rollD20(proficiencyTest(this, "skill", call[0]), ...call);
  }

  rollToolCheck(...call: Call): Rolled {
    return rollD20(proficiencyTest(this, "tool", call[0]), ...call);
  }

  rollConcentration(...call: Call): Rolled {
    return rollD20(concentrationTest(this), ...call);
  }

  rollDeathSave(...call: Call): Rolled {
    return rollDeathSave(this, ...call);
  }

  getInitiativeRoll(): D20Roll {
    if (!this.isCreature) return d20([], {}, { advantageMode: 0 });
    const { parts, data, options } = initiativeTest(this);
    const advantageMode = Number(options?.advantage) - Number(options?.disadvantage);
    const cached = this._cachedInitiativeRoll;
    return cached ? new D20Roll(cached.formula, {}, cached.options) : d20(parts, data, { advantageMode });
  }

  /** Also adds the actor's tokens to the combat. One that has an initiative keeps it. */
  async rollInitiativeDialog(options: Data = {}, dialog: Data = {}): Promise<void> {
    const roll = await configureD20(initiativeTest(this), options, dialog);
    if (!roll) return;
    this._cachedInitiativeRoll = roll;
    await this.rollInitiative({ createCombatants: true }).finally(() => delete this._cachedInitiativeRoll);
  }

  async endConcentration(id?: string): Promise<ActiveEffect[]> {
    const effects = [...this.concentration.effects].filter((effect) => effect.id === (id ?? effect.id));
    for (const effect of effects) await effect.delete();
    return effects;
  }

  rollHitDie(...call: Call): Promise<Roll[] | null> {
    return rollHitDie(this, ...call);
  }

  shortRest(config: Data = {}): Promise<Loose> {
    return rest(this, "short", config);
  }

  longRest(config: Data = {}): Promise<Loose> {
    return rest(this, "long", config);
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
