// What a character or NPC derives from its stored data, in the three stages around its effects.
import type { Data } from "../../../shared/objects";
import type { Actor5e } from "./actor";
import { DND5E } from "./config";
import {
  addMode,
  clamp,
  entries,
  exhaustionLevel,
  isLegacy,
  isVersion6,
  modesOf,
  Proficiency,
  simplify,
  sum,
} from "./rules";

const proficiencyAt = (level: number): number => Math.floor((level + 7) / 4);
const faces = (denomination: string): number => Number(denomination.slice(1));

export function prepareBase(actor: Actor5e): void {
  const { attributes, details, resources, traits } = actor.system;
  const classes = actor.itemTypes.class?.map(({ system }) => system) ?? [];
  details.level = sum(classes.map(({ levels }) => levels));
  details.race = actor.items.get(details.race) ?? actor.itemTypes.race?.[0] ?? null;
  Object.assign(attributes.ac, { armor: 10, shield: 0, cover: 0, min: "", bonus: "" });
  for (const [, trait] of entries(traits)) {
    for (const field of ["value", "bypasses"]) if (Array.isArray(trait?.[field])) trait[field] = new Set(trait[field]);
  }
  if (actor.type === "character") {
    attributes.prof = proficiencyAt(details.level);
    attributes.hd = { max: details.level, bySize: {} };
    for (const { hd, levels } of classes) {
      attributes.hd.bySize[hd.denomination] = (attributes.hd.bySize[hd.denomination] ?? 0) + levels - hd.spent;
    }
    attributes.hd.spent = sum(classes.map(({ hd }) => hd.spent));
    details.xp.min = DND5E.CHARACTER_EXP_LEVELS[details.level - 1] ?? 0;
    details.xp.max = DND5E.CHARACTER_EXP_LEVELS[details.level || 1] ?? Infinity;
    return;
  }
  const [, count = 0, denomination = 4] = /(\d*)d(\d+)/i.exec(attributes.hp.formula) ?? [];
  Object.assign(attributes.hd, { max: Number(count) + details.level, denomination: Number(denomination) });
  const inLair = Number(resources.lair.value && resources.lair.inside);
  for (const pool of [resources.legact, resources.legres]) if (pool.max) pool.max += inLair;
  const { cr } = details;
  attributes.prof = cr === null ? null : proficiencyAt(Math.max(cr, details.level, 1));
  details.xp = { value: cr === null ? null : (DND5E.CR_EXP_LEVELS[cr + inLair] ?? 200 * cr) };
}

/** A species gives the speeds and senses that the actor does not set itself. */
export function prepareSpecies({ system: { attributes, details } }: Actor5e): void {
  const { movement, senses } = attributes;
  const species = details.race?.system;
  for (const type of Object.keys(DND5E.movementTypes)) movement[type] ||= species?.movement[type] || 0;
  for (const sense of Object.keys(DND5E.senses)) senses.ranges[sense] ??= species?.senses.ranges[sense] ?? 0;
  movement.units ??= species?.movement.units ?? "ft";
  senses.units ??= species?.senses.units ?? "ft";
  details.type = species?.type ?? details.type ?? { value: "humanoid" };
}

export function prepareDerived(actor: Actor5e): void {
  const { attributes, abilities, resources, traits } = actor.system;
  attributes.exhaustion = exhaustionLevel(actor.exhaustionEffect) ?? 0;
  for (const condition of traits.ci.value) actor.statuses.delete(condition);
  for (const [, ability] of entries(abilities)) ability.mod = Math.floor((ability.value - 10) / 2);
  const data = actor.getRollData();
  const steps = [prepareAbilities, prepareSkills, prepareArmorClass, prepareInitiative, prepareSpeed, prepareHitPoints];
  for (const step of steps) step(actor, (formula) => simplify(formula, data));

  const { attack = attributes.prof, dc = 8 + attributes.prof, mod = 0 } = abilities[attributes.spellcasting] ?? {};
  attributes.spell = { ...attributes.spell, attack, dc, mod };
  attributes.attunement.value = actor.items.filter(({ system }) => system.attuned).length;
  const pools = actor.type === "npc" ? [attributes.hd, resources.legact, resources.legres] : [attributes.hd];
  for (const pool of pools) pool.value = clamp(pool.max - pool.spent, 0, pool.max);
  attributes.encumbrance = encumbrance(actor);
}

