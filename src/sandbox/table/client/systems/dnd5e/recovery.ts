// Rolls that give something back: a recharge, and a hit die.
import type { Data } from "../../../shared/objects";
import { notify } from "../../core/notify";
import type { Roll } from "../../dice/roll";
import type { Activity } from "./activity";
import type { Actor5e } from "./actor";
import { rollBasic, type Call } from "./dice";
import type { Item5e } from "./item";
import { isLegacy } from "./rules";

export async function rollRecharge(item: Item5e, activity?: Activity): Promise<Data | undefined> {
  const uses = activity?.uses ?? item.system.uses;
  const rule = uses.recovery.find(({ period }: Data) => period === "recharge");
  if (!rule || !uses.spent) return undefined;
  const flags = { roll: { type: "generic" } };
  const test = {
    actor: item.actor,
    name: "Recharge",
    flavor: `${item.name} Recharge`,
    parts: ["1d6"],
    data: {},
    flags,
  };
  const rolls = await rollBasic(test);
  const path = activity ? `system.activities.${activity.id}` : "system";
  if (Number(rolls[0]?.total) >= parseInt(rule.formula || "6")) await item.update({ [`${path}.uses.spent`]: 0 });
  return { rolls };
}

export const hitDiceLeft = ({ system }: Item5e): number => system.levels - system.hd.spent;

export async function rollHitDie(actor: Actor5e, ...[config = {}, ...rest]: Call): Promise<Roll[] | null> {
  const { hd, hp } = actor.system.attributes;
  const fits = (item: Item5e): boolean => [item.system.hd.denomination, undefined].includes(config.denomination);
  const source = Object.values(actor.classes).find((item) => fits(item) && hitDiceLeft(item) > 0);
  if (actor.type === "npc" ? !hd.value : !source) {
    notify("error", `${actor.name} has no such hit die left.`);
    return null;
  }
  const die = actor.type === "npc" ? `d${hd.denomination}` : source?.system.hd.denomination;
  const parts = [`max(${isLegacy() ? 0 : 1}, 1${die} + @abilities.con.mod)`];
  const flags = { roll: { type: "hitDie" } };
  const test = { actor, name: "HitDie", flavor: "Roll Hit Dice", parts, data: actor.getRollData(), flags };
  const rolls = await rollBasic(test, config, ...rest);
  if (!rolls[0]) return null;
  const value = Math.min(hp.value + rolls[0].total, hp.effectiveMax);
  await actor.update({ "system.attributes": { hp: { value }, ...(!source && { hd: { spent: hd.spent + 1 } }) } });
  await source?.update({ "system.hd.spent": source.system.hd.spent + 1 });
  return rolls;
}
