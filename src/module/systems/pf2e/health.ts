// Damage and healing through the system's own `applyDamage`, and its own undo.
import type { HealthChange, Receipt, Subject } from "../../api/types";
import { listen, t, UserError, waitBriefly } from "../kit";
import { damageRollOf, flagsOf, itemOf, type Message } from "./chat";
import { shieldOf } from "./resources";
import { as2e, combatantOf, damageRollClass } from "./system";
import type { Actor2e, AppliedDamage, DamageRequest, DamageRoll, Token2e } from "./system";

export const SHIELD_BLOCK = "shieldBlock";
const TEMP = "system.attributes.hp.temp";

type Target = Subject & { actor: Actor.Implementation };

interface Applied {
  damage: AppliedDamage;
  /** Its chat message, which has an undo button of its own. */
  message?: Message;
  /** If it felled a combatant or raised one, which the system's undo leaves as it is. */
  turned?: { token: Token2e; wasDefeated: boolean };
}

/** Such as Heal and Harm do both: vitality heals the living, and void the undead. */
export function heals({ kinds, instances }: DamageRoll, actor: Actor2e | undefined): boolean {
  if (!kinds.has("healing") || !kinds.has("damage")) return kinds.has("healing");
  return instances.some(({ type }) => type === "void") === Boolean(actor?.hitPoints?.negativeHealing);
}

export function canBlock(actor: Actor2e): boolean {
  const shield = shieldOf(actor);
  return Boolean(shield?.raised && !shield.broken);
}

export async function typedDamage(amount: number, type: string): Promise<DamageRoll> {
  const Class = damageRollClass();
  const { id: system, version } = game.system;
  if (!Class) throw new UserError(t("pf2e.unfit.part", { system, version, part: "DamageRoll" }));
  return new Class(`${amount}[${type}]`).evaluate();
}

export async function applyDamage(
  { actor, token }: Target,
  request: Omit<DamageRequest, "token">,
  on = as2e(actor),
): Promise<Receipt> {
  const onMap = token ?? on.getActiveTokens(false, true)[0];
  if (!on.hitPoints) throw new UserError(t("pf2e.noHitPoints", { name: actor.name }));
  if (!onMap) throw new UserError(t("pf2e.needsToken", { name: actor.name }));
  // What it did is told only by its chat message.
  let applied: Applied | undefined;
  const stop = listen(["createChatMessage"], (_, [posted, , userId]) => {
    const message = posted as Message;
    const damage = flagsOf(message).appliedDamage;
    if (userId === game.user.id && damage?.uuid === actor.uuid) applied = { damage, message };
  });
  const isDefeated = (): boolean => combatantOf(onMap)?.isDefeated ?? false;
  const wasDefeated = isDefeated();
  await on.applyDamage({ ...request, token: onMap }).finally(stop);
  if (applied && isDefeated() !== wasDefeated) applied.turned = { token: onMap, wasDefeated };
  const taken = Math.abs(applied?.damage.updates.reduce((sum, { value }) => sum + value, 0) ?? 0);
  return { taken, system: applied };
}

/** As the buttons under a damage roll do it, since an immunity or a weakness may depend on the roll's options. */
function applyRoll(
  target: Target,
  message: Message,
  roll: DamageRoll,
  { multiplier, option }: HealthChange,
): Promise<Receipt> {
  const actor = as2e(target.actor);
  const { options = [], outcome } = flagsOf(message).context ?? {};
  const origin = options.filter((each) => each.startsWith("self:")).map((each) => each.replace("self", "origin"));
  const clone = actor.getContextualClone(origin);
  const others = options.filter((each) => !/^(self|target)(:|$)/.test(each));
  const isHealing = heals(roll, actor);
  const request = {
    damage: isHealing ? -Math.floor(roll.total * multiplier) : roll.alter(multiplier, 0),
    ...{ item: itemOf(message), outcome, skipIWR: isHealing },
    rollOptions: new Set([...others, ...origin, ...clone.getSelfRollOptions()]),
    shieldBlockRequest: option === SHIELD_BLOCK && canBlock(actor),
  };
  return applyDamage(target, request, clone);
}

/** Temporary hit points do not add up: the higher number stays. */
async function grantTemp(actor: Actor2e, amount: number): Promise<Receipt> {
  if (!actor.hitPoints) throw new UserError(t("pf2e.noHitPoints", { name: actor.name }));
  const taken = Math.max(amount - actor.hitPoints.temp, 0);
  if (taken === 0) return { taken };
  await actor.update({ [TEMP]: amount });
  const damage = { uuid: actor.uuid, updates: [{ path: TEMP, value: -taken }], shield: null, persistent: [] };
  return { taken, system: { damage } satisfies Applied };
}

export function changeHealth(target: Target, change: HealthChange): Promise<Receipt> {
  const message = change.damage?.message;
  const roll = message && damageRollOf(message);
  if (message && roll) return applyRoll(target, message, roll, change);
  const amount = Math.floor(change.amount * change.multiplier);
  if (change.kind === "temp") return grantTemp(as2e(target.actor), amount);
  return applyDamage(target, { damage: change.kind === "healing" ? -amount : amount });
}

export async function undoHealth({ actor: plain }: Target, receipt: Receipt): Promise<void> {
  const { damage, message, turned } = (receipt.system as Applied | undefined) ?? {};
  if (!damage) return;
  // After the button in chat, the system would give the hit points back a second time.
  if (!message || !flagsOf(message).appliedDamage?.isReverted) await revert(as2e(plain), damage, message);
  if (turned) await combatantOf(turned.token)?.toggleDefeated({ to: turned.wasDefeated });
}

async function revert(actor: Actor2e, damage: AppliedDamage, message: Message | undefined): Promise<void> {
  let stop = (): void => undefined;
  const updated = new Promise((resolve) => (stop = listen(["updateActor", "updateItem"], resolve)));
  try {
    await actor.undoDamage({ ...damage, persistent: damage.persistent.filter((id) => actor.items.get(id)) });
    // It does not wait for its own update, and the next press would read the old value.
    if (damage.updates.length > 0 || damage.shield) await waitBriefly(updated);
  } finally {
    stop();
  }
  if (message?.id && game.messages.has(message.id)) {
    await message.update({ flags: { [game.system.id]: { appliedDamage: { isReverted: true } } } });
  }
}
