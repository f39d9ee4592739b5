// A save or a check from the keys is what the button on its card would roll.
import { describe, expect, test } from "vitest";
import { feature, part, save, spell } from "../../../support/dnd5e/build";
import { placePool } from "../../actions/pool/support";
import { settled, useSpecialists } from "./table";

describe("dnd5e 6", () => {
  const { seat, open, rolled } = useSpecialists("6");
  const give = (name: string, item: object) =>
    seat.run(`await token("${name}").actor.createEmbeddedDocuments("Item", [${JSON.stringify(item)}])`);

  async function expectLastOfCard() {
    const [card, ...rolls] = await seat.run("return game.messages.map((message) => message.toObject())");
    const { activity, item } = card.system;
    expect(rolls.at(-1).system).toMatchObject({ origin: card._id, activity, item });
  }

  test("a save gets its activity's bonus at the level cast, and names the activity", async () => {
    const burst = save("dex", part("1d6", "fire"));
    await give("Sorrel", spell("Slow Burst", 1, { ...burst, save: { ...burst.save, bonus: "@item.level" } }));
    await seat.run(`await token("Sorrel").actor.update({ "system.spells.spell1.value": 0 });
      token("Fen Mother").object.setTarget(true)`);
    await seat.select("Sorrel");
    const pool = await placePool(seat, 16, { source: "group", "group.name": "spells-spell1", flow: true });
    await pool.walk("Slow Burst");
    await pool.find("Go");
    await settled();
    await pool.press("Go");
    await pool.press("Saves");
    await rolled().toEqual(["2d6 fire", "1d20 + 1 + 2"]);
    await expectLastOfCard();
  });

  test("a check gets its activity's bonus, and names the activity", async () => {
    const check = { associated: ["sur"], bonus: "1d4 + @abilities.cha.mod" };
    await give("Hale", feature("Keen Nose", {}, { type: "check", check, target: { affects: { type: "self" } } }));
    await (await open("Hale", "active-features", 16)).walk("Keen Nose");
    await rolled().toEqual(["1d20 + 1 + 1d4 + 3"]);
    await expectLastOfCard();
  });
});
