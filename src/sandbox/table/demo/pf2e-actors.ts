// The demo's cast for pf2e and sf2e, written for the sandbox in the shape of that system's actors.
import { demoId, source, type Source } from "./source";

export function item(type: string, name: string, icon: string, system: object = {}): Source {
  return source(name, { type, img: `demo/items/${icon}.svg`, system });
}

const held = { equipped: { carryType: "held", handsHeld: 1 } };
const worn = { equipped: { carryType: "worn", handsHeld: 0 } };

function weapon(name: string, icon: string, bonus: number, damage: string, traits: string[], more: object): Source {
  const [, dice, die, modifier = 0, damageType] = /(\d)(d\d+)(\+\d)? (\w+)/.exec(damage) ?? [];
  const stats = {
    bonus: { value: bonus },
    damage: { dice: Number(dice), die, modifier: Number(modifier), damageType },
  };
  return item("weapon", name, icon, { ...stats, traits: { value: traits }, quantity: 1, ...more });
}

export function attack(
  name: string,
  icon: string,
  bonus: number,
  parts: string[],
  traits: string[] = [],
  more = {},
): Source {
  const rolls = parts
    .map((part) => part.split(" "))
    .map(([damage, damageType, category]) => ({ damage, damageType, category }));
  return item("melee", name, icon, {
    bonus: { value: bonus },
    damageRolls: { ...rolls },
    traits: { value: traits },
    ...more,
  });
}

function ability(type: string, name: string, icon: string, cost: number | string, more: object = {}): Source {
  const isCount = typeof cost === "number";
  return item(type, name, icon, {
    actionType: { value: isCount ? "action" : cost },
    actions: { value: isCount ? cost : null },
    ...more,
  });
}

export function entry(name: string, kind: string, dc: number, slots: object = {}): Source {
  return item("spellcastingEntry", name, "book", { prepared: { value: kind }, spelldc: { value: dc - 10, dc }, slots });
}

export function spell(
  name: string,
  icon: string,
  rank: number,
  from: string | null,
  traits: string[],
  more: object = {},
  location = {},
): Source {
  const facts = { level: { value: rank }, time: { value: "2" }, traits: { value: traits } };
  return item("spell", name, icon, { ...facts, location: { value: from && demoId(from), ...location }, ...more });
}

export const deals = (formula: string, type: string, each: string, kind = "damage"): object => ({
  damage: { 0: { formula, type, kinds: [kind] } },
  heightening: { type: "interval", interval: 1, damage: { 0: each } },
});
export const basic = (statistic: string): object => ({ defense: { save: { statistic, basic: true } } });
export const prepared = (...names: string[]): object => ({
  max: names.length,
  prepared: names.map((name) => ({ id: demoId(name) })),
});
const ammo = (name: string, baseItem: string, quantity: number): Source =>
  item("ammo", name, "feather", { baseItem, quantity });
const once = { uses: { value: 1, max: 1, autoDestroy: true } };

const BRANN = [
  weapon("Cutlass", "sword", 11, "1d8+4 slashing", ["versatile-p"], held),
  weapon("Gutting Knife", "dagger", 11, "1d4+4 piercing", ["agile", "thrown-10"], worn),
  item("shield", "Hatch Cover", "shield", { ...held, acBonus: 2, hardness: 5, hp: { value: 20, max: 20 } }),
  item("armor", "Oilskin Mail", "armor", worn),
  item("consumable", "Ship's Tonic", "potion", {
    ...once,
    quantity: 2,
    damage: { formula: "2d8+5", type: "vitality", kind: "healing" },
  }),
  item("lore", "Sailing Lore", "book", { mod: { value: 5 } }),
  ability("feat", "Boarding Rush", "run", 2, { category: "class" }),
  ability("feat", "Hold the Line", "ward", "reaction", { category: "class" }),
  ability("feat", "Sea Legs", "person", "passive", { category: "ancestry" }),
  ability("action", "Rallying Shout", "horn", 1, { frequency: { max: 1, per: "day" } }),
];

