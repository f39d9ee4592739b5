// Presses that change only what this user sees.
import type { ButtonData } from "../../../api/deck-action";
import { SYNC_CHANGED } from "../../../keys/sync";
import { t } from "../../../base/i18n";
import { UserError } from "../../../base/notify";
import { requireActor, requirePlaced, requireToken, type Subject } from "../../../policy/subjects";
import { requireCorePermission, requireOwner } from "../../../foundry/writes";
import { field, select as list } from "../../kit/fields";
import { option } from "../../kit/options";
import { isShared, selectionOf, shareSelection, type Selection } from "../selection";
import type { NoSettings } from "../../kit/values";
import { isOnForAll, ofAll } from "./all";
import type { TokenPress } from "./press";
import { allows, requireAllowed } from "../../../policy/rights";
import { settledCenter } from "../../../foundry/animation";
import { navigate, otherLevelOf, selectOnCanvas, viewScene } from "../../../foundry/canvas";

/** Views the token's level, as Foundry does when its owner picks it from the tracker. */
async function reach({ token }: Subject): Promise<void> {
  const level = token?.isOwner && otherLevelOf(token);
  if (level && token.parent) await viewScene(token.parent, level);
}

/** Of tokens on several levels, those that the first one's level shows. */
async function selectNow([first = {}, ...rest]: Subject[]): Promise<void> {
  await reach(first);
  const others = rest.filter(({ token }) => !token || token.object || !otherLevelOf(token));
  const tokens = [first, ...others].map(requirePlaced);
  for (const token of tokens) requireOwner(token.document);
  selectOnCanvas(tokens);
}

async function centerNow(subject: Subject): Promise<void> {
  requireAllowed("Scene.Camera");
  if (!subject.token?.object) await reach(subject);
  // Not awaited: the pan runs on animation frames, which a hidden tab does not get.
  void canvas?.animatePan(settledCenter(requirePlaced(subject).document));
}

export function selectTokens(subjects: Subject[]): Promise<void> {
  return navigate(() => selectNow(subjects));
}

export function centerOn(subject: Subject): Promise<void> {
  return navigate(() => centerNow(subject));
}

/** Selects it, and pans to it if the user may. It is found only once the canvas is ready. */
export function goTo(find: () => Subject): Promise<void> {
  return navigate(async () => {
    const subject = find();
    await selectNow([subject]);
    if (allows("Scene.Camera")) await centerNow(subject);
  });
}

export const select: TokenPress<{ center: boolean }> = {
  icon: "fas fa-arrow-pointer",
  per: "key",
  settings: () => [field("center", "checkbox", "token.alsoCenter")],
  on: ["controlToken"],
  isOn: ({ token }) => Boolean(token?.object?.controlled),
  async run(data, own) {
    await selectTokens(data.press.subjects);
    if (own.center) await centerOn(data);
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
  isOn: (data) => isOnForAll(data, ({ token }) => token?.object?.isTargeted),
  run(data, own) {
    const tokens = ofAll(data, requirePlaced);
    const isWanted = !tokens.every(({ isTargeted }) => isTargeted);
    tokens.forEach((token, index) => {
      token.setTarget(isWanted, { releaseOthers: isWanted && index === 0 && !own.keepOthers });
    });
  },
};

type Sheet = foundry.applications.api.ApplicationV2.Any | foundry.appv1.api.Application.Any;

async function openSheet(sheet: Sheet): Promise<void> {
  if (sheet instanceof foundry.applications.api.ApplicationV2) await sheet.render({ force: true });
  else sheet.render(true);
}

/** Opens them all, or closes them if all are open. */
export function toggleSheets(given: (Sheet | null | undefined)[]): Promise<unknown> {
  const sheets = [...new Set(given)].filter((sheet) => sheet != null);
  if (given.some((sheet) => !sheet)) throw new UserError(t("token.noSheet"));
  const closed = sheets.filter(({ rendered }) => !rendered);
  return Promise.all(closed.length > 0 ? closed.map(openSheet) : sheets.map((sheet) => sheet.close()));
}

export const charSheet: TokenPress<NoSettings> = {
  icon: "fas fa-address-card",
  per: "key",
  run: (data) => toggleSheets(ofAll(data, (subject) => requireActor(subject).sheet)),
};

export const tokenConfig: TokenPress<NoSettings> = {
  icon: "fas fa-gear",
  per: "key",
  permission: "Token.Edit",
  run(data) {
    const tokens = ofAll(data, requireToken);
    tokens.forEach(requireOwner);
    requireCorePermission("TOKEN_CONFIGURE");
    return toggleSheets(tokens.map(({ sheet }) => sheet));
  },
};

/** The key's way of choosing, such as "the hovered token", or the one that this leads to now. */
const SHARED: Record<string, (data: ButtonData) => Selection | undefined> = {
  choice: ({ settings }) => settings.selection,
  token: (subject) => (subject.token || subject.actor ? selectionOf(subject) : undefined),
};

export const setGlobalSync: TokenPress<{ what: string }> = {
  icon: "fas fa-thumbtack",
  per: "key",
  on: [SYNC_CHANGED],
  settings: () => [list("what", "token.shares", Object.keys(SHARED))],
  isOn(data, { what }) {
    const selection = option(SHARED, what)(data);
    return selection !== undefined && isShared(data.button, selection);
  },
  run(data, { what }) {
    const selection = option(SHARED, what)(data);
    if (!selection) throw new UserError(t("common.noSubject"));
    shareSelection(data.button, selection);
  },
};
