// What came of a use, and what is left to roll, read from its chat messages.
import type { Damage, FollowUp, Modifiers, Outcome, RollResult, TargetResult, Use } from "../../api/types";
import { requireAllowed, requireOwner, t } from "../kit";
import { isAttack, outcomeOf, rollerOf } from "./activities";
import { automation } from "./automation";
import { armorClassIn, factsOf, isSpokenBy, originOf, rollsIn } from "./cards";
import { asOnCard, rollOutcome } from "./outcomes";
import { settle } from "./questions";
import { lastAnswers, lastRaise, lastUse } from "./recent";
import { edgeOf, noDialog } from "./rolls";
import { as5e, config, setting, type Activity, type Actor5e } from "./system";

type Message = ChatMessage.Implementation;
type TokenDoc = TokenDocument.Implementation;

const SHARE_ON_SAVE: Record<string, number> = { none: 0, half: 0.5, full: 1 };
const HEALTH_KINDS: Record<string, Damage["kind"]> = { healing: "healing", temphp: "temp" };
/** How far back in the chat a card's rolls are looked for. */
const RECENT_MESSAGES = 100;

/** A use whose activity is known. */
interface Used extends Use {
  activity: Activity;
  /** Whether it was made by this adapter's keys, which have then asked its questions. */
  isOurs: boolean;
  card?: Message;
}

function identify(use: Use, actor: Actor5e): Used | undefined {
  const about = use.messages.find((message) => factsOf(message).activity?.id);
  if (!about) return undefined;
  const { item, activity: { id = "" } = {}, kind } = factsOf(about);
  const card = ["attack", "damage", "healing"].includes(kind ?? "") ? undefined : about;
  // The last use may have taken the last of its item.
  const last = lastUse(actor);
  const roller = last && rollerOf(last.activity);
  const isOurs = roller?.id === id && roller.item.id === item?.id && (!card || card.id === last?.card);
  const activity = isOurs ? last?.activity : actor.items.get(item?.id ?? "")?.system.activities?.get(id);
  // Also what was rolled with the card's own buttons, such as a player's save.
  const fromCard = game.messages.contents.slice(-RECENT_MESSAGES).filter((each) => card && originOf(each) === card.id);
  return activity && { ...use, activity, isOurs, card, messages: [...new Set([...use.messages, ...fromCard])] };
}

/** A critical hit shows on the die, but whether a roll beat the armour class is the GM's to reveal. */
function attackResults(message: Message, targets: readonly TokenDoc[]): Pick<Outcome, "rolls" | "targets"> {
  const [{ total = 0, isCritical, isFumble } = {}] = rollsIn(message, "D20Roll");
  const natural: RollResult["verdict"] = isCritical ? "critical" : isFumble ? "fumble" : undefined;
  const tells = !automation()?.applies && (game.user.isGM || (setting("attackRollVisibility") ?? "none") !== "none");
  const against = (token: TokenDoc): TargetResult => {
    const armor = armorClassIn(message, token);
    if (!tells || armor === undefined) return { token, message, verdict: natural };
    return { token, message, verdict: armor === null ? "miss" : (natural ?? (total >= armor ? "hit" : "miss")) };
  };
  return { rolls: [{ message, total, verdict: natural }], targets: targets.map(against) };
}

function saveResults({ activity, targets, messages }: Used): TargetResult[] {
  const { save, damage } = rollerOf(activity);
  const dc = save?.dc.value;
  if (!dc) return [];
  const saves = messages.filter((each) => factsOf(each).kind === "save");
  return targets.flatMap((token) => {
    const message = saves.findLast((each) => isSpokenBy(each, token));
    const total = message?.rolls[0]?.total;
    if (!message || total === undefined) return [];
    const isSaved = total >= dc || Boolean(factsOf(message).resisted);
    const share = isSaved ? SHARE_ON_SAVE[damage?.onSave ?? "half"] : 1;
    return { token, message, total, verdict: isSaved ? "success" : "failure", share };
  });
}

/** The levels by which the use was raised. */
function levelsOf({ activity, isOurs, card }: Used): number {
  return isOurs ? lastRaise(activity.item) : ((card && factsOf(card).scaling) ?? 0);
}

