// Actors whose items leave choices to their user.
import { actor, attack, calling, castBy, damage, feature, gear, heal, idOf, item, part, pays } from "./build";
import { save, spell, takes, uses, utility, weapon } from "./build";

const BONUS = takes("bonus");
const HELD = { properties: ["concentration"], duration: { units: "minute", value: "1" } };
const CONE = { target: { template: { type: "cone", size: "15" } } };
const FOLLOW_UP = { consumption: { spellSlot: false } };
const profile = (name, level = {}) => ({ _id: idOf(name), name, level });
const enchantment = (name) => ({ _id: idOf(name), name, type: "enchantment", transfer: false, changes: [] });
const ammunition = (name, system) => gear("consumable", name, "ammo", system);
const CONSUMED = { uses: { max: "1", spent: 0, recovery: [], autoDestroy: true } };

const warden = actor("character", "Hale", {
  ...{ scores: [16, 10, 14, 10, 12, 16], hp: 20 },
  items: [
    calling("Warden", 3, "d10"),
    calling("Pilgrim", 2, "d6"),
    feature(
      "Warm Palms",
      { ...uses(25), description: { value: "<p>Mends what @UUID[Item.cold]{the cold} broke.</p>" } },
      {
        ...heal("@scaling"),
        ...BONUS,
        ...pays("itemUses", "", 1, "@item.uses.max"),
      },
    ),
    feature("Vigil", uses(2, "sr")),
    feature("Rebuke", {}, { ...save("wis"), ...pays("itemUses", "vigil") }),
    feature("Rousing Word", {}, { ...utility("1d8"), ...BONUS }),
    feature("Stand Firm", {}, { ...utility(), ...takes("special") }),
    feature(
      "Read Tracks",
      {},
      { type: "check", check: { associated: ["nat", "sur"] }, target: { affects: { type: "self" } } },
    ),
    weapon("Spare Mace", "simpleM", part("1d6", "bludgeoning"), [], { equipped: false }),
    item("facility", "Orchard", {}, [{ type: "order", order: "harvest", activation: undefined }]),
  ],
});

const knife = actor("character", "Nettle", {
  ...{ scores: [12, 18, 12, 12, 12, 10], hp: 33, tools: { thief: { value: 1, ability: "dex" } } },
  items: [
    calling("Cutpurse", 5, "d8"),
    feature("Low Blow", {}, { ...damage(part("3d6", "acid", "piercing", "slashing")), ...takes("special") }),
    weapon("Stiletto", "simpleM", part("1d4", "piercing"), ["fin"]),
    weapon("Shortbow", "simpleR", part("1d6", "piercing"), ["amm", "two"]),
    ammunition("Arrows", { quantity: 12 }),
    ammunition("Barbed Arrows", { quantity: 1, magicalBonus: 2, ...CONSUMED }),
    gear(
      "tool",
      "Lockpicks",
      "",
      { type: { baseItem: "thief" } },
      { type: "check", check: { ability: "dex", dc: { formula: "15" } } },
    ),
    gear("consumable", "Scorched Scroll", "scroll", CONSUMED, { type: "cast", spell: { spellbook: false }, ...pays() }),
    castBy("Scorched Scroll", 0, spell("Cinder Dart", 1, attack("ranged", "spell", part("4d6", "fire")))),
    gear("container", "Odd Sack", "", { identified: false, unidentified: { name: "Sack" } }),
    item("loot", "Hidden Gem", { container: idOf("Odd Sack") }),
  ],
});

const mystic = actor("character", "Sorrel", {
  ...{ scores: [8, 14, 14, 12, 18, 10], hp: 38, attributes: { spellcasting: "wis" } },
  spells: { spell1: { value: 4 }, spell2: { value: 3 }, spell3: { value: 2 } },
  items: [
    calling("Mystic", 5, "d8", "full", "wis"),
    spell("Pale Beam", 2, save("con", part("2d10", "radiant")), HELD),
    spell("Thorn Ward", 1, utility(), HELD),
    spell("Fan of Sparks", 1, save("dex", part("3d6", "fire")), CONE),
    spell("Stout Heart", 2, heal("5"), { duration: { units: "hour", value: "8" } }),
    spell("Read Moss", 1, utility(), { properties: ["ritual"], prepared: 0 }),
    spell("Blink Step", 2, { type: "teleport" }, BONUS),
    spell("Call Kin", 2, {
      type: "summon",
      profiles: [profile("Otter"), profile("Heron"), profile("Bear", { min: 3 })],
      creatureSizes: ["sm", "med"],
      creatureTypes: ["beast", "fey"],
    }),
    {
      ...spell("Keen Edge", 2, {
        type: "enchant",
        effects: [profile("Keen +1", { max: 2 }), profile("Keen +2", { min: 3 })],
      }),
      effects: [enchantment("Keen +1"), enchantment("Keen +2")],
    },
    feature("Borrowed Skin", uses(2), {
      type: "transform",
      profiles: [profile("Walker"), profile("Swimmer")],
      ...pays(),
    }),
    {
      ...feature(
        "Night Sky",
        {},
        {
          type: "transform",
          ...BONUS,
          transform: { mode: "form", formless: true },
          effects: [profile("Archer"), profile("Chalice")],
        },
      ),
      effects: ["Archer", "Chalice"].map((name) => ({ ...enchantment(name), type: "base" })),
    },
    spell("Clinging Frost", 1, [utility(), { ...damage(part("1d6", "cold")), name: "Chill", ...FOLLOW_UP }], HELD),
    spell("Slow Venom", 1, [utility(), { ...damage(part("1d4", "poison")), name: "Sting", ...FOLLOW_UP }]),
    feature("Wellspring", uses(5), {
      ...utility(),
      consumption: {
        scaling: { allowed: true, max: "3" },
        targets: [
          { type: "itemUses", value: "1", scaling: { mode: "amount" } },
          { type: "spellSlots", target: "1", value: "-1", scaling: { mode: "level" } },
        ],
      },
    }),
    gear("equipment", "Dart Wand", "wand", uses(7), {
      type: "cast",
      spell: { level: 1 },
      ...pays("itemUses", "", 1, "3"),
    }),
    castBy("Dart Wand", 0, spell("Wand Darts", 1, damage(part("3d4", "force")))),
  ],
});

const perDay = (max) => ({ type: "cast", ...uses(max, "day"), ...pays("activityUses") });
const hag = actor("npc", "Fen Mother", {
  ...{ scores: [14, 12, 14, 14, 14, 16], hp: 60, details: { cr: 3 }, attributes: { spellcasting: "cha" } },
  items: [
    feature("Old Magic", {}, perDay(2), perDay(1), { type: "cast" }),
    castBy("Old Magic", 0, spell("Mire", 1, utility(), { range: { value: "60", units: "ft" } })),
    castBy("Old Magic", 1, spell("Night Call", 1, utility(), uses(12))),
    castBy("Old Magic", 2, spell("Wisp", 1)),
    feature("Foul Breath", uses(1, "recharge", "5"), { ...save("con", part("4d6", "poison")), ...pays() }),
  ],
});

export const SPECIALISTS = [warden, knife, mystic, hag];
