// Saves, skills, perception and initiative. Several actors get those that they all have.
import type { ActionData } from "../../../api/types";
import { compareNames, signed, t } from "../../kit";
import { FAMILIAR_ATTACK, statisticOf } from "../rolls";
import type { Actor2e, Statistic } from "../system";
import { SAVE_ICONS } from "../vitals";
import { LIKELY } from "./looks";

const D20 = "icons/svg/d20.svg";

function checks(actors: Actor2e[], statistics: (Statistic | undefined)[], kind = "check"): ActionData[] {
  return statistics
    .flatMap((each) => each ?? [])
    .filter(({ slug }) => actors.every((actor) => statisticOf(actor, slug)))
    .map(({ slug, label, mod }) => ({
      ...{ id: `${kind}-${slug}`, name: label, encodedValue: `${kind}|${slug}` },
      img: SAVE_ICONS[slug] ? `fas fa-${SAVE_ICONS[slug]}` : D20,
      listName: kind === "initiative" ? t("pf2e.initiativeWith", { name: label }) : undefined,
      info1: { text: actors.length === 1 ? signed(mod) : undefined },
    }));
}

function skillsOf([first]: Actor2e[], isLore?: boolean): Statistic[] {
  const all = Object.values(first?.skills ?? {}).flatMap((skill) => skill ?? []);
  return all.filter(({ lore = false }) => (isLore ?? lore) === lore).sort((a, b) => compareNames(a.label, b.label));
}

export const saves = (actors: Actor2e[]): ActionData[] => checks(actors, Object.values(actors[0]?.saves ?? {}));
export const perception = (actors: Actor2e[]): ActionData[] => checks(actors, [actors[0]?.perception]);
export const skills = (actors: Actor2e[]): ActionData[] => checks(actors, skillsOf(actors, false));
export const lores = (actors: Actor2e[]): ActionData[] => checks(actors, skillsOf(actors, true));

export function initiativeSkills(actors: Actor2e[]): ActionData[] {
  const canRoll = actors.every(({ initiative }) => initiative);
  return canRoll ? checks(actors, [actors[0]?.perception, ...skillsOf(actors)], "initiative") : [];
}

export function usualInitiative(actors: Actor2e[]): ActionData[] {
  if (!actors.every(({ initiative }) => initiative)) return [];
  const mod = actors.length === 1 ? actors[0]?.initiative?.statistic.mod : undefined;
  const info1 = { text: mod === undefined ? undefined : signed(mod) };
  return [{ id: "initiative", name: t("pf2e.rolls.initiative"), img: D20, encodedValue: "initiative|", info1 }];
}

export function familiarAttack({ attackStatistic }: Actor2e): ActionData[] {
  if (!attackStatistic) return [];
  const look = { name: t("pf2e.verbs.attack"), img: D20, info1: { text: signed(attackStatistic.mod) } };
  return [{ id: FAMILIAR_ATTACK, ...look, encodedValue: `check|${FAMILIAR_ATTACK}`, likely: LIKELY.strike }];
}
