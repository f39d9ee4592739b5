import { MODULE_ID } from "../../../link/names";

interface StoredChoice {
  version: number;
  /** Ids of the modules to load although inactive. */
  modules: string[];
}

declare global {
  interface SettingConfig {
    "deckhand.adapters": StoredChoice;
  }
}

export function registerChoice(onChange: () => void): void {
  game.settings.register(MODULE_ID, "adapters", {
    scope: "world",
    config: false,
    default: { version: 1, modules: [] },
    onChange,
  });
}

export function tickedIds(): string[] {
  const modules = game.settings.get(MODULE_ID, "adapters")?.modules;
  return Array.isArray(modules) ? modules : [];
}

/** Modules that `ticks` does not name, such as one that is not installed just now, stay as they were. */
export async function saveTicks(ticks: Map<string, boolean>): Promise<void> {
  const modules = [...new Set([...tickedIds(), ...ticks.keys()])].filter((id) => ticks.get(id) ?? true);
  await game.settings.set(MODULE_ID, "adapters", { ...game.settings.get(MODULE_ID, "adapters"), modules });
}
