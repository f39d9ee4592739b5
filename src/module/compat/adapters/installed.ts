import { FAMILIES, type Family } from "./families";

export type Module = foundry.packages.Module;

export interface Adapter {
  module: Module;
  family: Family;
}

export function isCoreActive({ coreIds }: Family): boolean {
  return coreIds.some((id) => game.modules.get(id)?.active);
}

function idsOf(related: Iterable<{ id?: string }>): (string | undefined)[] {
  return [...related].map(({ id }) => id);
}

/** The installed modules that require a family's core, but for those that name only other game systems. */
export function installedAdapters(): Adapter[] {
  return [...game.modules.values()].flatMap((module) => {
    const [requires, systems] = [idsOf(module.relationships.requires), idsOf(module.relationships.systems)];
    const family = FAMILIES.find(({ coreIds }) => coreIds.some((id) => requires.includes(id)));
    return family && (systems.length === 0 || systems.includes(game.system.id)) ? { module, family } : [];
  });
}