const MEND_FORMS = {
  touch: { sort: 1, system: { time: { value: "1" } } },
  afar: { name: "Mend Flesh (afar)", sort: 2, system: { time: { value: "2" }, damage: { 0: { formula: "1d8+8" } } } },
  around: {
    name: "Mend Flesh (all around)",
    sort: 3,
    system: { time: { value: "3" }, area: { type: "emanation", value: 30 } },
  },
};

const ILYRA = [
  weapon("Driftwood Staff", "staff", 5, "1d4 bludgeoning", [], held),
  entry("Tide Magic", "prepared", 19, {
    slot0: prepared("Brine Dart"),
    slot1: prepared("Scalding Spray", "Scalding Spray", "Mend Flesh"),
    slot2: prepared("Scalding Spray", "Sea Fog"),
  }),
  entry("Moon Gifts", "focus", 19),
  spell("Brine Dart", "frost", 1, "Tide Magic", ["attack", "cantrip"], deals("2d4", "cold", "1d4")),
  spell("Scalding Spray", "flame", 1, "Tide Magic", [], {
    ...deals("2d6", "fire", "2d6"),
    ...basic("reflex"),
    area: { type: "cone", value: 15 },
  }),
  spell("Mend Flesh", "heart", 1, "Tide Magic", ["healing"], {
    ...deals("1d8", "vitality", "1d8", "healing"),
    overlays: MEND_FORMS,
  }),
  spell("Sea Fog", "wind", 2, "Tide Magic", []),
  spell("Undertow", "web", 1, "Moon Gifts", ["focus"], {
    ...deals("1d10", "bludgeoning", "1d10"),
    ...basic("fortitude"),
  }),
  item("consumable", "Scroll of Storm Lance", "book", {
    ...{ ...once, ...held, category: "scroll" },
    spell: spell("Storm Lance", "bolt", 2, null, ["attack"], deals("4d6", "electricity", "2d6")),
  }),
];

const PIKE = [
  weapon("Deck Crossbow", "bow", 9, "1d8 piercing", [], {
    ...held,
    range: 60,
    ammo: { baseType: "bolts", capacity: 1 },
  }),
  weapon("Sling", "bow", 9, "1d6 bludgeoning", [], { ...worn, range: 50, ammo: { baseType: "stones" } }),
  ammo("Bolts", "bolts", 10),
  ammo("Sling Stones", "stones", 12),
  ability("action", "Elemental Blast", "wind", 1, {
    slug: "elemental-blast",
    blasts: { air: { bonus: 9, formula: "1d6", types: ["electricity", "slashing"] } },
  }),
  ability("feat", "From the Rigging", "mask", "passive", {
    category: "class",
    rules: [{ key: "RollOption", option: "high-ground", toggleable: true }],
  }),
  item("effect", "Kinetic Aura", "ward", { slug: "effect-kinetic-aura" }),
  item("effect", "Gathering Gale", "wind", { badge: { type: "counter", value: 1, max: 3 } }),
];

const GOBLIN = [
  attack("Boat Hook", "dagger", 8, ["1d6+2 piercing"], ["agile"]),
  attack("Thrown Bottle", "potion", 7, ["1d4+1 bludgeoning"], [], { range: { increment: 20 } }),
  ability("action", "Duck Away", "run", "reaction"),
];

const CINDERMAW = [
  attack("Jaws", "fang", 14, ["2d8+4 piercing", "1d4 fire persistent"]),
  attack("Claw", "claw", 14, ["2d6+4 slashing"], ["agile"]),
  attack("Cinder Breath", "flame", 11, ["4d6 fire"], [], { action: "area-fire", area: { type: "cone", value: 30 } }),
  entry("Ember Blood", "innate", 21),
  entry("Hoarded Lore", "spontaneous", 21, { slot1: { value: 2, max: 2 }, slot2: { value: 1, max: 1 } }),
  spell("False Beacon", "wand", 2, "Ember Blood", [], {}, { uses: { value: 2, max: 2 } }),
  spell("Smoulder (At Will)", "flame", 1, "Ember Blood", []),
  spell("Spit Sparks", "meteor", 1, "Hoarded Lore", ["attack"], deals("2d6", "fire", "1d6"), { signature: true }),
];

