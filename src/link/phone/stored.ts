// What the plugin keeps of phones, under `phones` in its global settings. Unknown fields are carried along.
import * as v from "valibot";
import { randomHex } from "../proof";
import { phoneSummary } from "../protocol";
import { key } from "../session";
import { port } from "../stored";
import { secret } from "./messages";

export const INVITATION_MS = 5 * 60_000;

const savedKey = v.looseObject({ action: key.entries.action, settings: key.entries.settings });
const invitation = v.looseObject({ secret, expires: v.number() });
const phone = v.looseObject({
  ...v.pick(phoneSummary, ["id", "name", "created"]).entries,
  secret,
  /** Only the keys that differ from the starter, by place. */
  keys: v.record(v.string(), v.unknown()),
});

/** The lists are read entry by entry, so that a damaged or newer one costs none of the others. */
const storedPhones = v.looseObject({
  version: v.fallback(v.number(), 1),
  /** Phones keep their secret for one address, so this stays for as long as any is enrolled or invited. */
  port: v.fallback(v.optional(port), undefined),
  enrolled: v.fallback(v.array(v.unknown()), () => []),
  invitations: v.fallback(v.array(v.unknown()), () => []),
});

export type SavedKey = v.InferOutput<typeof savedKey>;
/** `expires` is in milliseconds since 1970. */
export type Invitation = v.InferOutput<typeof invitation>;
export type Phone = v.InferOutput<typeof phone>;
export type StoredPhones = v.InferOutput<typeof storedPhones>;

export const isSavedKey = (stored: unknown): stored is SavedKey => v.is(savedKey, stored);
export const isInvitation = (stored: unknown): stored is Invitation => v.is(invitation, stored);
export const isPhone = (stored: unknown): stored is Phone => v.is(phone, stored);

export function readPhones(stored: unknown): StoredPhones {
  return v.parse(storedPhones, typeof stored === "object" && stored !== null ? stored : {});
}

export function createInvitation(): Invitation {
  return { secret: randomHex(32), expires: Date.now() + INVITATION_MS };
}
