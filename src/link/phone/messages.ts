// What a phone and the plugin say to each other once the handshake is over. Each end skips what it cannot read.
import * as v from "valibot";
import { hex } from "../proof";

export const PHONE_SOCKET_PATH = "/socket";
/** The close code for a secret that the plugin does not know. Anyone on the network could forge it. */
export const UNKNOWN_SECRET = 4001;
export const PHONE_HEARTBEAT_MS = 1000;
/** A phone has nothing long to say. */
export const MAX_PHONE_FRAME_BYTES = 1024;

export const secret = hex(32);
const keyId = v.pipe(v.string(), v.maxLength(64));
const screen = v.object({ size: v.picklist(["small", "phone", "tablet"]), upright: v.boolean() });

export const fromPhone = v.variant("type", [
  /** First. A phone that comes with a new invitation names its `previous` secret, and so keeps its keys. */
  v.object({ type: v.literal("hello"), screen, previous: v.optional(secret) }),
  v.object({ type: v.literal("screen"), screen }),
  /** `time` is the last ping's, plus what has passed since. It tells a press that the network held up. */
  v.object({ type: v.literal("input"), key: keyId, kind: v.picklist(["down", "up", "cancel"]), time: v.number() }),
  v.object({ type: v.literal("pong") }),
]);

export const toPhone = v.variant("type", [
  /** The phone's own secret, in return for an invitation. */
  v.object({ type: v.literal("enrolled"), secret }),
  v.object({ type: v.literal("ping"), time: v.number() }),
  /** In reading order. */
  v.object({ type: v.literal("keys"), columns: v.number(), keys: v.array(keyId) }),
  v.object({ type: v.literal("game"), connected: v.boolean() }),
  v.object({ type: v.literal("image"), key: keyId, image: v.pipe(v.string(), v.startsWith("data:image/")) }),
  v.object({ type: v.literal("label"), key: keyId, text: v.string(), detail: v.string() }),
  v.object({ type: v.literal("alert"), key: keyId }),
  /** Last. `replaced` means that another tab of the phone has connected. */
  v.object({ type: v.literal("goodbye"), reason: v.picklist(["revoked", "replaced"]) }),
]);

export type Screen = v.InferOutput<typeof screen>;
export type FromPhone = v.InferOutput<typeof fromPhone>;
export type ToPhone = v.InferOutput<typeof toPhone>;
export type PhoneInput = Extract<FromPhone, { type: "input" }>;
