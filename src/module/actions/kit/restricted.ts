import type { DeckAction } from "../../api/deck-action";
import { t } from "../../base/i18n";
import type { Allows, CorePermission } from "../permissions";

/** Without the permission, the action's keys say so and do nothing, whatever adapters add to them. */
export function restricted(permission: CorePermission, allows: Allows, action: DeckAction): DeckAction {
  return {
    ...action,
    settingsConfig: () => [
      { type: "note", note: t("keys.denied"), permission: !allows(permission) },
      ...(action.settingsConfig?.() ?? []),
    ],
    buttonActions: (settings, button) =>
      allows(permission)
        ? action.buttonActions?.(settings, button)
        : { guard: [{ permission: false, run: () => false }] },
  };
}
