import type { Data } from "../../../shared/objects";
import { Hooks } from "../../core/hooks";
import { notify } from "../../core/notify";
import { Roll } from "../../dice/roll";
import type { Item } from "../../documents/item";
import type { Actor5e } from "./actor";
import { DND5E, ICONS, titled } from "./config";
import { consume } from "./consumption";
import { joinParts, rollD20, rollDamage, type Call, type D20Roll, type DamageRoll } from "./dice";
import { attackAbility, attackParts, damageParts } from "./formulas";
import type { Item5e } from "./item";
import { prepareUses, signed, simplify } from "./rules";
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
  readonly labels: Data = {};
  readonly #item: Item5e;

  constructor(data: Data, item: Item5e) {
    Object.assign(this, data);
    this.#item = item;
    this.name ||= this.type === "utility" ? "Use" : titled(this.type);
    this.img ||= `${ICONS}/activity/${this.type}.svg`;
  }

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
    const { item, actor } = this;
    const { requireAttunement, requireMagic, requireIdentification, identifier, level } = this.visibility;
    const reached = actor?.classes[identifier]?.system.levels ?? actor?.system.details?.level ?? 0;
    return !(
      item.flags.dnd5e?.riders?.activity?.includes(this.id) ||
      (requireAttunement && !item.system.attuned) ||
      (requireMagic && item.system.magicAvailable === false) ||
      (requireIdentification && !item.system.identified) ||
      reached < (level.min ?? -Infinity) ||
      reached > (level.max ?? Infinity)
    );
  }

  get isSpell(): boolean {
    return this.item.type === "spell";
  }

  get canScale(): boolean {
    return this.consumption.scaling.allowed || this.item.system.canScale === true;
  }

  get requiresSpellSlot(): boolean {
    return this.isSpell && Boolean(this.actor?.system.spells) && this.item.system.canScale;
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
    return { activity: about(this), item: about(this.item) };
  }

  getRollData(): Data {
    return { ...this.item.getRollData(), mod: this.actor?.system.abilities?.[this.ability ?? ""]?.mod ?? 0 };
  }

  prepareFinalData(): void {
    const { system } = this.item;
    for (const field of ["activation", "duration", "range", "target"] as const) {
      if (!this[field].override) Object.assign(this[field], system[field]);
    }
    const data = this.getRollData();
    prepareUses(this.uses, data);
    const { label, scalar } = DND5E.activityActivationTypes[this.activation.type] ?? {};
    const { value, units } = this.range;
    this.labels.activation = scalar ? `${this.activation.value ?? 1} ${label}` : label;
    this.labels.range = value && units in DND5E.movementUnits ? `${value} ${units}` : titled(units ?? "");
    this.labels.damage = this.labels.damages = damageParts(this).map(({ formula, type, base }) => {
      const plain = joinParts([Roll.replaceFormulaData(formula, data, { missing: "0" })]);
      return { formula: plain, base, damageType: type, label: `${plain} ${titled(type ?? "")}`.trim() };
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
    const rolls = damageParts(this, config).map(({ formula, type }) => ({ parts: [formula], options: { type } }));
    return { ...config, rolls };
  }

  rollDamage(...[config = {}, ...rest]: Call): Promise<DamageRoll[] | undefined> {
    const [type, title] = this.healing ? ["healing", "Healing Roll"] : ["damage", "Damage Roll"];
    const flags = { ...this.messageFlags, roll: { type } };
    const test = {
      actor: this.actor,
      name: "Damage",
      flavor: `${this.item.name} - ${title}`,
      data: this.getRollData(),
      flags,
    };
    return rollDamage(test, damageParts(this, config), { ...config, subject: this }, ...rest);
  }

  /** The roll that follows a use. It is given no dialog options, so it asks. */
  async rollFollowUp(config: Data): Promise<unknown> {
    return ["damage", "heal"].includes(this.type) ? this.rollDamage(config) : undefined;
  }
}

/** The ammunition with the given id, else the first that fits the weapon. */
function ammunition({ system, actor }: Item5e, id?: string | false): Item | undefined {
  if (!system.properties.has("amm")) return undefined;
  const fits = ({ type }: Data): boolean =>
    type?.value === "ammo" && [type.subtype, "", undefined].includes(system.ammunition?.type);
  return actor?.items.find((item) => fits(item.system) && item.id === (id ?? item.id));
}

class AttackActivity extends Activity {
  override get ability(): string | null {
    return attackAbility(this);
  }

  override get actionType(): string {
    const { value, classification } = this.attack.type;
    return `${value === "ranged" ? "r" : "m"}${classification === "spell" ? "s" : "w"}ak`;
  }

  override prepareFinalData(): void {
    this.attack.type.value ||= this.item.system.type?.value?.endsWith("R") ? "ranged" : "melee";
    this.attack.type.classification ||= this.isSpell ? "spell" : "weapon";
    super.prepareFinalData();
    const data = this.getRollData();
    const bonus = attackParts(this).reduce<number>((total, part) => total + simplify(part, data), 0);
    Object.assign(this.labels, { modifier: String(bonus), toHit: signed(bonus) });
  }

  async rollAttack(...[config = {}, ...rest]: Call): Promise<D20Roll[] | null> {
    const { item, actor } = this;
    const modes = item.system.attackModes?.map(({ value }: Data) => value) ?? [];
    const last = { ...item.getFlag("dnd5e", `last.${this.id}`), ...config };
    const attackMode = modes.includes(last.attackMode) ? (last.attackMode ?? modes[0]) : modes[0];
    const test = {
      actor,
      name: "Attack",
      flavor: `${item.name} - Attack Roll`,
      parts: attackParts(this),
      data: this.getRollData(),
      options: { attackMode, criticalSuccess: this.attack.critical.threshold ?? 20 },
      flags: { ...this.messageFlags, roll: { type: "attack", attackMode } },
    };
    const rolls = await rollD20(test, { ...config, subject: this }, ...rest);
    const [own, fired] = [actor?.items.get(item.id), ammunition(item, last.ammunition)];
    const remembered = { ...(attackMode && { attackMode }), ...(fired && { ammunition: fired.id }) };
    if (rolls && own?.isOwner && (attackMode || fired)) await own.setFlag("dnd5e", `last.${this.id}`, remembered);
    const spent = attackMode?.startsWith("thrown") ? own : fired;
    if (rolls && spent?.isOwner && !spent.system.properties.has("ret")) {
      await spent.update({ "system.quantity": Math.max(spent.system.quantity - 1, 0) });
    }
    return rolls;
  }

  override rollFollowUp(config: Data): Promise<unknown> {
    return this.rollAttack(config);
  }
}

/** Casts a spell from an item, through a copy of the spell that the actor holds. */
class CastActivity extends Activity {
  get cachedSpell(): Item5e | undefined {
    return this.actor?.items.find(({ flags }) => flags.dnd5e?.cachedFor === this.relativeUUID);
  }

  get displayInSpellbook(): boolean {
    return this.canUse && this.item.system.magicAvailable !== false && this.spell?.spellbook !== false;
  }

  override async use(...call: Call): Promise<Data | undefined> {
    if (!this.cachedSpell) notify("error", `The sandbox has no compendium to take ${this.item.name}'s spell from.`);
    return this.cachedSpell?.use(...call);
  }
}

/** Runs another activity of its item, and pays for that in its own way. */
class ForwardActivity extends Activity {
  declare activity: Data;

  override async use(...[usage = {}, ...rest]: Call): Promise<Data | undefined> {
    const target = this.item.system.activities.get(this.activity.id);
    const own = { consume: { resources: [...this.consumption.targets.keys()] } };
    if (!target || !(await this.consume(own))) return undefined;
    return target.use({ consume: { resources: [], spellSlot: false }, ...usage }, ...rest);
  }
}

const CLASSES: Record<string, typeof Activity> = {
  attack: AttackActivity,
  cast: CastActivity,
  forward: ForwardActivity,
};

export const createActivity = (data: Data, item: Item5e): Activity => new (CLASSES[data.type] ?? Activity)(data, item);
