// Stands in for Token Action HUD Core, towards the system modules that were written for it.
import type { DeckhandApi } from "../../api";
import { listen } from "../../base/hooks";
import { t } from "../../base/i18n";
import { moduleTitle, notify } from "../../base/notify";
import { report } from "../../tree/faults";
import { CORE_ID, openSettings } from "../../api/classes/utils";
import { addTranslations } from "../adapters/files";
import { bridge, type TheirManager } from "./bridge";

export const API_READY = "tokenActionHudCoreApiReady";
export const SYSTEM_READY = "tokenActionHudSystemReady";
const NEWEST_MAJOR = 2;

/** Core's settings that system modules read, with their defaults. */
const SETTINGS = { tooltips: "full", displayIcons: true, grid: false, sortActions: false, debug: false };
/** Core's texts that system modules use. */
const TEXTS = ["utility", "token", "combat", "endTurn", "group", "macros"];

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
  addTranslations({ tokenActionHud: Object.fromEntries(TEXTS.map((key) => [key, t(`tah.borrowed.${key}`)])) });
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
    api.registerSystem({ systemId: game.system.id, moduleId, SystemManager: bridge(SystemManager) });
  });
}

/** Puts in place what Core would, and returns what `API_READY` hands out. Later calls only return it. */
export function standInForCore(api: DeckhandApi): CoreRecord {
  if (!openSettings().settings.has(`${CORE_ID}.tooltips`)) {
    lendSettingsAndTexts();
    acceptModules(api);
  }
  return { id: CORE_ID, api };
}
