import { ACTION_IDS, MODULE_ID } from "../../../link/names";
import type { DeckhandApi } from "../../api";
import type { DeckAction } from "../../api/deck-action";
import { ANY_SYSTEM, type SystemRegistration } from "../../api/registration";
import { SYNC_CHANGED } from "../../keys/sync";
import { fire, listen } from "../../base/hooks";
import { notify, type NoticeLevel } from "../../base/notify";
import type { Layer } from "../adapters/families";
import { lendTexts } from "../adapters/texts";
import { createHelpers } from "./helpers";
import { overlays } from "./overlays";
import { tiedToKeys } from "./selection";
import { borrowedTexts } from "./texts";

/** The release of Material Deck whose documented API this follows. */
const API_VERSION = "2.3.0";
const LEVELS: Record<string, NoticeLevel> = { warn: "warn", warning: "warn", error: "error" };

/** Modules declare these for the token action alone, yet share its handlers with the combat tracker. */
const trackerColors: DeckAction = {
  id: "combattracker",
  settingsConfig: () => [
    { id: "colors.system.on", type: "color", default: "#FFFF00", visibility: false },
    { id: "colors.system.off", type: "color", default: "#000000", visibility: false },
  ],
};

function devicesOf(api: DeckhandApi): object[] {
  const buttons = api.buttons();
  return [...new Set(buttons.map(({ device }) => device.id))].map((id) => ({
    id,
    buttons: { buttons: buttons.filter(({ device }) => device.id === id) },
  }));
}

function createMaterialDeck(api: DeckhandApi): object {
  const systems: SystemRegistration[] = [];
  return {
    get moduleEnabled() {
      return game.settings.get(MODULE_ID, "deckEnabled");
    },
    get settingsConfig() {
      return Object.fromEntries(ACTION_IDS.map((id) => [id, api.settingsConfig(id)]));
    },
    versions: { module: API_VERSION },
    systems,
    holdTime: api.holdTime,
    permissions: api.permissions,
    Helpers: createHelpers(api),
    overlays,
    streamDeck: {
      deviceManager: {
        get devices() {
          return devicesOf(api);
        },
      },
    },
    notify: (level: string, text: unknown) => notify(LEVELS[level] ?? "info", String(text)),
    registerSystem(registration: SystemRegistration): void {
      if (api.registerSystem(tiedToKeys(registration))) systems.push(registration);
    },
  };
}

/** Stands in for Material Deck 2 towards its game-system modules. */
export function supplyMaterialDeck(api: DeckhandApi): Layer {
  const materialDeck = createMaterialDeck(api);
  for (const holder of [game, globalThis]) Object.assign(holder, { materialDeck });
  api.registerSystem({ systemId: ANY_SYSTEM, moduleId: MODULE_ID, actions: [trackerColors] });
  lendTexts(borrowedTexts());
  listen([SYNC_CHANGED], (_hook, [action]) => fire(`md-${String(action)}-PageSettingChanged`));
  return { announce: (listeners) => listeners.tell("MaterialDeck_Ready", []) };
}
