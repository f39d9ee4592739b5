import { deepClone, mergeObject, type Data, type Loose } from "../../../shared/objects";
import { Collection } from "../../core/collection";
import { CONFIG } from "../../core/config";
import { game } from "../../core/game";
import { notify } from "../../core/notify";
import { Item } from "../../documents/item";
import { PHYSICAL, titled } from "./config";
import { ask, DamageRoll, post, postLate, rollCheck, rollDamage } from "./dice";
import { attackWith } from "./strikes";

/** One class for every type of item. Pack files leave out defaults, which preparation fills in. */
export class ItemPF2e extends Item {
  /** On a spell's variant: the spell itself, and the overlays that made it. */
  declare original?: ItemPF2e;
  declare appliedOverlays?: Map<string, string>;
  /** On the copy of a weapon that stands for its other usage. */
  declare altUsageType?: string;
  /** On the spell of a scroll or wand. */
  declare parentItem?: ItemPF2e;

  isOfType(...types: string[]): boolean {
    return types.includes(this.type) || (types.includes("physical") && PHYSICAL.includes(this.type));
  }

  override prepareBaseData(): void {
    const { system } = this;
    system.traits = { value: [], ...system.traits };
    system.rules ??= [];
    if (system.frequency) system.frequency.value ??= system.frequency.max;
    if (this.type === "spell") {
      system.location = { uses: { value: 1, max: 1 }, ...system.location };
      system.cast = { focusPoints: Number(this.traits.has("focus") && !this.isCantrip) };
    }
    if (this.type === "weapon") system.traits.toggles = this.traitToggles();
    // For a GM too. Only `_source` keeps the true name.
    if (this.isOfType("physical") && !this.isIdentified) {
      this.name = system.identification.unidentified?.name || `Unusual ${titled(this.type)}`;
      this.img = system.identification.unidentified?.img || "icons/svg/item-bag.svg";
    }
    if (system.persistent)
      this.name = `Persistent Damage (${system.persistent.formula} ${system.persistent.damageType})`;
    else if (this.value) this.name = `${this.name} ${this.value}`;
  }

  traitToggles(): Data {
    const letters: Data = { b: "bludgeoning", p: "piercing", s: "slashing" };
    const { value, toggles = {} } = this.system.traits;
    const options = value.flatMap((trait: string) => letters[/^versatile-(\w)$/.exec(trait)?.[1] ?? ""] ?? []);
    return {
      versatile: { options, selected: toggles.versatile?.selected ?? null },
      doubleBarrel: { selected: toggles.doubleBarrel?.selected ?? false },
      // A thrown usage has nowhere to store it (item/weapon/trait-toggles.ts).
      update: async ({ trait, selected }: Data) =>
        this.altUsageType !== "thrown" &&
        this.update({ [`system.traits.toggles.${trait.replace("-b", "B")}.selected`]: selected }),
    };
  }

  get slug(): string | null {
    return this.system.slug || null;
  }

  get traits(): Set<string> {
    return new Set(this.system.traits?.value);
  }

  get description(): string {
    return this.system.description?.value ?? "";
  }

  get isIdentified(): boolean {
    return !this.system.unidentified && (this.system.identification?.status ?? "identified") === "identified";
  }

  get quantity(): number {
    return this.system.quantity ?? 1;
  }

  get uses(): Data | undefined {
    return this.system.uses;
  }

  get actionCost(): Data | null {
    const type = this.system.actionType?.value ?? "passive";
    return type === "passive" ? null : { type, value: this.system.actions?.value ?? null };
  }

  get frequency(): Data | null {
    return this.system.frequency ?? null;
  }

  get linkedWeapon(): Loose {
    return this.actor?.items.get(this.flags[game.system.id]?.linkedWeapon) ?? null;
  }

  get isRanged(): boolean {
    return (
      Boolean(this.system.range) || (this.type === "melee" && [...this.traits].some((each) => /^thrown-/.test(each)))
    );
  }

  get isMelee(): boolean {
    return !this.isRanged;
  }

  get isThrown(): boolean {
    return this.isRanged && [...this.traits].some((trait) => trait.startsWith("thrown"));
  }

