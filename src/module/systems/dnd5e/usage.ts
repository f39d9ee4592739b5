// Turns the keys' answers into what `activity.use` takes.
import type { Answers } from "../../api/types";
import { t, UserError } from "../kit";
import { isFollowUp, rollerOf, sponsorOf } from "./activities";
import { itemName, slotsFor } from "./items";
import { NO_FORM } from "./profiles";
import { FREE, levelOf, NO, RITUAL, YES } from "./questions";
import type { Activity, Usage } from "./system";

/** After a use, these types may go on by themselves, as with a roll's dialog, unless they are told not to. */
const SELF_STARTING = ["attack", "damage", "heal", "teleport"];

/** The levels, or the steps of its amount, by which these answers raise it. */
export function raiseOf(activity: Activity, answers: Answers): number {
  const { level = 0 } = activity.item.system;
  if (answers.amount) return Number(answers.amount) - 1;
  return rollerOf(activity).requiresSpellSlot ? levelOf(activity, answers) - level : 0;
}

/** With no answer, it is the lowest slot that is left. */
function slotOf(activity: Activity, wanted: string | undefined, isFree: boolean): Usage {
  const slots = slotsFor(activity);
  if (wanted === RITUAL || wanted === FREE) return slots.length > 0 ? { consume: { spellSlot: false } } : {};
  if (slots.length === 0) return wanted && sponsorOf(activity) ? { spell: { slot: wanted } } : {};
  const slot = slots.find(({ id, value }) => (isFree || value > 0) && id === (wanted ?? id));
  if (!slot) throw new UserError(t(wanted ? "dnd5e.noSuchSlot" : "dnd5e.noSlot", { name: itemName(activity.item) }));
  return { spell: { slot: slot.id } };
}

/** A follow-up spends no slot. Naming one raises its card, and what another module rolls from that. */
function asCast(activity: Activity, answers: Answers): Usage {
  const isRaised = isFollowUp(activity) && activity.requiresSpellSlot && raiseOf(activity, answers) > 0;
  return isRaised ? { spell: { slot: `spell${levelOf(activity, answers)}` } } : {};
}

/** Not `consume: false`, which other modules write into. */
function forFree(activity: Activity): Usage {
  const consume = { action: false, resources: false, spellSlot: false } as const;
  return { consume, ...(sponsorOf(activity) && { cause: { resources: false } }) };
}

export function placesSummons(activity: Activity): boolean {
  const { canSummon, profiles } = rollerOf(activity);
  return Boolean(canSummon && profiles?.length && canvas.scene);
}

const PROFILES: Record<string, (profile: string, answers: Answers) => Usage> = {
  summon: (profile, { size, creature }) => ({ summons: { profile, creatureSize: size, creatureType: creature } }),
  transform: (profile) => ({ transform: { profile: profile === NO_FORM ? "" : profile } }),
  enchant: (enchantmentProfile) => ({ enchantmentProfile }),
};

function concentrationOf({ end }: Answers): Usage {
  if (!end || end === YES) return {};
  return { concentration: end === NO ? { begin: false } : { end } };
}

export function usageOf(activity: Activity, answers: Answers, isFree: boolean): Usage {
  const { type } = rollerOf(activity);
  const { slot, amount, profile, area } = answers;
  const create = { ...(area === YES && { measuredTemplate: true }), ...(placesSummons(activity) && { summons: true }) };
  return {
    create: Object.keys(create).length > 0 && { ...(area === NO && { measuredTemplate: false }), ...create },
    ...(SELF_STARTING.includes(type) && { subsequentActions: false }),
    ...slotOf(activity, slot, isFree),
    ...asCast(activity, answers),
    ...(isFree && forFree(activity)),
    ...(amount && { scaling: Number(amount) - 1 }),
    ...(profile && PROFILES[type]?.(profile, answers)),
    ...concentrationOf(answers),
  };
}
