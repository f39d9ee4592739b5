// The small signs on an item: what it takes, and what to expect of it.
import type { Answers, Mark } from "../../../api/types";
import { t } from "../../kit";
import { needsItsDialog, rollerOf } from "../activities";
import { automation } from "../automation";
import { isConcealed } from "../items";
import { isForm } from "../profiles";
import { hasArea, RITUAL, YES } from "../questions";
import type { Activity, Item5e } from "../system";
import { placesSummons } from "../usage";

export const MARK_ICONS: Record<string, string> = {
  action: "fas fa-circle",
  bonus: "fas fa-plus",
  reaction: "fas fa-reply",
  legendary: "fas fa-crown",
  concentration: "fas fa-c",
  ritual: "fas fa-r",
};

export function mark(id: string): Mark[] {
  const icon = MARK_ICONS[id];
  return icon ? [{ icon, name: t(`dnd5e.marks.${id}`) }] : [];
}

/** Of the first activity, which is the item's usual use. */
export function marksOf(item: Item5e, [first]: Activity[]): Mark[] {
  if (!first || isConcealed(item)) return [];
  return [
    ...mark(first.activation?.type ?? ""),
    ...(rollerOf(first).duration?.concentration ? mark("concentration") : []),
    ...(item.system.properties?.has(RITUAL) ? mark(RITUAL) : []),
  ];
}

/** Whether the use, with all its answers, still ends with the mouse: on the map, in a browser or on its card. */
export function endsOnScreen(activity: Activity, { area }: Answers): boolean {
  const roller = rollerOf(activity);
  const { type, enchant } = roller;
  const placesArea = area === YES || (Boolean(automation()?.applies) && hasArea(activity));
  const byType =
    type === "teleport" || (type === "transform" && !isForm(roller)) || (type === "enchant" && !enchant?.self);
  return byType || placesArea || placesSummons(activity) || needsItsDialog(activity);
}
