// The rolls of an activity that is paid for.
import type { Answers, Modifiers, Press } from "../../api/types";
import { t, UserError, writeOwned } from "../kit";
import { isGone, outcomeOf, ownChecksOf, rollerOf } from "./activities";
import { itemName } from "./items";
import type { Settled } from "./questions";
import { lastAnswers, lastRaise, lastUse } from "./recent";
import { edgeOf, noDialog } from "./rolls";
import { stancesOf } from "./stances";
import { config, majorVersion } from "./system";
import type { Activity, AttackConfig, CheckConfig, MessageConfig, Rolled } from "./system";

export interface Rolling extends Settled {
  modifiers: Modifiers;
  press?: Press;
  /** The id of the card that the rolls belong to. */
  card?: string;
}

function toCard(card: string | undefined): MessageConfig {
  if (!card) return {};
  return { data: majorVersion() < 6 ? { "flags.dnd5e.originatingMessage": card } : { "system.origin": card } };
}

/** What the button on its card adds to a save or a check: the activity's bonus, and the activity itself. */
export function asOnCard(activity: Activity, levels: number, card: string | undefined): [CheckConfig, MessageConfig] {
  const roller = raised(activity, levels, {});
  const formula = (roller.save ?? roller.check)?.bonus;
  const bonus = formula && Roll.replaceFormulaData(formula, roller.getRollData(), { missing: "0" });
  const system = roller.messageSources && { ...roller.messageSources, origin: card };
  return [bonus ? { rolls: [{ parts: [bonus] }] } : {}, system ? { data: { system } } : toCard(card)];
}

/** The system would fire from an empty quiver without a word. */
export function requireAmmunition({ item }: Activity, { ammunition = "" }: Answers): void {
  const chosen = item.actor.items.get(ammunition);
  if (chosen?.system.quantity === 0) throw new UserError(t("dnd5e.noAmmunition", { name: itemName(chosen) }));
}

export function attackOf({ answers: { ammunition }, modifiers }: Rolling): AttackConfig {
  return { ...edgeOf(modifiers), ...(ammunition && { ammunition }) };
}

/** Queued, since it may spend ammunition, unless a dialog would then hold up the item's other keys. */
export async function rollAttack(activity: Activity, rolling: Rolling): Rolled {
  const [roller, asks] = [rollerOf(activity), rolling.dialogs.has("attack")];
  const roll = async (): Rolled => {
    requireAmmunition(roller, rolling.answers);
    return roller.rollAttack?.(attackOf(rolling), asks ? {} : noDialog(), toCard(rolling.card));
  };
  return asks ? roll() : writeOwned(activity.item, roll, rolling.press);
}

/** The flags from which the system takes the damage types. It has no argument for them. */
export function typeFlags(activity: Activity, answers: Answers): Record<string, string> {
  const types = Object.entries(answers).filter(([id]) => /^type\d+$/.test(id));
  const path = `flags.dnd5e.last.${rollerOf(activity).id}.damageType`;
  return Object.fromEntries(types.map(([id, type]) => [`${path}.${id.slice("type".length)}`, type]));
}

/** On a raised copy, as a chat card's button does it. The `scaling` option would miss formulas with `@item.level`. */
function raised(activity: Activity, levels: number, answers: Answers): Activity {
  const roller = rollerOf(activity);
  const types = typeFlags(activity, isGone(roller.item) ? lastAnswers(activity) : answers);
  const changes = { ...types, ...(levels > 0 && { "flags.dnd5e.scaling": levels }) };
  const copy = Object.keys(changes).length > 0 ? roller.item.clone(changes, { keepId: true }) : undefined;
  return copy?.system.activities?.get(roller.id) ?? roller;
}

/** Damage, healing or a formula. Damage takes the grip, the ability and the ammunition of the attack. */
export async function rollOutcome(activity: Activity, levels: number, rolling: Rolling): Rolled {
  const { answers, modifiers, dialogs, card } = rolling;
  const [roller, outcome] = [raised(activity, levels, answers), outcomeOf(activity)];
  if (outcome === "formula") return roller.rollFormula?.({}, noDialog(), toCard(card));
  const { actor } = roller.item;
  const fired = roller.item.getFlag("dnd5e", `last.${roller.id}.ammunition`);
  const spent = lastUse(actor)?.ammunition;
  const ammunition = spent && spent.id === fired ? spent : actor.items.get(answers.ammunition ?? fired ?? "");
  const damage = {
    isCritical: Boolean(modifiers.alt) && outcome === "damage",
    ...stancesOf(roller, ["attackMode", "ability"]),
    ...(ammunition && { ammunition }),
  };
  return roller.rollDamage(damage, dialogs.has("damage") ? {} : noDialog(), toCard(card));
}

/** As the button on its card does it. With several checks and no answer, that button is left to do it. */
export async function rollCheck(activity: Activity, { answers, modifiers, card }: Rolling): Rolled {
  const [roller, checks] = [rollerOf(activity), ownChecksOf(activity)];
  const id = checks.length === 1 ? checks[0] : answers.check;
  const ability = id === undefined ? undefined : roller.getAbility?.(id);
  if (id === undefined || !ability) return undefined;
  const { item, check } = roller;
  const [bonus, message] = asOnCard(activity, lastRaise(item), card);
  const test = { ability, target: check?.dc.value ?? undefined, ...bonus, ...edgeOf(modifiers) };
  const rest = [noDialog(), message] as const;
  if (id in config().skills) return item.actor.rollSkill({ ...test, skill: id }, ...rest);
  if (!(id in config().tools)) return item.actor.rollAbilityCheck(test, ...rest);
  const isThisTool = item.type === "tool" && id === (item.system.type?.baseItem || id);
  const own = isThisTool && { item, bonus: item.system.bonus, prof: item.system.prof };
  return item.actor.rollToolCheck({ ...test, tool: id, ...own }, ...rest);
}
