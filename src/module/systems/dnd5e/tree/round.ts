// The switches of an actor's round: what it has left to do, a free use, and inspiration.
import type { ActionData } from "../../../api/types";
import { t } from "../../kit";
import type { Actor5e } from "../system";
import { ECONOMY, hasSpent, isFighting, isNextUseFree } from "../turn";
import { MARK_ICONS } from "./marks";
import { tooltip } from "./tooltip";

export const toggle = (isOn: boolean | undefined): string => (isOn ? "toggle active" : "toggle");

export function freeUse(actor: Actor5e): ActionData {
  const name = t("dnd5e.actions.freeUse");
  const look = { img: "fas fa-gift", tooltip: tooltip(name, [], t("dnd5e.freeUseHint")) };
  return { id: "freeUse", name, encodedValue: "freeUse|", cssClass: toggle(isNextUseFree(actor)), ...look };
}

export function economy(actor: Actor5e): ActionData[] {
  return (isFighting(actor) ? ECONOMY : []).map((type) => ({
    id: `economy-${type}`,
    name: t(`dnd5e.marks.${type}`),
    img: MARK_ICONS[type],
    encodedValue: `economy|${type}`,
    uses: { value: Number(!hasSpent(actor, type)), max: 1 },
    cssClass: toggle(!hasSpent(actor, type)),
  }));
}

export function inspiration({ system }: Actor5e): ActionData[] {
  const has = system.attributes?.inspiration;
  const look = { name: t("dnd5e.actions.inspiration"), img: "fas fa-star", cssClass: toggle(has) };
  return has === undefined ? [] : [{ id: "inspiration", encodedValue: "inspiration|", ...look }];
}
