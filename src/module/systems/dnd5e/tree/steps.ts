// The keys that an item opens on a deck: its activity, then the slot, then the roll. A level with one choice is skipped.
import type { ActionData } from "../../../api/types";
import { t } from "../../kit";
import { countOf, isConcealed, itemName, knownAs, slotsFor } from "../items";
import type { Activity, Item5e } from "../system";
import { gripOf, gripsOf, hasDamage, isAttack, isLasting, RITUAL, type VerbName } from "../use";

const VERB_ICONS: Record<VerbName, string> = {
  use: "fas fa-wand-sparkles",
  attack: "fas fa-dice-d20",
  advantage: "fas fa-angles-up",
  disadvantage: "fas fa-angles-down",
  again: "fas fa-rotate-right",
  damage: "fas fa-droplet",
  critical: "fas fa-burst",
};

const ACTIVITY_ICONS: Record<string, string> = {
  attack: VERB_ICONS.attack,
  damage: VERB_ICONS.damage,
  heal: "fas fa-heart-circle-plus",
  save: "fas fa-shield-halved",
  summon: "fas fa-paw",
};

const GRIP_ICONS: Record<string, string> = {
  oneHanded: "fas fa-hand-fist",
  twoHanded: "fas fa-hands",
  offhand: "fas fa-hand",
};

function step(
  activity: Activity,
  id: string,
  [verb, slot]: [VerbName, string?],
  look: Omit<ActionData, "id">,
): ActionData {
  const { item } = activity;
  return { id, uuid: knownAs(item).uuid, encodedValue: ["step", item.id, activity.id, verb, slot].join("|"), ...look };
}

function verbsOf(activity: Activity): VerbName[] {
  const harms = hasDamage(activity);
  if (!isAttack(activity)) return harms && isLasting(activity) && activity.type !== "damage" ? ["use", "damage"] : [];
  const { item, consumption } = activity;
  const costs = slotsFor(activity).length > 0 || consumption.targets.length > 0 || item.system.linkedActivity;
  const rolls: VerbName[] = ["attack", "advantage", "disadvantage"];
  if (harms) rolls.push("damage", "critical");
  return costs ? [...rolls, "again"] : rolls;
}

function gripSteps(activity: Activity): ActionData[] {
  const grips = gripsOf(activity);
  return (grips.length > 1 ? grips : []).map(({ value, label }) => ({
    id: value,
    name: label,
    img: GRIP_ICONS[value] ?? "fas fa-location-arrow",
    encodedValue: ["grip", activity.item.id, activity.id, value].join("|"),
    cssClass: value === gripOf(activity) ? "toggle active" : "toggle",
  }));
}

function rollSteps(activity: Activity, slot?: string): ActionData[] {
  const toHit = isConcealed(activity.item) ? undefined : activity.labels.toHit;
  const rolls = verbsOf(activity).map((verb) =>
    step(activity, verb, [verb, slot], {
      name: t(`dnd5e.verbs.${verb}`),
      img: VERB_ICONS[verb],
      info1: { text: verb === "attack" ? toHit : undefined },
    }),
  );
  return [...rolls, ...gripSteps(activity)];
}

/** A spent slot stays, so that the damage of the spell that spent it can still be rolled. */
function slotSteps(activity: Activity): ActionData[] {
  const slots = slotsFor(activity);
  const choices: ActionData[] = slots.map((slot) => ({
    id: slot.id,
    name: slot.label,
    img: slot.type === "pact" ? "fas fa-eye" : `fas fa-${slot.level}`,
    uses: countOf(slot),
    cssClass: slot.value > 0 ? "" : "disabled",
  }));
  if (slots.length > 0 && activity.item.system.properties?.has(RITUAL)) {
    choices.push({ id: RITUAL, name: t("dnd5e.ritual"), img: "fas fa-book-open" });
  }
  if (choices.length < 2) return rollSteps(activity);
  return choices.map(({ id, ...look }) => step(activity, id, ["use", id], { ...look, steps: rollSteps(activity, id) }));
}

export function stepsOf(item: Item5e, activities: Activity[]): ActionData[] {
  if (activities.length < 2) return activities.flatMap(slotSteps);
  const hasSeveralSpells = new Set(activities.map((activity) => activity.item)).size > 1;
  const nameOf = ({ name, item: holder }: Activity, index: number): string => {
    if (isConcealed(item)) return `${itemName(item)} ${index + 1}`;
    return hasSeveralSpells && holder !== item ? `${holder.name}: ${name}` : name;
  };
  return activities.map((activity, index) =>
    // Copies of spells share the ids of their activities.
    step(activity, `${activity.item.id}-${activity.id}`, ["use"], {
      name: nameOf(activity, index),
      img: ACTIVITY_ICONS[activity.type] ?? VERB_ICONS.use,
      uses: isConcealed(item) ? undefined : countOf(activity.uses),
      steps: slotSteps(activity),
    }),
  );
}
