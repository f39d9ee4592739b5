// Using an item with no dialog: pay for it, post its card, and make its roll.
import type { Modifiers } from "../../api/types";
import { requireOwner, t, UserError, writeOwned } from "../kit";
import { activitiesOf, itemName, slotsFor } from "./items";
import { edgeOf, noDialog } from "./rolls";
import type { Activity, DamageConfig, Item5e, MessageConfig, Usage } from "./system";

/** In place of a slot. */
export const RITUAL = "ritual";
/** After a use, these types open a roll's dialog unless they are told not to. */
const SELF_ROLLING = ["attack", "damage", "heal"];

/** By an item's uuid, the levels by which it was last raised. The system raises only a copy of it. */
const lastRaised = new Map<string, number>();

export interface Request {
  /** By default the lowest that is left. */
  slot?: string;
  modifiers: Modifiers;
}

/** The activity that makes the rolls. */
export function rollerOf(activity: Activity): Activity {
  return (activity.type === "forward" && activity.item.system.activities?.get(activity.activity?.id ?? "")) || activity;
}

export function isAttack(activity: Activity): boolean {
  return rollerOf(activity).type === "attack";
}

export function hasDamage(activity: Activity): boolean {
  return rollerOf(activity).getDamageConfig().rolls.length > 0;
}

/** Whether it can do its damage in later turns too, as Moonbeam does. */
export function isLasting(activity: Activity): boolean {
  const { item, duration } = rollerOf(activity);
  return item.type === "spell" && duration.units !== "inst";
}

function raiseOf(activity: Activity, slot: string | undefined): number {
  const level = slotsFor(activity).find(({ id }) => id === slot)?.level;
  return level ? level - (activity.item.system.level ?? 0) : 0;
}

function paymentOf(activity: Activity, wanted: string | undefined): Usage {
  const slots = slotsFor(activity);
  if (slots.length === 0) return {};
  if (wanted === RITUAL) return { consume: { spellSlot: false } };
  const slot = slots.find(({ id, value }) => value > 0 && id === (wanted ?? id));
  if (!slot) throw new UserError(t(wanted ? "dnd5e.noSuchSlot" : "dnd5e.noSlot", { name: itemName(activity.item) }));
  return { spell: { slot: slot.id } };
}

/** Gives what ties a roll to the card, or nothing if the system refused. */
function pay(activity: Activity, { slot, modifiers }: Request): Promise<MessageConfig | undefined> {
  const { item, consumption, type } = activity;
  const write = async (): Promise<MessageConfig | undefined> => {
    const usage: Usage = { create: false, ...paymentOf(activity, slot) };
    if (SELF_ROLLING.includes(rollerOf(activity).type)) usage.subsequentActions = false;
    const results = await activity.use(usage, noDialog());
    if (!results) return undefined;
    // The free follow-up of a spell, such as Hex's damage, keeps the level of the casting.
    const isCasting = item.type !== "spell" || consumption.spellSlot || type === "forward";
    if (isCasting) lastRaised.set(item.uuid, results.message?.system?.scaling ?? raiseOf(activity, usage.spell?.slot));
    const card = results.message?.id;
    return card ? { data: { "flags.dnd5e.originatingMessage": card } } : {};
  };
  return writeOwned(item.actor, write, modifiers.press);
}

/** Queued, since it may spend ammunition. */
function rollAttack(activity: Activity, { modifiers }: Request, card: MessageConfig = {}): Promise<unknown> {
  const roll = async (): Promise<unknown> => rollerOf(activity).rollAttack?.(edgeOf(modifiers), noDialog(), card);
  return writeOwned(activity.item, roll, modifiers.press);
}

/** On a raised copy, as a chat card's button does it. The `scaling` option would miss formulas with `@item.level`. */
function raised(activity: Activity, levels: number | undefined): Activity {
  const copy = levels ? activity.item.clone({ "flags.dnd5e.scaling": levels }, { keepId: true }) : undefined;
  return copy?.system.activities?.get(activity.id) ?? activity;
}

/** With the grip and the ammunition that the system noted at the last attack. */
function rollDamage(activity: Activity, { slot, modifiers }: Request, card: MessageConfig = {}): Promise<unknown> {
  const roller = rollerOf(activity);
  const { item, id } = roller;
  const scaling = slot ? raiseOf(activity, slot) : lastRaised.get(item.uuid);
  const attackMode = gripOf(roller);
  const ammunition = item.actor.items.get(item.getFlag("dnd5e", `last.${id}.ammunition`) ?? "");
  const config: DamageConfig = {
    isCritical: Boolean(modifiers.alt) && roller.type !== "heal",
    ...(attackMode && { attackMode }),
    ...(ammunition && { ammunition }),
  };
  return raised(roller, scaling).rollDamage(config, noDialog(), card);
}

export function gripsOf({ item, type }: Activity): { value: string; label: string }[] {
  const modes = (type === "attack" && item.system.attackModes) || [];
  return modes.flatMap(({ value, label = "" }) => (value ? { value, label } : []));
}

/** The attack mode that the system will take: the last one, else the first. */
export function gripOf(activity: Activity): string | undefined {
  const grips = gripsOf(activity);
  const last = activity.item.getFlag("dnd5e", `last.${activity.id}.attackMode`);
  return (grips.find(({ value }) => value === last) ?? grips[0])?.value;
}

export function setGrip({ item, id }: Activity, grip: string): Promise<unknown> {
  return writeOwned(item, () => item.setFlag("dnd5e", `last.${id}.attackMode`, grip));
}

async function use(activity: Activity, request: Request): Promise<unknown> {
  const card = await pay(activity, request);
  if (!card) return undefined;
  if (isAttack(activity)) return rollAttack(activity, request, card);
  const strikesNow = SELF_ROLLING.includes(rollerOf(activity).type) || !isLasting(activity);
  return strikesNow && hasDamage(activity) ? rollDamage(activity, request, card) : undefined;
}

interface Verb {
  run(activity: Activity, request: Request): Promise<unknown>;
  /** Added to the modifier keys that are held. */
  holds?: Modifiers;
  needs?: keyof typeof NEEDS;
}

const NEEDS = { attack: isAttack, damage: hasDamage };

export const VERBS = {
  use: { run: use },
  attack: { run: use, needs: "attack" },
  advantage: { run: use, needs: "attack", holds: { alt: true } },
  disadvantage: { run: use, needs: "attack", holds: { ctrl: true } },
  /** For the further rays of a spell that is paid for. */
  again: { run: rollAttack, needs: "attack" },
  damage: { run: rollDamage, needs: "damage" },
  critical: { run: rollDamage, needs: "damage", holds: { alt: true } },
} satisfies Record<string, Verb>;

export type VerbName = keyof typeof VERBS;

export function isVerb(name: string): name is VerbName {
  return Object.hasOwn(VERBS, name);
}

/** Takes the first of `activities` that can do it. An item with none posts its card. */
export async function perform(
  item: Item5e,
  verb: VerbName,
  request: Request,
  activities = activitiesOf(item),
): Promise<unknown> {
  requireOwner(item);
  const { run, holds, needs }: Verb = VERBS[verb];
  const activity = activities.find((each) => !needs || NEEDS[needs](each));
  if (activity) return run(activity, { ...request, modifiers: { ...request.modifiers, ...holds } });
  if (needs) throw new UserError(t(`dnd5e.lacks.${needs}`, { name: itemName(item) }));
  return item.use({}, noDialog());
}
