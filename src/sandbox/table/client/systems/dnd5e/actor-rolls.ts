// An actor's d20 tests.
import type { Data } from "../../../shared/objects";
import { notify } from "../../core/notify";
import type { Actor5e } from "./actor";
import { DND5E } from "./config";
import { rollD20, type Call, type D20Roll, type Part, type Test } from "./dice";
import { isLegacy, modesOf } from "./rules";

export type Rolled = Promise<D20Roll[] | null>;

function test(actor: Actor5e, name: string, flavor: string, parts: Part[], more: Partial<Test>): Test {
  return { actor, name, flavor, parts: [...parts, -2 * actor.exhaustionPenalty], data: actor.getRollData(), ...more };
}

export function abilityTest(actor: Actor5e, kind: "check" | "save", id: string | undefined): Test {
  const ability = actor.system.abilities[id ?? ""];
  const cover = kind === "save" && id === "dex" ? actor.coverBonus : 0;
  const parts = [
    ability?.mod,
    ability?.[`${kind}Prof`].flat,
    ability?.bonuses[kind],
    actor.system.bonuses.abilities[kind],
    cover,
  ];
  const [name, title] = kind === "check" ? ["AbilityCheck", "Ability Check"] : ["SavingThrow", "Saving Throw"];
  return test(actor, name, `${DND5E.abilities[id ?? ""]?.label ?? ""} ${title}`, parts, {
    options: modesOf(ability?.[kind].roll),
    flags: { roll: { type: kind === "check" ? "ability" : "save", ability: id } },
  });
}

/** A skill or tool that the system does not know is rolled as a plain ability check. */
export function proficiencyTest(actor: Actor5e, type: "skill" | "tool", config: Data = {}): Test {
  const id = config[type];
  const known = DND5E[`${type}s`][id];
  if (!known) return abilityTest(actor, "check", config.ability);
  const own = actor.system[`${type}s`][id];
  const abilityId = config.ability ?? own?.ability ?? known.ability;
  const { mod, bonuses, check } = actor.system.abilities[abilityId];
  const { check: anyCheck, skill: anySkill } = actor.system.bonuses.abilities;
  const parts = [mod, own?.prof.flat, own?.bonuses.check, bonuses.check, anyCheck, type === "skill" ? anySkill : 0];
  const flavor = `${DND5E.abilities[abilityId].label} (${known.label ?? toolName(id)}) Check`;
  return test(actor, type === "skill" ? "Skill" : "ToolCheck", flavor, parts, {
    defaults: modesOf(own?.roll, check.roll),
    flags: { roll: { type, [`${type}Id`]: id } },
  });
}

const TOOL_NAMES: Data = { thief: "Thieves' Tools", disg: "Disguise Kit", forg: "Forgery Kit", herb: "Herbalism Kit" };

/** The real system reads these from a compendium. */
export const toolName = (id: string): string =>
  TOOL_NAMES[id] ?? DND5E.toolProficiencies[id] ?? id.replace(/^./, (first) => first.toUpperCase());

export function initiativeTest(actor: Actor5e): Test {
  const { init } = actor.system.attributes;
  const { bonuses, check } = actor.system.abilities[init.ability || "dex"];
  const alert = actor.flags.dnd5e?.initiativeAlert && isLegacy() ? 5 : 0;
  const parts = [init.mod, init.prof.flat, init.bonus, bonuses.check, actor.system.bonuses.abilities.check, alert];
  return test(actor, "InitiativeDialog", "Initiative", parts, { options: modesOf(init.roll, check.roll) });
}

export function concentrationTest(actor: Actor5e): Test {
  const { ability, bonuses, roll } = actor.system.attributes.concentration;
  const save = abilityTest(actor, "save", ability || "con");
  const options = modesOf(roll, actor.system.abilities[ability || "con"].save.roll);
  return { ...save, name: "Concentration", parts: [...save.parts, bonuses.save], options };
}

export async function rollDeathSave(actor: Actor5e, ...call: Call): Rolled {
  const { death, hp } = actor.system.attributes;
  if (hp.value > 0 || death.failure >= 3 || death.success >= 3) {
    notify("warn", `${actor.name} needs no death saving throw.`);
    return null;
  }
  const parts = [death.bonuses.save, actor.system.bonuses.abilities.save];
  const more = { options: modesOf(death.roll), flags: { roll: { type: "death" } } };
  const rolls = await rollD20(test(actor, "DeathSave", "Death Saving Throw", parts, more), ...call);
  if (rolls?.[0]) await actor.update({ system: { attributes: afterDeathSave(death, rolls[0]) } });
  return rolls;
}

function afterDeathSave({ success, failure }: Data, roll: D20Roll): Data {
  const cleared = { death: { success: 0, failure: 0 } };
  if (roll.total < 10) return { death: { failure: Math.min(failure + (roll.isFumble ? 2 : 1), 3) } };
  if (roll.isCritical) return { ...cleared, hp: { value: 1 } };
  return success === 2 ? cleared : { death: { success: success + 1 } };
}
