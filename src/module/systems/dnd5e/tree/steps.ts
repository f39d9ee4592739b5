// The keys that an item opens on a deck: its activity, then each question, then the roll.
import type { ActionData, Answers } from "../../../api/types";
import { askInTurn, t } from "../../kit";
import { isAttack, isGone, isLasting, outcomeOf, rollerOf } from "../activities";
import { automation } from "../automation";
import { hasCost } from "../costs";
import { isConcealed, itemName, knownAs, remainderOf, slotsFor } from "../items";
import { amountOf, FREE, questionsOf, RITUAL } from "../questions";
import { STANCE_KINDS, stanceOf, stanceOptions } from "../stances";
import type { Activity, Item5e } from "../system";
import type { VerbName } from "../use";
import { aimOf } from "./hints";
import { endsOnScreen, marksOf } from "./marks";
import { freeUse } from "./round";

const ICONS: Record<string, string> = {
  ...{ use: "wand-sparkles", attack: "dice-d20", advantage: "angles-up", disadvantage: "angles-down" },
  ...{ again: "rotate-right", damage: "droplet", critical: "burst", healing: "heart-circle-plus", formula: "dice" },
  ...{ heal: "heart-circle-plus", save: "shield-halved", summon: "paw", check: "dice-d20", transform: "frog" },
  ...{ oneHanded: "hand-fist", twoHanded: "hands", offhand: "hand", attackMode: "location-arrow" },
  ...{ str: "dumbbell", dex: "person-running", ability: "brain", mastery: "award" },
};

const iconOf = (...ids: string[]): string => `fas fa-${ids.map((id) => ICONS[id]).find(Boolean)}`;

type Steps = Pick<ActionData, "steps" | "amount" | "needsScreen" | "aim">;

function valueOf({ item, id }: Activity, verb: VerbName, { slot, ...others }: Answers): string {
  const rest = new URLSearchParams(others).toString();
  return ["step", item.id, id, verb, slot, ...(rest ? [rest] : [])].join("|");
}

/** Reads the parts of a step's value that follow its verb. */
export function answersIn([slot, rest]: string[]): Answers {
  return { ...(slot && { slot }), ...Object.fromEntries(new URLSearchParams(rest)) };
}

const isPaidFor = (activity: Activity): boolean => slotsFor(activity).length > 0 || hasCost(activity);

function verbsOf(activity: Activity): VerbName[] {
  const harms = outcomeOf(activity) && !automation()?.rollsOutcome(activity);
  if (!isAttack(activity)) return harms && isLasting(activity) ? ["use", "damage"] : [];
  const { item } = activity;
  const rolls: VerbName[] = ["attack", "advantage", "disadvantage"];
  if (harms) rolls.push("damage", "critical");
  return isPaidFor(activity) || item.system.linkedActivity || isGone(item) ? [...rolls, "again"] : rolls;
}

/** These hold for later attacks too, so they cost no press until they are to change. */
function stanceSteps(activity: Activity): ActionData[] {
  const roller = rollerOf(activity);
  return STANCE_KINDS.flatMap((kind) => {
    const options = stanceOptions(roller, kind);
    return (options.length > 1 ? options : []).map(({ value, label }) => ({
      id: value,
      name: label,
      img: iconOf(value, kind),
      encodedValue: ["grip", roller.item.id, roller.id, value, ...(kind === "attackMode" ? [] : [kind])].join("|"),
      cssClass: value === stanceOf(roller, kind) ? "toggle active" : "toggle",
    }));
  });
}

/** Gives the last page of keys for each set of answers, or none if the last answer is to run it. */
function rollsOf(activity: Activity): (answers: Answers) => ActionData[] {
  const { item } = activity;
  const [verbs, outcome, isSpent] = [verbsOf(activity), outcomeOf(activity), isGone(item)];
  if (verbs.length === 0) return () => [];
  const toHit = isConcealed(item) ? undefined : rollerOf(activity).labels.toHit;
  const extras = isSpent ? [] : [...stanceSteps(activity), ...(isPaidFor(activity) ? [freeUse(item.actor)] : [])];
  const step = (verb: VerbName, answers: Answers): ActionData => {
    const word = (verb === "damage" && outcome) || verb;
    const pays = !["damage", "critical", "again"].includes(verb);
    return {
      ...{ id: verb, name: t(`dnd5e.verbs.${word}`), img: iconOf(word), uuid: knownAs(item).uuid },
      encodedValue: valueOf(activity, verb, answers),
      info1: { text: verb === "attack" ? toHit : undefined },
      aim: verb === "again" ? { targets: "one", repeats: true } : pays ? aimOf(activity) : undefined,
      cssClass: pays && isSpent ? "disabled" : undefined,
      needsScreen: pays && endsOnScreen(activity, answers) ? "always" : undefined,
    };
  };
  return (answers) => [...verbs.map((verb) => step(verb, answers)), ...extras];
}

function stepsOfActivity(activity: Activity): Steps & Pick<ActionData, "uuid" | "encodedValue"> {
  const [rolls, { uuid }] = [rollsOf(activity), knownAs(activity.item)];
  const asked = askInTurn(questionsOf(activity), (answers, isLast) => {
    const steps = isLast ? rolls(answers) : [];
    const needsScreen = isLast && steps.length === 0 && endsOnScreen(activity, answers) ? "always" : undefined;
    // With no slot left, a free cast must not become the usual way.
    const isLastResort = [FREE, RITUAL].includes(answers.slot ?? "") && !slotsFor(activity).some(({ value }) => value);
    // The usual activity and slot cost no press, but any other answer is the user's to give.
    const isAimed = (isLast && steps.length === 0) || Object.keys(answers).every((id) => id === "slot");
    const aim = isAimed && !isLastResort ? aimOf(activity) : undefined;
    return { uuid, encodedValue: valueOf(activity, "use", answers), steps, needsScreen, aim };
  });
  return { ...asked, amount: amountOf(activity) };
}

export function stepsOf(item: Item5e, activities: Activity[]): Steps {
  const [first, second] = activities;
  if (!first) return {};
  if (!second) {
    const { steps, amount, needsScreen, aim } = stepsOfActivity(first);
    return { steps, amount, needsScreen, aim };
  }
  const hasSeveralSpells = new Set(activities.map((activity) => activity.item)).size > 1;
  const nameOf = ({ name, item: holder }: Activity, index: number): string => {
    if (isConcealed(item)) return `${itemName(item)} ${index + 1}`;
    if (!hasSeveralSpells || holder === item) return name;
    return activities.filter((each) => each.item === holder).length > 1 ? `${holder.name}: ${name}` : holder.name;
  };
  const steps = activities.map((activity, index) => ({
    // Copies of spells share the ids of their activities.
    id: `${activity.item.id}-${activity.id}`,
    name: nameOf(activity, index),
    img: activity.item === item || isConcealed(item) ? iconOf(activity.type, "use") : activity.item.img,
    uses: isConcealed(item) ? undefined : remainderOf([activity]),
    marks: marksOf(activity.item, [activity]),
    ...stepsOfActivity(activity),
  }));
  return { steps };
}