export interface Creature {
  name: string;
  art: string;
  level: number;
  /** Hit points, AC, Fortitude, Reflex, Will and Perception. */
  numbers: number[];
  skills?: Record<string, number>;
  items?: Source[];
  attributes?: object;
  resources?: object;
  size?: number;
}

export function pf2eActor(
  type: string,
  { name, art, level, numbers, skills = {}, items = [], size = 1, ...more }: Creature,
): Source {
  const [hp, ac, fortitude, reflex, will, perception] = numbers;
  const [img, hero] = [`demo/portraits/${art}.svg`, type === "character"];
  return source(name, {
    type,
    img,
    system: {
      details: { level: { value: level } },
      attributes: { hp: { value: hp, max: hp, temp: 0 }, ac: { value: ac }, speed: { value: 25 }, ...more.attributes },
      saves: { fortitude: { value: fortitude }, reflex: { value: reflex }, will: { value: will } },
      perception: { mod: perception },
      skills: Object.fromEntries(Object.entries(skills).map(([slug, base]) => [slug, { base }])),
      initiative: { statistic: "perception" },
      resources: { ...(hero && { heroPoints: { value: 1 } }), ...more.resources },
    },
    items: items.map((each, sort) => ({ ...each, sort })),
    effects: [],
    prototypeToken: {
      ...{ name, actorLink: hero, disposition: hero ? 1 : -1, width: size, height: size },
      ...{ texture: { src: img }, bar1: { attribute: "attributes.hp" }, sight: { enabled: hero, range: 60 } },
    },
  });
}

const HEROES: Creature[] = [
  {
    name: "Brann",
    art: "fighter",
    level: 3,
    numbers: [47, 20, 10, 8, 8, 8],
    skills: { athletics: 11, intimidation: 6 },
    items: BRANN,
  },
  {
    ...{
      name: "Ilyra",
      art: "wizard",
      level: 3,
      numbers: [29, 17, 6, 7, 9, 6],
      skills: { arcana: 11, medicine: 6 },
      items: ILYRA,
    },
    resources: { focus: { value: 2, max: 2 } },
  },
  {
    name: "Pike",
    art: "rogue",
    level: 3,
    numbers: [38, 19, 9, 11, 6, 8],
    skills: { acrobatics: 9, stealth: 11 },
    items: PIKE,
  },
];

const FOES: Creature[] = [
  {
    name: "Goblin Wrecker",
    art: "goblin",
    level: 1,
    numbers: [22, 16, 5, 8, 4, 5],
    skills: { stealth: 7 },
    items: GOBLIN,
  },
  {
    ...{ name: "Drowned Sailor", art: "skeleton", level: 2, numbers: [30, 15, 9, 4, 6, 4], skills: { athletics: 8 } },
    items: [attack("Rusty Anchor", "hammer", 10, ["1d10+4 bludgeoning"])],
    attributes: {
      immunities: [{ type: "cold" }],
      weaknesses: [{ type: "fire", value: 3 }],
      resistances: [{ type: "slashing", value: 5 }],
    },
  },
  {
    ...{
      name: "Cindermaw",
      art: "dragon",
      level: 5,
      numbers: [85, 22, 13, 10, 11, 12],
      skills: { athletics: 13 },
      items: CINDERMAW,
      size: 2,
    },
    attributes: { immunities: [{ type: "fire" }], speed: { value: 30, otherSpeeds: [{ type: "fly", value: 60 }] } },
  },
];

export function pf2eActors(): Source[] {
  return [...HEROES.map((hero) => pf2eActor("character", hero)), ...FOES.map((foe) => pf2eActor("npc", foe))];
}
