// What the system's dialogs would ask about a use, in the order that the keys ask it.
import type { Amount, Answers, Question } from "../../api/types";
import { t } from "../kit";
import {
  isAttack,
  isFollowUp,
  isGone,
  needsItsDialog,
  outcomeOf,
  ownChecksOf,
  rollerOf,
  sponsorOf,
} from "./activities";
import { automation } from "./automation";
import { costsOf, countOf, valueOf } from "./costs";
import { isConcealed, itemName, slotsFor, slotsOfSpell } from "./items";
import { profilesOf } from "./profiles";
import { knownRaise, lastAnswers } from "./recent";
import { config, setting, system, type Activity, type Labelled, type SpellSlot } from "./system";

/** In place of a slot. */
export const [RITUAL, FREE] = ["ritual", "free"];
export const [YES, NO] = ["yes", "no"];
/** Where neither the item nor its cost sets a limit. */
const MOST_AMOUNT = 20;

export interface Question5e extends Question {
  /** The dialog that asks it for a key that cannot. Without one, such a key's own settings answer it. */
  dialog?: "usage" | "attack" | "damage";
}

type Asker = Question5e | ((answers: Answers) => Question5e | undefined) | undefined;
type Option = Question["options"][number];

function question(id: string, options: Option[], dialog?: Question5e["dialog"]): Question5e {
  return { id, name: t(`dnd5e.questions.${id}`), options, dialog };
}

function labelled(ids: Iterable<string>, table: Labelled<{ icon?: string }>, img: string): Option[] {
  return [...ids].map((id) => ({ id, name: table[id]?.label ?? id, img: table[id]?.icon ?? img }));
}

/** How far its payer lets it be raised, counting the least as 1. Nothing if it cannot be. */
function stepsOf(activity: Activity): number | undefined {
  const payer = sponsorOf(activity) ?? activity;
  const { allowed, max } = payer.consumption?.scaling ?? {};
  return allowed && !isFollowUp(activity) ? (max ? valueOf(max, payer) : Infinity) : undefined;
}

/** A spell is raised by its level instead. */
export function amountOf(activity: Activity): Amount | undefined {
  const steps = stepsOf(activity);
  if (steps === undefined || rollerOf(activity).requiresSpellSlot || isGone(activity.item)) return undefined;
  const affordable = costsOf(activity).map(({ left, amount, growth, item }) =>
    left && growth > 0 && !(item && isConcealed(item)) ? Math.floor((left.value - amount) / growth) + 1 : Infinity,
  );
  const most = Math.min(steps, ...affordable);
  const max = most === Infinity ? MOST_AMOUNT : most;
  const last = Number(lastAnswers(activity).amount) || undefined;
  return max > 1 ? { min: 1, max, last } : undefined;
}

function slotOption({ id, label, type, level }: SpellSlot & { id: string }): Option {
  return { id, name: label, img: type === "pact" ? "fas fa-eye" : `fas fa-${level}` };
}

/** A spent slot stays, so that the damage of the spell that spent it can still be rolled. */
function slot(activity: Activity): Asker {
  const options: Option[] = slotsFor(activity).map((each) => ({
    ...slotOption(each),
    uses: countOf(each),
    cssClass: each.value > 0 ? "" : "disabled",
  }));
  if (options.length > 0 && activity.item.system.properties?.has(RITUAL)) {
    options.push({ id: RITUAL, name: t("dnd5e.ritual"), img: "fas fa-book-open" });
  }
  const free = { id: FREE, name: t("dnd5e.noSlotSpent"), img: "fas fa-gift" };
  return options.length > 1 ? question("slot", [...options, free]) : undefined;
}

/** A wand or staff may cast its spell higher, for more charges. */
function level(activity: Activity): Asker {
  const [sponsor, steps] = [sponsorOf(activity), stepsOf(activity)];
  if (!sponsor || !steps || !rollerOf(activity).requiresSpellSlot) return undefined;
  const least = sponsor.spell?.level ?? activity.item.system.level ?? 1;
  const options = Object.entries(config().spellLevels)
    .filter(([each]) => Number(each) >= least && Number(each) < least + steps)
    .map(([each, name]) => ({ id: `spell${each}`, name, img: `fas fa-${each}` }));
  return question("slot", options, "usage");
}

/** A follow-up has the level of its casting, so that is asked only if this browser cannot know it. */
function casting(activity: Activity): Asker {
  const { item, requiresSpellSlot, profiles } = activity;
  if (!isFollowUp(activity) || !requiresSpellSlot || sponsorOf(activity) || knownRaise(item) !== undefined)
    return undefined;
  return outcomeOf(activity) || profiles?.length ? question("slot", slotsOfSpell(item).map(slotOption)) : undefined;
}

/** The level at which a spell is cast with this answer. */
export function levelOf(activity: Activity, { slot = "" }: Answers): number {
  const { actor, system } = activity.item;
  const raise = isFollowUp(activity) && !slot ? knownRaise(activity.item) : undefined;
  if (raise !== undefined) return (system.level ?? 0) + raise;
  const only = slotsFor(activity).find(({ value }) => value > 0) ?? slotsFor(activity)[0];
  const chosen = slot ? actor.system.spells?.[slot] : only;
  return chosen?.level ?? sponsorOf(activity)?.spell?.level ?? system.level ?? 0;
}

