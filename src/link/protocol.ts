// Every text frame on the link. `hello` and `incompatible` keep their shape in all versions, so that any two
// versions can say which of them is too old. docs/security.md says what may be added without a new version.
import * as v from "valibot";
import { hex } from "./proof";
import { toModule, toPlugin } from "./session";

export const PROTOCOL_VERSION = 1;
export const HEARTBEAT_MS = 5000;
/** Long enough for a tab that is busy loading a scene. */
export const SILENCE_LIMIT_MS = 30_000;
/** The same pair while a key is down. */
export const HELD_HEARTBEAT_MS = 250;
export const HELD_SILENCE_MS = 1500;
/** An input that took longer than this to reach the keys is dropped. */
export const LATE_MS = 3000;

const text = v.pipe(v.string(), v.maxLength(512));
const protocol = v.pipe(v.number(), v.integer());
/** When the plugin sent the frame, in milliseconds since 1970. */
const time = v.optional(v.number());
const refusal = v.picklist(["inUse", "pending", "noKey", "tooOften", "expired"]);
export const pairingSummary = v.object({ id: hex(16), origin: text, created: text });

export const phoneSummary = v.object({
  id: hex(16),
  name: text,
  created: text,
  connected: v.boolean(),
  /** How many differ from the starter's. */
  changedKeys: v.number(),
});
const phonesSummary = v.object({
  enrolled: v.array(phoneSummary),
  isFull: v.boolean(),
  /** The addresses of the phone's page, the likeliest first. None while the plugin does not listen. */
  pages: v.array(text),
  /** The newest. Its secret goes in the address's fragment. */
  invitation: v.optional(v.object({ secret: hex(32), expires: v.number() })),
  takenPort: v.optional(v.number()),
});

const phoneFrames = [
  v.object({ type: v.picklist(["invitePhone", "cancelInvitation"]) }),
  v.object({ type: v.picklist(["revokePhone", "resetPhone"]), id: hex(16) }),
] as const;

export const moduleFrame = v.variant("type", [
  v.object({ type: v.literal("hello"), protocol, nonce: hex(16), pairing: v.optional(hex(16)) }),
  /** `tab` is the same on each of a client's sockets, so that a new one takes the place of one that is half open. */
  v.object({ type: v.literal("proof"), proof: hex(32), tab: v.optional(hex(16)) }),
  v.object({ type: v.picklist(["pair", "cancelPair", "pong", "takeOver"]) }),
  v.object({ type: v.literal("revoke"), id: hex(16) }),
  v.object({ type: v.literal("session"), message: toPlugin }),
  ...phoneFrames,
]);

export const pluginFrame = v.variant("type", [
  v.object({ type: v.literal("incompatible"), protocol }),
  v.object({ type: v.literal("challenge"), nonce: hex(16), proof: hex(32), time }),
  /** `inTerminal` says that the plugin runs by itself, and asks there. */
  v.object({
    type: v.literal("pairCode"),
    code: v.pipe(v.string(), v.regex(/^\d{4}$/)),
    inTerminal: v.optional(v.boolean()),
  }),
  /** The first release skips a frame with a reason that it does not know, so `declined` goes with "expired". */
  v.object({ type: v.literal("pairRefused"), reason: refusal, declined: v.optional(v.boolean()) }),
  v.object({ type: v.literal("paired"), secret: hex(32) }),
  /** A plugin that sends no `phones` is too old for them. */
  v.object({
    type: v.literal("about"),
    version: text,
    pairings: v.array(pairingSummary),
    phones: v.optional(phonesSummary),
    /** It takes several images in one frame. */
    takesBundles: v.optional(v.boolean()),
  }),
  /** `granted` starts a session, and `waiting` ends it or says that another client has the deck. */
  v.object({ type: v.picklist(["unpaired", "granted", "waiting", "ping"]) }),
  v.object({ type: v.literal("session"), message: toModule, time }),
]);

export type ModuleFrame = v.InferOutput<typeof moduleFrame>;
export type PluginFrame = v.InferOutput<typeof pluginFrame>;
export type PairRefusal = v.InferOutput<typeof refusal>;
export type PhoneFrame = v.InferOutput<(typeof phoneFrames)[number]>;
export type PhonesSummary = v.InferOutput<typeof phonesSummary>;
/** A pairing without its secret. */
export type PairingSummary = v.InferOutput<typeof pairingSummary>;

export function isPhoneFrame(frame: ModuleFrame): frame is PhoneFrame {
  return phoneFrames.some((schema) => v.is(schema, frame));
}
