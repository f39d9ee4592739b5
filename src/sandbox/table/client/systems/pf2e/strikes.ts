// `actor.system.actions`, and elemental blasts. A character's weapon holds its finished bonus, as an NPC's attack does.
import type { Data, Loose } from "../../../shared/objects";
import { CONFIG } from "../../core/config";
import { notify } from "../../core/notify";
import { signed, sluggify, textKey, titled } from "./config";
import { firstTarget, fromEvent, post, postLate, rollCheck, rollDamage, Statistic } from "./dice";

const UNARMED = "xxPF2ExUNARMEDxx";

const penaltyOf = (item: Loose, increases: number): number => increases * (item.traits.has("agile") ? -4 : -5);

/** Only the event decides about the dialog: `skipDialog` is ignored. */
export function attackWith(item: Loose, bonus: number, mapIncreases: number, params: Data): Promise<unknown> {
  const target = params.target?.document ?? firstTarget();
  return rollCheck(bonus + penaltyOf(item, mapIncreases), {
    ...{ actor: item.actor, item, target, mapIncreases, type: "attack-roll", title: `Attack: ${item.name}` },
    ...{ dc: target?.actor?.armorClass?.value, traits: ["attack"], rollTwice: params.rollTwice },
    ...fromEvent(params.event, "Check"),
  });
}

function damageParts({ system, traits }: Loose): [string, string][] {
  if (system.damageRolls) {
    const tags = ({ category, damageType }: Data): string =>
      category === "persistent" ? `persistent,${damageType}` : damageType;
    return Object.values<Data>(system.damageRolls).map((part) => [part.damage, tags(part)]);
  }
  const { dice, die, modifier = 0, damageType } = system.damage ?? {};
  const doubled = traits.has("double-barrel") && system.traits.toggles.doubleBarrel.selected;
  return die
    ? [[`${dice + Number(doubled)}${die}${signed(modifier)}`, system.traits.toggles.versatile.selected ?? damageType]]
    : [];
}

function ammunitionOf({ actor, system }: Loose): Data | null {
  if (!system.ammo) return null;
  const compatible = actor.itemTypes.ammo.filter((each: Data) => each.system.baseItem === system.ammo.baseType);
  const loaded = (system.subitems ?? []).map(({ _id, name, system }: Data) => ({
    id: _id,
    name,
    quantity: system.quantity,
  }));
  const capacity = system.ammo.capacity ?? 0;
  return {
    compatible: compatible.map(({ id, name, quantity }: Data) => ({ id, label: `${name} (${quantity})` })),
    selected: actor.items.has(system.selectedAmmoId) ? { id: system.selectedAmmoId, compatible: true } : null,
    ...{ loaded, capacity, requiresReload: capacity > 0, reloadGlyph: "1", remaining: capacity - loaded.length },
  };
}

async function spendRound(weapon: Loose): Promise<boolean> {
  const ammunition = weapon.type === "weapon" && ammunitionOf(weapon);
  // Built-in ammunition is listed like any other, but neither needed nor spent (actor/character/document.ts).
  if (!ammunition || weapon.system.ammo.builtIn) return true;
  const ammo = weapon.actor.items.get(ammunition.selected?.id);
  if (ammunition.requiresReload ? ammunition.loaded.length === 0 : !ammo?.quantity) {
    notify("warn", `${weapon.name} has no ammunition.`);
    return false;
  }
  if (ammunition.requiresReload) await weapon.update({ "system.subitems": weapon.system.subitems.slice(1) });
  else await ammo.update({ "system.quantity": ammo.quantity - 1 });
  return true;
}

/** The list differs after each of them. */
function auxiliaryActions(weapon: Loose): Data[] {
  const carry = (action: string, annotation: string, carryType: string, hands: number): Data => ({
    ...{ action, annotation, hands, glyph: action === "release" ? "F" : "1", options: null },
    label: titled(annotation) + (hands > 0 ? ` (${hands}H)` : ""),
    async execute() {
      await weapon.update({ "system.equipped": { carryType, handsHeld: hands } });
      await post(weapon.actor, {}, { content: `${titled(annotation)}: ${weapon.name}` });
    },
  });
  const { carryType } = weapon.system.equipped ?? {};
  if (weapon.id === UNARMED) return [];
  if (carryType === "held") return [carry("interact", "sheathe", "worn", 0), carry("release", "drop", "dropped", 0)];
  return [carry("interact", carryType === "dropped" ? "pick-up" : "draw", "held", 1)];
}

