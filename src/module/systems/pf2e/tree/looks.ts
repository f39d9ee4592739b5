// What the actions of several groups have in common.
import type { ActionData, Mark } from "../../../api/types";
import { t } from "../../kit";
import type { Cost, Count } from "../system";

/** Higher comes first in a fight. */
export const LIKELY = { recovery: 7, casterSpell: 6, strike: 5, shield: 4, spell: 3, ability: 2, spare: 1 };

export const switched = (isOn: boolean, isEnabled = true): string =>
  `toggle${isOn ? " active" : ""}${isEnabled ? "" : " disabled"}`;

export function counted(uses: Count | undefined | null): Pick<ActionData, "uses" | "info1"> {
  return uses ? { uses: { value: uses.value, max: uses.max }, info1: { text: `${uses.value}/${uses.max}` } } : {};
}

/** Takes the system's glyph, such as "2" or "R", or a cost. A range of actions shows its least. */
export function costMarks(cost: string | number | Cost | null | undefined): Mark[] {
  const glyph = String((typeof cost === "object" && cost ? (cost.value ?? cost.type) : cost) ?? "").toLowerCase();
  if (glyph.startsWith("r")) return [{ icon: "fas fa-reply", name: t("pf2e.costs.reaction") }];
  if (glyph.startsWith("f")) return [{ icon: "far fa-circle", name: t("pf2e.costs.free") }];
  return Array.from({ length: Math.min(parseInt(glyph) || 0, 3) }, () => ({
    icon: "fas fa-diamond",
    name: t("pf2e.costs.action"),
  }));
}

/** For where marks are not drawn. */
export function costText(glyph: string | null): string | undefined {
  const { length } = costMarks(glyph);
  return length > 1 ? t("pf2e.costs.several", { count: length }) : costMarks(glyph)[0]?.name;
}

export function plain(id: string, img: string, more: Partial<ActionData> = {}): ActionData {
  return { id, img, name: t(`pf2e.actions.${id}`), encodedValue: `${id}|`, ...more };
}
