import type { HealthChange, Rules, Stat, Subject, Vitals } from "../../api/types";
import { findStatus, knownStatuses, t, UserError } from "../kit";
import { rollsIn } from "./cards";
import { EXHAUSTION, exhaustionOf } from "./conditions";
import { outcome } from "./results";
import { as5e, system } from "./system";

function vitals(actor: Actor.Implementation): Vitals {
  const { hp, ac, movement } = as5e(actor).system.attributes ?? {};
  const speeds = movement?.speeds ?? movement;
  const speed = [speeds?.walk, speeds?.fly, speeds?.swim].map(Number).find(Boolean) ?? 0;
  const stats: (Stat | undefined)[] = [
    ac && { id: "ac", label: t("dnd5e.vitals.ac"), value: ac.value, img: "fas fa-shield-halved" },
    movement && { id: "speed", label: t("dnd5e.vitals.speed"), value: speed, img: "fas fa-shoe-prints" },
  ];
  return {
    hp: hp && { value: hp.value, max: hp.effectiveMax, temp: hp.temp ?? 0 },
    stats: stats.filter((stat) => stat !== undefined),
    conditions: knownStatuses(actor)
      .flatMap((id) => findStatus(id) ?? [])
      .map((status) => (status.id === EXHAUSTION ? { ...status, value: exhaustionOf(actor) } : status)),
  };
}

/** Rolled damage goes as it does from its card. A typed amount has no type, so it meets no resistance. */
async function changeHealth(
  target: Subject & { actor: Actor.Implementation },
  { kind, amount, multiplier, damage }: HealthChange,
): Promise<void> {
  const [actor, message] = [as5e(target.actor), damage?.message];
  if (!actor.system.attributes?.hp) throw new UserError(t("dnd5e.noHitPoints", { name: actor.name }));
  const rolls = message ? rollsIn(message, "DamageRoll") : [];
  if (rolls.length === 0) {
    const points = Math.floor(amount * multiplier);
    await (kind === "temp" ? actor.applyTempHP(points) : actor.applyDamage(kind === "damage" ? points : -points));
    return;
  }
  const parts = system()
    .dice.aggregateDamageRolls(rolls, { respectProperties: true })
    .map(({ total = 0, options: { type, properties } }) => ({
      value: Math.max(total, 0),
      type,
      properties: new Set(properties),
    }));
  await actor.applyDamage(parts, { multiplier, isDelta: true, origin: message, originatingMessage: message });
}

export const rules: Rules = { outcome, vitals, changeHealth };
