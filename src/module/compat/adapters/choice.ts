import { entriesFormat, isText } from "../../storage/formats";
import { SettingStore } from "../../storage/setting-store";

interface StoredChoice {
  version: number;
  /** Ids of the modules to load although inactive. */
  modules: string[];
  /** Of those, the ones to load without a word, although their manifests do not fit this world. */
  anyway?: string[];
}

const format = entriesFormat<StoredChoice>({ version: 1, modules: [] }, "modules", isText);
const choice = new SettingStore("adapters", "world", format);

export function registerChoice(onChange: () => void): void {
  choice.register(onChange);
}

export function tickedIds(): string[] {
  return choice.value.modules;
}

export function anywayIds(): string[] {
  const { anyway } = choice.value;
  return Array.isArray(anyway) ? anyway : [];
}

type Ticks = Map<string, boolean>;

function ticked(ids: string[], ticks: Ticks): string[] {
  return [...new Set([...ids, ...ticks.keys()])].filter((id) => ticks.get(id) ?? true);
}

/** Modules that `ticks` does not name, such as one that is not installed just now, stay as they were. */
export function saveTicks(ticks: Ticks, anyway: Ticks): Promise<void> {
  return choice.update((stored) => ({
    ...stored,
    modules: ticked(stored.modules, ticks),
    ...(anyway.size > 0 && { anyway: ticked(anywayIds(), anyway) }),
  }));
}
