import type { Data, Loose } from "../../../shared/objects";
import { Collection } from "../../core/collection";
import { fromUuidSync } from "../../core/uuid";
import type { ActiveEffect } from "../../documents/active-effect";
import { Item } from "../../documents/item";
import type { Activity } from "./activity";
import { createActivity } from "./activity-types";
import type { Actor5e } from "./actor";
import { DND5E } from "./config";
import { ask } from "./dialogs";
import { postCard, type Call } from "./dice";
import { damageFormula } from "./formulas";
import { migrateItem, migratePreparation } from "./migrate";
import { rollRecharge } from "./recovery";
import { entries, isVersion6, prepareUses, slug } from "./rules";

class ActivityCollection extends Collection<Activity> {
  getByType(type: string): Activity[] {
    return this.filter((activity) => activity.type === type);
  }
}

function attackModes({ system: { properties, type } }: Item5e): Data[] {
  const [versatile, twoHanded, light, thrown] = ["ver", "two", "lgt", "thr"].map((id) => properties.has(id));
  const held = !(thrown && type.value.endsWith("R"));
  const offered = {
    oneHanded: held && (versatile || !twoHanded),
    twoHanded: held && (versatile || twoHanded),
    offhand: light,
    thrown,
    "thrown-offhand": thrown && light,
  };
  const modes = Object.entries(offered).flatMap(([value, on]) => (on ? [{ value, ...DND5E.attackModes[value] }] : []));
  // The list is made for a menu, so it has a divider without a value.
  return modes.flatMap((mode, index) => (mode.value === "thrown" && index > 0 ? [{ rule: true }, mode] : [mode]));
}

function ammunitionOptions({ system, actor }: Item5e): Data[] {
  const kind = system.ammunition?.type;
  const all = system.properties.has("amm") ? (actor?.itemTypes.consumable ?? []) : [];
  return all
    .filter(({ system: { type } }) => type.value === "ammo" && (!kind || type.subtype === kind))
    .map((item) => ({ item, value: item.id, label: `${item.name} (${item.system.quantity})` }))
    .map((option) => ({ ...option, disabled: !option.item.system.quantity }))
    .sort((a, b) => a.label.localeCompare(b.label));
}

function masteryOptions({ system, actor }: Item5e): Data[] | null {
  const { value = [], bonus = [] } = actor?.system.traits?.weaponProf?.mastery ?? {};
  if (!system.mastery || !new Set(value).has(system.type.baseItem)) return null;
  return [...new Set([system.mastery, ...bonus])].map((id) => ({ value: id, ...DND5E.weaponMasteries[id] }));
}

/** The getters of each type's `system`. */
const GETTERS: Record<string, Record<string, (item: Item5e) => unknown>> = {
  weapon: { attackModes, ammunitionOptions, masteryOptions, isVersatile: ({ system }) => system.properties.has("ver") },
  spell: {
    canScale: ({ system }) => system.level > 0 && Boolean(DND5E.spellcasting[system.method]?.slots),
    canPrepare: ({ system }) => Boolean(DND5E.spellcasting[system.method]?.prepares),
    preparation: ({ system: { method, prepared } }) =>
      prepared === 2
        ? { mode: "always", prepared: 1 }
        : { mode: method === "spell" ? "prepared" : method, prepared: prepared > 0 },
    linkedActivity({ flags, actor }) {
      const [itemId, , activityId] = flags.dnd5e?.cachedFor?.split(".").slice(-3) ?? [];
      return actor?.items.get(itemId)?.system.activities?.get(activityId) ?? null;
    },
  },
};

export class Item5e extends Item {
  declare labels: Data;

  static override migrateData(source: Data): Data {
    migrateItem(source);
    return source;
  }

  get identifier(): string {
    return this.system.identifier || slug(this.name);
  }

  get container(): Item | undefined {
    return this.actor?.items.get(this.system.container);
  }

  /** The enchantment that granted it. */
  get dependentOrigin(): ActiveEffect | null {
    const uuid = this.flags.dnd5e?.dependentOn;
    return fromUuidSync(uuid?.startsWith(".") ? this.uuid + uuid : uuid);
  }

  /** Of version 6's `documents/item.mjs`. It cannot be used then. */
  get isHidden(): boolean {
    const { hiddenItems } = (this.actor as Actor5e | null) ?? {};
    return isVersion6() && (Boolean(hiddenItems?.has(this.id)) || this.dependentOrigin?.active === false);
  }

  get hasAttack(): boolean {
    return activitiesOf(this).some(({ type }) => type === "attack");
  }

  get hasLimitedUses(): boolean {
    return Boolean(this.system.uses?.max);
  }

  get hasRecharge(): boolean {
    return this.hasLimitedUses && this.system.uses.recovery[0]?.period === "recharge";
  }

  get isOnCooldown(): boolean {
    return this.hasRecharge && this.system.uses.value < 1;
  }

