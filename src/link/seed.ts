import { MODULE_ID } from "./names";
import { createCredential, createPairing, readPluginSettings } from "./stored";

export interface LinkSeed {
  /** The plugin's global settings. */
  globalSettings: Record<string, unknown>;
  /** The browser's client settings, by `namespace.key`. */
  clientSettings: Record<string, unknown>;
}

/** What both ends have stored once the deck is switched on at `origin` and, if `paired`, the two are paired. */
export function seedLink({ origin, port, paired }: { origin: string; port: number; paired: boolean }): LinkSeed {
  const credential = paired ? createCredential() : undefined;
  return {
    globalSettings: readPluginSettings({ port, pairings: credential ? [createPairing(origin, credential)] : [] }),
    clientSettings: {
      [`${MODULE_ID}.deckEnabled`]: true,
      [`${MODULE_ID}.port`]: port,
      [`${MODULE_ID}.pairing`]: credential ?? {},
    },
  };
}
