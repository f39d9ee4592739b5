/** What Foundry reads from a system's `system.json` and shows as `game.system`. */
export interface SystemManifest {
  id: string;
  title: string;
  version: string;
  primaryTokenAttribute: string | null;
  documentTypes: Record<string, Record<string, object>>;
  grid: { distance: number; units: string };
}

const types = (names: string): Record<string, object> => Object.fromEntries(names.split(" ").map((name) => [name, {}]));

export const isPf2e = (id: string): boolean => id === "pf2e" || id === "sf2e";

function pf2eManifest(id: string, generation: number): Partial<SystemManifest> {
  return {
    title: `${id === "sf2e" ? "Starfinder" : "Pathfinder"} Second Edition`,
    version: id === "sf2e" ? "1.1.2" : generation < 14 ? "7.10.4" : "8.6.1",
    primaryTokenAttribute: "attributes.hp",
    documentTypes: {
      Actor: types("army character familiar hazard loot npc party vehicle"),
      Item: {
        ...types("action ammo armor backpack condition consumable effect equipment feat lore melee"),
        ...types("shield spell spellcastingEntry treasure weapon"),
      },
    },
  };
}

/** An id with no stand-in gives a bare system, whose actors are just their stored data. */
export function systemManifest(id: string, major = 5, generation = 14): SystemManifest {
  const bare: SystemManifest = {
    id,
    title: id,
    version: "1.0.0",
    primaryTokenAttribute: null,
    documentTypes: { Actor: types("character npc"), Item: types("item") },
    grid: { distance: 5, units: "ft" },
  };
  if (isPf2e(id)) return { ...bare, ...pf2eManifest(id, generation) };
  if (id !== "dnd5e") return bare;
  return {
    ...bare,
    title: "Dungeons & Dragons Fifth Edition",
    version: major === 5 ? "5.3.3" : "6.0.1",
    primaryTokenAttribute: "attributes.hp",
    documentTypes: {
      ActiveEffect: types(major === 5 ? "enchantment" : "condition enchantment"),
      Actor: types(`character encounter group npc vehicle${major === 5 ? "" : " faction"}`),
      Item: types("weapon equipment consumable tool loot race background class subclass spell feat container facility"),
    },
  };
}
