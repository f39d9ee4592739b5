// Our own heroes and monsters, for tests that need more than the demo encounter has.
import { actor, armor, attack, calling, castBy, damage, feature, gear, heal, item, part, pays } from "./build";
import { save, spell, takes, uses, utility, weapon } from "./build";

const BONUS = takes("bonus");
const slots = (...counts) => Object.fromEntries(counts.map((value, at) => [`spell${at + 1}`, { value }]));
const natural = (flat) => ({ ac: { calc: "natural", flat } });
const LEGENDS = { resources: { legact: { max: 3, spent: 0 }, legres: { max: 3, spent: 0 } } };
const SPARK = spell("Spark", 0, attack("ranged", "spell", part("1d8", "lightning")));
const DARTS = spell("Seeking Darts", 1, damage(part("3d4", "force")));
const PARRY = spell("Glass Parry", 1, utility(), takes("reaction"));
const BLOOM = spell("Ember Bloom", 3, save("dex", part("8d6", "fire")));

const oswin = actor("character", "Oswin", {
  ...{ scores: [16, 10, 13, 8, 15, 9], hp: 9, spells: slots(2), attributes: { spellcasting: "wis" } },
  items: [
    calling("Chaplain", 1, "d8", "full", "wis"),
    armor("Scale Coat", "medium", 14, 2),
    armor("Shield", "shield", 2),
    SPARK,
    spell("Mend Flesh", 1, heal("1d8")),
    spell("Kind Word", 1, heal("1d4"), BONUS),
    spell("Hearten", 1),
    spell("Dismay", 1, save("cha"), { prepared: 0 }),
    spell("Haven", 1, utility(), { ...BONUS, prepared: 0 }),
  ],
});

const tamsin = actor("character", "Tamsin", {
  ...{ scores: [8, 13, 14, 16, 12, 10], hp: 8, walk: 25, spells: slots(2), attributes: { spellcasting: "int" } },
  items: [
    calling("Scholar", 1, "d6", "full", "int"),
    SPARK,
    DARTS,
    spell("Tripwire", 1, utility(), { properties: ["ritual"] }),
    spell("Second Skin", 1),
    spell("Drowse", 1, damage(part("5d8")), { prepared: 0 }),
    { ...PARRY, system: { ...PARRY.system, prepared: 0 } },
  ],
});

const GUARD = { key: "system.attributes.ac.bonus", mode: 2, value: "1" };
const garrick = actor("character", "Garrick", {
  ...{ scores: [16, 14, 15, 9, 13, 11], hp: 12 },
  items: [
    calling("Soldier", 1, "d10"),
    weapon("Longsword", "martialM", part("1d8", "slashing"), ["ver"]),
    weapon("Longbow", "martialR", part("1d8", "piercing"), ["amm", "two"]),
    weapon("Handaxe", "simpleM", part("1d6", "slashing"), ["lgt", "thr"], { quantity: 2 }),
    armor("Ring Hauberk", "heavy", 16),
    armor("Shield", "shield", 2),
    gear("consumable", "Arrows", "ammo", { quantity: 20 }),
    gear("consumable", "Canteen", "food", uses(4), { ...utility(), ...pays() }),
    gear("container", "Knapsack", ""),
    ..."Bedroll,Chalk,Flint,Kettle,Lantern,Needle,Rope,Soap,Whetstone".split(",").map((name) => item("loot", name)),
    feature("Catch Breath", uses(1, "sr"), { ...heal("1d10"), ...BONUS, ...pays() }),
    item("feat", "Guarded Stance", {}, [], {
      effects: [{ _id: "guardedStance000", name: "Guarded Stance", transfer: true, changes: [GUARD] }],
    }),
  ],
});

const pact = (each) => ({ ...each, system: { ...each.system, method: "pact" } });
const vesper = actor("character", "Vesper", {
  ...{ scores: [12, 14, 16, 10, 8, 17], hp: 43, spells: { pact: { value: 2 } }, attributes: { spellcasting: "cha" } },
  tools: { thief: { value: 1, ability: "dex" } },
  items: [
    calling("Oathbound", 5, "d8", "pact", "cha"),
    ...[SPARK, BLOOM, spell("Ill Omen", 1, utility(), BONUS)].map(pact),
    pact(spell("Three Embers", 2, attack("ranged", "spell", part("2d6", "fire")))),
    feature("Patron's Gift", uses(1), { type: "cast", ...pays() }),
    castBy("Patron's Gift", 0, spell("Second Skin", 1)),
  ],
});

const imp = actor("npc", "Bog Imp", {
  ...{ scores: [8, 14, 10, 10, 8, 8], hp: 7, skills: { ste: { value: 2 } }, details: { cr: 0.25 } },
  items: [
    weapon("Reed Knife", "simpleM", part("1d6", "slashing"), ["fin"]),
    weapon("Sling", "simpleR", part("1d4", "bludgeoning")),
    armor("Eelskin", "light", 11),
    armor("Shield", "shield", 2),
  ],
});

const wyrm = actor("npc", "Ash Wyrm", {
  ...{ scores: [26, 10, 24, 16, 13, 20], hp: 240, walk: 40, saves: ["con"], attributes: natural(19), ...LEGENDS },
  ...{ skills: { prc: { value: 2 } }, details: { cr: 17 } },
  items: [
    feature("Ash Cloud", uses(1, "recharge", "5"), { ...save("dex", part("12d6", "fire")), ...pays() }),
    ...["Sniff", "Tail Sweep"].map((name) => feature(name, {}, { ...utility(), ...takes("legendary") })),
    feature("Shrug Off", {}, { ...utility(), ...takes("special"), ...pays("attribute", "resources.legres.value") }),
  ],
});

const regent = actor("npc", "Pale Regent", {
  ...{ scores: [11, 16, 16, 20, 14, 16], hp: 135, details: { cr: 21 }, traits: { di: { value: ["poison"] } } },
  ...{ spells: slots(4, 3, 3, 3, 3, 1, 1, 1, 1), ...LEGENDS },
  attributes: { ...natural(17), spellcasting: "int", spell: { level: 18 } },
  items: [
    ...[SPARK, DARTS, PARRY, BLOOM],
    ...Object.entries({ 2: "Veil", 4: "Wither", 5: "Pall", 6: "Unmake", 7: "Beckon", 8: "Hush", 9: "Last Word" }).map(
      ([level, name]) => spell(name, Number(level)),
    ),
  ],
});

const hound = actor("npc", "Moor Hound", {
  ...{ scores: [12, 15, 12, 3, 12, 6], hp: 11, walk: 40, attributes: natural(13), details: { cr: 0.25 } },
  items: [weapon("Bite", "natural", part("2d4", "piercing"), [], {}, save("str"))],
});

export const COMPANY = { oswin, tamsin, garrick, vesper, imp, wyrm, regent, hound };
