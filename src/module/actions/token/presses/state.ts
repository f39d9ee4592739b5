import { changeBar, type BarId } from "../../../effects/bars";
import { t } from "../../../base/i18n";
import { UserError } from "../../../base/notify";
import { clearStatuses, findStatus, statuses, toggleStatus } from "../../../effects/statuses";
import { requireActor, requireToken } from "../../../policy/subjects";
import { toggleCombatant, toggleHidden } from "../../../effects/tokens";
import { documentHooks } from "../../../base/hooks";
import { byLabel, field, picker, requiredNumber } from "../../kit/fields";
import type { NoSettings, Numeric } from "../../kit/values";
import type { TokenPress } from "./press";

const REMOVE_ALL = "removeAll";

export function barPress(id: BarId): TokenPress<{ change: Numeric }> {
  return {
    icon: (_, own) => (Number(own.change) < 0 ? "fas fa-heart-circle-minus" : "fas fa-heart-circle-plus"),
    per: "actor",
    permission: "Token.Edit",
    settings: () => [field("change", "number", "token.change", { default: -1 })],
    run: (data, own) => changeBar(data, id, requiredNumber(own.change, "token.change")),
  };
}

export const visibility: TokenPress<NoSettings> = {
  icon: "fas fa-eye-slash",
  per: "token",
  permission: "Token.Edit",
  isOn: ({ token }) => Boolean(token?.hidden),
  run: (data) => toggleHidden(requireToken(data)),
};

export const combatState: TokenPress<NoSettings> = {
  icon: "fas fa-hand-fist",
  per: "token",
  permission: "Token.Edit",
  on: documentHooks("Combat", "Combatant"),
  isOn: ({ token }) => Boolean(token?.inCombat),
  run: (data) => toggleCombatant(requireToken(data)),
};

export const status: TokenPress<{ id: string; overlay?: boolean }> = {
  icon: (_, own) => (own.id === REMOVE_ALL ? "fas fa-broom" : findStatus(own.id)?.img),
  per: "actor",
  permission: "Token.Edit",
  settings: () => [
    picker("id", "token.status", [
      { value: REMOVE_ALL, label: t("token.removeAll") },
      ...byLabel(statuses().map(({ id, name }) => ({ value: id, label: name }))),
    ]),
    field("overlay", "checkbox", "token.statusOverlay"),
  ],
  isOn: ({ actor }, own) => Boolean(actor?.statuses.has(own.id)),
  run(data, own) {
    if (own.id === "") throw new UserError(t("token.noStatus"));
    const actor = requireActor(data);
    return own.id === REMOVE_ALL
      ? clearStatuses(actor)
      : toggleStatus(actor, own.id, { overlay: own.overlay === true });
  },
};
