import type { Stat, Vitals } from "../api/rules";
import { t } from "../base/i18n";
import { readBar } from "../effects/bars";
import { findStatus } from "../effects/statuses";
import { allows } from "../policy/rights";
import { knownConditions } from "../policy/sight";
import type { Subject } from "../policy/subjects";
import { askRules } from "./rules";

/** Where most game systems keep temporary hit points: beside the first bar's value. Nothing if this one does not. */
export function tempPath(subject: Subject): string | undefined {
  const bar = readBar(subject, "bar1");
  const path = bar && `system.${bar.attribute}.temp`;
  return path && subject.actor && foundry.utils.getProperty(subject.actor, path) !== undefined ? path : undefined;
}

function barHealth(subject: Subject): Vitals["hp"] {
  const [bar, path] = [readBar(subject, "bar1"), tempPath(subject)];
  const temp = path && subject.actor ? Number(foundry.utils.getProperty(subject.actor, path)) : 0;
  return bar && { value: bar.value, max: bar.max, temp };
}

function barStats(subject: Subject): Stat[] {
  const bar = readBar(subject, "bar2");
  if (!bar) return [];
  return [
    { id: "bar2", label: t("common.bar2"), value: bar.max === undefined ? bar.value : `${bar.value}/${bar.max}` },
  ];
}

function adapterVitals({ actor }: Subject): Vitals {
  return (actor && askRules((rules) => rules.vitals?.(actor))) ?? {};
}

/** For reckoning only: it ignores `Token.Stats`. */
export function hitPointsOf(subject: Subject): Vitals["hp"] {
  return adapterVitals(subject).hp ?? barHealth(subject);
}

/** What this user may know of the subject's state, from the adapter or else from its token's bars. */
export function vitalsOf(subject: Subject): Vitals & Required<Pick<Vitals, "stats" | "conditions">> {
  const given = adapterVitals(subject);
  const conditions = given.conditions ?? knownConditions(subject).flatMap((id) => findStatus(id) ?? []);
  if (!allows("Token.Stats")) return { stats: [], conditions };
  return { hp: given.hp ?? barHealth(subject), stats: given.stats ?? barStats(subject), conditions };
}
