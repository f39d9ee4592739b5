import type { ActionData, ActionHandler } from "../../../api/types";
import { readEach } from "../../kit";
import { activitiesOf, countText, isUnprepared, itemName, itemsOf, spellbookOf, usesOf } from "../items";
import type { Actor5e, Item5e } from "../system";
import { ACTIVATION_GROUPS, INVENTORY_GROUPS } from "./layout";
import { stepsOf } from "./steps";

export interface Options {
  preparedOnly: boolean;
}

/** With `activation`, it stands for the activities of that kind alone. */
function itemAction(item: Item5e, activation?: string): ActionData {
  const uses = usesOf(item);
  return {
    id: item.id,
    name: itemName(item),
    img: item.img,
    uuid: item.uuid,
    encodedValue: ["item", item.id, activation ?? []].flat().join("|"),
    uses,
    info1: { text: countText(uses) },
    cssClass: isUnprepared(item) ? "disabled" : "",
    steps: stepsOf(item, activitiesOf(item, activation)),
  };
}

function groupOf(item: Item5e): string | undefined {
  if (item.type === "feat") return activitiesOf(item).length > 0 ? "active-features" : "passive-features";
  return Object.entries(INVENTORY_GROUPS).find(([type]) => type === item.type)?.[1];
}

export function addItems(handler: ActionHandler, actor: Actor5e, { preparedOnly }: Options): void {
  const isShown = (item: Item5e): boolean => !(preparedOnly && isUnprepared(item));
  const items = itemsOf(actor).filter(isShown);
  for (const [id, members] of Map.groupBy(items, groupOf)) {
    if (id) handler.addActions(readEach(members, itemAction), { id, type: "system" });
  }

  const spells = spellbookOf(actor).filter(({ spell }) => isShown(spell));
  for (const members of Map.groupBy(spells, ({ section }) => section.id).values()) {
    const section = members[0]?.section;
    const group = { id: `spells-${section?.id}`, name: section?.name, info1: { text: countText(section?.slots) } };
    const actions = readEach(members, ({ spell }) => itemAction(spell));
    handler.addGroup(group, { id: "spells", type: "system" });
    handler.addActions(actions, group);
  }

  // A scroll is there already, and stands for its spell.
  const usable = items.filter((item) => !item.system.linkedActivity);
  for (const [activation, id] of Object.entries(ACTIVATION_GROUPS)) {
    const actions = readEach(usable, (item) =>
      activitiesOf(item, activation).length > 0 ? itemAction(item, activation) : undefined,
    );
    handler.addActions(actions, { id, type: "system" });
  }
}
