import type { Tooltip } from "../../../api/types";
import { t } from "../../kit";
import { rollerOf } from "../activities";
import { costsOf, countText } from "../costs";
import { isConcealed, itemName, knownAs } from "../items";
import { plainItem, type Activity, type Item5e } from "../system";

const escaped = (text: string): string => foundry.utils.escapeHTML(text);

function costText(activity: Activity): string {
  const costs = costsOf(activity)
    .filter(({ item, amount }) => amount > 0 && !(item && isConcealed(item)))
    .map(({ name, amount, growth, left }) => {
      const price = t("dnd5e.costs.price", { amount: growth ? `${amount}+` : amount, name });
      return left ? `${price} (${countText(left)})` : price;
    });
  return [activity.labels.activation, activity.item.labels?.level, ...costs].filter(Boolean).join(", ");
}

/** By the id of their label. */
const FACTS: Record<string, (activity: Activity) => string | undefined> = {
  cost: costText,
  range: ({ labels, item }) => item.labels?.reach || labels.range || item.labels?.range,
  duration: ({ labels, duration }) => (duration?.units === "inst" ? undefined : labels.duration),
  toHit: (activity) => rollerOf(activity).labels.toHit,
  save: (activity) => rollerOf(activity).labels.save,
  damage: (activity) => (rollerOf(activity).labels.damage ?? []).map(({ label }) => label).join(" + "),
};

export function tooltip(name: string, facts: [label: string, text: string][], description = ""): Tooltip {
  const rows = facts.map(([label, text]) => `<dt>${escaped(label)}</dt><dd>${escaped(text)}</dd>`).join("");
  const content = `<h4>${escaped(name)}</h4>${rows && `<dl>${rows}</dl>`}${description && `<p>${escaped(description)}</p>`}`;
  return { content, class: "deckhand-facts" };
}

/** Links and rolls become what the sheet shows, and only an owner keeps the secret parts. */
function description(item: Item5e): Promise<string> {
  const { system, isOwner } = knownAs(item);
  const html = isConcealed(item) ? system.unidentified?.description : system.description?.value;
  const context = isConcealed(item) ? {} : { relativeTo: plainItem(item), rollData: item.getRollData() };
  return foundry.applications.ux.TextEditor.implementation.enrichHTML(html ?? "", { secrets: isOwner, ...context });
}

/** The facts are those of the item's first activity. */
export function tooltipOf(item: Item5e, [first]: Activity[]): Tooltip {
  const facts = Object.entries(first && !isConcealed(item) ? FACTS : {}).flatMap(([id, read]) => {
    const label = id === "damage" && first?.type === "heal" ? "healing" : id;
    const text = first && read(first);
    return text ? [[t(`dnd5e.facts.${label}`), text] as [string, string]] : [];
  });
  return { ...tooltip(itemName(item), facts), more: () => description(item) };
}
