import type { Display, UpdateEntry } from "../../api/deck-action";
import { formulaEntry } from "../../formula/keys";
import { readBar, type BarId } from "../../effects/bars";
import type { Subject } from "../../policy/subjects";
import type { Choice, ChoiceList } from "../kit/choices";
import { field } from "../kit/fields";

export const NO_VALUE = "–";

interface Stat extends Choice {
  /** Shown with `display.icon: "stats"`. */
  icon?: string;
  entry?(own: { formula?: string }): UpdateEntry;
}

export function barDisplay(subject: Subject, id: BarId): Display | undefined {
  if (!subject.actor && !subject.token) return undefined;
  const bar = readBar(subject, id);
  if (!bar) return { text: NO_VALUE };
  if (bar.max === undefined) return { text: bar.value };
  const text = `${bar.value}/${bar.max}${bar.temp ? ` +${bar.temp}` : ""}`;
  return { text, options: { uses: { available: bar.value, maximum: bar.max, bar: true } } };
}

function barStat(id: BarId, icon: string): Stat {
  return { permission: "Token.Stats", icon, entry: () => ({ run: (data) => barDisplay(data, id) }) };
}

export const STATS: ChoiceList<Stat> = {
  id: "tokenMode.stats.mode",
  text: "token.stats",
  choices: {
    none: {},
    bar1: barStat("bar1", "fas fa-heart"),
    bar2: barStat("bar2", "fas fa-bolt"),
    custom: {
      permission: "Token.Stats",
      icon: "fas fa-calculator",
      settings: () => [
        field("formula", "textarea", "token.formula", { assist: "statText", placeholder: "[@actor.name]" }),
      ],
      entry: (own) => formulaEntry(String(own.formula), (text) => ({ text })),
    },
  },
};
