// An actor's items, as this user may know them.
import { compareNames, knownItem, readEach, t } from "../kit";
import { isAttack, isFollowUp, isGone, isLasting, outcomeOf, sourceOf } from "./activities";
import { costsOf, countOf, type Count } from "./costs";
import { lastUse } from "./recent";
import { config, plainItem, type Activity, type Actor5e, type Effect5e, type Item5e, type SpellSlot } from "./system";

export const INVENTORY_TYPES = ["weapon", "equipment", "consumable", "tool", "container", "loot"];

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
  const [source, granter] = [item.system.linkedActivity, item.dependentOrigin];
  if ((granter?.active === false && granter.parent !== item) || item.actor.hiddenItems?.has(item.id)) return false;
  return knownItem(plainItem(item)).state !== "unknown" && (!source || Boolean(source.displayInSpellbook));
}

/** The scroll or the like that the last use took the last of, while that use has rolls to make. */
export function usedUpOf(actor: Actor5e): Item5e | undefined {
  const { activity, source, mayBeLast } = lastUse(actor) ?? {};
  if (!activity || !source || !mayBeLast || !isGone(source)) return undefined;
  return isAttack(activity) || (isLasting(activity) && outcomeOf(activity)) ? source : undefined;
}

/** Also finds what has just been used up, and its spell. */
export function itemById(actor: Actor5e, id: string): Item5e | undefined {
  const usedUp = usedUpOf(actor);
  return actor.items.get(id) ?? (usedUp && [usedUp, lastUse(actor)?.activity.item].find((item) => item?.id === id));
}

/** In the sheet's order. */
export function itemsOf(actor: Actor5e, types?: string[]): Item5e[] {
  const all = [...actor.items, usedUpOf(actor) ?? []].flat();
  return readEach(all, (item) => ((types?.includes(item.type) ?? true) && isListed(item) ? item : undefined)).sort(
    (a, b) => a.sort - b.sort || compareNames(itemName(a), itemName(b)),
  );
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
  const all = isGone(item)
    ? [lastUse(item.actor)?.activity ?? []].flat()
    : ownActivities(item).flatMap((activity) =>
        activity.cachedSpell ? ownActivities(activity.cachedSpell) : activity,
      );
  return all.filter((activity) => !activation || activity.activation?.type === activation);
}

/** What is left of the one thing that pays for these activities. Nothing if each has its own, or a spell is at will. */
export function remainderOf(activities: Activity[]): Count | undefined {
  const purses = activities.flatMap((activity) => {
    const known = costsOf(activity).find(({ left, item }) => left && !(item && isConcealed(item)));
    const isAtWill = activity.item.system.linkedActivity && activity.consumption?.spellSlot;
    return known ? [known] : isAtWill ? [undefined] : [];
  });
  return new Set(purses.map((purse) => purse?.id)).size === 1 ? purses[0]?.left : undefined;
}

function ammunitionOf({ system: { ammunitionOptions = [] } }: Item5e): Count | undefined {
  const counts = ammunitionOptions.map(({ item }) => item.system.quantity ?? 0);
  return counts.length > 0 ? { value: counts.reduce((sum, count) => sum + count) } : undefined;
}

/** Its charges, what pays for it, or the size of its stack. A potion's one charge says less than how many are left. */
export function usesOf(item: Item5e, activities = activitiesOf(item)): Count | undefined {
  if (isGone(item)) return { value: 0 };
  const { uses, quantity = 1 } = item.system;
  const stack = quantity === 1 ? undefined : { value: quantity };
  if (isConcealed(item) || (stack && uses?.max === 1)) return stack;
  const [only, other] = activities;
  // A spell's own uses, such as a feast's servings, do not say how often its wand or feature can still cast it.
  const casts = item.system.linkedActivity ? activities.filter((each) => !isFollowUp(each)) : [];
  const counts = [remainderOf(casts), countOf(uses), remainderOf(activities), other ? undefined : countOf(only?.uses)];
  return counts.find(Boolean) ?? ammunitionOf(item) ?? stack;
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
  return readEach(itemsOf(actor, ["spell"]), (spell) => ({ spell, section: sectionOf(spell) })).sort(
    (a, b) => a.section.order - b.section.order,
  );
}

/** The slots that can pay for it. None if it needs no slot. */
export function slotsFor({ item, type, requiresSpellSlot, consumption }: Activity): (SpellSlot & { id: string })[] {
  const isPaid = requiresSpellSlot && consumption?.spellSlot && !item.system.linkedActivity && type !== "forward";
  return isPaid ? slotsOfSpell(item) : [];
}

/** Spent ones too, lowest first. */
export function slotsOfSpell(item: Item5e): (SpellSlot & { id: string })[] {
  const { level: least = 0, method = "" } = item.system;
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
