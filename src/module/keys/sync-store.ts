import { MODULE_ID } from "../../link/names";
import type { SyncParts } from "./sync";

type Store = SyncParts["store"];

declare global {
  interface SettingConfig {
    "deckhand.deviceSync": { version: number; groups: Record<string, Parameters<Store["set"]>[1]> };
  }
}

/** Device-wide sync values live in the browser, since a device belongs to one computer. */
export function createSyncStore(): Store {
  const fresh = { version: 1, groups: {} };
  game.settings.register(MODULE_ID, "deviceSync", { scope: "client", config: false, default: fresh });
  let stored = game.settings.get(MODULE_ID, "deviceSync");
  return {
    get: (group) => stored.groups?.[group],
    set(group, values) {
      stored = { ...stored, groups: { ...stored.groups, [group]: values } };
      void game.settings.set(MODULE_ID, "deviceSync", stored);
    },
  };
}
