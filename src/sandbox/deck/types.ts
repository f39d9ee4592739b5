// What the virtual deck tells its page and its API's callers.
import type { ModelId } from "./models";

export type Settings = Record<string, unknown>;
export type Controller = "Keypad" | "Encoder";

export interface Device {
  id: string;
  model: ModelId;
  name: string;
  type: number;
  columns: number;
  rows: number;
  dials: number;
  /** The name of the profile that it shows. */
  profile: string;
  plugged: boolean;
}

/** A dial is always in row 0. */
export interface Slot {
  device: string;
  controller: Controller;
  column: number;
  row: number;
}

export interface Assignment {
  /** The last part of the action's UUID, such as `token`. */
  action: string;
  settings: Settings;
}

export interface Key extends Slot, Assignment {
  context: string;
  profile: string;
  /** The data URL last received; for a dial, its part of the touch strip. */
  image: string | null;
  title: string;
  /** What the plugin last said that a dial does: `rotate`, `push`, `touch` and `longTouch`. */
  triggers?: Record<string, string>;
  /** How many images, warning signs and check marks the plugin has sent. */
  updates: number;
  alerts: number;
  oks: number;
}

export interface PaletteAction {
  id: string;
  name: string;
  tooltip: string;
  controllers: Controller[];
  /** URLs of the icon in the list, and of the image that a key has until the plugin sends one. */
  icon?: string;
  image?: string;
}

export type DeckEvent =
  | {
      type: "deck";
      devices: Device[];
      keys: Key[];
      actions: PaletteAction[];
      running: boolean;
      keepsInspectors: boolean;
    }
  | { type: "key"; key: Key };