  get dealsDamage(): boolean {
    return Boolean(this.system.damage?.die) || Object.keys(this.system.damageRolls ?? {}).length > 0;
  }

  getOriginData(): Data {
    return { uuid: this.uuid, type: this.type, rollOptions: [`origin:item:type:${this.type}`] };
  }

  originFlags(): Data {
    const origin = this.getOriginData();
    if (this.type !== "spell") return { origin };
    const variant = { overlays: [...(this.appliedOverlays?.values() ?? [])] };
    const embeddedSpell = this.parentItem && (this.original ?? this).toObject();
    const entry = this.spellcasting;
    const casting = { id: (entry?.original ?? entry)?.id, embeddedSpell };
    return { origin: { ...origin, castRank: this.rank, variant }, casting };
  }

  /** Posts the card, and spends nothing. */
  toMessage(): Promise<Loose> {
    const context = this.type === "spell" ? { type: "spell-cast" } : undefined;
    return post(this.actor, { context, ...this.originFlags() }, { flavor: this.name, content: this.description });
  }

  /** It does not wait for its message. A scroll that the actor cannot cast needs a feat (item/consumable/document.ts). */
  async consume(): Promise<void> {
    const { damage, uses = { value: 1, max: 1, autoDestroy: true } } = this.system;
    if (this.embeddedSpell && !(this.actor as Data).spellcasting.canCastConsumable(this)) {
      const canTrick = (this.actor as Data).itemTypes.feat.some(({ slug }: Data) => slug === "trick-magic-item");
      return canTrick
        ? void ask("trick-magic-item", "Trick Magic Item")
        : notify("warn", `${this.name} cannot be cast.`);
    }
    const rolls = damage ? [await new DamageRoll(`(${damage.formula})[${damage.kind},${damage.type}]`).evaluate()] : [];
    const shown = this.embeddedSpell ?? this;
    const flags = shown.originFlags();
    postLate(() => post(this.actor, flags, { flavor: shown.name, rolls }));
    if (uses.value > 1 || !uses.autoDestroy) await this.update({ "system.uses.value": Math.max(uses.value - 1, 0) });
    else if (this.quantity > 1)
      await this.update({ "system.quantity": this.quantity - 1, "system.uses.value": uses.max });
    else await this.delete();
  }

  /** Loaded rounds move into the weapon's own data. */
  async attach(ammo: ItemPF2e, { quantity = 1 } = {}): Promise<void> {
    const round = mergeObject(ammo.toObject(), { "system.quantity": quantity });
    await this.update({ "system.subitems": [...(this.system.subitems ?? []), round] });
    await (ammo.quantity > quantity ? ammo.update({ "system.quantity": ammo.quantity - quantity }) : ammo.delete());
  }

  // Conditions and effects

  get key(): string | null {
    return this.system.persistent ? `${this.slug}-${this.system.persistent.damageType}` : this.slug;
  }

  get value(): number | null {
    return this.type === "condition" ? (this.system.value?.value ?? null) : null;
  }

  get isLocked(): boolean {
    return this.system.locked === true;
  }

  get badge(): Data | null {
    return this.system.badge ?? null;
  }

  get isExpired(): boolean {
    return this.system.expired === true;
  }

  /** Ignores one that has expired (item/effect/document.ts). */
  async increase(): Promise<void> {
    const { type, value, max = Infinity } = this.badge ?? {};
    if (type === "counter" && !this.isExpired) await this.update({ "system.badge.value": Math.min(value + 1, max) });
  }

  /** Deletes anything but a running counter above 1. */
  async decrease(): Promise<void> {
    const { type, value } = this.badge ?? {};
    await (type === "counter" && value > 1 && !this.isExpired
      ? this.update({ "system.badge.value": value - 1 })
      : this.delete());
  }

  async rollRecovery(): Promise<void> {
    const { dc } = this.system.persistent;
    const roll = await rollCheck(0, { actor: this.actor, type: "flat-check", title: this.name, dc });
    if (roll && roll.total >= dc) await this.delete();
  }

  // Spells

