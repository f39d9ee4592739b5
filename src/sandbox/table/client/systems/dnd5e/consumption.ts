// What using an activity costs. Either all of it is paid, or none.
import { getProperty, type Data } from "../../../shared/objects";
import { notify } from "../../core/notify";
import type { Activity } from "./activity";
import { DND5E } from "./config";
import type { Item5e } from "./item";
import { hitDiceLeft } from "./recovery";
import { clamp, simplify, sum } from "./rules";

interface Cost {
  name: string;
  amount: number;
  available: number;
  pay: () => Promise<unknown>;
}

type Pricing = (activity: Activity, amount: number, target: string) => Cost;

/** A target that is stored as an identifier or a compendium's uuid becomes the id of the actor's own item. */
export function relinkTargets({ actor, consumption }: Activity): void {
  for (const each of consumption.targets) {
    if (!each.target || !["itemUses", "material"].includes(each.type)) continue;
    const isIt = (item: Item5e): boolean =>
      [item.identifier, `${item.type}:${item.identifier}`, item._source._stats?.compendiumSource].includes(each.target);
    each.target = actor?.items.find(isIt)?.id ?? each.target;
  }
}

const findItem = ({ item, actor }: Activity, target: string): Item5e | undefined => actor?.items.get(target || item.id);

async function spendItemUses(item: Item5e, amount: number): Promise<unknown> {
  const { uses, quantity } = item.system;
  const spent = Math.max(uses.spent + amount, 0);
  if (!uses.autoDestroy || spent < uses.max) return item.update({ "system.uses.spent": spent });
  if (quantity > 1) return item.update({ "system.uses.spent": 0, "system.quantity": quantity - 1 });
  // A scroll takes its copy of the spell with it.
  const copies = item.actor?.items.filter(({ system }) => system.linkedActivity?.item === item) ?? [];
  return item.actor?.deleteEmbeddedDocuments(
    "Item",
    [item, ...copies].map(({ id }) => id),
  );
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
  hitDice({ actor }, amount, size) {
    const faces = ({ system }: Item5e): number =>
      (size === "largest" ? -1 : 1) * Number(system.hd.denomination.slice(1));
    const classes = Object.values(actor?.classes ?? {})
      .filter(({ system }) => ["smallest", "largest", system.hd.denomination].includes(size))
      .sort((a, b) => faces(a) - faces(b));
    async function pay(): Promise<void> {
      for (const item of classes) {
        const taken = clamp(amount, -item.system.hd.spent, hitDiceLeft(item));
        amount -= taken;
        await item.update({ "system.hd.spent": item.system.hd.spent + taken });
      }
    }
    return { name: "Hit Dice", amount, available: sum(classes.map(hitDiceLeft)), pay };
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
    const base = simplify(value, data);
    const extra = growth?.mode === "amount" ? scaling * (simplify(growth.formula, data) || Math.sign(base)) : 0;
    const paidFrom = growth?.mode === "level" ? String(simplify(target, data) + scaling) : target;
    return PRICES[type]?.(activity, base + extra, paidFrom) ?? [];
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
  if (cause) {
    const linked = activity.getLinkedActivity(cause.activity);
    return [...all, ...(linked ? resourceCosts(linked, cause.resources, scaling || 0) : [])];
  }
  if (wants("spellSlot") && activity.requiresSpellSlot && consumption.spellSlot) {
    const slot =
      spell?.slot ?? DND5E.spellcasting[item.system.method].getSpellSlotKey(item.system.level + (scaling || 0));
    if (actor?.system.spells[slot]) all.push(attribute(activity, 1, `spells.${slot}.value`));
  }
  return all;
}

export async function consume(activity: Activity, config: Data): Promise<boolean> {
  const due = costs(activity, config);
  const { actor } = activity;
  const { begin, end } = config.concentration ?? {};
  if (begin && !end && actor && actor.concentration.effects.size >= actor.system.attributes.concentration.limit) {
    notify("error", `${actor.name} cannot concentrate on more.`);
    return false;
  }
  const short = due.filter(({ amount, available }) => amount > available);
  for (const { name, amount, available } of short) notify("error", `${name}: ${amount} needed, ${available} left.`);
  if (short.length > 0) return false;
  for (const { pay } of due) await pay();
  return true;
}
