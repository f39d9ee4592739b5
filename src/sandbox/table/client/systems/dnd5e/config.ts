// `CONFIG.DND5E`, with its labels already in English, as modules find them once `i18nInit` has run.
import type { Data } from "../../../shared/objects";

export const ICONS = "systems/dnd5e/icons/svg";

export const titled = (id: string): string =>
  id.replace(/(?<=.)[A-Z]/g, " $&").replace(/^./, (first) => first.toUpperCase());

/** Reads `id:Label, id` into a table. A missing label is made from the id. */
export function table<T>(list: string, entry: (label: string, id: string) => T): Record<string, T> {
  const rows = list.split(/,\s*/).map((row) => row.split(":"));
  return Object.fromEntries(rows.map(([id = "", label = titled(id)]) => [id, entry(label, id)]));
}
export const names = (list: string): Record<string, string> => table(list, (label) => label);
const labelled = (list: string, shared: Data = {}): Data => table(list, (label) => ({ label, ...shared }));
const keyed = (label: string): Data => ({ label, fullKey: label.toLowerCase().replace(/ (.)/g, camel) });
const camel = (_match: string, letter: string): string => letter.toUpperCase();

const SKILLS = `acr:Acrobatics, ani:Animal Handling, arc:Arcana, ath:Athletics, dec:Deception, his:History, ins:Insight,
  itm:Intimidation, inv:Investigation, med:Medicine, nat:Nature, prc:Perception, prf:Performance, per:Persuasion,
  rel:Religion, slt:Sleight of Hand, ste:Stealth, sur:Survival`;
const SKILLS_BY_ABILITY = {
  str: "ath",
  dex: "acr slt ste",
  int: "arc his inv nat rel",
  wis: "ani ins med prc sur",
  cha: "dec itm prf per",
};
const TOOLS_BY_ABILITY = {
  str: "carpenter mason smith",
  dex: "cobbler leatherworker thief tinker weaver woodcarver forg",
  int: "alchemist brewer glassblower jeweler potter herb pois",
  wis: "cartographer cook painter navg card chess dice",
  cha: "disg bagpipes drum dulcimer flute horn lute lyre panflute shawm viol",
};
const byAbility = (lists: Record<string, string>): Data =>
  Object.fromEntries(Object.entries(lists).flatMap(([ability, ids]) => ids.split(" ").map((id) => [id, { ability }])));

/** A row for each caster level, a digit for each spell level. */
const SLOTS = `2 3 42 43 432 433 4331 4332 43331 43332 433321 433321 4333211 4333211 43332111 43332111 433321111
  433331111 433332111 433332211`;
const PACT = { 1: [1, 1], 2: [2, 1], 3: [2, 2], 5: [2, 3], 7: [2, 4], 9: [2, 5], 11: [3, 5], 17: [4, 5] };

export const ordinal = (level: number): string => `${level}${["st", "nd", "rd"][level - 1] ?? "th"}`;
export const SPELL_LEVELS = [1, 2, 3, 4, 5, 6, 7, 8, 9];

const method = (key: string, label: string, order: number, more: Data = {}): Data => ({ key, label, order, ...more });
const CASTS = { slots: true, cantrips: true, prepares: true };
const spellcasting: Data = {
  atwill: method("atwill", "At-Will", -30),
  innate: method("innate", "Innate", -20),
  ritual: method("ritual", "Ritual Only", -10),
  pact: method("pact", "Pact Magic", 10, {
    ...CASTS,
    type: "single",
    isSingleLevel: true,
    table: Object.fromEntries(Object.entries(PACT).map(([from, [slots, level]]) => [from, { slots, level }])),
    progression: { pact: { divisor: 1 } },
    getSpellSlotKey: (level?: number) => (level === 0 ? "spell0" : "pact"),
  }),
  spell: method("spell", "Spellcasting", 20, {
    ...CASTS,
    type: "multi",
    table: SLOTS.split(/\s+/).map((row) => [...row].map(Number)),
    progression: {
      full: { divisor: 1 },
      half: { divisor: 2, roundUp: true },
      third: { divisor: 3 },
      artificer: { divisor: 2, roundUp: true },
    },
    getSpellSlotKey: (level: number) => `spell${level}`,
  }),
};

const fileName = (id: string): string => titled(id).toLowerCase().replaceAll(" ", "-");
const statuses = (list: string, shared: Data = {}): Data =>
  table(list, (name, id) => ({ name, img: `${ICONS}/statuses/${fileName(id)}.svg`, ...shared }));
