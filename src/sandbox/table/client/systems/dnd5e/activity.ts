import type { Data } from "../../../shared/objects";
import { game } from "../../core/game";
import { Hooks } from "../../core/hooks";
import { Roll } from "../../dice/roll";
import type { Actor5e } from "./actor";
import { DND5E, ICONS, titled } from "./config";
import { consume, relinkTargets } from "./consumption";
import { joinParts, rollDamage, type Call, type DamageRoll } from "./dice";
import { damageParts } from "./formulas";
import type { Item5e } from "./item";
import { rollRecharge } from "./recovery";
import { isVersion6, prepareUses, simplify } from "./rules";
import { use } from "./usage";

/** One thing that an item can do. Its stored fields are copied onto it. */
export class Activity {
  declare _id: string;
  declare type: string;
  declare name: string;
  declare img: string;
  declare activation: Data;
  declare consumption: Data;
  declare duration: Data;
  declare range: Data;
  declare target: Data;
  declare visibility: Data;
  declare uses: Data;
  // Each of these is on some types only.
  declare attack: Data;
  declare damage: Data;
  declare healing?: Data;
  declare save?: Data;
  declare spell?: Data;
  declare flags?: Data;
  readonly labels: Data = {};
  readonly #item: Item5e;

  constructor(data: Data, item: Item5e) {
    Object.assign(this, data);
    this.#item = item;
    this.name ||= this.type === "utility" ? "Use" : titled(this.type);
    this.img ||= `${ICONS}/activity/${this.type}.svg`;
  }

  /** Redraws its sheets, of which the table has none. */
  render(): void {}

  get id(): string {
    return this._id;
  }

  get item(): Item5e {
    return this.#item;
  }

  get actor(): Actor5e | null {
    return this.item.actor as Actor5e | null;
  }

  get uuid(): string {
    return `${this.item.uuid}.Activity.${this.id}`;
  }

  get relativeUUID(): string {
    return `.Item.${this.item.id}.Activity.${this.id}`;
  }

  get canUse(): boolean {
    const { item } = this;
    const { requireAttunement, requireMagic, requireIdentification, level } = this.visibility ?? {};
    return !(
      item.isHidden ||
      item.flags.dnd5e?.riders?.activity?.includes(this.id) ||
      (requireAttunement && !item.system.attuned) ||
      (requireMagic && item.system.magicAvailable === false) ||
      (requireIdentification && !item.system.identified) ||
      item.effects.get(this.flags?.dnd5e?.dependentOn)?.active === false ||
      !this.reaches(level)
    );
  }

  /** Whether the level of its spell, as raised, or else of its class or actor, is within the range. */
  reaches({ min, max }: Data = {}): boolean {
    const { item, actor } = this;
    const ofActor = actor?.classes[this.visibility?.identifier]?.system.levels ?? actor?.system.details?.level ?? 0;
    const level = this.isSpell && item.system.level > 0 ? item.system.level + item.scalingIncrease : ofActor;
    return level >= (min ?? -Infinity) && level <= (max ?? Infinity);
  }

  /** The activity that pays in its place: a `cast`, or the `forward` that `relativeUUID` names. */
  getLinkedActivity(relativeUUID?: string): Activity | undefined {
    const [itemId = "", , id] = relativeUUID?.split(".").slice(-3) ?? [];
    return id ? this.actor?.items.get(itemId)?.system.activities.get(id) : this.item.system.linkedActivity;
  }

  get isSpell(): boolean {
    return this.item.type === "spell";
  }

  get canScale(): boolean {
    return this.consumption.scaling.allowed || this.item.system.canScale === true;
  }

  get requiresSpellSlot(): boolean {
    return this.isSpell && Boolean(this.actor?.system.spells) && this.canScale;
  }

  get requiresConcentration(): boolean {
    return this.duration.concentration;
  }

  get spellcastingAbility(): string | null {
    const { ability, sourceClass, sourceItem } = this.isSpell ? this.item.system : ({} as Data);
    const ofClass = this.actor?.classes[sourceItem?.split(":")[1] ?? sourceClass]?.system.spellcasting.ability;
    return ability || ofClass || this.actor?.system.attributes?.spellcasting || null;
  }

  get ability(): string | null {
    const calculation = this.save?.dc.calculation;
    if (calculation in DND5E.abilities) return calculation;
    return this.isSpell || calculation === "spellcasting" ? this.spellcastingAbility : null;
  }

  get actionType(): string {
    return this.type;
  }