  get embeddedSpell(): ItemPF2e | null {
    if (!this.system.spell) return null;
    const source = mergeObject(deepClone(this.system.spell), { "system.location.value": `${this.id}-casting` });
    return Object.assign(new ItemPF2e(source, { parent: this.parent }), { parentItem: this });
  }

  get baseRank(): number {
    return this.system.level?.value ?? 1;
  }

  get isCantrip(): boolean {
    return this.traits.has("cantrip");
  }

  get rank(): number {
    const isAutomatic = this.isCantrip || this.traits.has("focus");
    const automatic = Math.max(1, Math.ceil((this.actor as Data).level / 2));
    return isAutomatic ? automatic : (this.system.location.heightenedLevel ?? this.baseRank);
  }

  /** Not for a monster's spell that is named "(At Will)", which has one use like any other. */
  get atWill(): boolean {
    return this.isCantrip || Boolean(this.system.ritual);
  }

  get isAttack(): boolean {
    return this.traits.has("attack");
  }

  get actionGlyph(): string | null {
    const time: string = this.system.time?.value ?? "";
    return { reaction: "R", free: "F", "1 to 3": "1 - 3" }[time] ?? (/^\d$/.test(time) ? time : null);
  }

  get damageKinds(): Set<string> {
    const kinds = Object.values<Data>(this.system.damage ?? {}).flatMap(({ kinds = ["damage"] }) => kinds);
    return new Set(kinds.length > 0 && this.system.defense?.save ? [...kinds, "damage"] : kinds);
  }

  get spellcasting(): Loose {
    return (this.actor as Data).spellcasting.collections.get(this.system.location.value)?.entry ?? null;
  }

  get hasVariants(): boolean {
    return this.overlays.size > 0;
  }

  get overlays(): Collection<Data> {
    const overlays = new Collection<Data>(Object.entries(this.original ? {} : (this.system.overlays ?? {})));
    const get = (): unknown[] => [...overlays.keys()].map((id) => this.loadVariant({ overlayIds: [id] }));
    return Object.defineProperty(overlays, "overrideVariants", { get });
  }

  /** Null where nothing would differ. */
  loadVariant({
    castRank = this.rank,
    overlayIds = [],
    entryId = this.system.location.value,
  }: Data = {}): ItemPF2e | null {
    const original = this.original ?? this;
    if (castRank === original.rank && overlayIds.length === 0 && entryId === original.system.location.value)
      return null;
    const source = mergeObject(original.toObject(), {
      "system.location": { heightenedLevel: castRank, value: entryId },
    });
    for (const id of overlayIds) {
      const { name = source.name, sort = 0, system } = original.system.overlays[id];
      mergeObject(source, deepClone({ name, sort, system }));
    }
    const appliedOverlays = new Map(overlayIds.map((id: string) => ["override", id]));
    const variant = new CONFIG.Item.documentClass(source, { parent: this.parent });
    return Object.assign(variant, { original, appliedOverlays, parentItem: original.parentItem });
  }

  rollAttack(event: Event, attackNumber = 1, more: Data = {}): Promise<unknown> {
    if (!this.spellcasting?.statistic) throw new Error("PF2e System | The spell has no spellcasting entry.");
    return attackWith(this, this.spellcasting.statistic.mod, attackNumber - 1, { ...more, event });
  }

  /** A spell with variants has no damage until one is chosen. */
  async rollDamage(event: Event): Promise<unknown> {
    const { damage = {}, heightening } = this.system;
    const steps = heightening?.type === "interval" ? Math.floor((this.rank - this.baseRank) / heightening.interval) : 0;
    const parts = Object.entries<Data>(this.hasVariants ? {} : damage).map(
      ([id, { formula, type, category }]): [string, string] => [
        formula + (heightening?.damage?.[id] ? `+${heightening.damage[id]}` : "").repeat(Math.max(steps, 0)),
        category === "persistent" ? `persistent,${type}` : type,
      ],
    );
    const title = `Damage: ${this.name}`;
    return rollDamage(parts, { actor: this.actor, item: this, event, title, kinds: [...this.damageKinds] });
  }
}
