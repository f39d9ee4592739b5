import * as v from "valibot";
import type { InspectorMessage } from "../form/messages";

export type ToPlugin =
  | { type: "hello" | "useStarter" }
  | { type: "toModule"; message: InspectorMessage }
  | { type: "revoke"; id: string }
  | { type: "setPort"; port: number };

const Pairing = v.object({ id: v.string(), origin: v.string(), created: v.union([v.number(), v.string()]) });
export type Pairing = v.InferOutput<typeof Pairing>;

const LinkState = v.object({
  type: v.literal("link"),
  connected: v.boolean(),
  port: v.number(),
  portTaken: v.boolean(),
  pairings: v.array(Pairing),
  /** Of this key's deck. */
  unplugged: v.optional(v.boolean()),
  hasStarter: v.optional(v.boolean()),
  /** The module has forgotten this inspector, which must ask for its form again. */
  restart: v.optional(v.boolean()),
});
export type LinkState = v.InferOutput<typeof LinkState>;

export const FromPlugin = v.variant("type", [
  LinkState,
  v.object({ type: v.literal("image"), image: v.pipe(v.string(), v.startsWith("data:image/")) }),
  v.object({ type: v.literal("fromModule"), message: v.unknown() }),
]);
export type FromPlugin = v.InferOutput<typeof FromPlugin>;
