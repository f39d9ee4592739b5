import type { Data } from "../../../shared/objects";
import { game } from "../../core/game";
import { Hooks } from "../../core/hooks";
import { notify } from "../../core/notify";
import { Roll } from "../../dice/roll";
import type { Actor5e } from "./actor";
import { titled } from "./config";
import { ask } from "./dialogs";
import { say } from "./dice";
import { activitiesOf, type Item5e } from "./item";
import { clamp, entries, isLegacy } from "./rules";

const PERIODS = { short: ["sr"], long: ["lr", "sr"] };
const NEW_DAY = ["day", "dawn", "dusk"];

export async function rest(actor: Actor5e, type: "short" | "long", given: Data): Promise<Data | undefined> {
  if (!game.user.isGM && !game.settings.get("dnd5e", "allowRests") && !given.request) {
    notify("warn", "Players may rest only when the GM asks for it.");
    return undefined;
  }
  const [longRest, title] = [type === "long", `${titled(type)} Rest`];
  const config = { type, dialog: true, chat: true, newDay: longRest, ...given };
  if (!Hooks.call(`dnd5e.pre${titled(type)}Rest`, actor, config)) return undefined;
  if (config.dialog && !(await ask("rest", title, { rest: "Rest" }))) return undefined;

  const periods = [...PERIODS[type], ...(config.newDay ? NEW_DAY : [])];
  const updateData = { system: recoverActor(actor, longRest) };
  const updateItems = await Promise.all(actor.items.map((item) => recoverItem(item, periods)));
  await actor.update(updateData, { isRest: true });
  await actor.updateEmbeddedDocuments("Item", [...updateItems, ...(longRest ? recoverHitDice(actor) : [])]);
  if (config.chat) await say(actor, { flavor: title, content: `Takes a ${type} rest.` });
  const result = { type, longRest, newDay: config.newDay, updateData, updateItems };
  Hooks.callAll("dnd5e.restCompleted", actor, result, config);
  return result;
}

function recoverActor({ system, type }: Actor5e, long: boolean): Data {
  const slots = entries(system.spells).filter(([id, { max }]) => max && (long || id === "pact"));
  const spells = Object.fromEntries(slots.map(([id, { max }]) => [id, { value: max }]));
  if (!long) return { spells };
  const { hp, exhaustion } = system.attributes;
  const attributes = { hp: { value: hp.max, temp: 0, tempmax: 0 }, exhaustion: Math.max(exhaustion - 1, 0) };
  if (type !== "npc") return { spells, attributes };
  const unspent = { spent: 0 };
  return { spells, attributes: { ...attributes, hd: unspent }, resources: { legact: unspent, legres: unspent } };
}

function recoverHitDice(actor: Actor5e): Data[] {
  let left = isLegacy() ? Math.max(1, Math.floor(actor.system.details.level / 2)) : Infinity;
  return Object.values(actor.classes).map(({ id, system: { hd } }) => {
    const regained = Math.min(left, hd.spent);
    left -= regained;
    return { _id: id, "system.hd.spent": hd.spent - regained };
  });
}

async function recoverItem(item: Item5e, periods: string[]): Promise<Data> {
  const update: Data = { _id: item.id };
  const activities = activitiesOf(item).map(({ id, uses }): [string, Data] => [`system.activities.${id}`, uses]);
  for (const [path, uses] of [["system", item.system.uses] as [string, Data | undefined], ...activities]) {
    const [rule] = periods.flatMap((period) => uses?.recovery.filter((each: Data) => each.period === period) ?? []);
    if (!uses || !rule) continue;
    const fixed: Data = { recoverAll: uses.spent, loseAll: -uses.max };
    const regained = fixed[rule.type] ?? (await new Roll(rule.formula, item.getRollData()).evaluate()).total;
    update[`${path}.uses.spent`] = clamp(uses.spent - regained, 0, uses.max || 0);
  }
  return update;
}
