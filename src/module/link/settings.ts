import { DEFAULT_LINK_PORT, MODULE_ID } from "../../link/names";
import { isText, recordFormat } from "../storage/formats";
import { SettingStore } from "../storage/setting-store";

declare global {
  interface SettingConfig {
    "deckhand.deckEnabled": boolean;
    "deckhand.port": number;
  }
}

const CREDENTIAL = recordFormat({ version: 1 }, ({ id, secret }) => isText(id) && isText(secret));

/** The browser's half of a pairing, which `readCredential` checks in full. */
export const pairingStore = new SettingStore<object>("pairing", "client", CREDENTIAL, {});

let settingsChanged: (() => void) | undefined;

/** Runs `listener` when the deck is switched on or off, or its port changes. */
export function followLinkSettings(listener: () => void): void {
  settingsChanged = listener;
}

/** All in the browser's own storage: a deck belongs to one computer, and its secret must never reach the server. */
export function registerLinkSettings(): void {
  const current = (): string =>
    [game.settings.get(MODULE_ID, "deckEnabled"), game.settings.get(MODULE_ID, "port")].join();
  // Save in Configure Settings also stores a value that was only the default, which must not drop the link.
  const onChange = (): void => {
    if (known === current()) return;
    known = current();
    settingsChanged?.();
  };
  game.settings?.register(MODULE_ID, "deckEnabled", {
    name: "DECKHAND.link.deckEnabled.name",
    hint: "DECKHAND.link.deckEnabled.hint",
    scope: "client",
    config: true,
    type: Boolean,
    default: false,
    onChange,
  });
  game.settings?.register(MODULE_ID, "port", {
    name: "DECKHAND.link.port.name",
    hint: "DECKHAND.link.port.hint",
    scope: "client",
    config: true,
    type: Number,
    default: DEFAULT_LINK_PORT,
    onChange,
  });
  pairingStore.register();
  let known = current();
}