function profile(activity: Activity): Asker {
  return (answers) => question("profile", profilesOf(rollerOf(activity), levelOf(activity, answers)), "usage");
}

function creature(activity: Activity): Asker[] {
  const { canSummon, creatureSizes = [], creatureTypes = [] } = rollerOf(activity);
  if (!canSummon) return [];
  return [
    question("size", labelled(creatureSizes, config().actorSizes, "fas fa-ruler-vertical"), "usage"),
    question("creature", labelled(creatureTypes, config().creatureTypes, "fas fa-paw"), "usage"),
  ];
}

function check(activity: Activity): Asker {
  const options = ownChecksOf(activity).map((id) => ({
    id,
    name: config().skills[id]?.label ?? (id && system().documents.Trait.keyLabel(id, { trait: "tool" })),
    img: "fas fa-dice-d20",
  }));
  return options.length > 1 ? question("check", options, "usage") : undefined;
}

/** An empty quiver stays for the same reason as a spent slot. */
function ammunition(activity: Activity): Asker {
  const { item, id } = rollerOf(activity);
  const options = ((isAttack(activity) && item.system.ammunitionOptions) || []).map(({ item: each }) => ({
    id: each.id,
    name: itemName(each),
    img: each.img,
    uses: { value: each.system.quantity ?? 0 },
    cssClass: each.system.quantity ? "" : "disabled",
  }));
  return { ...question("ammunition", options, "attack"), last: item.getFlag("dnd5e", `last.${id}.ammunition`) };
}

/** One question for each part of the damage that has several types. Its id ends in the part's place. */
function damageTypes(activity: Activity): Asker[] {
  const roller = rollerOf(activity);
  const table = { ...config().damageTypes, ...config().healingTypes };
  return (roller.getDamageConfig?.().rolls ?? []).map(({ options: { types = [] } }, place) => {
    if (types.length < 2) return undefined;
    const last = roller.item.getFlag("dnd5e", `last.${roller.id}.damageType.${place}`);
    return { ...question("type", labelled(types, table, "fas fa-droplet"), "damage"), id: `type${place}`, last };
  });
}

/** Casting again what it concentrates on can only replace that. */
function concentration(activity: Activity): Asker {
  const { item, duration } = rollerOf(activity);
  const held = [...item.actor.concentration.effects];
  if (!duration?.concentration || held.length === 0 || setting("disableConcentration")) return undefined;
  const own = held.filter((effect) => effect.getFlag("dnd5e", "item.id") === item.id);
  const ends = (own.length > 0 ? own : held).map((effect) => {
    const spell = item.actor.items.get(effect.getFlag("dnd5e", "item.id") ?? "");
    const name = t("dnd5e.concentration.end", { name: spell ? itemName(spell) : effect.name });
    return { id: effect.id, name, img: "fas fa-right-left" };
  });
  if (own.length > 0) return question("end", ends.slice(0, 1), "usage");
  const hasRoom = held.length < (item.actor.system.attributes?.concentration?.limit ?? 1);
  const other = { id: hasRoom ? YES : NO, name: t(`dnd5e.concentration.${hasRoom ? "add" : "without"}`) };
  return question("end", [...ends, { ...other, img: "fas fa-brain" }], "usage");
}

export function hasArea(activity: Activity): boolean {
  const { target } = rollerOf(activity);
  // The types are those of Foundry 13, which has no permission for regions.
  const permission = (game.release.generation < 14 ? "TEMPLATE_CREATE" : "REGION_CREATE") as "TEMPLATE_CREATE";
  return Boolean(target?.template?.type && target.prompt && canvas.scene) && game.user.can(permission);
}

function area(activity: Activity): Asker {
  if (!hasArea(activity) || automation()?.applies) return undefined;
  return question("area", [
    { id: YES, name: t("dnd5e.area.place"), img: "fas fa-bullseye" },
    { id: NO, name: t("dnd5e.area.skip"), img: "fas fa-forward" },
  ]);
}

/** The amount, if there is one, comes before these. */
export function questionsOf(activity: Activity): ((answers: Answers) => Question5e | undefined)[] {
  if (needsItsDialog(activity) || isGone(activity.item)) return [];
  const last = lastAnswers(activity);
  // Concentration comes last, so that when the cast has answered it, a pool stays on the page of the spell's rolls.
  const askers = [slot, level, casting, profile, creature, check, ammunition, damageTypes, area, concentration];
  return askers
    .flatMap((each) => each(activity) ?? [])
    .map((asker) => (answers) => {
      const asked = typeof asker === "function" ? asker(answers) : asker;
      return asked && { ...asked, last: asked.last ?? last[asked.id] };
    });
}

export interface Settled {
  /** Those given, and each that has only one answer. */
  answers: Answers;
  /** The dialogs that must ask the rest. */
  dialogs: Set<Question5e["dialog"]>;
}

export function settle(activity: Activity, given: Answers): Settled {
  const answers = { ...given };
  const dialogs: Settled["dialogs"] = new Set(amountOf(activity) && !given.amount ? ["usage"] : []);
  for (const next of questionsOf(activity)) {
    const { id = "", options = [], dialog } = next(answers) ?? {};
    if (id in answers) continue;
    if (options.length === 1) answers[id] = options[0]?.id ?? "";
    else if (options.length > 1 && dialog) dialogs.add(dialog);
  }
  if (needsItsDialog(activity)) dialogs.add("usage");
  return { answers, dialogs };
}
