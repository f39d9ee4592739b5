// Conditions are items here, and some have a value.
import type { Press } from "../../api/types";
import { t, toggleStatus, UserError, writeOwned } from "../kit";
import { as2e, config, localize, system, type Actor2e, type Condition } from "./system";

export const PERSISTENT = "persistent-damage";
const RECOVERY_DC = 15;

/** The system's own copy, to be read only. */
export const modelOf = (slug: string): Condition | undefined => system().ConditionManager.conditions.get(slug);
export const conditionSlugs = (): string[] => Object.keys(config().conditionTypes).filter(modelOf);
export const isCondition = (slug: string): boolean => modelOf(slug)?.slug === slug;
export const conditionName = (slug: string): string => localize(config().conditionTypes[slug] ?? slug);
export const isValued = (slug: string): boolean => typeof modelOf(slug)?.value === "number";
/** One that an effect or another condition brings goes only with that. */
export const isRemovable = ({ isLocked, readonly }: Condition): boolean => !isLocked && !readonly;

export function conditionsOf(actor: Actor2e, slug?: string): Condition[] {
  return (actor.conditions?.active ?? []).filter((each) => slug === undefined || each.slug === slug);
}

/** 0 if it is absent, and 1 for one that has no value. */
export function valueOf(actor: Actor2e, slug: string): number {
  return Math.max(0, ...conditionsOf(actor, slug).map(({ value }) => value ?? 1));
}

function limitOf({ system: { attributes } }: Actor2e, slug: string): number | undefined {
  return slug === "dying" || slug === "wounded" || slug === "doomed" ? attributes?.[slug]?.max : undefined;
}

async function lower(actor: Actor2e, slug: string, steps: number): Promise<void> {
  const removable = (): Condition | undefined => conditionsOf(actor, slug).find(isRemovable);
  const first = removable();
  if (!first && valueOf(actor, slug) > 0) throw new UserError(t("pf2e.locked", { name: conditionName(slug) }));
  if (!first) return;
  if (steps < (first.value ?? 1))
    return void (await first.update({ "system.value.value": (first.value ?? 1) - steps }));
  await actor.decreaseCondition(first, { forceRemove: true });
}

async function raise(actor: Actor2e, slug: string, value: number): Promise<void> {
  // The system would ask for its damage in a dialog.
  if (slug === PERSISTENT) throw new UserError(t("pf2e.persistentNeedsDamage"));
  await actor.increaseCondition(slug, { value, max: limitOf(actor, slug) });
}

export async function changeCondition(actor: Actor2e, slug: string, change: number, press?: Press): Promise<void> {
  if (!isCondition(slug)) throw new UserError(t("common.unknownStatus", { id: slug }));
  if (change !== 0)
    await writeOwned(actor, () => (change > 0 ? raise(actor, slug, change) : lower(actor, slug, -change)), press);
}

/** Without `active`, it toggles. Takes Foundry's own statuses too, such as dead. */
export function switchCondition(
  plain: Actor.Implementation,
  slug: string,
  { active, overlay, press }: { active?: boolean; overlay?: boolean; press?: Press },
): Promise<void> {
  if (!isCondition(slug)) return toggleStatus(plain, slug, { active, overlay, press });
  const actor = as2e(plain);
  async function write(): Promise<void> {
    const isOn = valueOf(actor, slug) > 0;
    if ((active ?? !isOn) !== isOn) await (isOn ? lower(actor, slug, Infinity) : raise(actor, slug, 1));
  }
  return writeOwned(actor, write, press);
}

export function clearConditions(actor: Actor2e, press?: Press): Promise<void> {
  async function write(): Promise<void> {
    // In turn, since one may go along with another.
    for (const { id } of conditionsOf(actor).filter(isRemovable)) {
      const condition = conditionsOf(actor).find((each) => each.id === id);
      if (condition) await actor.decreaseCondition(condition, { forceRemove: true });
    }
  }
  return writeOwned(actor, write, press);
}

export function addPersistentDamage(
  actor: Actor2e,
  damageType: string,
  formula: string,
  press?: Press,
): Promise<unknown> {
  const source = system().ConditionManager.getCondition(PERSISTENT).toObject();
  Object.assign(source.system, { persistent: { formula, damageType, dc: RECOVERY_DC } });
  return writeOwned(actor, () => actor.createEmbeddedDocuments("Item", [source]), press);
}
