// What the chat messages of one use mean.
import type { Damage, Outcome, RollResult, TargetResult, Use, Verdict } from "../../api/types";
import { t } from "../kit";
import { damageRollOf, degreeOf, flagsOf, isSecret, type Message } from "./chat";
import { savesFollowUp, sourceOf } from "./follow-ups";
import { canBlock, heals, SHIELD_BLOCK } from "./health";
import { as2e, type Actor2e, type Outcome2e, type Token2e } from "./system";

const ATTACK_VERDICTS: Record<Outcome2e, Verdict> = {
  criticalSuccess: "critical",
  success: "hit",
  failure: "miss",
  criticalFailure: "fumble",
};
const BASIC_SAVE_SHARES: Record<Outcome2e, number> = {
  criticalSuccess: 0,
  success: 0.5,
  failure: 1,
  criticalFailure: 2,
};

const typeOf = (message: Message): string | undefined => flagsOf(message).context?.type;
const actorOf = ({ actor }: Token2e): Actor2e | undefined => (actor ? as2e(actor) : undefined);

function resultOf(message: Message): RollResult {
  if (isSecret(message)) return { message, blind: true };
  const outcome = degreeOf(message);
  const verdict = outcome && (typeOf(message) === "attack-roll" ? ATTACK_VERDICTS[outcome] : outcome);
  return { message, total: message.rolls[0]?.total, verdict };
}

function damageOf(message: Message, targets: readonly Token2e[]): Damage | undefined {
  const roll = damageRollOf(message);
  if (!roll) return undefined;
  const actors = targets.flatMap((token) => actorOf(token) ?? []);
  const isHealing = heals(roll, actors[0]);
  const block = { id: SHIELD_BLOCK, name: t("pf2e.shieldBlock"), img: "fas fa-shield" };
  const options = !isHealing && actors.some((actor) => actor.isOwner && canBlock(actor)) ? [block] : [];
  return { message, total: roll.total, kind: isHealing ? "healing" : "damage", blind: isSecret(message), options };
}

export function outcome(use: Use): Outcome {
  const { subjects, messages, targets: tokens } = use;
  const checks = messages.filter((message) => message.rolls.length > 0 && !damageRollOf(message));
  const attack = checks.findLast((message) => typeOf(message) === "attack-roll");
  const source = sourceOf(use, attack);
  const saves = source?.save ? checks.filter((message) => typeOf(message) === "saving-throw") : [];
  const rolled = messages.findLast(damageRollOf);
  const roll = rolled && damageRollOf(rolled);

  const saveOf = (token: Token2e): Message | undefined => saves.findLast(({ speaker }) => speaker.token === token.id);
  const isHealed = (token: Token2e): boolean => Boolean(roll && heals(roll, actorOf(token)));
  function against(token: Token2e): TargetResult {
    const save = isHealed(token) ? undefined : saveOf(token);
    const message =
      save ??
      checks.findLast((check) => !saves.includes(check) && flagsOf(check).context?.target?.token === token.uuid);
    const degree = degreeOf(message);
    const bySave = degree && source?.save?.basic ? BASIC_SAVE_SHARES[degree] : undefined;
    const byAttack = degree === "criticalSuccess" && source?.doublesOnCritical ? 2 : undefined;
    return { token, ...(message && resultOf(message)), share: save ? bySave : byAttack };
  }

  const unsaved = tokens.filter((token) => token.actor?.isOwner && !saveOf(token) && !isHealed(token));
  const origin = subjects[0]?.actor;
  const savers = unsaved.filter((token) => actorOf(token)?.getStatistic(source?.save?.statistic ?? ""));
  return {
    rolls: checks.filter((message) => !saves.includes(message)).map(resultOf),
    targets: tokens.map(against),
    followUps: [
      ...(source?.attack && !attack ? [source.attack] : []),
      ...(rolled ? [] : (source?.damage ?? [])),
      ...(source?.save && origin && savers.length > 0
        ? [savesFollowUp(as2e(origin), source, source.save, savers)]
        : []),
      ...(source?.other ? [source.other] : []),
    ],
    damage: rolled && damageOf(rolled, tokens),
  };
}
