import { DRAGON_KIT, FIGHTER_KIT, GOBLIN_KIT, heroClass, ROGUE_KIT, SKELETON_KIT, species, WIZARD_KIT } from "./items";
import { demoId, source, type Source } from "./source";

interface Creature {
  name: string;
  art: string;
  /** Strength to Charisma. */
  scores: number[];
  saves?: string[];
  /** Proficiency multipliers. */
  skills?: Record<string, number>;
  attributes: object;
  system: object;
  items: Source[];
  size?: number;
}

const ABILITIES = ["str", "dex", "con", "int", "wis", "cha"];

function actor(type: "character" | "npc", creature: Creature): Source {
  const { name, scores, saves = [], skills = {}, attributes, size = 1 } = creature;
  const img = `demo/portraits/${creature.art}.svg`;
  const hero = type === "character";
  const abilities = ABILITIES.map((id, i) => [id, { value: scores[i], proficient: Number(saves.includes(id)) }]);
  return source(name, {
    type,
    img,
    system: {
      abilities: Object.fromEntries(abilities),
      skills: Object.fromEntries(Object.entries(skills).map(([id, value]) => [id, { value }])),
      attributes,
      ...creature.system,
    },
    items: creature.items.map((item, sort) => ({ ...item, _id: demoId(`${name} ${item._id}`), sort })),
    effects: [],
    prototypeToken: {
      name,
      actorLink: hero,
      disposition: hero ? 1 : -1,
      width: size,
      height: size,
      texture: { src: img },
      bar1: { attribute: "attributes.hp" },
      sight: { enabled: hero, range: 60 },
    },
  });
}

const trained = (weapons: string[], armor: string[]): object => ({
  traits: { weaponProf: { value: weapons }, armorProf: { value: armor } },
});

const HEROES: Creature[] = [
  {
    name: "Brann",
    art: "fighter",
    scores: [18, 12, 16, 9, 12, 10],
    saves: ["str", "con"],
    skills: { ath: 1, itm: 1, prc: 1 },
    attributes: { hp: { value: 38, max: null } },
    system: { ...trained(["sim", "mar"], ["lgt", "med", "hvy", "shl"]), currency: { gp: 42, sp: 15 } },
    items: [heroClass("Fighter", 5, "d10"), species("Dwarf", 30, 60), ...FIGHTER_KIT],
  },
  {
    name: "Ilyra",
    art: "wizard",
    scores: [8, 14, 14, 18, 12, 11],
    saves: ["int", "wis"],
    skills: { arc: 2, his: 1, inv: 1 },
    attributes: { hp: { value: 32, max: null }, spellcasting: "int" },
    system: {
      ...trained(["sim"], []),
      spells: { spell1: { value: 3 }, spell2: { value: 3 }, spell3: { value: 2 } },
      currency: { gp: 18 },
    },
    items: [
      heroClass("Wizard", 5, "d6", { progression: "full", ability: "int" }),
      species("Elf", 30, 60),
      ...WIZARD_KIT,
    ],
  },
  {
    name: "Pike",
    art: "rogue",
    scores: [10, 18, 12, 13, 12, 14],
    saves: ["dex", "int"],
    skills: { acr: 1, dec: 1, prc: 1, slt: 2, ste: 2 },
    attributes: { hp: { value: 14, max: null }, inspiration: true },
    system: { ...trained(["sim"], ["lgt"]), tools: { thief: { value: 1, ability: "dex" } }, currency: { gp: 97 } },
    items: [heroClass("Rogue", 5, "d8"), species("Halfling", 30, null), ...ROGUE_KIT],
  },
];

const vitals = (hp: number, formula: string, movement: object): object => ({
  hp: { value: hp, max: hp, formula },
  movement: { units: "ft", ...movement },
  senses: { ranges: { darkvision: 60 }, units: "ft" },
});

const MONSTERS: Creature[] = [
  {
    name: "Goblin Wrecker",
    art: "goblin",
    scores: [9, 15, 10, 10, 9, 8],
    skills: { ste: 2 },
    attributes: vitals(10, "3d6", { walk: "30" }),
    system: { details: { cr: 0.25, type: { value: "fey" } }, traits: { size: "sm" } },
    items: GOBLIN_KIT,
  },
  {
    name: "Drowned Sailor",
    art: "skeleton",
    scores: [12, 14, 14, 6, 8, 5],
    attributes: { ...vitals(19, "3d8 + 6", { walk: "25", swim: "25" }), ac: { calc: "natural", flat: 13 } },
    system: {
      details: { cr: 0.5, type: { value: "undead" } },
      traits: { dv: { value: ["bludgeoning"] }, di: { value: ["poison"] }, ci: { value: ["poisoned", "exhaustion"] } },
    },
    items: SKELETON_KIT,
  },
  {
    name: "Cindermaw",
    art: "dragon",
    size: 2,
    scores: [21, 12, 19, 13, 12, 17],
    saves: ["dex", "con", "wis"],
    skills: { prc: 2 },
    attributes: { ...vitals(133, "14d10 + 56", { walk: "40", fly: "80" }), ac: { calc: "natural", flat: 17 } },
    system: {
      details: { cr: 8, type: { value: "dragon" } },
      traits: { size: "lg", di: { value: ["fire"] } },
      resources: { legact: { max: 3, spent: 0 }, legres: { max: 2, spent: 0 } },
    },
    items: DRAGON_KIT,
  },
];

export const demoActors = (): Source[] => [
  ...HEROES.map((hero) => actor("character", hero)),
  ...MONSTERS.map((monster) => actor("npc", monster)),
];
