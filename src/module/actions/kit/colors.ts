import type { Setting } from "../../../form";
import type { DisplayOptions, KeySettings, UpdateEntry } from "../../api/deck-action";
import { t } from "../../base/i18n";

/** A colour picker cannot be blank, so its default stands for no colour. */
const NONE = "#000000";
export const DEFAULT_COLORS = { on: "#f5b93c", off: NONE, background: NONE };

/** Adapters written for Material Deck add their own columns to this table, by its id. */
export function colorSettings(): Setting {
  const colors = Object.entries(DEFAULT_COLORS);
  return {
    id: "colors-table",
    type: "table",
    label: t("kit.colors.label"),
    columns: colors.map(([name]) => ({ label: t(`kit.colors.${name}`) })),
    rows: [colors.map(([name, color]) => ({ id: `colors.${name}`, type: "color", default: color }))],
  };
}

/** The ring that shows whether the key's function is on. */
export function stateRing({ colors }: KeySettings, isOn: boolean): DisplayOptions {
  const borderColor = isOn ? colors.on : colors.off;
  return { border: borderColor !== NONE, borderColor };
}

export const background: UpdateEntry = {
  source: "background",
  priority: 1,
  run: ({ settings: { colors } }) =>
    colors.background === NONE ? undefined : { options: { background: colors.background } },
};
