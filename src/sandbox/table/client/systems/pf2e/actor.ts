import type { Data, Loose } from "../../../shared/objects";
import { CONFIG } from "../../core/config";
import { game } from "../../core/game";
import { fromUuidSync } from "../../core/uuid";
import { Actor } from "../../documents/actor";
import { conditionsOf, decreaseCondition, increaseCondition } from "./conditions";
import { clamp, CONDITIONS, SAVES, sluggify, titled } from "./config";
import { applyDamage, undoDamage } from "./damage";
import { fromEvent, rollCheck, Statistic } from "./dice";
import { spellcastingOf } from "./spells";
import { strikesOf } from "./strikes";

const CREATURES = ["character", "npc", "familiar"];
export const RAISED_SHIELD = "effect-raise-a-shield";

const camel = (slug: string): string => slug.replace(/-(\w)/g, (_, first) => first.toUpperCase());

/** There are no rule elements, so a character stores its finished numbers, in the fields where an NPC does. */
export class ActorPF2e extends Actor {
  declare conditions: Data;
  declare synthetics: Data;
  /** What frightened and sickened take from every check and DC. */
  declare adjustment: number;
  // These are missing where the type of actor has none.
  declare saves?: Record<string, Statistic>;
  declare skills?: Record<string, Statistic>;
  declare perception?: Statistic;
  declare attackStatistic?: Statistic;
  declare initiative: Data | null;
  declare armorClass: Data | null;
  declare movement?: Data;
  declare spellcasting: Data | null;

  isOfType(...types: string[]): boolean {
    return types.includes(this.type) || (types.includes("creature") && CREATURES.includes(this.type));
  }

  get level(): number {
    return this.system.details?.level?.value ?? 0;
  }

  get alliance(): string | null {
    return this.isOfType("creature") ? (this.hasPlayerOwner ? "party" : "opposition") : null;
  }

  get attributes(): Data {
    return this.system.attributes;
  }

  get hitPoints(): Data | null {
    return this.attributes.hp ? { ...this.attributes.hp } : null;
  }

  get rollOptions(): Data {
    const slugs: string[] = this.itemTypes.effect?.flatMap(({ system }) => system.slug ?? []) ?? [];
    return { all: Object.fromEntries(slugs.map((slug) => [`self:effect:${slug.replace(/^effect-/, "")}`, true])) };
  }

  get members(): Loose[] | undefined {
    return this.system.details?.members?.flatMap(({ uuid }: Data) => fromUuidSync(uuid) ?? []);
  }

  get combatant(): Loose {
    return game.combat?.getCombatantsByActor(this)[0] ?? null;
  }

  override prepareDerivedData(): void {
    const attributes = (this.system.attributes ??= {});
    if (attributes.hp) attributes.hp = { temp: 0, max: attributes.hp.value, ...attributes.hp };
    this.conditions = conditionsOf(this);
    this.adjustment = -Math.max(this.conditionValue("frightened"), this.conditionValue("sickened"));
    this.synthetics = { toggles: this.togglesByDomain() };
    this.prepareDefences();
    if (this.isOfType("creature")) this.prepareCreature();
    this.initiative = this.isOfType("character", "npc") || this.system.details?.isComplex ? this.initiativeOf() : null;
    if (this.isOfType("character", "npc", "hazard")) this.system.actions = strikesOf(this);
    this.spellcasting = this.isOfType("character", "npc") ? spellcastingOf(this) : null;
  }

  conditionValue(slug: string): number {
    return this.conditions.bySlug(slug)[0]?.value ?? 0;
  }

  statistic(slug: string, mod: number, type: string, more?: Data): Statistic {
    return new Statistic(this, slug, titled(slug), mod + this.adjustment, type, more);
  }

