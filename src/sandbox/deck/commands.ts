// What a plugin and its inspector may ask of the host.
import * as v from "valibot";
import type { Deck } from "./deck";
import { layOutStarter } from "./starter";
import type { Key, Settings } from "./types";

export const settingsSchema = v.custom<Settings>(
  (input) => typeof input === "object" && input !== null && !Array.isArray(input),
  "Expected an object",
);

export const commandSchema = v.object({
  event: v.string(),
  uuid: v.optional(v.string()),
  context: v.optional(v.string()),
  id: v.optional(v.string()),
  device: v.optional(v.string()),
  payload: v.optional(v.unknown()),
});

/** One command, with the means to answer it. */
export interface Call {
  deck: Deck;
  payload: unknown;
  device?: string;
  /** Kept by the host, so that they outlast the plugin's process. */
  store: { globalSettings: Settings; layouts: WeakMap<Key, string> };
  reply(message: object): void;
  /** To the inspectors from the plugin, or to the plugin from an inspector. With a key, only to that key's inspector. */
  forward(message: object, key?: Key): void;
}

type Command = (call: Call) => void;
type KeyCommand = (call: Call, key: Key) => void;

const field = (payload: unknown, name: string): unknown => v.parse(settingsSchema, payload)[name];
const text = (payload: unknown, name: string): string => v.parse(v.nullish(v.string(), ""), field(payload, name));
const globalsEvent = (settings: Settings): object => ({ event: "didReceiveGlobalSettings", payload: { settings } });
const settingsEvent = (deck: Deck, key: Key): object => ({ event: "didReceiveSettings", ...deck.describe(key) });

function show(deck: Deck, key: Key, source: string): void {
  // As in OpenDeck, anything but a data URL is a file of the plugin. No image means the manifest's.
  const image = source.startsWith("data:") ? source : source && deck.plugin.imageUrl(source);
  deck.update(key, { image: image || null, updates: key.updates + 1 });
}

const relay =
  (event: string): KeyCommand =>
  ({ deck, payload, forward }, key) =>
    forward({ event, ...deck.address(key), payload }, key);

export const GLOBAL_COMMANDS: Record<string, Command> = {
  getGlobalSettings: ({ store, reply }) => reply(globalsEvent(store.globalSettings)),
  setGlobalSettings({ store, payload, forward }) {
    store.globalSettings = v.parse(settingsSchema, payload);
    forward(globalsEvent(store.globalSettings));
  },
  logMessage: ({ payload }) => console.error(`Plugin: ${text(payload, "message")}`),
  openUrl: ({ payload }) => console.error(`The plugin asks to open ${text(payload, "url")}`),
  switchToProfile({ deck, device: id, payload }) {
    const [device, profile] = [deck.device(id), text(payload, "profile")];
    deck.switchProfile(device, profile);
    // Once installed, a profile is the user's, with their changes.
    if (deck.keysOf(device).length === 0) layOutStarter(deck, device, profile);
  },
};

const SETTINGS_COMMANDS: Record<string, KeyCommand> = {
  getSettings: ({ deck, reply }, key) => reply(settingsEvent(deck, key)),
  setSettings({ deck, payload, forward }, key) {
    deck.update(key, { settings: v.parse(settingsSchema, payload) });
    forward(settingsEvent(deck, key), key);
  },
};

export const INSPECTOR_COMMANDS: Record<string, KeyCommand> = {
  ...SETTINGS_COMMANDS,
  sendToPlugin: relay("sendToPlugin"),
};

export const PLUGIN_COMMANDS: Record<string, KeyCommand> = {
  ...SETTINGS_COMMANDS,
  sendToPropertyInspector: relay("sendToPropertyInspector"),
  setImage({ deck, payload }, key) {
    // On a dial this sets an icon in the app's window, never the strip.
    if (key.controller === "Keypad") show(deck, key, text(payload, "image"));
  },
  setFeedback({ deck, payload, store }, key) {
    if (key.controller !== "Encoder") return;
    const layout = store.layouts.get(key) ?? deck.plugin.action(key.action).Encoder?.layout ?? "$X1";
    for (const name of deck.plugin.pixmaps(layout)) {
      const item = field(payload, name);
      const source = v.is(settingsSchema, item) ? item.value : item;
      if (typeof source === "string") show(deck, key, source);
    }
  },
  setFeedbackLayout: ({ payload, store }, key) => void store.layouts.set(key, text(payload, "layout")),
  setTitle: ({ deck, payload }, key) => deck.update(key, { title: text(payload, "title") }),
  setTriggerDescription: ({ deck, payload }, key) =>
    deck.update(key, { triggers: v.parse(v.nullish(v.record(v.string(), v.string()), {}), payload) }),
  showAlert: ({ deck }, key) => deck.update(key, { alerts: key.alerts + 1 }),
  showOk: ({ deck }, key) => deck.update(key, { oks: key.oks + 1 }),
};

/** Valid commands that change nothing on a deck whose actions have one state. */
export const WITHOUT_EFFECT = ["setState"];
