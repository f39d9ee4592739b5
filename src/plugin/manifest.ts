import strings from "../../lang/en/plugin.json";
import { ACTION_IDS, PLUGIN_UUID, type ActionId } from "../link/names";
import { profilePath, PROFILES } from "../profiles/bundled";

/** The one item of a dial's layout: an image over its whole part of the touch strip. */
export const STRIP_ITEM = "full-canvas";
export const STRIP_LAYOUT_FILE = "layouts/strip.json";
export const STRIP_LAYOUT = {
  id: `${PLUGIN_UUID}.strip`,
  items: [{ key: STRIP_ITEM, type: "pixmap", rect: [0, 0, 200, 100] }],
};

/** `glyph` names a solid icon of Font Awesome Free. */
export const CATEGORY_GLYPH = "dice-d20";
export const ACTION_ART: Record<ActionId, { glyph: string; color: string }> = {
  token: { glyph: "circle-user", color: "#1f5fa8" },
  hud: { glyph: "table-cells", color: "#5b3fa8" },
  combattracker: { glyph: "hand-fist", color: "#a82a2a" },
  macro: { glyph: "scroll", color: "#96560f" },
  audio: { glyph: "music", color: "#9c2a72" },
  scene: { glyph: "map", color: "#23753f" },
  other: { glyph: "sliders", color: "#475569" },
  custom: { glyph: "list-ol", color: "#0f6f78" },
};

export function createManifest(version: string): object {
  return {
    UUID: PLUGIN_UUID,
    Name: strings.name,
    Description: strings.description,
    Author: "Deckhand contributors",
    // Four numbers, and no pre-release label.
    Version: `${version.replace(/[-+].*/, "")}.0`,
    Icon: "icons/plugin",
    Category: strings.name,
    CategoryIcon: "icons/category",
    CodePath: "bin/plugin.js",
    PropertyInspectorPath: "inspector/index.html",
    SDKVersion: 3,
    Software: { MinimumVersion: "6.9" },
    Nodejs: { Version: "20" },
    // Elgato's validator refuses `linux`. OpenDeck runs a Node plugin there if it lists `windows`.
    OS: [
      { Platform: "windows", MinimumVersion: "10" },
      { Platform: "mac", MinimumVersion: "12" },
    ],
    Profiles: PROFILES.map((profile) => ({
      Name: profilePath(profile),
      DeviceType: profile.deviceType,
      AutoInstall: !profile.onRequest,
      Readonly: false,
      DontAutoSwitchWhenInstalled: true,
    })),
    Actions: ACTION_IDS.map((id) => ({
      UUID: `${PLUGIN_UUID}.${id}`,
      Name: strings.actions[id].name,
      Tooltip: strings.actions[id].tooltip,
      Icon: `icons/${id}`,
      Controllers: ["Keypad", "Encoder"],
      Encoder: { layout: STRIP_LAYOUT_FILE, TriggerDescription: strings.triggers[id] },
      States: [{ Image: `icons/${id}-key`, ShowTitle: false }],
      UserTitleEnabled: false,
      SupportedInMultiActions: true,
    })),
  };
}
