// Part of the start-up script, since Foundry must know a setting before it is read.
import { isSameName } from "../../base/names";
import { isRecord } from "../../../form/paths";
import { ACTIONS_CHANGED } from "../../keys/hooks";
import { fire } from "../../base/hooks";
import { entriesFormat, isText } from "../../storage/formats";
import { SettingStore } from "../../storage/setting-store";
import type { Library, Preset } from "./format";

/** Fires when the presets or the approved hosts have changed. */
export const CUSTOM_CHANGED = "deckhand.customChanged";

/** Enough to find it. Its steps are checked when they run. */
function isPreset(entry: unknown): boolean {
  if (!isRecord(entry) || !isText(entry.name)) return false;
  return entry.formerly == null || (Array.isArray(entry.formerly) && entry.formerly.every(isText));
}

const PRESETS = entriesFormat<Library>({ version: 1, presets: [] }, "presets", isPreset);
const HOSTS = entriesFormat({ version: 1, origins: new Array<string>() }, "origins", isText);

const presetStore = new SettingStore("presets", "user", PRESETS);
// In the browser, since an address means another machine elsewhere, and so that no other user can add one.
const hostStore = new SettingStore("webhookHosts", "client", HOSTS);

export function registerCustomSettings(): void {
  presetStore.register(() => [ACTIONS_CHANGED, CUSTOM_CHANGED].forEach((hook) => fire(hook)));
  hostStore.register(() => fire(CUSTOM_CHANGED));
}

export function library(): Library {
  return presetStore.value;
}

/** Stores what `change` makes of the library as it is when its turn comes. */
export function updateLibrary(change: (stored: Library) => Library): Promise<void> {
  return presetStore.update(change);
}

export function findPreset(name: string): Preset | undefined {
  const { presets } = library();
  return (
    presets.find((preset) => isSameName(preset.name, name)) ??
    presets.find(({ formerly }) => formerly?.some((old) => isSameName(old, name)))
  );
}

export function approvedOrigins(): string[] {
  return hostStore.value.origins;
}

export function setApproval(origin: string, isApproved: boolean): Promise<void> {
  return hostStore.update((stored) => {
    const others = stored.origins.filter((each) => each !== origin);
    return { ...stored, origins: isApproved ? [...others, origin] : others };
  });
}
