// What each end keeps between runs. Fields that a newer version added are carried along, never dropped.
import * as v from "valibot";
import { DEFAULT_LINK_PORT } from "./names";
import { hex, pairingId, randomHex } from "./proof";
import { pairingSummary } from "./protocol";

const STORED_VERSION = 1;

export const port = v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(65535));

const credential = v.looseObject({ id: hex(16), secret: hex(32) });
const pairing = v.looseObject({ ...credential.entries, ...pairingSummary.entries });

const pluginSettings = v.looseObject({
  version: v.fallback(v.number(), STORED_VERSION),
  port: v.fallback(port, DEFAULT_LINK_PORT),
  /** Read one by one, so that a damaged or newer entry costs none of the others. */
  pairings: v.fallback(v.array(v.unknown()), () => []),
});

/** The browser's half of a pairing. */
export type Credential = v.InferOutput<typeof credential>;
/** The plugin's half. `created` is an ISO date, and `browser`, if there, names the kind of browser that paired. */
export type Pairing = v.InferOutput<typeof pairing>;
/** The plugin's global settings. */
export type PluginSettings = v.InferOutput<typeof pluginSettings>;

export function readPluginSettings(stored: unknown): PluginSettings {
  return v.parse(pluginSettings, typeof stored === "object" && stored !== null ? stored : {});
}

export function isPairing(stored: unknown): stored is Pairing {
  return v.is(pairing, stored);
}

export function readCredential(stored: unknown): Credential | undefined {
  return v.is(credential, stored) ? stored : undefined;
}

export function createCredential(secret = randomHex(32)): Credential {
  return { version: STORED_VERSION, id: pairingId(secret), secret };
}

export function createPairing(origin: string, { id, secret }: Credential): Pairing {
  return { id, origin, secret, created: new Date().toISOString() };
}
