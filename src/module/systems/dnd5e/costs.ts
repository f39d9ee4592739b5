// What an activity is paid from, and how much of that is left.
import { t } from "../kit";
import { isFollowUp, sponsorOf } from "./activities";
import { config, system, type Activity, type ConsumptionTarget, type Item5e, type Pool } from "./system";

export interface Count {
  value: number;
  max?: number;
}

/** At the highest level, the experience to reach is infinite. */
export function countOf(pool: Pool | undefined): Count | undefined {
  return pool?.max && pool.max !== Infinity ? { value: pool.value, max: pool.max } : undefined;
}

export function countText(count: Count | undefined): string | undefined {
  return count && (count.max === undefined ? `×${count.value}` : `${count.value}/${count.max}`);
}

interface Purse {
  name: string;
  left: Count | undefined;
  /** The item whose charges these are, which the user may not know. */
  item?: Item5e;
}

const ofItem = (item: Item5e | undefined, left: (item: Item5e) => Count | undefined): Purse | undefined =>
  item && { item, name: item.name, left: left(item) };

const PURSES: Record<string, (payer: Activity, target: string) => Purse | undefined> = {
  activityUses: ({ uses, item }) => ({ item, name: t("dnd5e.costs.uses"), left: countOf(uses) }),
  itemUses: ({ item }, id) => ofItem(id ? item.actor.items.get(id) : item, ({ system }) => countOf(system.uses)),
  material: ({ item }, id) => ofItem(item.actor.items.get(id), ({ system }) => ({ value: system.quantity ?? 0 })),
  hitDice: ({ item }) => ({ name: t("dnd5e.stats.HitDice"), left: countOf(item.actor.system.attributes?.hd) }),
  spellSlots: () => ({ name: t("dnd5e.costs.slots"), left: undefined }),
  attribute({ item }, path) {
    const pool: unknown = foundry.utils.getProperty(item.actor.system, path.replace(/\.value$/, ""));
    const name = system().utils.getHumanReadableAttributeLabel?.(path, { actor: item.actor }) || path;
    return { name, left: countOf(Object(pool)) };
  },
};

export interface Cost extends Purse {
  /** The same for all that is paid from this purse. */
  id: string;
  amount: number;
  /** What each step of a chosen amount adds. */
  growth: number;
}

/** A formula with dice counts as 0. */
export function valueOf(formula: string | undefined, activity: Activity): number {
  return Number(formula) || (formula ? system().utils.simplifyBonus(formula, activity.getRollData()) : 0);
}

function costOf(payer: Activity, { type, target = "", value, scaling }: ConsumptionTarget): Cost[] {
  const [purse, amount] = [PURSES[type]?.(payer, target), valueOf(value, payer)];
  // A negative cost gives something back.
  if (!purse || amount < 0) return [];
  const id = `${type} ${type === "activityUses" ? payer.id : (purse.item?.id ?? target)}`;
  return [{ ...purse, id, amount, growth: scaling?.mode === "amount" ? valueOf(scaling.formula, payer) || 1 : 0 }];
}

export function costsOf(activity: Activity): Cost[] {
  const sponsor = isFollowUp(activity) ? undefined : sponsorOf(activity);
  const payers = new Set([sponsor ?? activity, activity]);
  return [...payers].flatMap((payer) => payer.consumption?.targets.flatMap((each) => costOf(payer, each)) ?? []);
}

/** Whether a use takes anything, apart from a slot. */
export function hasCost(activity: Activity): boolean {
  const isLegendary = Boolean(config().activityActivationTypes[activity.activation?.type ?? ""]?.consume);
  return isLegendary || costsOf(activity).length > 0;
}