  get areEffectsSuppressed(): boolean {
    const { equipped, attuned, attunement, type } = this.system;
    const worn = this.type !== "consumable" || ["rod", "trinket", "wand"].includes(type.value);
    return (worn && equipped === false) || (attunement === "required" && !attuned);
  }

  /** A cantrip grows with its caster, and any other spell with the slot that it was cast from. */
  get scalingIncrease(): number {
    if (this.type !== "spell" || this.system.level > 0) return this.flags.dnd5e?.scaling ?? 0;
    const { details = {}, attributes } = this.actor?.system ?? {};
    const innate = this.system.method === "innate" ? details.cr : undefined;
    return Math.floor(((innate ?? (details.level || attributes?.spell?.level) ?? 0) + 1) / 6);
  }

  override prepareBaseData(): void {
    const { system } = this;
    this.labels = {};
    Object.defineProperty(system, "_source", { value: this._source.system });
    for (const [name, get] of Object.entries(GETTERS[this.type] ?? {})) {
      Object.defineProperty(system, name, { get: () => get(this) });
    }
    if (system.properties) system.properties = new Set(system.properties);
    if (!system.activities) return;
    const sorted = entries(system.activities).sort(([, a], [, b]) => a.sort - b.sort);
    system.activities = new ActivityCollection(sorted.map(([id, data]) => [id, createActivity(data, this)]));
  }

  /** An enchantment that came from elsewhere changes the item, or its activities of one type. */
  override prepareEmbeddedDocuments(): void {
    super.prepareEmbeddedDocuments();
    for (const effect of this.effects) {
      if (effect.type !== "enchantment" || !effect.active || !effect.origin || effect.origin === this.uuid) continue;
      for (const change of effect.changes) {
        const [, type, key = change.key] = /^activities\[(\w+)]\.(.+)/.exec(change.key) ?? [];
        for (const target of type ? (this.system.activities?.getByType(type) ?? []) : [this])
          effect.apply(target, { ...change, key });
      }
    }
  }

  override prepareDerivedData(): void {
    const { system, labels } = this;
    if (system.identified === false) this.name = system.unidentified?.name || this.name;
    if ("attunement" in system)
      system.magicAvailable = system.properties.has("mgc") && (system.attuned || system.attunement !== "required");
    if (system.armor?.value && system.magicAvailable) system.armor.value += Number(system.armor.magicalBonus ?? 0);
    if (this.type === "weapon") labels.damage = damageFormula(system.damage.base);
    if (this.type === "spell") {
      system.duration.concentration = system.properties.has("concentration");
      Object.assign(labels, {
        level: DND5E.spellLevels[system.level],
        school: DND5E.spellSchools[system.school]?.label,
      });
    }
    if (!this.actor) this.prepareFinalAttributes();
  }

  /** Runs after the actor's own preparation, since formulas refer to it. */
  prepareFinalAttributes(): void {
    if (this.system.uses) prepareUses(this.system.uses, this.getRollData(), () => rollRecharge(this));
    for (const activity of activitiesOf(this)) activity.prepareFinalData();
    const usable = activitiesOf(this)
      .filter(({ canUse }) => canUse)
      .map(({ labels }) => labels);
    const { activation, range } = usable[0] ?? {};
    const { toHit, modifier } = usable.find((labels) => labels.toHit) ?? {};
    Object.assign(this.labels, {
      activation,
      range,
      toHit,
      modifier,
      damages: usable.flatMap(({ damages }) => damages ?? []),
    });
  }

  override async _preUpdate({ system }: Data): Promise<void> {
    if (this.type === "spell" && system) migratePreparation(system);
  }

  override clone(changes: Data = {}, options: Data = {}): this {
    const item = super.clone(changes, options);
    if (item.actor) item.prepareFinalAttributes();
    return item;
  }

  override getRollData(): Data {
    const increase = this.scalingIncrease;
    const item = this.type === "spell" ? { ...this.system, level: this.system.level + increase } : this.system;
    const scaling = { increase, value: increase + 1, toString: () => String(increase + 1) };
    return { ...(this.actor as Actor5e | null)?.getRollData(), item, scaling };
  }

  /** With several usable activities it asks which, whatever the dialog options say, unless Shift is held. */
  async use(...[{ chooseActivity, ...config } = {}, dialog, message]: Call): Promise<Loose> {
    const usable = activitiesOf(this).filter(({ canUse }) => canUse);
    if (usable.length === 0) return this.actor ? this.displayCard(message) : undefined;
    const asks = (usable.length > 1 || chooseActivity) && !config.event?.shiftKey;
    const choices = Object.fromEntries(usable.map(({ id, name }) => [id, name]));
    const id = asks ? await ask("activity-choice", this.name, choices) : usable[0]?.id;
    return this.system.activities.get(id)?.use(config, dialog, message);
  }

  displayCard(message: Data = {}): Promise<Loose> {
    return postCard(this, {}, message);
  }
}

export const activitiesOf = (item: Item5e): Activity[] => item.system.activities?.contents ?? [];
