// Tests that hold for our own actors and for real exports alike.
import { expect, test } from "vitest";
import type { Seat } from "../../../support/game";
import { stat } from "./support";

const ABILITIES = ["str", "dex", "con", "int", "wis", "cha"];

export function keysOf(seat: Seat) {
  const texts = (count: number) =>
    expect.poll(async () => {
      const faces = (await seat.faces()).sort((a, b) => a.row - b.row || a.column - b.column);
      return faces.slice(0, count).map(({ text }) => text.split("\n")[0]);
    });
  const putAll = async (keys: object[]) => {
    for (const [index, key] of keys.entries()) await seat.put(index % 8, Math.floor(index / 8), "token", key);
  };

  return { texts, putAll };
}

/** Each row holds the name, file, hit points, armour class, modifiers, speed and number of items. */
export function testWholeActors(seat: Seat, actors) {
  const { texts, putAll } = keysOf(seat);

  test.each(actors)("the tree of %s holds every item, check and condition", async (name, ...facts) => {
    const seen = await seat.page.evaluate(async (who) => {
      const all = await groups(who);
      const offered = new Set(all.flatMap(({ actions }) => actions.map(({ uuid }) => uuid)));
      const { items } = token(who).actor;
      const count = (id) => all.find((group) => group.id === id)?.actions.length;
      return {
        items: items.size,
        // Classes and the like do nothing, and a scroll stands for its spell.
        missing: items
          .filter(({ type }) => !["class", "subclass", "race", "background"].includes(type))
          .filter(({ uuid, system }) => !offered.has(uuid) && !system.linkedActivity)
          .map((each) => each.name),
        counts: ["abilities", "saves", "skills", "rests"].map(count),
        statuses: await namesIn(who, "conditions"),
        combat: await namesIn(who, "combat"),
        untranslated: JSON.stringify(all, ["name", "actions", "steps", "groups"]).match(/(DECKHAND|DND5E)\.[\w.]+/g),
        notices: notices(),
      };
    }, name);
    expect(seen).toEqual({
      items: facts.at(-1),
      missing: [],
      counts: [6, 7, 18, 2],
      statuses: expect.arrayContaining(["Prone", "Exhaustion", "Exhaustion +1"]),
      combat: ["Initiative", "Death Save"],
      untranslated: null,
      notices: [],
    });
  });

  test("stats are right for every actor", async () => {
    await putAll([
      stat("HP"),
      stat("AC"),
      stat("Speed"),
      ...ABILITIES.map((ability) => stat("AbilityMod", { ability })),
    ]);
    for (const [name, , hp, ac, modifiers, walk] of actors) {
      await seat.select(name);
      await texts(9).toEqual([`${hp}/${hp}`, `${ac}`, `${walk} ft`, ...modifiers.split(" ")]);
    }
  });
}
