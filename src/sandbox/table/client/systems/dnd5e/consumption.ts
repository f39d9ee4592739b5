// What using an activity costs. Either all of it is paid, or none.
import { getProperty, type Data } from "../../../shared/objects";
import { notify } from "../../core/notify";
import type { Activity } from "./activity";
import { DND5E } from "./config";
import type { Item5e } from "./item";
import { simplify } from "./rules";

interface Cost {
  name: string;
  amount: number;
  available: number;
  pay: () => Promise<unknown>;
}

type Pricing = (activity: Activity, amount: number, target: string) => Cost;

function findItem({ item, actor }: Activity, target: string): Item5e | undefined {
  const isIt = (other: Item5e): boolean =>
    [other.id, other.identifier, other._source._stats?.compendiumSource].includes(target);
  return target ? actor?.items.find(isIt) : actor?.items.get(item.id);
}

async function spendItemUses(item: Item5e, amount: number): Promise<unknown> {
  const { uses, quantity } = item.system;
  const spent = Math.max(uses.spent + amount, 0);
  if (!uses.autoDestroy || spent < uses.max) return item.update({ "system.uses.spent": spent });
  return quantity > 1 ? item.update({ "system.uses.spent": 0, "system.quantity": quantity - 1 }) : item.delete();
}

/** A pool such as legendary actions stores what was spent, not what is left. */
const attribute: Pricing = ({ actor }, amount, path) => {
  const available = getProperty(actor?.system, path) ?? 0;
  const pool = path.replace(/\.value$/, "");
  const { spent, label = path } = getProperty(actor?.system, pool) ?? {};
  const changes = spent === undefined ? { [path]: available - amount } : { [`${pool}.spent`]: spent + amount };
  return { name: label, amount, available, pay: async () => actor?.update({ system: changes }) };
};

const PRICES: Record<string, Pricing> = {
  attribute,
  spellSlots: (activity, amount, level) => attribute(activity, amount, `spells.spell${level}.value`),
  activityUses: ({ name, uses, item, id }, amount) => {
    const pay = (): Promise<unknown> => item.update({ [`system.activities.${id}.uses.spent`]: uses.spent + amount });
    return { name, amount, available: uses.value, pay };
  },
  itemUses(activity, amount, target) {
    const item = findItem(activity, target);
    const pay = async (): Promise<unknown> => item && spendItemUses(item, amount);
    return { name: item?.name ?? target, amount, available: item?.system.uses.value ?? 0, pay };
  },
  material(activity, amount, target) {
    const item = findItem(activity, target);
    const available = item?.system.quantity ?? 0;
    const pay = async (): Promise<unknown> => item?.update({ "system.quantity": available - amount });
    return { name: item?.name ?? target, amount, available, pay };
  },
};

function resourceCosts(activity: Activity, wanted: boolean | number[] | undefined, scaling: number): Cost[] {
  const targets: Data[] = activity.consumption.targets;
  return targets.flatMap(({ type, target, value, scaling: growth }, index) => {
    if (Array.isArray(wanted) ? !wanted.includes(index) : !wanted) return [];
    const data = activity.getRollData();
    const extra = growth?.mode === "amount" ? scaling * simplify(growth.formula || 1, data) : 0;
    return PRICES[type]?.(activity, simplify(value, data) + extra, target) ?? [];
  });
}

function costs(activity: Activity, { consume, cause, spell, scaling }: Data): Cost[] {
  if (consume === false) return [];
  const wants = (kind: string): boolean | number[] | undefined => consume === true || consume?.[kind];
  const { item, actor, activation, consumption } = activity;
  const all = resourceCosts(activity, wants("resources"), scaling || 0);

  const pool = DND5E.activityActivationTypes[activation.type]?.consume?.property;
  const listed = consumption.targets.some(({ target }: Data) => target === `${pool}.value`);
  if (wants("action") && pool && !listed && getProperty(actor?.system, pool)) {
    all.push({ ...attribute(activity, activation.value ?? 1, `${pool}.value`), name: "Legendary Actions" });
  }
  if (cause && item.system.linkedActivity)
    return [...all, ...resourceCosts(item.system.linkedActivity, cause.resources, 0)];
  if (wants("spellSlot") && activity.requiresSpellSlot && consumption.spellSlot) {
    const slot =
      spell?.slot ?? DND5E.spellcasting[item.system.method].getSpellSlotKey(item.system.level + (scaling || 0));
    if (actor?.system.spells[slot]) all.push(attribute(activity, 1, `spells.${slot}.value`));
  }
  return all;
}

export async function consume(activity: Activity, config: Data): Promise<boolean> {
  const due = costs(activity, config);
  const short = due.filter(({ amount, available }) => amount > available);
  for (const { name, amount, available } of short) notify("error", `${name}: ${amount} needed, ${available} left.`);
  if (short.length > 0) return false;
  for (const { pay } of due) await pay();
  return true;
}
