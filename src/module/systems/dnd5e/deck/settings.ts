// The shapes of the settings that this adapter's forms declare. A number is text once it has been typed.
import type { KeySettings } from "../../../api/types";

export type Numeric = number | string;

/** Under `tokenMode.stats`. */
export interface StatSettings {
  mode: string;
  hp: { mode: string };
  ability: string;
  skill: string;
  currency: string;
  spellcasting: { mode: string; slots: string };
}

export interface OffsetSettings {
  mode: string;
  value: Numeric;
  prefix: string;
}

export interface GestureSettings {
  mode: string;
  /** Only for spells. */
  castAt?: string;
}

/** Under an item mode's path. */
export interface ItemSettings {
  /** The type of item. */
  mode: string;
  selection: { mode: string; nr: Numeric; order: string; nameId: string };
  keyUp: GestureSettings;
  hold: GestureSettings;
  offset: OffsetSettings;
}

export function itemSettingsOf(settings: KeySettings, path: string): ItemSettings {
  return settings[path];
}

/** Whether the key shows the item's `icon`, its `name`, and the mode's box. */
export function shownPartsOf(settings: KeySettings, path: string): Record<string, boolean> {
  return settings.display[path];
}
