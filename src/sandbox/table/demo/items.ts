import { demoId, source, type Source } from "./source";

type Fields = Record<string, unknown>;

function item(type: string, name: string, icon: string, system: Fields, activities: Fields[] = []): Source {
  const entries = activities.map((activity, index) => {
    const _id = demoId(`${name} ${index}`);
    return [_id, { _id, sort: index, activation: { type: "action", value: 1 }, ...activity }];
  });
  const identifier = name.toLowerCase().replaceAll(" ", "-");
  return source(name, {
    type,
    img: `demo/items/${icon}.svg`,
    system: { identifier, ...system, ...(activities.length ? { activities: Object.fromEntries(entries) } : {}) },
    effects: [],
  });
}

const dice = (number: number, denomination: number, type: string, bonus = ""): Fields => ({
  number,
  denomination,
  bonus,
  types: [type],
  scaling: { mode: "whole", number: 1 },
});
const attack = (value: string, classification: string, ...parts: Fields[]): Fields => ({
  type: "attack",
  attack: { ability: "", bonus: "", type: { value, classification } },
  damage: { includeBase: true, parts },
});
const save = (ability: string, calculation: string, ...parts: Fields[]): Fields => ({
  type: "save",
  save: { ability: [ability], dc: { calculation, formula: "" } },
  damage: { onSave: "half", parts },
});
const heal = (count: number, faces: number, bonus: string): Fields => ({
  type: "heal",
  healing: dice(count, faces, "healing", bonus),
});
const takes = (type: string): Fields => ({ activation: { type, value: 1 } });
const uses = (max: string, period: string, formula = ""): Fields => ({
  uses: { max, spent: 0, recovery: [{ period, type: "recoverAll", formula }] },
});
const SPENDS_USE = { consumption: { targets: [{ type: "itemUses", target: "", value: "1" }] } };
const UTILITY = { type: "utility" };
const CARRIED = { quantity: 1, equipped: true, identified: true };

function weapon(name: string, icon: string, kind: string, base: Fields, properties: string[] = []): Source {
  const system = { ...CARRIED, type: { value: kind }, damage: { base }, properties };
  return item("weapon", name, icon, system, [attack(kind.endsWith("R") ? "ranged" : "melee", "weapon")]);
}
const armor = (name: string, icon: string, kind: string, value: number, dex: number | null = null): Source =>
  item("equipment", name, icon, { ...CARRIED, type: { value: kind }, armor: { value, dex } });
const feature = (name: string, icon: string, system: Fields, ...activities: Fields[]): Source =>
  item("feat", name, icon, { type: { value: "class" }, ...system }, activities);
const trait = (name: string, icon: string, system: Fields, ...activities: Fields[]): Source =>
  feature(name, icon, { type: { value: "monster" }, ...system }, ...activities);

function spell(name: string, icon: string, level: number, school: string, activity: Fields, more?: Fields): Source {
  const system = { level, school, method: "spell", prepared: 1, properties: ["vocal", "somatic"], ...takes("action") };
  return item("spell", name, icon, { ...system, ...more }, [activity]);
}

export function heroClass(name: string, levels: number, denomination: string, spellcasting?: Fields): Source {
  const value = Object.fromEntries(Array.from({ length: levels }, (_, i) => [i + 1, i ? "avg" : "max"]));
  const _id = demoId(`${name} hit points`);
  return item("class", name, "crown", {
    levels,
    hd: { denomination, spent: 0 },
    spellcasting: spellcasting ?? { progression: "none", ability: "" },
    advancement: { [_id]: { _id, type: "HitPoints", configuration: {}, value } },
  });
}

export const species = (name: string, walk: number, darkvision: number | null): Source =>
  item("race", name, "person", {
    movement: { walk: String(walk), units: "ft" },
    senses: { ranges: { darkvision }, units: "ft" },
    type: { value: "humanoid" },
  });

