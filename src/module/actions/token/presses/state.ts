import { changeBar, type BarId } from "../../../effects/bars";
import { t } from "../../../base/i18n";
import { UserError } from "../../../base/notify";
import { clearStatuses, findStatus, statuses, toggleStatus } from "../../../effects/statuses";
import { knownStatuses } from "../../../policy/concealment";
import { requireActor, requireToken } from "../../../policy/subjects";
import { switchCombatants, switchHidden } from "../../../effects/tokens";
import { switchAll } from "../../../effects/switches";
import { documentHooks } from "../../../base/hooks";
import { byLabel, field, picker, requiredNumber } from "../../kit/fields";
import type { NoSettings, Numeric } from "../../kit/values";
import { isOnForAll, ofAll } from "./all";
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
  per: "key",
  permission: "Token.Edit",
  isOn: (data) => isOnForAll(data, ({ token }) => token?.hidden),
  run: (data) => switchHidden(ofAll(data, requireToken), data.press),
};

export const combatState: TokenPress<NoSettings> = {
  icon: "fas fa-hand-fist",
  per: "key",
  permission: "Token.Edit",
  on: documentHooks("Combat", "Combatant"),
  isOn: (data) => isOnForAll(data, ({ token }) => token?.inCombat),
  run: (data) => switchCombatants(ofAll(data, requireToken)),
};

export const status: TokenPress<{ id: string; overlay?: boolean }> = {
  icon: (_, own) => (own.id === REMOVE_ALL ? "fas fa-broom" : findStatus(own.id)?.img),
  per: "key",
  permission: "Token.Edit",
  settings: () => [
    picker("id", "token.status", [
      { value: REMOVE_ALL, label: t("token.removeAll") },
      ...byLabel(statuses().map(({ id, name }) => ({ value: id, label: name }))),
    ]),
    field("overlay", "checkbox", "token.statusOverlay"),
  ],
  isOn: (data, own) => isOnForAll(data, ({ actor }) => actor && knownStatuses(actor).includes(own.id)),
  run(data, own) {
    if (own.id === "") throw new UserError(t("token.noStatus"));
    const [actors, { press }] = [ofAll(data, requireActor), data];
    if (own.id === REMOVE_ALL) return Promise.all(actors.map((actor) => clearStatuses(actor, press)));
    return switchAll(
      actors,
      (actor) => knownStatuses(actor).includes(own.id),
      (actor, active) => toggleStatus(actor, own.id, { active, overlay: own.overlay === true, press }),
    );
  },
};
