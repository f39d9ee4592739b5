import type { ActionData, ActionHandler } from "../../../api/types";
import { readEach } from "../../kit";
import { countText } from "../costs";
import { activitiesOf, isUnprepared, itemName, itemsOf, slotsFor, spellbookOf, usesOf } from "../items";
import { lastUse } from "../recent";
import type { Activity, Actor5e, Item5e } from "../system";
import { opensDialog } from "../use";
import { isFavorite, likelyOf } from "./hints";
import { ACTIVATION_GROUPS, INVENTORY_GROUPS } from "./layout";
import { marksOf } from "./marks";
import { stepsOf } from "./steps";
import { tooltipOf } from "./tooltip";

export interface Options {
  preparedOnly: boolean;
  hideSpent: boolean;
  hideUnequipped: boolean;
}

/** `other` is every kind that has no group of its own. */
export function activitiesFor(item: Item5e, activation?: string): Activity[] {
  if (activation !== "other") return activitiesOf(item, activation);
  return activitiesOf(item).filter(({ activation }) => activation?.type && !(activation.type in ACTIVATION_GROUPS));
}

/** With `activation`, it stands for the activities of that kind alone. */
function itemAction(item: Item5e, activation?: string): ActionData {
  const activities = activitiesFor(item, activation);
  const [uses, steps] = [usesOf(item, activities), stepsOf(item, activities)];
  return {
    id: item.id,
    name: itemName(item),
    img: item.img,
    uuid: item.uuid,
    encodedValue: ["item", item.id, activation ?? []].flat().join("|"),
    uses,
    info1: { text: countText(uses) },
    cssClass: isUnprepared(item) ? "disabled" : "",
    marks: marksOf(item, activities),
    tooltip: tooltipOf(item, activities),
    likely: likelyOf(item, activities),
    favorite: isFavorite(item.actor, ["item", "activity"], item.id),
    ...steps,
    needsScreen: steps.needsScreen ?? (opensDialog(activities, "use") ? "alone" : undefined),
  };
}

function groupOf(item: Item5e): string | undefined {
  if (item.type === "feat") return activitiesOf(item).length > 0 ? "active-features" : "passive-features";
  if (item.type === "facility") return activitiesOf(item).length > 0 ? "active-features" : undefined;
  return Object.entries(INVENTORY_GROUPS).find(([type]) => type === item.type)?.[1];
}

/** What was used last stays, since its damage may still be to roll. */
function isSpent(item: Item5e): boolean {
  const last = lastUse(item.actor);
  if (last && [last.source.id, last.activity.item.id].includes(item.id)) return false;
  const slots = activitiesOf(item).flatMap(slotsFor);
  const isRitual = Boolean(item.system.properties?.has("ritual"));
  if (slots.length === 0) return usesOf(item)?.value === 0;
  return !isRitual && slots.every(({ value }) => value === 0) && !usesOf(item)?.value;
}

/** A monster's weapons count as at hand. */
function isStowed({ actor, type, system }: Item5e): boolean {
  return actor.type === "character" && ["weapon", "equipment"].includes(type) && system.equipped === false;
}

export function addItems(handler: ActionHandler, actor: Actor5e, options: Options): void {
  const isHidden = (item: Item5e): boolean =>
    (options.preparedOnly && isUnprepared(item)) ||
    (options.hideSpent && isSpent(item)) ||
    (options.hideUnequipped && isStowed(item));
  const items = readEach(itemsOf(actor), (item) => (isHidden(item) ? undefined : { item, group: groupOf(item) }));
  for (const [id, members] of Map.groupBy(items, ({ group }) => group)) {
    if (id)
      handler.addActions(
        readEach(members, ({ item }) => itemAction(item)),
        { id, type: "system" },
      );
  }

  const shown = new Set(items.map(({ item }) => item));
  const spells = spellbookOf(actor).filter(({ spell }) => shown.has(spell));
  for (const members of Map.groupBy(spells, ({ section }) => section.id).values()) {
    const section = members[0]?.section;
    const group = { id: `spells-${section?.id}`, name: section?.name, info1: { text: countText(section?.slots) } };
    const actions = readEach(members, ({ spell }) => itemAction(spell));
    handler.addGroup(group, { id: "spells", type: "system" });
    handler.addActions(actions, group);
  }

  // A scroll is there already, and stands for its spell.
  const usable = [...shown].filter((item) => !item.system.linkedActivity);
  for (const [activation, id] of Object.entries(ACTIVATION_GROUPS)) {
    const actions = readEach(usable, (item) =>
      activitiesFor(item, activation).length > 0 ? itemAction(item, activation) : undefined,
    );
    handler.addActions(actions, { id, type: "system" });
  }
}
