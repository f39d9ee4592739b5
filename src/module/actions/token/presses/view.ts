// Presses that change only what this user sees.
import { SYNC_CHANGED } from "../../../keys/sync";
import { t } from "../../../base/i18n";
import { UserError } from "../../../base/notify";
import { requireActor, requirePlaced, requireToken, type Subject } from "../../../policy/subjects";
import { requireCorePermission, requireOwner } from "../../../foundry/writes";
import { field } from "../../kit/fields";
import { isShared, shareSelection } from "../selection";
import type { NoSettings } from "../../kit/values";
import type { TokenPress } from "./press";
import { allows, requireAllowed } from "../../../policy/rights";

export function selectTokens(subjects: Subject[]): void {
  const tokens = (subjects.length > 0 ? subjects : [{}]).map(requirePlaced);
  for (const token of tokens) requireOwner(token.document);
  tokens.forEach((token, index) => token.control({ releaseOthers: index === 0 }));
}

export function centerOn(subject: Subject): void {
  requireAllowed("Scene.Camera");
  // Not awaited: the pan runs on animation frames, which a hidden tab does not get.
  void canvas?.animatePan(requirePlaced(subject).center);
}

/** Selects it, and pans to it if the user may. */
export function goTo(subject: Subject): void {
  selectTokens([subject]);
  if (allows("Scene.Camera")) centerOn(subject);
}

export const select: TokenPress<{ center: boolean }> = {
  icon: "fas fa-arrow-pointer",
  per: "key",
  settings: () => [field("center", "checkbox", "token.alsoCenter")],
  on: ["controlToken"],
  isOn: ({ token }) => Boolean(token?.object?.controlled),
  run(data, own) {
    selectTokens(data.button.subjects());
    if (own.center) centerOn(data);
  },
};

export const center: TokenPress<NoSettings> = {
  icon: "fas fa-location-crosshairs",
  per: "key",
  permission: "Scene.Camera",
  run: centerOn,
};

export const target: TokenPress<{ keepOthers: boolean }> = {
  icon: "fas fa-bullseye",
  per: "key",
  settings: () => [field("keepOthers", "checkbox", "token.keepTargets")],
  on: ["targetToken"],
  isOn: ({ token }) => Boolean(token?.object?.isTargeted),
  run(data, own) {
    const isWanted = !requirePlaced(data).isTargeted;
    data.button.subjects().forEach((subject, index) => {
      requirePlaced(subject).setTarget(isWanted, { releaseOthers: isWanted && index === 0 && !own.keepOthers });
    });
  },
};

type Sheet = foundry.applications.api.ApplicationV2.Any | foundry.appv1.api.Application.Any;

async function toggleSheet(sheet: Sheet | null | undefined): Promise<void> {
  if (!sheet) throw new UserError(t("token.noSheet"));
  if (sheet.rendered) await sheet.close();
  else if (sheet instanceof foundry.applications.api.ApplicationV2) await sheet.render({ force: true });
  else sheet.render(true);
}

export const charSheet: TokenPress<NoSettings> = {
  icon: "fas fa-address-card",
  per: "actor",
  run: (data) => toggleSheet(requireActor(data).sheet),
};

export const tokenConfig: TokenPress<NoSettings> = {
  icon: "fas fa-gear",
  per: "token",
  permission: "Token.Edit",
  run(data) {
    const token = requireToken(data);
    requireOwner(token);
    requireCorePermission("TOKEN_CONFIGURE");
    return toggleSheet(token.sheet);
  },
};

export const setGlobalSync: TokenPress<NoSettings> = {
  icon: "fas fa-thumbtack",
  per: "key",
  on: [SYNC_CHANGED],
  isOn: ({ button, settings }) => isShared(button, settings.selection),
  run: ({ button, settings }) => shareSelection(button, settings.selection),
};
