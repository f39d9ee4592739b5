// The creatures, forms and enchantments that an activity lets its user choose from.
import type { Question } from "../../api/types";
import { t } from "../kit";
import { valueOf } from "./costs";
import { isConcealed } from "./items";
import type { Activity, Profile } from "./system";

/** In place of a profile. */
export const NO_FORM = "none";
const ICONS: Record<string, string> = { summon: "paw", transform: "frog", enchant: "wand-magic" };

/** From version 6, a transformation may be one of its item's effects, which the system applies at once. */
export const isForm = ({ transform }: Activity): boolean => transform?.mode === "form";
const areEffects = (activity: Activity): boolean => activity.type === "enchant" || isForm(activity);

/** Not by the profile's `effect`, which version 6 warns of, and may answer with a promise. */
function nameOf({ _id, name, uuid, cr }: Profile, activity: Activity): string {
  const linked: unknown = uuid ? fromUuidSync(uuid, { strict: false }) : activity.item.effects.get(_id);
  const named = String(name || Object(linked).name || "");
  return named || (cr ? t("dnd5e.upToRating", { cr: valueOf(cr, activity) }) : activity.name);
}

/** Those of a spell depend on the level that it is cast at, and the system would choose before it knows that. */
function offeredBy(activity: Activity, castAt: number): Profile[] {
  const { item, effects = [], profiles = [] } = activity;
  const all = areEffects(activity) ? effects.filter(({ _id, uuid }) => uuid || item.effects.has(_id)) : profiles;
  if (item.system.level) return all.filter(({ level }) => castAt >= (level?.min ?? 0) && castAt <= (level?.max ?? 9));
  const available = activity.availableProfiles ?? activity.availableEnchantments ?? [];
  return all.filter(({ _id }) => available.some((each) => each._id === _id));
}

export function profilesOf(activity: Activity, castAt: number): Question["options"] {
  const icon = ICONS[activity.type];
  if (!icon || (activity.type === "summon" && !activity.canSummon)) return [];
  const options = offeredBy(activity, castAt).map((each, index) => ({
    id: each._id,
    name: isConcealed(activity.item) ? String(index + 1) : nameOf(each, activity),
    img: `fas fa-${icon}`,
  }));
  const none = { id: NO_FORM, name: t("dnd5e.noForm"), img: "fas fa-user" };
  return isForm(activity) && activity.transform?.formless ? [...options, none] : options;
}
