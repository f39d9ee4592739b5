import path from "node:path";
import { describe, expect, test } from "vitest";
import { useDnd5e } from "./use-dnd5e";

const FOLDER = process.env.DECKHAND_ACTORS;
const ACTORS = [
  // File, name, hit points, armour class, modifiers, speed, slots from level 1 to 9 and pact.
  ["akra", "Akra", 9, 16, [3, 0, 1, -1, 2, -1], 30, "2000000000"],
  ["zanna", "Zanna", 8, 11, [-1, 1, 2, 3, 1, 0], 25, "2000000000"],
  ["randal", "Randal", 12, 19, [3, 2, 2, -1, 1, 0], 30, "0000000000"],
  ["sefris-2024-level-5", "Sefris", 43, 15, [1, 2, 3, 0, -1, 3], 30, "0000000002"],
  ["goblin", "Goblin", 7, 15, [-1, 2, 0, 0, -1, -1], 30, "0000000000"],
  ["adult-red-dragon", "Adult", 256, 19, [8, 0, 7, 3, 1, 5], 40, "0000000000"],
  ["lich", "Lich", 135, 17, [0, 3, 3, 5, 2, 3], 30, "4333311110"],
  ["wolf", "Wolf", 11, 13, [1, 2, 1, -4, 1, -2], 40, "0000000000"],
];

describe.skipIf(!FOLDER)("exported SRD actors", () => {
  const table = useDnd5e({ actorFiles: ACTORS.map(([file]) => path.join(FOLDER ?? "", `${file}.json`)) });

  test.each(ACTORS)("%s is prepared by the rules", async (_file, name, hp, ac, modifiers, walk, slots) => {
    const { attributes, abilities, spells } = await table.gm.evaluate((name) => {
      const { attributes, abilities, spells } = actor(name).system;
      return { attributes, abilities, spells };
    }, name);
    expect(attributes).toMatchObject({ hp: { value: hp, max: hp }, ac: { value: ac }, movement: { walk } });
    expect(Object.values(abilities).map(({ mod }) => mod)).toEqual(modifiers);
    expect([1, 2, 3, 4, 5, 6, 7, 8, 9].map((n) => spells[`spell${n}`].max).join("") + (spells.pact.max ?? 0)).toBe(
      slots,
    );
  });

  test("the lich matches its stat block, and its 4.x fields are gone", async () => {
    const { system, stored } = await table.gm.evaluate(() => ({
      system: actor("Lich").system,
      stored: actor("Lich").toObject(),
    }));
    expect(system).toMatchObject({
      abilities: { con: { save: { value: 10 } }, int: { save: { value: 12 } } },
      skills: { prc: { total: 9, passive: 19 } },
      attributes: {
        prof: 7,
        spell: { dc: 20, attack: 12, level: 18 },
        hd: { max: 18 },
        senses: { ranges: { truesight: 120 } },
      },
      resources: { legact: { value: 3 }, legres: { value: 3 } },
    });
    expect(stored.system.resources.legact).toEqual({ max: 3, spent: 0 });
    expect(stored.system.attributes.movement.walk).toBe("30");
    expect(stored.system.details).not.toHaveProperty("spellLevel");
    expect(stored.items.filter(({ system }) => system.preparation)).toEqual([]);
  });
});
