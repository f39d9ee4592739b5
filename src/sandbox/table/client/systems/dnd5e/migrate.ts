// Brings stored 4.x data to the 5.3 shape, and fills in what the system's schemas would.
import type { Data } from "../../../shared/objects";
import { DND5E, SPELL_LEVELS, table } from "./config";
import { entries, fill } from "./rules";

const each = (keys: Data, value: (id: string, config: Data) => unknown): Data =>
  Object.fromEntries(entries(keys).map(([id, config]) => [id, value(id, config)]));

const ROLL = { roll: { min: null, max: null, mode: 0 } };
const MOVEMENT = { units: null, hover: false };
const SENSES = { ranges: each(DND5E.senses, () => null), units: null, special: "" };
const USES = { uses: { max: "", spent: 0, recovery: [] } };
export const TOOL = { value: 0, ability: "int", bonuses: { check: "" }, ...ROLL };

const CREATURE = {
  abilities: each(DND5E.abilities, () => ({
    value: 10,
    proficient: 0,
    max: null,
    bonuses: { check: "", save: "" },
    check: ROLL,
    save: ROLL,
  })),
  skills: each(DND5E.skills, (_id, { ability }) => ({
    value: 0,
    ability,
    bonuses: { check: "", passive: "" },
    ...ROLL,
  })),
  tools: {},
  spells: table([...SPELL_LEVELS.map((level) => `spell${level}`), "pact"].join(), () => ({ value: 0 })),
  currency: each(DND5E.currencies, () => 0),
  bonuses: {
    ...table("mwak, rwak, msak, rsak", () => ({ attack: "", damage: "" })),
    abilities: { check: "", save: "", skill: "" },
    spell: { dc: "" },
  },
  attributes: {
    ac: { calc: "default", flat: null },
    hp: { value: 0, max: null, temp: 0, tempmax: 0 },
    init: { ability: "", bonus: "", ...ROLL },
    movement: MOVEMENT,
    senses: SENSES,
    attunement: { max: 3 },
    spellcasting: "",
    exhaustion: 0,
    concentration: { ability: "", bonuses: { save: "" }, limit: 1, ...ROLL },
    death: { success: 0, failure: 0, bonuses: { save: "" }, ...ROLL },
  },
  details: {},
  traits: { size: "med", ...table("di, dr, dv", () => ({ value: [], bypasses: [] })), ci: { value: [] } },
};

const ACTORS: Data = {
  character: {
    attributes: { hp: { bonuses: {} }, inspiration: false },
    details: { xp: { value: 0 } },
    traits: table("weaponProf, armorProf", () => ({ value: [] })),
    resources: table("primary, secondary, tertiary", () => ({ value: 0, max: 0, sr: false, lr: false, label: "" })),
  },
  npc: {
    attributes: { hp: { formula: "" }, hd: { spent: 0 }, spell: { level: 0 } },
    details: { cr: 1 },
    resources: { ...table("legact, legres", () => ({ max: 0, spent: 0 })), lair: { value: false, inside: false } },
  },
};

const PHYSICAL = {
  quantity: 1,
  weight: { value: 0, units: "lb" },
  rarity: "",
  identified: true,
  unidentified: {},
  container: null,
  properties: [],
};
const USABLE = { ...USES, activities: {}, properties: [] };
const KIND = { type: { value: "" } };
const GEAR = { ...PHYSICAL, ...USABLE, ...KIND, equipped: false, attunement: "", attuned: false };
const SPELLCASTING = { spellcasting: { progression: "none", ability: "" } };
const ITEMS: Data = {
  weapon: { ...GEAR, proficient: null, range: {}, damage: { base: { types: [] }, versatile: { types: [] } } },
  equipment: { ...GEAR, armor: { value: null, dex: null } },
  consumable: GEAR,
  tool: { ...GEAR, ability: "", bonus: "", proficient: null },
  container: { ...PHYSICAL, equipped: false, attunement: "", attuned: false },
  loot: { ...PHYSICAL, ...KIND },
  feat: { ...USABLE, type: { value: "", subtype: "" } },
  spell: { ...USABLE, level: 1, method: "", prepared: 0, activation: {}, duration: {}, range: {}, target: {} },
  class: { ...SPELLCASTING, levels: 1, hd: { denomination: "d6", spent: 0 }, advancement: {} },
  subclass: { ...SPELLCASTING, advancement: {} },
  facility: { ...USABLE, ...KIND },
  race: { movement: MOVEMENT, senses: SENSES, advancement: {} },
};