const POTION = item(
  "consumable",
  "Healing Potion",
  "potion",
  { ...CARRIED, quantity: 2, type: { value: "potion" }, uses: { max: "1", spent: 0, recovery: [], autoDestroy: true } },
  [{ ...heal(2, 4, "2"), ...takes("bonus"), ...SPENDS_USE }],
);
const DAGGER = weapon("Dagger", "dagger", "simpleM", dice(1, 4, "piercing"), ["fin", "lgt"]);
const SHORTBOW = weapon("Shortbow", "bow", "simpleR", dice(1, 6, "piercing"), ["two"]);
const LEATHER = armor("Leather Armor", "armor", "light", 11);

export const FIGHTER_KIT = [
  weapon("Longsword", "sword", "martialM", dice(1, 8, "slashing")),
  weapon("Warhammer", "hammer", "martialM", dice(1, 8, "bludgeoning")),
  armor("Chain Mail", "armor", "heavy", 16, 0),
  armor("Shield", "shield", "shield", 2),
  feature("Second Wind", "heart", uses("2", "sr"), {
    ...heal(1, 10, "@classes.fighter.levels"),
    ...takes("bonus"),
    ...SPENDS_USE,
  }),
  feature("Action Surge", "bolt", uses("1", "sr"), { ...UTILITY, ...takes("special"), ...SPENDS_USE }),
  POTION,
];

export const WIZARD_KIT = [
  weapon("Quarterstaff", "staff", "simpleM", dice(1, 6, "bludgeoning")),
  spell("Fire Bolt", "flame", 0, "evo", attack("ranged", "spell", dice(1, 10, "fire"))),
  spell("Ray of Frost", "frost", 0, "evo", attack("ranged", "spell", dice(1, 8, "cold"))),
  spell("Magic Missile", "wand", 1, "evo", { type: "damage", damage: { parts: [dice(3, 4, "force", "3")] } }),
  spell("Shield", "ward", 1, "abj", UTILITY, takes("reaction")),
  spell("Feather Fall", "feather", 1, "trs", UTILITY, { ...takes("reaction"), prepared: 0 }),
  spell("Misty Step", "wind", 2, "con", UTILITY, takes("bonus")),
  spell("Web", "web", 2, "con", save("dex", "spellcasting"), { properties: ["vocal", "somatic", "concentration"] }),
  spell("Fireball", "meteor", 3, "evo", save("dex", "spellcasting", dice(8, 6, "fire"))),
  feature("Arcane Recovery", "book", uses("1", "lr"), { ...UTILITY, ...takes("special"), ...SPENDS_USE }),
  POTION,
];

export const ROGUE_KIT = [
  DAGGER,
  SHORTBOW,
  LEATHER,
  item("tool", "Thieves' Tools", "key", { ...CARRIED, ability: "dex", type: { value: "", baseItem: "thief" } }),
  feature(
    "Sneak Attack",
    "mask",
    {},
    { type: "damage", ...takes("special"), damage: { parts: [dice(3, 6, "piercing")] } },
  ),
  feature("Cunning Action", "run", {}, { ...UTILITY, ...takes("bonus") }),
  POTION,
];

export const GOBLIN_KIT = [DAGGER, SHORTBOW, LEATHER, trait("Scurry", "run", {}, { ...UTILITY, ...takes("bonus") })];

export const SKELETON_KIT = [weapon("Rusty Cutlass", "sword", "martialM", dice(1, 6, "slashing"), ["fin"])];

export const DRAGON_KIT = [
  weapon("Bite", "fang", "natural", dice(2, 10, "piercing")),
  weapon("Claw", "claw", "natural", dice(2, 6, "slashing")),
  trait("Cinder Breath", "flame", uses("1", "recharge", "5"), {
    ...save("dex", "con", dice(8, 6, "fire")),
    ...SPENDS_USE,
  }),
  trait("Wing Gust", "wind", {}, { ...save("str", "str", dice(2, 6, "bludgeoning")), ...takes("legendary") }),
];