type Evaluate = (formula?: string | number) => number;

/** A Jack of All Trades adds half to skills, and under the 2014 rules to every check. */
function checkProficiency({ system, flags }: Actor5e, multiplier: number, isSkill = false): Proficiency {
  const least = flags.dnd5e?.jackOfAllTrades && (isSkill || isLegacy()) ? 0.5 : 0;
  return new Proficiency(system.attributes.prof, Math.max(multiplier, least));
}

function prepareAbilities(actor: Actor5e, value: Evaluate): void {
  const { abilities, attributes, bonuses } = actor.system;
  for (const [id, ability] of entries(abilities)) {
    if (actor.flags.dnd5e?.diamondSoul) ability.proficient = 1;
    ability.max ??= 20;
    ability.checkProf = checkProficiency(actor, 0);
    ability.saveProf = new Proficiency(attributes.prof, ability.proficient);
    ability.checkBonus = value(ability.bonuses.check) + value(bonuses.abilities.check);
    ability.saveBonus = value(ability.bonuses.save) + value(bonuses.abilities.save);
    if (id === "dex") ability.saveBonus += actor.coverBonus;
    ability.save.value = ability.mod + ability.saveBonus + ability.saveProf.flat;
    ability.attack = ability.mod + attributes.prof;
    ability.dc = 8 + ability.attack + value(bonuses.spell.dc);
    if (actor.hasConditionEffect("abilityCheckDisadvantage")) addMode(ability.check.roll, -1);
    if (actor.hasConditionEffect("abilitySaveDisadvantage")) addMode(ability.save.roll, -1);
  }
  if (actor.hasConditionEffect("dexteritySaveDisadvantage")) addMode(abilities.dex.save.roll, -1);
  const { concentration } = attributes;
  concentration.save = abilities[concentration.ability || "con"].save.value + value(concentration.bonuses.save);
}

function prepareSkills(actor: Actor5e, value: Evaluate): void {
  const { abilities, bonuses, skills, tools } = actor.system;
  const total = (check: Data, prof: Proficiency, extra: number): void => {
    const { mod = 0, checkBonus = 0 } = abilities[check.ability] ?? {};
    const bonus = value(check.bonuses?.check) + checkBonus + extra;
    Object.assign(check, { mod, bonus, prof, value: prof.multiplier, total: mod + bonus + prof.flat });
  };
  for (const [id, skill] of entries(skills)) {
    total(skill, checkProficiency(actor, skill.value, true), value(bonuses.abilities.skill));
    const { advantage, disadvantage } = modesOf(skill.roll, abilities[skill.ability]?.check.roll);
    const observant = actor.flags.dnd5e?.observantFeat === true && ["prc", "inv"].includes(id);
    const steps = Number(advantage) - Number(disadvantage) + Number(observant);
    skill.proficient = skill.value;
    skill.passive = 10 + skill.total + value(skill.bonuses?.passive) + 5 * steps;
  }
  for (const [, tool] of entries(tools)) total(tool, checkProficiency(actor, tool.value), 0);
}

function prepareArmorClass(actor: Actor5e, value: Evaluate): void {
  const { abilities, attributes, skills } = actor.system;
  const { ac } = attributes;
  const worn = actor.items.filter(({ type, system }) => type === "equipment" && system.equipped);
  const shield = worn.find(({ system }) => system.type.value === "shield");
  const armor = worn.find(({ system }) => system.type.value !== "shield" && system.type.value in DND5E.armorTypes);
  if (armor?.system.properties.has("stealthDisadvantage")) addMode(skills.ste.roll, -1);
  if (ac.calc === "flat" || !DND5E.armorClasses[ac.calc]) {
    ac.value = Number(ac.flat);
    return;
  }
  ac.armor = armor?.system.armor.value ?? ac.armor;
  ac.dex = armor?.system.type.value === "heavy" ? 0 : Math.min(armor?.system.armor.dex ?? Infinity, abilities.dex.mod);
  ac.base = value(DND5E.armorClasses[ac.calc].formula ?? ac.formula);
  ac.shield = shield?.system.armor.value ?? ac.shield;
  ac.cover = Math.max(ac.cover, actor.coverBonus);
  Object.assign(ac, { min: value(ac.min), bonus: value(ac.bonus) });
  ac.value = Math.max(ac.min, ac.base + ac.shield + ac.bonus + ac.cover);
}

