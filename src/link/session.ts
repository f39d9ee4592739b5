// What the module and the plugin say to each other once both have proved the pairing.
import * as v from "valibot";

export const LONGEST_TRIGGER = 100;
export const LONGEST_LABEL = 500;
/** JSON can be read at a depth at which it cannot be written again. */
const DEEPEST_NESTING = 200;

const id = v.pipe(v.string(), v.nonEmpty(), v.maxLength(256));
const count = v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(1000));
const object = v.custom<Record<string, unknown>>(
  (input) => typeof input === "object" && input !== null && !Array.isArray(input) && fitsDepth(input, DEEPEST_NESTING),
);

function fitsDepth(value: unknown, levels: number): boolean {
  if (typeof value !== "object" || value === null) return true;
  return levels > 0 && Object.values(value).every((inner) => fitsDepth(inner, levels - 1));
}

const device = v.object({ id, name: v.string(), columns: count, rows: count });

export const key = v.object({
  /** The host's handle for a visible key. It may change when the host restarts. */
  context: id,
  device: id,
  controller: v.picklist(["Keypad", "Encoder"]),
  /** Null inside a multi-action, where a key has no place and no image. */
  position: v.nullable(v.object({ column: count, row: count })),
  /** The last part of the action's UUID, such as `token`. */
  action: id,
  /** As the host stores them. */
  settings: object,
  /** Its taps come with `x`. The first release's plugin sends none. */
  locatesTaps: v.optional(v.boolean()),
  /** Such a key is also sent its `label`. */
  onPhone: v.optional(v.boolean()),
});

const input = v.variant("kind", [
  /** `cancel` ends a press without a release. */
  v.object({ kind: v.picklist(["down", "up", "cancel"]) }),
  v.object({ kind: v.literal("rotate"), ticks: v.pipe(v.number(), v.integer()), pressed: v.boolean() }),
  /** `x` is in pixels from the left of the dial's own part of the strip. */
  v.object({ kind: v.literal("tap"), hold: v.boolean(), x: v.optional(v.number()) }),
]);

const trigger = v.optional(v.pipe(v.string(), v.maxLength(LONGEST_TRIGGER)));
/** What turning, pushing, touching and long-touching a dial do. */
const triggers = v.object({ rotate: trigger, push: trigger, touch: trigger, longTouch: trigger });

const words = v.pipe(v.string(), v.maxLength(LONGEST_LABEL));

export const toModule = v.variant("type", [
  /** Everything visible. First in each session; replaces whatever the module knew. */
  v.object({ type: v.literal("deck"), devices: v.array(device), keys: v.array(key) }),
  v.object({ type: v.literal("devices"), devices: v.array(device) }),
  /** A key appeared, or its settings changed. */
  v.object({ type: v.literal("key"), key }),
  v.object({ type: v.literal("keyGone"), context: id }),
  v.object({ type: v.literal("input"), context: id, input }),
  /** Relayed unread from the key's inspector, so that a new kind of form needs no new plugin. */
  v.object({ type: v.literal("fromInspector"), context: id, message: object }),
  v.object({ type: v.literal("inspectorClosed"), context: id }),
]);

export const toPlugin = v.variant("type", [
  /** Replaces the key's settings in the host. The plugin tells an open inspector, and does not echo a `key`. */
  v.object({ type: v.literal("saveSettings"), context: id, settings: object }),
  v.object({ type: v.literal("toInspector"), context: id, message: object }),
  /** Flashes the host's warning sign on the key. */
  v.object({ type: v.literal("alert"), context: id }),
  /** Without `triggers`, the dial has the manifest's descriptions again. */
  v.object({ type: v.literal("triggers"), context: id, triggers: v.optional(triggers) }),
  /** The key's image in words, for a screen reader: its text, and what else it shows. */
  v.object({ type: v.literal("label"), context: id, text: words, detail: words }),
]);

export type Device = v.InferOutput<typeof device>;
export type KeyInfo = v.InferOutput<typeof key>;
export type KeyInput = v.InferOutput<typeof input>;
export type Triggers = v.InferOutput<typeof triggers>;
export type Label = Pick<Extract<ToPlugin, { type: "label" }>, "text" | "detail">;
export type ToModule = v.InferOutput<typeof toModule>;
export type ToPlugin = v.InferOutput<typeof toPlugin>;

/** The module's end of a proven connection. */
export interface Session {
  send(message: ToPlugin): void;
  /** A key's image (144 x 144), or a dial's part of the touch strip (200 x 100). */
  sendImage(context: string, jpeg: Uint8Array): void;
}

/** What runs for the length of one session. */
export interface SessionHandler {
  receive(message: ToModule): void;
  close(): void;
}
