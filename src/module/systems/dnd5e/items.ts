// An actor's items, as this user may know them.
import { compareNames, knownItem, t } from "../kit";
import {
  config,
  plainItem,
  type Activity,
  type Actor5e,
  type Effect5e,
  type Item5e,
  type Pool,
  type SpellSlot,
} from "./system";

export const INVENTORY_TYPES = ["weapon", "equipment", "consumable", "tool", "container", "loot"];

export interface Count {
  value: number;
  max?: number;
}

/** The wand or scroll that a spell is a copy for, or else the item itself. */
export function sourceOf(item: Item5e): Item5e {
  return item.system.linkedActivity?.item ?? item;
}

export function isConcealed(item: Item5e): boolean {
  return knownItem(plainItem(item)).state !== "open";
}

/** An unidentified wand stands in for its spell. */
export function knownAs(item: Item5e): Item5e {
  return isConcealed(item) ? sourceOf(item) : item;
}

export function itemName(item: Item5e): string {
  return knownItem(plainItem(knownAs(item))).name;
}

/** A wand's spell is listed only where the sheet lists it, and never gives an unidentified wand away. */
function isListed(item: Item5e): boolean {
  const source = item.system.linkedActivity;
  return knownItem(plainItem(item)).state !== "unknown" && (!source || Boolean(source.displayInSpellbook));
}

/** In the sheet's order. */
export function itemsOf(actor: Actor5e, types?: string[]): Item5e[] {
  return actor.items
    .filter((item) => (types?.includes(item.type) ?? true) && isListed(item))
    .sort((a, b) => a.sort - b.sort || compareNames(itemName(a), itemName(b)));
}

/** The system gives the effects of conditions fixed ids, which start with its own. */
export function effectsOf(actor: Actor5e): Effect5e[] {
  return [...actor.allApplicableEffects()].filter(
    ({ id, parent }) => !id.startsWith("dnd5e") && ("items" in parent || !isConcealed(parent)),
  );
}

function ownActivities(item: Item5e): Activity[] {
  return item.system.activities?.filter(({ canUse }) => canUse) ?? [];
}

/** What the item can do. A `cast` activity would open a chooser, so its spell's activities stand in for it. */
export function activitiesOf(item: Item5e, activation?: string): Activity[] {
  return ownActivities(item)
    .flatMap((activity) => (activity.cachedSpell ? ownActivities(activity.cachedSpell) : activity))
    .filter((activity) => !activation || activity.activation.type === activation);
}

/** At the highest level, the experience to reach is infinite. */
export function countOf(pool: Pool | undefined): Count | undefined {
  return pool?.max && pool.max !== Infinity ? { value: pool.value, max: pool.max } : undefined;
}

export function countText(count: Count | undefined): string | undefined {
  return count && (count.max === undefined ? `×${count.value}` : `${count.value}/${count.max}`);
}

/** Its charges, or the size of its stack. A potion has one charge, which says less than how many are left. */
export function usesOf(item: Item5e): Count | undefined {
  const { uses, quantity = 1 } = item.system;
  const stack = quantity === 1 ? undefined : { value: quantity };
  if (isConcealed(item) || (stack && uses?.max === 1)) return stack;
  return [uses, ...ownActivities(item).map((activity) => activity.uses)].map(countOf).find(Boolean) ?? stack;
}

export function isUnprepared({ actor, system }: Item5e): boolean {
  const needsPreparing = system.canPrepare && system.level && !system.linkedActivity && actor.type !== "npc";
  return Boolean(needsPreparing) && !system.prepared;
}

export interface SpellSection {
  /** The key of its slots, such as `spell3` or `pact`, or else a method such as `innate`. */
  id: string;
  name: string;
  order: number;
  slots?: Count;
}

/** Where the spell stands in the spellbook. */
export function sectionOf({ actor, system: { level = 0, method = "", linkedActivity } }: Item5e): SpellSection {
  if (linkedActivity) return { id: "item", name: t("dnd5e.groups.item-spells"), order: Infinity };
  const { spellcasting, spellLevels } = config();
  const model = spellcasting[method] ?? spellcasting.innate;
  const id = model?.getSpellSlotKey?.(level) ?? (method in spellcasting ? method : "innate");
  const isByLevel = id === `spell${level}`;
  return {
    id,
    name: (isByLevel ? spellLevels[level] : model?.label) ?? id,
    order: id === "spell0" ? 0 : (model?.order ?? 0) + (isByLevel ? level : 0),
    slots: countOf(actor.system.spells?.[id]),
  };
}

export function spellbookOf(actor: Actor5e): { section: SpellSection; spell: Item5e }[] {
  return itemsOf(actor, ["spell"])
    .map((spell) => ({ spell, section: sectionOf(spell) }))
    .sort((a, b) => a.section.order - b.section.order);
}

/** The slots that can pay for it, spent ones too, lowest first. None if it needs no slot. */
export function slotsFor({
  item,
  type: kind,
  requiresSpellSlot,
  consumption,
}: Activity): (SpellSlot & { id: string })[] {
  const { level: least = 0, method = "", linkedActivity } = item.system;
  if (!requiresSpellSlot || !consumption.spellSlot || linkedActivity || kind === "forward") return [];
  const { spellcasting } = config();
  const isShared = (type = ""): boolean =>
    !spellcasting[method]?.exclusive?.spells && !spellcasting[type]?.exclusive?.slots;
  return Object.entries(item.actor.system.spells ?? {})
    .map(([id, slot]) => ({ ...slot, id }))
    .filter(
      ({ max, value, level = 0, type }) => (max || value) && level >= least && (type === method || isShared(type)),
    )
    .sort((a, b) => Number(a.level) - Number(b.level) || Number(b.type === method) - Number(a.type === method));
}
