import type { Data } from "../../../shared/objects";
import type { Actor5e } from "./actor";
import { DND5E, SPELL_LEVELS } from "./config";
import { clamp, entries, isLegacy, sum } from "./rules";

/** A class's spellcasting, which its subclass may supply. */
function spellcastingOf(actor: Actor5e, identifier: string): Data | undefined {
  const subclass = actor.itemTypes.subclass?.find(({ system }) => system.classIdentifier === identifier);
  const sources = [subclass, actor.classes[identifier]].map((item) => item?.system.spellcasting);
  return sources.find((spellcasting) => spellcasting && spellcasting.progression !== "none");
}

function classCasterLevel(actor: Actor5e, method: string): number {
  const casters = Object.entries(actor.classes).flatMap(([identifier, { system }]) => {
    const progression = spellcastingOf(actor, identifier)?.progression;
    const rate = DND5E.spellcasting[method].progression[progression];
    const roundUp = rate?.roundUp && !(progression === "half" && isLegacy());
    return rate ? [{ level: system.levels / rate.divisor, roundUp }] : [];
  });
  // A lone class rounds up, once it casts at all.
  const alone = casters.length === 1;
  return sum(casters.map(({ level, roundUp }) => Math[roundUp || (alone && level >= 1) ? "ceil" : "floor"](level)));
}

function casterLevels(actor: Actor5e): { spell: number; pact: number } {
  const levels = { spell: classCasterLevel(actor, "spell"), pact: classCasterLevel(actor, "pact") };
  if (actor.type !== "npc") return levels;
  const { spell } = actor.system.attributes;
  if (levels.pact || levels.spell) {
    spell.level = levels.pact || levels.spell;
    return levels;
  }
  const casts = (method: string): boolean =>
    actor.items.some(({ type, system }) => type === "spell" && system.level > 0 && system.method === method);
  const pact = casts("pact") || typeof actor.system.spells.pact.override === "number";
  return { spell: casts("spell") || !casts("pact") ? spell.level : 0, pact: pact ? spell.level : 0 };
}

export function prepareSlots(actor: Actor5e): void {
  const { spells } = actor.system;
  const levels = casterLevels(actor);
  const row = DND5E.spellcasting.spell.table[Math.min(levels.spell, DND5E.maxLevel) - 1] ?? [];
  for (const level of SPELL_LEVELS) {
    const slot = spells[`spell${level}`];
    Object.assign(slot, { type: "spell", level, label: DND5E.spellLevels[level] });
    slot.max = slot.override ?? row[level - 1] ?? 0;
  }

  // Without pact magic, `pact` has neither `max` nor `level`.
  const { pact } = spells;
  const { label, table } = DND5E.spellcasting.pact;
  const [, granted] = entries(table).findLast(([from]) => Number(from) <= levels.pact) ?? [];
  Object.assign(pact, { type: "pact", label });
  if (!granted && !pact.override) return;
  pact.max = pact.override ?? granted?.slots;
  pact.level = pact.max ? (granted?.level ?? 1) : 0;
  pact.value = clamp(pact.value, 0, pact.max);
}
