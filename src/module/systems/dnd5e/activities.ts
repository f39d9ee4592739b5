// What an activity does and who pays for it.
import type { Activity, Item5e } from "./system";

/** The activity that makes the rolls. */
export function rollerOf(activity: Activity): Activity {
  return (activity.type === "forward" && activity.item.system.activities?.get(activity.activity?.id ?? "")) || activity;
}

/** The `forward` or `cast` activity that pays in place of the roller. */
export function sponsorOf(activity: Activity): Activity | undefined {
  return activity.type === "forward" ? activity : (activity.item.system.linkedActivity ?? undefined);
}

/** An activity of a spell that costs no slot, such as a curse's later damage. */
export function isFollowUp({ item, type, consumption }: Activity): boolean {
  return item.type === "spell" && type !== "forward" && !consumption?.spellSlot;
}

/** The wand or scroll that a spell is a copy for, or else the item itself. */
export function sourceOf(item: Item5e): Item5e {
  return item.system.linkedActivity?.item ?? item;
}

export function isGone({ actor, id }: Item5e): boolean {
  return !actor.items.has(id);
}

export function isAttack(activity: Activity): boolean {
  return rollerOf(activity).type === "attack";
}

export type Outcome = "damage" | "healing" | "formula";

/** What it rolls, apart from an attack. */
export function outcomeOf(activity: Activity): Outcome | undefined {
  const roller = rollerOf(activity);
  if (roller.roll?.formula) return "formula";
  if (!roller.getDamageConfig?.().rolls.length) return undefined;
  return roller.type === "heal" ? "healing" : "damage";
}

/** Whether it can make its roll in later turns too, as Moonbeam does. */
export function isLasting(activity: Activity): boolean {
  const { item, duration, type } = rollerOf(activity);
  return item.type === "spell" && duration?.units !== "inst" && type !== "damage";
}

/** The ids of the skills and tools of a check that its user makes. Any other check is for its targets to make. */
export function ownChecksOf(activity: Activity): string[] {
  const { check, item, target } = rollerOf(activity);
  if (!check || (item.type !== "tool" && target?.affects?.type !== "self")) return [];
  return check.associated.size > 0 ? [...check.associated] : [item.system.type?.baseItem ?? ""];
}

const KEYED_TYPES = "attack check damage enchant heal save summon teleport transform utility".split(" ");

/** A facility's order, a spell that the actor has no copy of, or another module's type: only its dialog knows. */
export function needsItsDialog(activity: Activity): boolean {
  return !KEYED_TYPES.includes(rollerOf(activity).type);
}
