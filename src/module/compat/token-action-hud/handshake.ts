// Stands in for Token Action HUD Core, towards the system modules that were written for it.
import type { DeckhandApi } from "../../api";
import { MODULE_ID } from "../../../link/names";
import { fire, listen } from "../../base/hooks";
import { t } from "../../base/i18n";
import { moduleTitle, notify } from "../../base/notify";
import { report } from "../../tree/faults";
import { CORE_ID, openSettings } from "../../api/classes/utils";
import { listenersOf, type Listeners } from "../adapters/listeners";
import { lendTexts } from "../adapters/texts";
import { wrapMethod } from "../adapters/wrap";
import { bridge, type TheirManager } from "./bridge";

export const API_READY = "tokenActionHudCoreApiReady";
export const SYSTEM_READY = "tokenActionHudSystemReady";
/** Fires with a module's id once its settings exist. */
const STARTED = "deckhand.systemModuleStarted";
const NEWEST_MAJOR = 2;

/** Core's settings that system modules read, with their defaults. */
const SETTINGS = { tooltips: "full", displayIcons: true, grid: false, sortActions: false, debug: false };
/** Core's texts that system modules use. */
const TEXTS = [
  "utility",
  "token",
  "combat",
  "endTurn",
  "group",
  "macro",
  "macros",
  "dialog.button.yes",
  "dialog.button.no",
];
/** Core's words for the choices of our tooltips setting. */
const TOOLTIPS: Record<string, string> = { full: "full", names: "nameOnly", none: "none" };

interface SystemModule {
  id?: string;
  api?: { requiredCoreModuleVersion?: string | number; SystemManager?: TheirManager };
}

export interface CoreRecord {
  id: string;
  api: DeckhandApi;
}

function lendSettingsAndTexts(): void {
  for (const [key, value] of Object.entries(SETTINGS)) {
    openSettings().register(CORE_ID, key, { scope: "client", config: false, type: value.constructor, default: value });
  }
  lendTexts(Object.fromEntries(TEXTS.map((key) => [`tokenActionHud.${key}`, t(`tah.borrowed.${key}`)])));
}

/** Some modules put their numbers on the buttons only when tooltips are off. What Core has stored is left as it is. */
function shareTooltipsSetting(): void {
  wrapMethod(game.settings, "get", (wrapped, [scope, key]) =>
    scope === CORE_ID && key === "tooltips" ? TOOLTIPS[game.settings.get(MODULE_ID, "hudTooltips")] : wrapped(),
  );
  listen(["clientSettingChanged", "createSetting", "updateSetting"], (_hook, [setting]) => {
    const key = typeof setting === "string" ? setting : Reflect.get(Object(setting), "key");
    if (key === `${MODULE_ID}.hudTooltips`) fire("forceUpdateTokenActionHud");
  });
}

function acceptModules(api: DeckhandApi): void {
  const accepted = new Set<string>();
  listen([SYSTEM_READY], (_hook, [record]) => {
    const { id: moduleId = "?", api: { SystemManager, requiredCoreModuleVersion: version } = {} } = (record ??
      {}) as SystemModule;
    // A module may repeat the handshake, even after every click.
    if (accepted.has(moduleId)) return;
    if (typeof SystemManager !== "function") return report("startFailed", moduleId, new Error(t("tah.noManager")));
    accepted.add(moduleId);
    if (parseInt(String(version)) > NEWEST_MAJOR) {
      notify("warn", t("tah.tooNew", { module: moduleTitle(moduleId), version: String(version) }));
    }
    api.registerSystem({
      systemId: game.system.id,
      moduleId,
      SystemManager: bridge(SystemManager, () => fire(STARTED, moduleId)),
    });
  });
}

/** Puts in place what Core would, and returns what `shakeHands` hands out. Later calls only return it. */
export function standInForCore(api: DeckhandApi): CoreRecord {
  if (!openSettings().settings.has(`${CORE_ID}.tooltips`)) {
    lendSettingsAndTexts();
    shareTooltipsSetting();
    acceptModules(api);
  }
  return { id: CORE_ID, api };
}

/** A `ready` listener that a module adds as it answers counts on its settings, so it waits until they exist. */
export function shakeHands(core: CoreRecord, listeners: Listeners): void {
  const earlier = new Set(listenersOf("ready").map(({ id }) => id));
  const answered = new Set<unknown>();
  // The `undefined` is for an active module, whose listeners have no known owner.
  const stop = listen([SYSTEM_READY], (_hook, [record]) => answered.add(Object(record).id).add(undefined));
  listeners.tell(API_READY, [core]);
  stop();
  const added = listenersOf("ready").filter((each) => !earlier.has(each.id) && answered.has(listeners.ownerOf(each)));
  const release = listeners.postpone(added);
  listen([STARTED], (_hook, [moduleId]) => release(moduleId));
}