const cover = (row: string, order: number, coverBonus?: number): Data =>
  statuses(row, { order, coverBonus, exclusiveGroup: "cover" });
const alphabetical = (entries: Data): Data =>
  Object.fromEntries(Object.entries(entries).sort(([a], [b]) => a.localeCompare(b)));
const sets = (lists: Record<string, string>): Data =>
  Object.fromEntries(Object.entries(lists).map(([id, list]) => [id, new Set(list.split(" "))]));
const unarmored = (label: string, ability: string): Data => ({
  label: `Unarmored Defense (${label})`,
  formula: `10 + @abilities.dex.mod + @abilities.${ability}.mod`,
});
const LEGENDARY = { scalar: true, consume: { property: "resources.legact" } };

export const DND5E: Data = {
  abilities: table(
    "str:Strength, dex:Dexterity, con:Constitution, int:Intelligence, wis:Wisdom, cha:Charisma",
    (label, id) => ({ ...keyed(label), abbreviation: id, icon: `${ICONS}/abilities/${label.toLowerCase()}.svg` }),
  ),
  skills: table(SKILLS, (label, id) => ({ ...keyed(label), ...byAbility(SKILLS_BY_ABILITY)[id] })),
  tools: byAbility(TOOLS_BY_ABILITY),
  toolProficiencies: names("art:Artisan's Tools, game:Gaming Set, music:Musical Instrument, vehicle:Vehicles"),
  proficiencyLevels: names("0:Not Proficient, 1:Proficient, 0.5:Half Proficient, 2:Expertise"),
  currencies: table("pp:Platinum, gp:Gold, ep:Electrum, sp:Silver, cp:Copper", (label, id) => ({
    label,
    abbreviation: id,
    conversion: { pp: 0.1, gp: 1, ep: 2, sp: 10, cp: 100 }[id],
  })),
  actorSizes: table("tiny, sm:Small, med:Medium, lg:Large, huge, grg:Gargantuan", (label, id) => ({
    label,
    capacityMultiplier: { tiny: 0.5, lg: 2, huge: 4, grg: 8 }[id],
  })),
  movementTypes: {
    ...labelled("walk, burrow, climb, fly"),
    jump: { label: "Jump", hidden: true },
    ...labelled("swim"),
  },
  movementUnits: table("ft:Feet, mi:Miles, m:Meters, km:Kilometers", (label, id) => ({ label, abbreviation: id })),
  senses: names("blindsight, darkvision, tremorsense, truesight"),
  armorTypes: names("light:Light Armor, medium:Medium Armor, heavy:Heavy Armor, natural:Natural Armor, shield"),
  armorClasses: {
    flat: { label: "Flat", formula: "@attributes.ac.flat" },
    natural: { label: "Natural Armor", formula: "@attributes.ac.flat" },
    default: { label: "Equipped Armor", formula: "@attributes.ac.armor + @attributes.ac.dex" },
    mage: { label: "Mage Armor", formula: "13 + @abilities.dex.mod" },
    draconic: { label: "Draconic Resilience", formula: "13 + @abilities.dex.mod" },
    unarmoredMonk: unarmored("Monk", "wis"),
    unarmoredBarb: unarmored("Barbarian", "con"),
    unarmoredBard: unarmored("Bard", "cha"),
    custom: { label: "Custom Formula" },
  },
  attackModes: labelled("oneHanded:One-Handed, twoHanded:Two-Handed, offhand, thrown, thrown-offhand:Offhand Throw"),
  weaponMasteries: labelled("cleave, graze, nick, push, sap, slow, topple, vex"),
  creatureTypes: labelled(`aberration, beast, celestial, construct, dragon, elemental, fey, fiend, giant, humanoid,
    monstrosity, ooze, plant, undead`),
  damageTypes: labelled(`acid, bludgeoning, cold, fire, force, lightning, necrotic, piercing, poison, psychic, radiant,
    slashing, thunder`),
  healingTypes: labelled("healing, temphp:Temporary Hit Points"),
  attunementTypes: names("required:Attunement Required, optional:Optional Attunement"),
  itemRarity: names("common, uncommon, rare, veryRare, legendary, artifact"),
  itemProperties: labelled(`amm:Ammunition, fin:Finesse, hvy:Heavy, lgt:Light, lod:Loading, mgc:Magical, rch:Reach,
    thr:Thrown, two:Two-Handed, ver:Versatile, vocal:Verbal, somatic, material, concentration, ritual`),
  featureTypes: labelled(`background:Background Feature, class:Class Feature, monster:Monster Feature,
    race:Species Feature, feat`),
  abilityActivationTypes: names(`none, action, bonus:Bonus Action, reaction, minute:Minutes, hour:Hours, day:Days,
    special, legendary:Legendary Action, mythic:Mythic Action, lair:Lair Action, crew:Crew Action`),
  activityActivationTypes: {
    ...labelled("action, bonus:Bonus Action, reaction"),
    ...labelled("minute, hour, day", { scalar: true }),
    ...labelled("longRest, shortRest, encounter, turnStart:Start of Turn, turnEnd:End of Turn", { passive: true }),
    ...labelled("legendary:Legendary Action, mythic:Mythic Action", LEGENDARY),
    ...labelled("lair:Lair Action, crew:Crew Action"),
    ...labelled("special", { passive: true }),
  },
  limitedUsePeriods: labelled("lr:Long Rest, sr:Short Rest, day, dawn, dusk, initiative, turnStart, turnEnd, turn"),
  spellcasting,
  spellPreparationModes: new Proxy(spellcasting, {
    get: (methods, key: string) => methods[["prepared", "always"].includes(key) ? "spell" : key],
  }),
  spellLevels: { 0: "Cantrip", ...SPELL_LEVELS.reduce((all, n) => ({ ...all, [n]: `${ordinal(n)} Level` }), {}) },
  spellSchools: labelled(`abj:Abjuration, con:Conjuration, div:Divination, enc:Enchantment, evo:Evocation, ill:Illusion,
    nec:Necromancy, trs:Transmutation`),
  spellPreparationStates: table("unprepared:Not Prepared, prepared, always:Always Prepared", (label, id) => ({
    label,
    value: ["unprepared", "prepared", "always"].indexOf(id),
  })),
  conditionTypes: alphabetical({
    ...statuses("blinded, charmed, deafened, frightened, grappled, incapacitated, invisible, poisoned, prone"),
    ...statuses("restrained"),
    ...statuses("exhaustion", { levels: 6, reduction: { rolls: 2, speed: 5 } }),
    ...statuses("paralyzed, petrified, stunned", { statuses: ["incapacitated"] }),
    ...statuses("unconscious", { statuses: ["incapacitated"], riders: ["prone"] }),
    ...statuses("bleeding, burning, cursed, dehydration, diseased, falling, malnutrition", { pseudo: true }),
    ...statuses("silenced, suffocation, surprised, transformed", { pseudo: true }),
  }),
  statusEffects: alphabetical({
    ...statuses("burrowing, concentrating, dodging, ethereal, flying, hiding, hovering, marked, stable"),
    ...statuses("dead", { order: 1 }),
    ...statuses("sleeping", { statuses: ["incapacitated", "unconscious"] }),
    ...cover("coverHalf:Half Cover", 2, 2),
    ...cover("coverThreeQuarters:Three-Quarters Cover", 3, 5),
    ...cover("coverTotal:Total Cover", 4),
  }),
  conditionEffects: sets({
    noMovement: "exhaustion-5 grappled paralyzed petrified restrained unconscious",
    halfMovement: "exhaustion-2",
    crawl: "prone exceedingCarryingCapacity",
    halfHealth: "exhaustion-4",
    abilityCheckDisadvantage: "poisoned exhaustion-1",
    abilitySaveDisadvantage: "exhaustion-3",
    dexteritySaveDisadvantage: "restrained",
    initiativeAdvantage: "invisible",
    initiativeDisadvantage: "incapacitated surprised",
  }),
  bloodied: { ...statuses("bloodied").bloodied, threshold: 0.5 },
  encumbrance: {
    effects: table("encumbered, heavilyEncumbered, exceedingCarryingCapacity", (name, id) => ({
      name,
      img: `${ICONS}/statuses/${fileName(id)}.svg`,
    })),
  },
  maxLevel: 20,
  CHARACTER_EXP_LEVELS: [0, 3, 9, 27, 65, 140, 230, 340, 480, 640, 850, 1000, 1200, 1400, 1650, 1950, 2250, 2650]
    .concat(3050, 3550)
    .map((hundreds) => hundreds * 100),
  CR_EXP_LEVELS: [0.1, 2, 4.5, 7, 11, 18, 23, 29, 39, 50, 59, 72, 84, 100, 115, 130, 150, 180, 200, 220, 250, 330, 410]
    .concat(500, 620, 750, 900, 1050, 1200, 1350, 1550)
    .map((hundreds) => hundreds * 100),
};
