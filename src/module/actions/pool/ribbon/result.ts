// A roll's result, as wide as the ribbon.
import type { Display, Panel } from "../../../api/deck-action";
import { t } from "../../../base/i18n";
import { subjectName, tokenArt, tokenSubject } from "../../../policy/subjects";
import type { Attack } from "../../../turn/attack";
import { show } from "../../../turn/outcome";
import { resultDisplay } from "../flow/looks";
import { nameOf } from "../sources/tree-cells";

export interface ResultFace {
  /** Differs when there is something new to read. */
  figures: string;
  panels(most: number): Panel[];
}

function whatWasDone({ origin, tree, targets }: Attack): Display {
  const [only, other] = targets.flatMap((token) => tokenSubject(token) ?? []);
  const whom = only && (other ? t("turn.targets.several", { count: targets.length }) : subjectName(only));
  const text = [nameOf(origin), ...(whom ? [`→ ${whom}`] : [])].join("\n");
  return { text, icon: origin.img ?? tokenArt(tree.subjects[0] ?? {}) };
}

function damageDisplay(attack: Attack): Display | undefined {
  const { outcome, patients, pending } = attack;
  const rolled = outcome.damage && show([outcome.damage]);
  if (!rolled) return undefined;
  const taken = patients.length > 0 && pending.length === 0 && attack.takenBy(patients);
  const heading = t(taken ? "ribbon.applied" : `turn.kind.${outcome.damage?.kind ?? "damage"}`);
  return resultDisplay(heading, { total: taken || rolled.total });
}

/** Nothing while there is no result that this user may know. */
export function resultPanels(attack: Attack): ResultFace | undefined {
  const [{ result }, damage] = [attack, damageDisplay(attack)];
  const roll = result && resultDisplay(undefined, result);
  // With the width to itself, it is larger on one line.
  if (roll && !damage) roll.text = `${result.total} ${result.verdict ?? ""}`.trim();
  const figures = [roll, damage].filter((each) => each !== undefined);
  if (figures.length === 0) return undefined;
  const all = [whatWasDone(attack), ...figures].map((display) => ({ display }));
  // With too little room, the newest figure stays.
  return { figures: figures.map(({ text }) => text).join(), panels: (most) => all.slice(-most) };
}