  prepareDefences(): void {
    const { attributes, saves } = this.system;
    const held = this.itemTypes.shield?.find(({ system }) => system.equipped?.carryType === "held");
    const { hp = { value: 0, max: 0 }, hardness = 0, acBonus = 0 } = held?.system ?? {};
    const raised = this.items.some(({ system }) => system.slug === RAISED_SHIELD);
    const state = {
      raised,
      broken: Boolean(held) && hp.value <= hp.max / 2,
      destroyed: Boolean(held) && hp.value === 0,
    };
    if (this.isOfType("character", "npc")) {
      attributes.shield = {
        itemId: held?.id ?? null,
        name: held?.name ?? "Shield",
        icon: held?.img,
        hp,
        hardness,
        ...state,
      };
    }
    const change =
      (raised && !state.broken ? acBonus : 0) - 2 * this.conditions.bySlug("off-guard").length + this.adjustment;
    this.armorClass = attributes.ac?.value ? { value: attributes.ac.value + change } : null;
    const known = SAVES.filter((slug) => typeof saves?.[slug]?.value === "number");
    const all = known.map((slug) => [slug, this.statistic(slug, saves[slug].value, "saving-throw")]);
    this.saves = all.length > 0 ? Object.fromEntries(all) : undefined;
  }

  prepareCreature(): void {
    const { attributes, abilities, perception, skills } = this.system;
    this.perception = this.statistic("perception", perception?.mod ?? 0, "perception-check");
    const core = Object.entries<Data>(CONFIG.PF2E.skills).map(([slug, { attribute }]) => {
      const base = skills?.[slug]?.base;
      return this.statistic(slug, base ?? abilities?.[attribute]?.mod ?? 0, "skill-check", {
        proficient: base !== undefined,
      });
    });
    const lores = (this.itemTypes.lore ?? []).map(({ name, system }) =>
      this.statistic(sluggify(name), system.mod?.value ?? 0, "skill-check", {
        label: name,
        lore: true,
        proficient: true,
      }),
    );
    this.skills = Object.fromEntries([...core, ...lores].map((skill) => [skill.slug, skill]));
    if (this.type === "familiar") this.attackStatistic = this.statistic("attack-roll", this.level, "attack-roll");
    const { value = 25, otherSpeeds = [] } = attributes.speed ?? {};
    const speeds = [{ type: "land", value }, ...otherSpeeds].map((speed) => [
      speed.type,
      { ...speed, label: titled(speed.type) },
    ]);
    this.movement = { speeds: { burrow: null, climb: null, fly: null, swim: null, ...Object.fromEntries(speeds) } };
    const dying = this.conditionValue("dying");
    attributes.doomed = { value: this.conditionValue("doomed"), max: 4 };
    attributes.dying = { value: dying, max: 4 - attributes.doomed.value, recoveryDC: 10 };
    attributes.wounded = { value: this.conditionValue("wounded"), max: attributes.dying.max - 1 };
    const resources = (this.system.resources ??= {});
    resources.focus = { value: 0, max: 0, ...resources.focus };
    if (this.type !== "character") return;
    resources.heroPoints = { value: 0, max: 3, ...resources.heroPoints };
    resources.mythicPoints = { value: 0, max: 0, ...resources.mythicPoints };
  }

  initiativeOf(): Data {
    const stealth = this.statistic("stealth", this.attributes.stealth?.value ?? 0, "skill-check");
    const statistic = this.getStatistic(this.system.initiative?.statistic ?? "perception") ?? stealth;
    const roll = async (args: Data = {}): Promise<Data | null> => {
      if (!game.combat) return null;
      if (!this.combatant)
        await CONFIG.Token.documentClass.createCombatants(this.getActiveTokens(false, true).slice(0, 1));
      const rolled = await statistic.roll({ ...args, type: "initiative", title: `Initiative: ${statistic.label}` });
      if (rolled) await game.combat.setInitiative(this.combatant.id, rolled.total);
      return rolled && { combatant: this.combatant, roll: rolled };
    };
    return { statistic, mod: statistic.mod, roll };
  }

