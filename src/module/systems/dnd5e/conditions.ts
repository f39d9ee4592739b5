// Two conditions are more than their icon: exhaustion has a stored level, and concentration an effect for each spell.
import type { Press } from "../../api/types";
import { clearStatuses, documentHooks, knownStatuses, listen, toggleStatus, waitBriefly, writeOwned } from "../kit";
import { as5e, config } from "./system";

export const EXHAUSTION = "exhaustion";
export const CONCENTRATING = "concentrating";

/** Nothing for an actor that cannot tire. */
export function exhaustionOf(actor: Actor.Implementation): number | undefined {
  const level = as5e(actor).system.attributes?.exhaustion;
  // An effect that was toggled on from elsewhere has no level.
  return level === 0 && knownStatuses(actor).includes(EXHAUSTION) ? 1 : level;
}

export function changeExhaustion(
  actor: Actor.Implementation,
  change: (level: number) => number,
  press?: Press,
): Promise<void> {
  const write = async (): Promise<void> => {
    const before = exhaustionOf(actor);
    if (before === undefined) return;
    const level = Math.clamp(change(before), 0, config().conditionTypes.exhaustion?.levels ?? 6);
    const isThere = (): boolean => exhaustionOf(actor) === level;
    // The stored level can be out of step with the effect, so it is sent even if it looks unchanged.
    await as5e(actor).update({ "system.attributes.exhaustion": level }, { diff: false });
    if (isThere()) return;
    // The level that we read comes from an effect, which the system writes after the update has resolved.
    let stop = (): void => undefined;
    await waitBriefly(
      new Promise((done) => (stop = listen(documentHooks("ActiveEffect"), () => isThere() && done(0)))),
    );
    stop();
  };
  return writeOwned(actor, write, press);
}

/** Without an effect's id, all of it. */
export function endConcentration(actor: Actor.Implementation, press?: Press, effectId?: string): Promise<unknown> {
  return writeOwned(actor, () => as5e(actor).endConcentration(effectId), press);
}

export function toggleCondition(
  actor: Actor.Implementation,
  id: string,
  options: { active?: boolean; overlay?: boolean; press?: Press } = {},
): Promise<unknown> {
  const { active, press } = options;
  if (id === EXHAUSTION && exhaustionOf(actor) !== undefined) {
    return changeExhaustion(actor, (level) => ((active ?? level === 0) ? Math.max(level, 1) : 0), press);
  }
  if (id !== CONCENTRATING || as5e(actor).concentration.effects.size === 0) return toggleStatus(actor, id, options);
  return active ? Promise.resolve() : endConcentration(actor, press);
}

export async function clearConditions(actor: Actor.Implementation, press?: Press): Promise<void> {
  await changeExhaustion(actor, () => 0, press);
  await endConcentration(actor, press);
  await clearStatuses(actor, press);
}
