// An item's part in a fight: how likely it is, and whom it is aimed at.
import type { Aim } from "../../../api/types";
import { isAttack, outcomeOf, rollerOf } from "../activities";
import { isConcealed, isUnprepared, slotsFor } from "../items";
import type { Activity, Actor5e, Item5e } from "../system";

const LIKELY = { limited: 4, atWill: 3, slotted: 2, sidearm: 1.5, other: 1 };

/** The ids of items, activities and effects are relative uuids, and those of skills and tools their keys. */
export function isFavorite({ system }: Actor5e, types: string[], id: string): boolean {
  return system.favorites?.some((each) => types.includes(each.type) && each.id.split(".").includes(id)) ?? false;
}

export function aimOf(activity: Activity): Aim | undefined {
  const { type, target, item } = rollerOf(activity);
  if (type === "attack") return { targets: "one" };
  // Its targets would tell what an unidentified item does.
  if (!["save", "damage", "heal"].includes(type) || isConcealed(item)) return undefined;
  const count = Number(target?.affects?.count) || undefined;
  // Where the data does not say, a save may be for any number.
  const isArea = Boolean(target?.template?.type) || (count ? count > 1 : type === "save");
  return { targets: isArea ? "area" : "one", ...(type === "heal" && { helps: true }) };
}

function hasAttackCantrip({ items }: Actor5e): boolean {
  return items.some(
    ({ type, system }) => type === "spell" && !system.level && Boolean(system.activities?.some(isAttack)),
  );
}

function likelihoodOf(activity: Activity): number {
  const { item, activation } = activity;
  const { level = 0, uses, equipped } = item.system;
  const [harms, isMonster] = [outcomeOf(activity) === "damage", item.actor.type !== "character"];
  if (!aimOf(activity) || ["minute", "hour", "day"].includes(activation?.type ?? "")) return 0;
  if (item.type === "weapon") {
    if (isMonster) return LIKELY.atWill;
    return !equipped ? 0 : hasAttackCantrip(item.actor) ? LIKELY.sidearm : LIKELY.atWill;
  }
  if (!harms || item.type === "consumable" || ["legendary", "lair"].includes(activation?.type ?? ""))
    return LIKELY.other;
  if (item.type !== "spell") return uses?.max && isMonster ? LIKELY.limited : LIKELY.slotted;
  const slots = slotsFor(activity);
  if (slots.length > 0 && slots.every(({ value }) => value === 0)) return 0;
  return level === 0 ? LIKELY.atWill : LIKELY.slotted + level / 10;
}

export function likelyOf(item: Item5e, activities: Activity[]): number {
  return isUnprepared(item) ? 0 : Math.max(0, ...activities.map(likelihoodOf));
}