/** One for each ability that may be used, for the targets that this user owns. */
function saveFollowUps(used: Used, done: TargetResult[]): FollowUp[] {
  const { activity, card, targets } = used;
  const { save } = rollerOf(activity);
  const due = targets.filter(
    (token) => token.actor?.isOwner && as5e(token.actor).system.abilities && done.every((each) => each.token !== token),
  );
  const dc = save?.dc.value;
  if (!dc || due.length === 0 || automation()?.applies) return [];
  async function roll(ability: string, modifiers: Modifiers): Promise<void> {
    for (const [actor, [token]] of Map.groupBy(due, ({ actor }) => actor)) {
      if (!actor) continue;
      const [bonus, { data }] = asOnCard(activity, levelsOf(used), card?.id ?? undefined);
      const test = { ability, target: dc ?? undefined, ...bonus, ...edgeOf(modifiers) };
      const speaker = ChatMessage.getSpeaker({ actor, token });
      await as5e(actor).rollSavingThrow(test, noDialog(), { data: { ...data, speaker } });
    }
  }
  return [...save.ability].map((ability) => ({
    id: `saves ${ability}`,
    name: t("dnd5e.verbs.saves"),
    img: "fas fa-shield-halved",
    detail: `${(config().abilities[ability]?.abbreviation ?? ability).toUpperCase()} ${dc}`,
    run: (modifiers) => roll(ability, modifiers),
  }));
}

function damageFollowUps(used: Used, isCritical: boolean): FollowUp[] {
  const { activity, isOurs, card } = used;
  const outcome = outcomeOf(activity);
  if (!outcome || outcome === "formula" || automation()?.rollsOutcome(activity)) return [];
  function roll(modifiers: Modifiers): unknown {
    requireOwner(activity.item);
    requireAllowed("Token.Edit");
    const settled = settle(activity, isOurs ? lastAnswers(activity) : {});
    const id = card?.id ?? (isOurs ? lastUse(activity.item.actor)?.card : undefined);
    return rollOutcome(activity, levelsOf(used), { ...settled, modifiers, card: id });
  }
  const critical = (modifiers: Modifiers): unknown => roll({ ...modifiers, alt: true });
  const img = outcome === "damage" ? "fas fa-droplet" : "fas fa-heart-circle-plus";
  const usual = { id: "damage", name: t(`dnd5e.verbs.${outcome}`), img, run: isCritical ? critical : roll };
  if (!isAttack(activity)) return [usual];
  return [
    usual,
    { id: "critical", name: t("dnd5e.verbs.critical"), img: "fas fa-burst", secondary: true, run: critical },
  ];
}

function damageIn(messages: readonly Message[]): Damage | undefined {
  const message = messages.findLast((each) => rollsIn(each, "DamageRoll").length > 0);
  if (!message) return undefined;
  const rolls = rollsIn(message, "DamageRoll");
  const total = rolls.reduce((sum, roll) => sum + Math.max(roll.total ?? 0, 0), 0);
  const kind = factsOf(message).kind === "healing" ? "healing" : "damage";
  return { message, total, kind: HEALTH_KINDS[rolls[0]?.options.type ?? ""] ?? kind, automatic: automation()?.applies };
}

export function outcome(use: Use): Outcome | undefined {
  const [{ actor } = {}, other] = use.subjects;
  const used = actor && !other ? identify(use, as5e(actor)) : undefined;
  if (!used) return undefined;
  const { activity, messages, targets } = used;
  const damage = damageIn(messages);
  if (isAttack(activity)) {
    const attack = messages.findLast((each) => rollsIn(each, "D20Roll").length > 0 && factsOf(each).activity?.id);
    const isCritical = Boolean(attack && rollsIn(attack, "D20Roll")[0]?.isCritical);
    const followUps = attack && !damage ? damageFollowUps(used, isCritical) : [];
    return { ...(attack ? attackResults(attack, targets) : { rolls: [] }), followUps, damage };
  }
  const saves = saveResults(used);
  const followUps = [...(damage ? [] : damageFollowUps(used, false)), ...saveFollowUps(used, saves)];
  // Checks and formulas are left to show their totals.
  return damage || followUps.length + saves.length > 0 ? { rolls: [], targets: saves, followUps, damage } : undefined;
}
