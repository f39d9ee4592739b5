// Part of the start-up script, since Foundry must know a setting before it is read.
import { isSameName } from "../../base/names";
import { MODULE_ID } from "../../../link/names";
import { ACTIONS_CHANGED } from "../../keys/hooks";
import { fire } from "../../base/hooks";
import type { Library, Preset } from "./format";

/** Fires when the presets or the approved hosts have changed. */
export const CUSTOM_CHANGED = "deckhand.customChanged";

declare global {
  interface SettingConfig {
    "deckhand.presets": Library;
    "deckhand.webhookHosts": { version: number; origins: string[] };
  }
}

export function registerCustomSettings(): void {
  game.settings.register(MODULE_ID, "presets", {
    scope: "user",
    config: false,
    default: { version: 1, presets: [] },
    onChange: () => [ACTIONS_CHANGED, CUSTOM_CHANGED].forEach((hook) => fire(hook)),
  });
  // In the browser, since an address means another machine elsewhere, and so that no other user can add one.
  game.settings.register(MODULE_ID, "webhookHosts", {
    scope: "client",
    config: false,
    default: { version: 1, origins: [] },
    onChange: () => fire(CUSTOM_CHANGED),
  });
}

export function library(): Library {
  const stored = game.settings.get(MODULE_ID, "presets");
  return { ...stored, presets: Array.isArray(stored?.presets) ? stored.presets : [] };
}

export async function saveLibrary(next: Library): Promise<void> {
  await game.settings.set(MODULE_ID, "presets", next);
}

export function findPreset(name: string): Preset | undefined {
  const { presets } = library();
  return (
    presets.find((preset) => isSameName(preset.name, name)) ??
    presets.find(({ formerly }) => formerly?.some((old) => isSameName(old, name)))
  );
}

export function approvedOrigins(): string[] {
  const origins = game.settings.get(MODULE_ID, "webhookHosts")?.origins;
  return Array.isArray(origins) ? origins : [];
}

export async function setApproval(origin: string, isApproved: boolean): Promise<void> {
  const others = approvedOrigins().filter((each) => each !== origin);
  const stored = game.settings.get(MODULE_ID, "webhookHosts");
  await game.settings.set(MODULE_ID, "webhookHosts", { ...stored, origins: isApproved ? [...others, origin] : others });
}
