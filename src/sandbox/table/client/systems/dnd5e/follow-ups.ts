// What the system writes after an actor's update has resolved, on the client that made it.
import type { Data } from "../../../shared/objects";
import { game } from "../../core/game";
import { ActiveEffect } from "../../documents/active-effect";
import { ChatMessage } from "../../documents/chat-message";
import type { Actor5e } from "./actor";
import { DND5E } from "./config";
import { BLOODIED, clamp, isVersion6 } from "./rules";

export async function addStatus(actor: Actor5e, id: string, changes: Data = {}, keepId = true): Promise<ActiveEffect> {
  const effect = await ActiveEffect.implementation.fromStatusEffect(id);
  effect.updateSource(changes);
  return ActiveEffect.create(effect.toObject(), { parent: actor, keepId });
}

export async function followExhaustion(actor: Actor5e, level: number): Promise<unknown> {
  const effect = actor.exhaustionEffect;
  const changes = isVersion6()
    ? {
        type: "condition",
        system: { type: "exhaustion", level: Math.min(level, DND5E.conditionTypes.exhaustion.levels) },
      }
    : { "flags.dnd5e.exhaustionLevel": level };
  if (level < 1) return effect?.delete();
  return effect ? effect.update(changes) : addStatus(actor, "exhaustion", changes);
}

/** `before` is the sum of hit points and temporary hit points. */
export async function followHitPoints(actor: Actor5e, before: number): Promise<void> {
  const { value, temp, effectiveMax } = actor.system.attributes.hp;
  const { name, img, threshold } = DND5E.bloodied;
  const effect = actor.effects.get(BLOODIED);
  if (effectiveMax && game.settings.get("dnd5e", "bloodied") !== "none") {
    const data = { _id: BLOODIED, name, img, statuses: ["bloodied"] };
    if (value > effectiveMax * threshold) await effect?.delete();
    else if (!effect) await ActiveEffect.create(data, { parent: actor, keepId: true });
  }
  const lost = before - value - temp;
  if (!(lost > 0) || actor.concentration.effects.size === 0) return;
  await ChatMessage.create({
    content: `DC ${clamp(Math.floor(lost / 2), 10, 30)} Concentration`,
    speaker: ChatMessage.getSpeaker({ actor }),
    whisper: game.users.filter((user) => actor.testUserPermission(user, "OWNER")).map(({ id }) => id),
  });
}
