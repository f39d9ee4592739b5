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

/** Any id but `dnd5e` gives a bare system, whose actors are just their stored data. */
export function systemManifest(id: string, major = 5): SystemManifest {
  const bare: SystemManifest = {
    id,
    title: id,
    version: "1.0.0",
    primaryTokenAttribute: null,
    documentTypes: { Actor: types("character npc"), Item: types("item") },
    grid: { distance: 5, units: "ft" },
  };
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