const ACTIVITY = {
  ...USES,
  sort: 0,
  activation: { type: "action", override: false },
  consumption: { targets: [], scaling: { allowed: false }, spellSlot: true },
  duration: { units: "inst", concentration: false, override: false },
  range: { override: false },
  target: { template: { type: "" }, affects: {}, prompt: true, override: false },
  visibility: { level: {} },
};
const DAMAGE = { damage: { parts: [] } };
const ACTIVITIES: Data = {
  attack: { attack: { ability: "", bonus: "", critical: {}, type: {} }, damage: { includeBase: true, parts: [] } },
  damage: DAMAGE,
  save: { ...DAMAGE, save: { ability: [], dc: { calculation: "", formula: "" } } },
  heal: { healing: { types: [] } },
  utility: { roll: { formula: "", prompt: false } },
  check: { check: { ability: "", associated: [], dc: { calculation: "", formula: "" } } },
  summon: { profiles: [], creatureSizes: [], creatureTypes: [], summon: { mode: "", prompt: true } },
  transform: { profiles: [], transform: { mode: "cr" } },
  enchant: { effects: [], enchant: { self: false } },
  cast: { spell: { spellbook: true } },
};

function move(from: Data, key: string, to: Data, newKey = key): void {
  if (key in from) to[newKey] ??= from[key];
  Reflect.deleteProperty(from, key);
}

function migrateMovementAndSenses({ movement = {}, senses }: Data): void {
  for (const type of Object.keys(DND5E.movementTypes)) {
    if (typeof movement[type] === "number") movement[type] = String(movement[type]);
  }
  if (senses) for (const sense of Object.keys(DND5E.senses)) move(senses, sense, (senses.ranges ??= {}));
}

export function migrateActor({ type, system }: Data): void {
  if (!ACTORS[type]) return;
  migrateMovementAndSenses((system.attributes ??= {}));
  if (type === "npc") {
    move(system.details ?? {}, "spellLevel", (system.attributes.spell ??= {}), "level");
    for (const pool of [system.resources?.legact, system.resources?.legres]) {
      if (pool?.value === undefined) continue;
      pool.spent ??= Math.max(0, (pool.max ?? 0) - pool.value);
      delete pool.value;
    }
  }
  fill(fill(system, CREATURE), ACTORS[type]);
  for (const [, tool] of entries(system.tools)) fill(tool, TOOL);
}

/** Takes a whole spell's `system`, or the part of it that an update changes. */
export function migratePreparation(system: Data): void {
  const { mode, prepared } = system.preparation ?? {};
  if (mode) system.method ??= ["always", "prepared"].includes(mode) ? "spell" : mode;
  if (mode === "always") system.prepared ??= 2;
  if (typeof prepared === "boolean") system.prepared ??= Number(prepared);
  delete system.preparation;
}

export function migrateItem({ type, system }: Data): void {
  if (Array.isArray(system.advancement)) {
    system.advancement = Object.fromEntries(system.advancement.map((step: Data) => [step._id, step]));
  }
  if (type === "race") migrateMovementAndSenses(system);
  if (type === "class") {
    move(system, "hitDice", (system.hd ??= {}), "denomination");
    move(system, "hitDiceUsed", system.hd, "spent");
  }
  if (type === "spell") migratePreparation(system);
  fill(system, { description: { value: "" }, ...ITEMS[type] });
  for (const [, activity] of entries(system.activities)) {
    if (typeof activity.save?.ability === "string") activity.save.ability = [activity.save.ability].filter(Boolean);
    // An order has none of the common fields.
    if (activity.type !== "order") fill(fill(activity, ACTIVITY), ACTIVITIES[activity.type] ?? {});
  }
}
