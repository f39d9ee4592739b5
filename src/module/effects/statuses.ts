import { t } from "../base/i18n";
import { UserError } from "../base/notify";
import type { Writer } from "../foundry/writes";
import { knowsEffect } from "../policy/concealment";
import type { Subject } from "../policy/subjects";
import { knownConditions, knownName } from "../policy/sight";
import { edit } from "./edits";

export interface Status {
  id: string;
  /** Translated. */
  name: string;
  img: string;
}

/** The list is an array in v13, and may be an object keyed by id in v14. */
function configured(): CONFIG.StatusEffect[] {
  const all = CONFIG.statusEffects;
  return Array.isArray(all) ? all : Object.values(all);
}

function statusOf({ id, name, img }: CONFIG.StatusEffect): Status {
  return { id, name: game.i18n.localize(name ?? id), img: img ?? "" };
}

/** The conditions that Foundry's own token HUD offers. */
export function statuses(): Status[] {
  return configured()
    .filter(({ hud }) => hud !== false)
    .map(statusOf);
}

export function findStatus(id: string): Status | undefined {
  const status = configured().find((each) => each.id === id);
  return status && statusOf(status);
}

/** The icons of the subject's conditions, as far as the user knows them. */
export function statusIcons(subject: Subject): string[] {
  return knownConditions(subject).flatMap((id) => findStatus(id)?.img || []);
}

/** A spell's effect or an item may give a condition too. Ending those is more than was asked, so they are only named. */
function requireGone(actor: Actor.Implementation, ids: string[]): void {
  const kept = ids.flatMap((id) => {
    const effect =
      actor.statuses.has(id) && actor.appliedEffects.find((each) => each.statuses.has(id) && knowsEffect(each));
    if (!effect) return [];
    const source = knownName(effect.parent instanceof Item ? effect.parent : effect);
    return t("statuses.source", { status: findStatus(id)?.name ?? id, source });
  });
  if (kept.length > 0) throw new UserError(t("statuses.kept", { sources: kept.join(" ") }));
}

export interface StatusOptions {
  active?: boolean;
  overlay?: boolean;
  press?: Writer;
}

export async function toggleStatus(
  actor: Actor.Implementation,
  id: string,
  { press, ...options }: StatusOptions = {},
): Promise<void> {
  if (!findStatus(id)) throw new UserError(t("common.unknownStatus", { id }));
  const write = async (): Promise<void> => {
    const isOn = knownConditions({ actor }).includes(id);
    if (!isOn) return void (await actor.toggleStatusEffect(id, options));
    if (options.active) return;
    // Foundry's toggle knows only the condition's own effect, and would add that beside another source.
    await actor.toggleStatusEffect(id, { ...options, active: false });
    requireGone(actor, [id]);
  };
  await edit(actor, ["effects"], write, press);
}

export async function clearStatuses(actor: Actor.Implementation, press?: Writer): Promise<void> {
  const write = async (): Promise<void> => {
    // In turn, since a system may remove one condition along with another.
    const ids = new Set([...actor.statuses, ...knownConditions({ actor })]);
    for (const id of [...ids].filter(findStatus)) await actor.toggleStatusEffect(id, { active: false });
    const offered = statuses().map(({ id }) => id);
    requireGone(
      actor,
      knownConditions({ actor }).filter((id) => offered.includes(id)),
    );
  };
  await edit(actor, ["effects"], write, press);
}
