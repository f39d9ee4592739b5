// Registered in `init`, so this file is part of the start-up script. The rest of the HUD loads later.
import { MODULE_ID } from "../../link/names";
import { fire } from "../base/hooks";
import { recordFormat } from "../storage/formats";
import { settingPlace } from "../storage/places";
import { SettingStore } from "../storage/setting-store";

export const HUD_SETTINGS_CHANGED = "deckhand.hudSettingsChanged";
export const DEFAULT_LAYOUT_CHANGED = "deckhand.defaultLayoutChanged";

export const DOCKS = ["top", "bottom", "left", "right", "free"] as const;
export const SCALE = { min: 0.7, max: 2, step: 0.1 };

export type Dock = (typeof DOCKS)[number];
export type HudCommand = "search" | "focus" | "collapse" | "toggle" | "ring";

declare global {
  interface SettingConfig {
    "deckhand.hudShown": string;
    "deckhand.hudStyle": string;
    "deckhand.hudDock": string;
    "deckhand.hudScale": number;
    "deckhand.hudTooltips": string;
    "deckhand.hudImages": boolean;
    "deckhand.hudOpenOnHover": boolean;
    "deckhand.hudQuickActions": number;
    "deckhand.hudWithoutToken": boolean;
    "deckhand.hudCollapsed": boolean;
  }
}

const position = recordFormat({ version: 1, left: 320, top: 120 }, ({ left, top }) =>
  [left, top].every(Number.isFinite),
);

/** Where the HUD stands when it is not docked. */
export const hudPosition = new SettingStore("hudPosition", "client", position);
export const defaultLayoutSetting = settingPlace("defaultLayout", {});

/** A number picks a choice, and `code` is the key's own. Tells whether it used the key. */
type KeyListener = (command: HudCommand | number, code: string) => boolean;

let obey: KeyListener | undefined;

export function followHudKeys(listener: KeyListener): void {
  obey = listener;
}

// In the browser's storage, since these suit one screen.
const hidden = { scope: "client", config: false, onChange: (): void => fire(HUD_SETTINGS_CHANGED) } as const;

function listed(name: string): Omit<typeof hidden, "config"> & { config: true; name: string; hint: string } {
  const key = `DECKHAND.hud.settings.${name}`;
  return { ...hidden, config: true, name: `${key}.name`, hint: `${key}.hint` };
}

function choices(name: string, ids: readonly string[]): Record<string, string> {
  return Object.fromEntries(ids.map((id) => [id, `DECKHAND.hud.settings.${name}.${id}`]));
}

function registerChoice(name: "Shown" | "Dock" | "Tooltips", ids: readonly [string, ...string[]]): void {
  const key = name.toLowerCase();
  const config = { ...listed(key), type: String, choices: choices(key, ids), default: ids[0] };
  game.settings.register(MODULE_ID, `hud${name}`, config);
}

let styles: Record<string, string> = {};

/** The label of each style, by its id. */
export function styleChoices(): Record<string, string> {
  return styles;
}

/** Called again once the adapter's own styles are known. */
export function registerStyleSetting(adapterStyles: Record<string, string> = {}): void {
  styles = { ...choices("style", ["auto", "dark", "light", "contrast"]), ...adapterStyles };
  const config = { ...listed("style"), type: String, choices: { ...styles }, default: "auto" };
  game.settings.register(MODULE_ID, "hudStyle", config);
  // The choice may be another world's adapter's. Were it not in the list, Configure Settings would save the first.
  const chosen = game.settings.get(MODULE_ID, "hudStyle");
  config.choices[chosen] ??= chosen;
}

export function registerHud(): void {
  const { settings } = game;
  registerChoice("Shown", ["auto", "always", "never"]);
  registerStyleSetting();
  registerChoice("Dock", DOCKS);
  settings.register(MODULE_ID, "hudScale", { ...listed("scale"), type: Number, range: SCALE, default: 1 });
  registerChoice("Tooltips", ["full", "names", "none"]);
  settings.register(MODULE_ID, "hudImages", { ...listed("images"), type: Boolean, default: true });
  settings.register(MODULE_ID, "hudOpenOnHover", { ...listed("hover"), type: Boolean, default: false });
  const range = { min: 0, max: 9, step: 1 };
  settings.register(MODULE_ID, "hudQuickActions", { ...listed("quick"), type: Number, range, default: 6 });
  settings.register(MODULE_ID, "hudWithoutToken", { ...listed("world"), type: Boolean, default: true });
  settings.register(MODULE_ID, "hudCollapsed", { ...hidden, type: Boolean, default: false });
  hudPosition.register(hidden.onChange);
  defaultLayoutSetting.register("world", () => fire(DEFAULT_LAYOUT_CHANGED));
  registerKeys();
}

function registerKeys(): void {
  const { CONTROL, SHIFT } = foundry.helpers.interaction.KeyboardManager.MODIFIER_KEYS;
  const keys = {
    search: [{ key: "KeyK", modifiers: [CONTROL] }],
    focus: [{ key: "KeyH", modifiers: [SHIFT] }],
    collapse: [],
    toggle: [],
    ring: [{ key: "KeyV", modifiers: [] }],
  };
  for (const command of Object.keys(keys) as HudCommand[]) {
    game.keybindings.register(MODULE_ID, `hud-${command}`, {
      name: `DECKHAND.hud.keys.${command}`,
      editable: keys[command],
      onDown: ({ key }) => obey?.(command, key) ?? false,
    });
  }
  // Plain numbers are the hotbar's.
  for (const number of [1, 2, 3, 4, 5, 6, 7, 8, 9, 0]) {
    game.keybindings.register(MODULE_ID, `hud-pick-${number}`, {
      name: `DECKHAND.hud.keys.pick.${number}`,
      editable: [{ key: `Digit${number}`, modifiers: [SHIFT] }],
      onDown: ({ key }) => obey?.(number, key) ?? false,
    });
  }
}