function prepareInitiative(actor: Actor5e, value: Evaluate): void {
  const { init } = actor.system.attributes;
  const { mod, checkBonus } = actor.system.abilities[init.ability || "dex"];
  const alert = actor.flags.dnd5e?.initiativeAlert;
  if (actor.hasConditionEffect("initiativeAdvantage")) addMode(init.roll, 1);
  if (actor.hasConditionEffect("initiativeDisadvantage")) addMode(init.roll, -1);
  init.mod = mod;
  init.prof = checkProficiency(actor, alert && !isLegacy() ? 1 : 0);
  init.total = mod + checkBonus + value(init.bonus) + init.prof.flat + (alert && isLegacy() ? 5 : 0);
  init.score = 10 + init.total + 5 * init.roll.mode;
}

function prepareSpeed(actor: Actor5e, value: Evaluate): void {
  const { movement } = actor.system.attributes;
  const types = Object.keys(DND5E.movementTypes);
  for (const type of types) {
    const stopped = actor.hasConditionEffect("noMovement") || (type !== "walk" && actor.hasConditionEffect("crawl"));
    const base = stopped ? 0 : value(movement[type]) - 5 * actor.exhaustionPenalty;
    const speed = base > 0 ? Math.max(0, base + value(movement.bonus)) : 0;
    movement[type] = actor.hasConditionEffect("halfMovement") ? speed / 2 : speed;
    if (type === "walk") movement.speed = movement.walk;
  }
  movement.max = Math.max(...types.map((type) => movement[type]));
  movement.jump = actor.system.abilities.str.value / 2;
  if (isVersion6()) moveSpeeds(movement, types);
}

/** The old places still answer, with a warning. */
function moveSpeeds(movement: Data, types: string[]): void {
  movement.speeds = Object.fromEntries(types.map((type) => [type, movement[type]]));
  for (const type of types) {
    const get = (): number => (console.warn(`movement.${type} has moved to movement.speeds.`), movement.speeds[type]);
    Object.defineProperty(movement, type, { get, enumerable: false });
  }
}

function prepareHitPoints(actor: Actor5e, value: Evaluate): void {
  const { attributes, abilities, details } = actor.system;
  const { hp } = attributes;
  if (hp.max === null || actor.type === "npc") {
    const gains = Object.values(actor.classes).flatMap(({ system }) => {
      const die = faces(system.hd.denomination);
      const named: Data = { max: die, avg: die / 2 + 1 };
      const [, step] = entries(system.advancement).find(([, { type }]) => type === "HitPoints") ?? [];
      return Object.values<string>(step?.value ?? {}).map((roll) => (named[roll] ?? roll) + abilities.con.mod);
    });
    hp.max += sum(gains.map((gain) => Math.max(gain, 1)));
    hp.max += value(hp.bonuses?.level) * details.level + value(hp.bonuses?.overall);
  }
  hp.max = Math.floor(actor.hasConditionEffect("halfHealth") ? hp.max / 2 : hp.max);
  hp.effectiveMax = Math.max(hp.max + hp.tempmax, 0);
  hp.value = Math.min(hp.value, hp.effectiveMax);
  hp.damage = hp.effectiveMax - hp.value;
  hp.pct = hp.effectiveMax ? (100 * hp.value) / hp.effectiveMax : 0;
}

function encumbrance({ items, system }: Actor5e): Data {
  const carried = items.filter(
    (item) => !items.get(item.system.container)?.system.properties.has("weightlessContents"),
  );
  const gear = sum(carried.map(({ system }) => (system.weight?.value ?? 0) * (system.quantity ?? 0)));
  const value = Math.round(10 * (gear + sum(Object.values(system.currency)) / 50)) / 10;
  const max = 15 * system.abilities.str.value * (DND5E.actorSizes[system.traits.size]?.capacityMultiplier ?? 1);
  return { value, max, pct: clamp((100 * value) / max, 0, 100) };
}