  togglesByDomain(): Data {
    const toggles: Data = {};
    for (const item of this.items) {
      for (const { key, toggleable, domain = "all", option, ...rule } of item.system.rules ?? []) {
        if (key !== "RollOption" || !toggleable) continue;
        const choices: Data[] = Array.isArray(rule.suboptions) ? rule.suboptions : [];
        const suboptions = choices.map((each) => ({
          ...each,
          selected: each.value === (rule.selection ?? choices[0]?.value),
        }));
        const alwaysActive = rule.alwaysActive === true;
        const state = {
          alwaysActive,
          checked: alwaysActive || rule.value === true,
          enabled: true,
          placement: "actions",
        };
        (toggles[domain] ??= {})[option] = {
          itemId: item.id,
          label: rule.label ?? item.name,
          domain,
          option,
          suboptions,
          ...state,
        };
      }
    }
    return toggles;
  }

  async toggleRollOption(
    _domain: string,
    option: string,
    itemId: string,
    value?: boolean,
    selection?: string,
  ): Promise<void> {
    const item = this.items.get(itemId);
    const change = (rule: Data): Data => ({ ...rule, value: value ?? !rule.value, ...(selection && { selection }) });
    await item?.update({
      "system.rules": item.system.rules.map((rule: Data) => (rule.option === option ? change(rule) : rule)),
    });
  }

  getStatistic(slug: string): Statistic | null {
    return (slug === "perception" ? this.perception : (this.saves?.[slug] ?? this.skills?.[slug])) ?? null;
  }

  getResource(slug: string): Data | null {
    const pool = this.system.resources?.[camel(slug)];
    return pool ? { ...pool, slug, label: titled(slug) } : null;
  }

  async updateResource(slug: string, value: number): Promise<void> {
    await this.update({ [`system.resources.${camel(slug)}.value`]: clamp(value, 0, this.getResource(slug)?.max) });
  }

  getSelfRollOptions(prefix = "self"): string[] {
    return [`${prefix}:type:${this.type}`];
  }

  /** A copy, which stays as it was while the real actor changes. */
  getContextualClone(): this {
    return this.clone({}, { keepId: true });
  }

  async applyDamage(request: Data): Promise<this> {
    await applyDamage(this, request);
    return this;
  }

  undoDamage(applied: Data): Promise<void> {
    return undoDamage(this, applied);
  }

  override async modifyTokenAttribute(
    attribute: string,
    value: number,
    isDelta = false,
    isBar = true,
  ): Promise<this | undefined> {
    const [token] = this.getActiveTokens(false, true);
    if (attribute !== "attributes.hp" || !token) return super.modifyTokenAttribute(attribute, value, isDelta, isBar);
    return this.applyDamage({ damage: isDelta ? -value : this.attributes.hp.value - value, token, final: true });
  }

  /** A hit point above zero brings back a defeated combatant, but not if `applyDamage` or `undoDamage` gave it. */
  override _onUpdate(changes: Data, { damageTaken }: Data, userId: string): void {
    const isBack = !damageTaken && changes.system?.attributes?.hp?.value > 0;
    if (isBack && userId === game.userId) void this.combatant?.toggleDefeated({ to: false });
  }

  increaseCondition(slug: string, options?: Data): Promise<void> {
    return increaseCondition(this, slug, options);
  }

  decreaseCondition(condition: unknown, options?: Data): Promise<void> {
    return decreaseCondition(this, condition, options);
  }

  async toggleCondition(slug: string, { active }: Data = {}): Promise<undefined> {
    const has = this.conditions.bySlug(slug).length > 0;
    if ((active ?? !has) !== has)
      await (has ? this.decreaseCondition(slug, { forceRemove: true }) : this.increaseCondition(slug));
    return undefined;
  }

  override toggleStatusEffect(id: string, options?: Data): ReturnType<Actor["toggleStatusEffect"]> {
    return CONDITIONS.includes(id) ? this.toggleCondition(id, options) : super.toggleStatusEffect(id, options);
  }

  /** It rolls, and leaves the dying value to the user. */
  async rollRecovery(event?: Event): Promise<unknown> {
    const { value, recoveryDC } = this.attributes.dying;
    const context = { actor: this, type: "check", title: "Recovery Check", dc: recoveryDC + value };
    return value > 0 ? rollCheck(0, { ...context, ...fromEvent(event, "Check") }) : null;
  }
}
