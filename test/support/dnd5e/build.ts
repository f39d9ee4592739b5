// Builds actors and items in the shape of dnd5e's exports. What is left out, the system's schemas fill in.
import { demoId } from "../../../src/sandbox/table/demo/source";

export const idOf = demoId;
const slug = (name) => name.toLowerCase().replace(/\W+/g, "-");

export function item(type, name, system = {}, activities = [], more = {}) {
  const keyed = activities.map((activity, sort) => {
    const _id = idOf(`${name} ${sort}`);
    return [_id, { _id, sort, ...takes("action"), ...activity }];
  });
  const own = { identifier: slug(name), ...system, ...(keyed.length && { activities: Object.fromEntries(keyed) }) };
  return { _id: idOf(name), name, type, img: "icons/svg/item-bag.svg", system: own, effects: [], flags: {}, ...more };
}

export const takes = (type, value = 1) => ({ activation: { type, value } });
export const uses = (max, period = "lr", formula = "") => ({
  uses: { max: String(max), spent: 0, recovery: [{ period, type: "recoverAll", formula }] },
});
/** With `most`, the user chooses how much to pay. */
export const pays = (type = "itemUses", target = "", value = 1, most = undefined) => ({
  consumption: {
    targets: [{ type, target, value: String(value), scaling: { mode: most ? "amount" : "" } }],
    scaling: { allowed: Boolean(most), max: most ?? "" },
  },
});

/** `roll` is dice such as `2d6`, which grow by one die a level, or any other formula. */
export function part(roll, ...types) {
  const [, number, denomination] = /^(\d+)d(\d+)$/.exec(roll) ?? [];
  return number
    ? { number: Number(number), denomination: Number(denomination), types, scaling: { mode: "whole", number: 1 } }
    : { custom: { enabled: true, formula: roll }, types };
}

export const attack = (value, classification, ...parts) => ({
  type: "attack",
  attack: { type: { value, classification } },
  damage: { includeBase: true, parts },
});
export const save = (ability, ...parts) => ({
  type: "save",
  save: { ability: [ability], dc: { calculation: "spellcasting" } },
  damage: { onSave: "half", parts },
});
export const damage = (...parts) => ({ type: "damage", damage: { parts } });
export const heal = (roll, type = "healing") => ({ type: "heal", healing: part(roll, type) });
export const utility = (formula = "") => ({ type: "utility", roll: { formula } });

export const gear = (type, name, kind, system = {}, ...activities) =>
  item(type, name, { quantity: 1, equipped: true, type: { value: kind }, ...system }, activities);
export const weapon = (name, kind, base, properties = [], system = {}, ...more) =>
  gear(
    "weapon",
    name,
    kind,
    { damage: { base }, properties, ...system },
    attack(kind.endsWith("R") ? "ranged" : "melee", "weapon"),
    ...more,
  );
export const armor = (name, kind, value, dex = null) => gear("equipment", name, kind, { armor: { value, dex } });
export const feature = (name, system = {}, ...activities) => item("feat", name, system, activities);
export const spell = (name, level, activity = utility(), system = {}) =>
  item(
    "spell",
    name,
    { level, method: "spell", prepared: 1, duration: { units: "inst" }, ...takes("action"), ...system },
    [activity].flat(),
  );

/** The actor's copy of a spell that the `cast` activity at this place of another item casts. */
export const castBy = (source, place, copy) => ({
  ...copy,
  flags: { dnd5e: { cachedFor: `.Item.${idOf(source)}.Activity.${idOf(`${source} ${place}`)}` } },
});

export function calling(name, levels, denomination, progression = "none", ability = "") {
  const value = Object.fromEntries(Array.from({ length: levels }, (_, at) => [at + 1, at ? "avg" : "max"]));
  const advancement = { hitPoints0000000: { _id: "hitPoints0000000", type: "HitPoints", configuration: {}, value } };
  const spellcasting = { progression, ability };
  return item("class", name, { levels, hd: { denomination, spent: 0 }, spellcasting, advancement });
}

const ABILITIES = ["str", "dex", "con", "int", "wis", "cha"];

/** `scores` run from Strength to Charisma. A hero's maximum comes from its class, and its speed from its species. */
export function actor(type, name, { scores, hp, walk = 30, saves = [], attributes = {}, items, ...system }) {
  const isHero = type === "character";
  const abilities = ABILITIES.map((id, at) => [id, { value: scores[at], proficient: Number(saves.includes(id)) }]);
  const movement = { walk: String(walk), units: "ft" };
  const all = isHero ? [...items, item("race", "Valleyfolk", { movement })] : items;
  return {
    name,
    type,
    img: "icons/svg/mystery-man.svg",
    system: {
      abilities: Object.fromEntries(abilities),
      attributes: {
        hp: { value: hp, max: isHero ? null : hp, temp: null },
        ...(!isHero && { movement }),
        ...attributes,
      },
      ...(isHero && { traits: { weaponProf: { value: ["sim", "mar"] } } }),
      ...system,
    },
    items: all.map((each, sort) => ({ ...each, sort })),
    effects: [],
    prototypeToken: {
      name,
      actorLink: isHero,
      disposition: isHero ? 1 : -1,
      bar1: { attribute: "attributes.hp" },
      sight: { enabled: isHero, range: 60 },
    },
  };
}
