import type { SelectOption, Setting } from "../../../api/types";
import { field } from "../../deck-kit";
import { t } from "../../kit";
import { config, type Labelled } from "../system";

export function optionsOf(labelled: Labelled): SelectOption[] {
  return Object.entries(labelled).map(([value, { label }]) => ({ value, label }));
}

/** A drop-down list labelled `dnd5e.fields.<text>`. */
export function list(id: string, text: string, options: SelectOption[], more: Setting = {}): Setting {
  return field(id, "select", `dnd5e.fields.${text}`, { options, ...more });
}

/** Options labelled `dnd5e.<text>.<value>`. */
export function worded(text: string, values: string[]): SelectOption[] {
  return values.map((value) => ({ value, label: t(`dnd5e.${text}.${value}`) }));
}

export function levelOptions(lowest: 0 | 1): SelectOption[] {
  const levels = Object.entries(config().spellLevels).slice(lowest);
  const pact = { value: "pact", label: config().spellcasting.pact?.label };
  return [...levels.map(([level, label]) => ({ value: `spell${level}`, label })), pact];
}