function strikeOf(item: Loose): Data {
  const { actor, system } = item;
  const bonus = (system.bonus?.value ?? 0) + actor.adjustment;
  const type = system.action ?? "strike";
  const damage =
    (outcome: string) =>
    (params: Data = {}) =>
      rollDamage(damageParts(item), { ...params, actor, item, outcome, title: `Damage: ${item.name}` });
  const strike = {
    ...{ type, item, slug: item.slug ?? sluggify(item.name), label: item.name, glyph: "1", canAttack: true },
    ready: item.type === "melee" || item.id === UNARMED || system.equipped?.carryType === "held",
    ...{ damage: damage("success"), critical: damage("criticalSuccess") },
  };
  if (type !== "strike") {
    const statistic = new Statistic(actor, strike.slug, item.name, bonus, "check");
    const flags = { context: { type, dc: statistic.dc }, ...item.originFlags() };
    const roll = (): void =>
      postLate(() => post(actor, flags, { flavor: item.name, content: `DC ${statistic.dc.value} basic Reflex` }));
    return {
      ...strike,
      glyph: "2",
      statistic,
      variants: [{ label: `${titled(type)} DC ${statistic.dc.value}`, roll }],
    };
  }
  const variants = (system.subjectToMAP === false ? [0] : [0, 1, 2]).map((increases) => {
    const penalty = penaltyOf(item, increases);
    const first = item.type === "melee" ? `Strike ${signed(bonus)}` : signed(bonus);
    return {
      label: increases === 0 ? first : `${signed(bonus + penalty)} (MAP ${penalty})`,
      roll: async (params: Data = {}) => ((await spendRound(item)) ? attackWith(item, bonus, increases, params) : null),
    };
  });
  return { ...strike, totalModifier: bonus, variants };
}

function weaponStrike(weapon: Loose): Data {
  const range = [...weapon.traits].map((trait) => /^thrown-(\d+)$/.exec(trait)?.[1]).find(Boolean);
  const thrown =
    range &&
    Object.assign(weapon.clone({ "system.range": Number(range) }, { keepId: true }), { altUsageType: "thrown" });
  return {
    ...strikeOf(weapon),
    altUsages: thrown ? [strikeOf(thrown)] : [],
    auxiliaryActions: auxiliaryActions(weapon),
    ammunition: ammunitionOf(weapon),
  };
}

export function strikesOf(actor: Loose): Data[] {
  if (actor.type !== "character") return actor.itemTypes.melee.map(strikeOf);
  const system = {
    slug: "basic-unarmed",
    bonus: { value: actor.level + 2 + (actor.system.abilities?.str?.mod ?? 0) },
    damage: { dice: 1, die: "d4", damageType: "bludgeoning" },
    traits: { value: ["agile", "unarmed"] },
  };
  // It is in no collection.
  const source = { _id: UNARMED, name: "Unarmed Attack", type: "weapon", img: "demo/items/fist.svg", system };
  const fist = new CONFIG.Item.documentClass(source, { parent: actor });
  return [...actor.itemTypes.weapon, fist].map(weaponStrike);
}

/** The stand-in keeps a kineticist's elements on the action, as `system.blasts`. */
export class ElementalBlast {
  readonly item: Loose;
  readonly configs: Data[];

  constructor(readonly actor: Loose) {
    if (actor.type !== "character") throw new Error("PF2e System | Must construct with a PC");
    this.item = actor.itemTypes.action.find(({ slug }: Data) => slug === "elemental-blast") ?? null;
    this.configs = Object.entries<Data>(this.item?.system.blasts ?? {}).map(([element, blast]) => {
      const label = (increases: number): string =>
        signed(blast.bonus + actor.adjustment - 5 * increases) + (increases ? ` (MAP ${-5 * increases})` : "");
      const maps = { map0: label(0), map1: label(1), map2: label(2) };
      const selected = blast.selected ?? blast.types[0];
      const damageTypes = blast.types.map((value: string) => ({
        value,
        label: titled(value),
        selected: value === selected,
      }));
      const look = { label: BLAST_LABELS[element], img: this.item.img, item: this.item };
      return { ...look, element, damageTypes, ready: true, maps: { melee: maps, ranged: maps } };
    });
    if (!this.item || actor.rollOptions.all["self:effect:kinetic-aura"]) return;
    // Until the elements are channelled there is one placeholder, always of fire (actor/character/elemental-blast.ts).
    const maps = { map0: "", map1: "", map2: "" };
    const look = { label: this.item.name, img: this.item.img, item: this.item };
    const damageTypes = [{ value: "fire", label: "", selected: true }];
    this.configs = [{ ...look, element: "fire", damageTypes, ready: false, maps: { melee: maps, ranged: maps } }];
  }

  async attack({ element, mapIncreases, ...params }: Data): Promise<unknown> {
    if (!this.actor.rollOptions.all["self:effect:kinetic-aura"]) throw new Error("PF2e System | No kinetic gate");
    return attackWith(this.item, this.item.system.blasts[element].bonus + this.actor.adjustment, mapIncreases, params);
  }

  damage({ element, damageType, ...params }: Data): Promise<unknown> {
    const context = {
      outcome: "success",
      ...params,
      actor: this.actor,
      item: this.item,
      title: "Damage: Elemental Blast",
    };
    return rollDamage([[this.item.system.blasts[element].formula, damageType]], context);
  }

  async setDamageType({ element, damageType }: Data): Promise<void> {
    await this.item.update({ [`system.blasts.${element}.selected`]: damageType });
  }
}

const BLAST_LABELS: Data = Object.fromEntries(
  ["air", "earth", "fire", "metal", "water", "wood"].map((each) => [
    each,
    textKey("Blast.", each, `${titled(each)} Blast`),
  ]),
);