  get messageFlags(): Data {
    const about = ({ type, id, uuid }: Activity | Item5e): Data => ({ type, id, uuid });
    const targets = [...game.user.targets].flatMap(({ name, actor, document }) => {
      if (!actor) return [];
      const ac = actor.statuses.has("coverTotal") ? null : (actor.system.attributes?.ac?.value ?? null);
      return { name, ac, ...(isVersion6() ? { actor: actor.uuid, token: document.uuid } : { uuid: actor.uuid }) };
    });
    return { activity: about(this), item: about(this.item), targets };
  }

  /** Of version 6's `documents/activity/mixin.mjs`. Its card's buttons put these on a save or a check. */
  get messageSources(): Data | undefined {
    const { activity, item } = this.messageFlags;
    return isVersion6() ? { activity, item } : undefined;
  }

  getRollData(): Data {
    return { ...this.item.getRollData(), mod: this.actor?.system.abilities?.[this.ability ?? ""]?.mod ?? 0 };
  }

  prepareFinalData(): void {
    const { system } = this.item;
    for (const field of ["activation", "duration", "range", "target"] as const) {
      if (!this[field].override) Object.assign(this[field], system[field]);
    }
    relinkTargets(this);
    const data = this.getRollData();
    prepareUses(this.uses, data, () => rollRecharge(this.item, this));
    const { label, scalar } = DND5E.activityActivationTypes[this.activation.type] ?? {};
    const { value, units } = this.range;
    this.labels.activation = scalar ? `${this.activation.value ?? 1} ${label}` : label;
    this.labels.range = value && units in DND5E.movementUnits ? `${value} ${units}` : titled(units ?? "");
    this.labels.damage = this.labels.damages = damageParts(this).map(({ formula, types, base }) => {
      const plain = joinParts([Roll.replaceFormulaData(formula, data, { missing: "0" })]);
      return {
        formula: plain,
        base,
        damageType: types.length === 1 ? types[0] : null,
        label: `${plain} ${types.map(titled).join(", ")}`.trim(),
      };
    });
    if (!this.save) return;
    const { dc } = this.save;
    const fromAbility =
      this.actor?.system.abilities?.[this.ability ?? ""]?.dc ?? 8 + this.actor?.system.attributes?.prof;
    this.save.ability = new Set(this.save.ability);
    dc.value = dc.calculation ? fromAbility : simplify(dc.formula, data);
    // The label names the ability that sets the DC, not the one that saves.
    const named = (dc.calculation && DND5E.abilities[this.ability ?? ""]?.label) || "";
    if (dc.value) this.labels.save = `DC ${dc.value} ${named}`.trim();
  }

  /** Gives undefined when refused or cancelled. */
  use(...call: Call): Promise<Data | undefined> {
    return use(this, ...call);
  }

  async consume(usage: Data, message: Data = {}): Promise<Data | false> {
    return Hooks.call("dnd5e.preActivityConsumption", this, usage, message) && (await consume(this, usage)) && {};
  }

  getDamageConfig(config: Data = {}): Data {
    const rolls = damageParts(this, config).map(({ formula, type, types }) => ({
      parts: [formula],
      options: { type, types },
    }));
    return { ...config, rolls };
  }

  async rollDamage(...[config = {}, ...rest]: Call): Promise<DamageRoll[] | undefined> {
    const [type, title] = this.healing ? ["healing", "Healing Roll"] : ["damage", "Damage Roll"];
    const flags = { ...this.messageFlags, roll: { type } };
    const test = {
      actor: this.actor,
      name: "Damage",
      flavor: `${this.item.name} - ${title}`,
      data: this.getRollData(),
      flags,
    };
    const rolls = await rollDamage(test, damageParts(this, config), { ...config, subject: this }, ...rest);
    const types = rolls?.flatMap(({ options }, index) => (options.type ? [[index, options.type]] : [])) ?? [];
    if (types.length > 0) await this.remember({ damageType: Object.fromEntries(types) });
    return rolls;
  }

  /** Notes choices on the actor's own item, if it still has it, as the next roll's defaults. */
  async remember(choices: Data): Promise<void> {
    const own = this.actor?.items.get(this.item.id);
    if (own?.isOwner) await own.setFlag("dnd5e", `last.${this.id}`, choices);
  }

  /** Adds the defaults of its own type to a use's configuration. */
  prepareUsage(_config: Data): void {}

  /** What its type does once the card is posted. It may wait for the user. */
  async finishUsage(_config: Data, _results: Data): Promise<void> {}

  /** The roll that follows a use. It is given no dialog options, so it asks. */
  async rollFollowUp({ event }: Data): Promise<unknown> {
    return ["damage", "heal"].includes(this.type) ? this.rollDamage({ event }) : undefined;
  }
}
