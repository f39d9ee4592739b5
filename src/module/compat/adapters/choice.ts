import { entriesFormat, isText } from "../../storage/formats";
import { SettingStore } from "../../storage/setting-store";

interface StoredChoice {
  version: number;
  /** Ids of the modules to load although inactive. */
  modules: string[];
}

const format = entriesFormat<StoredChoice>({ version: 1, modules: [] }, "modules", isText);
const choice = new SettingStore("adapters", "world", format);

export function registerChoice(onChange: () => void): void {
  choice.register(onChange);
}

export function tickedIds(): string[] {
  return choice.value.modules;
}

/** Modules that `ticks` does not name, such as one that is not installed just now, stay as they were. */
export function saveTicks(ticks: Map<string, boolean>): Promise<void> {
  return choice.update((stored) => ({
    ...stored,
    modules: [...new Set([...stored.modules, ...ticks.keys()])].filter((id) => ticks.get(id) ?? true),
  }));
}
