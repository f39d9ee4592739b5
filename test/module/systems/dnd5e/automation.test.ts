// With a module that rolls by itself, each roll is made once, with the keys' choices.
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { damage, part, spell } from "../../../support/dnd5e/build";
import { placePool } from "../../actions/pool/support";
import { settled, useSpecialists } from "./table";

describe.each([
  ["midi-qol", "5"],
  ["midi-qol", "6"],
  ["ready-set-roll-5e", "5"],
  ["rsreforged", "6"],
])("beside a module shaped like %s, on dnd5e %s", (id, version) => {
  const fixture = fileURLToPath(new URL(`fixtures/${id}`, import.meta.url));
  const { seat, open, rolled, answer } = useSpecialists(version, ["--module", fixture]);

  test("it makes the attack, with our advantage and ammunition, and the damage", async () => {
    await seat.run(`token("Fen Mother").object.setTarget(true)`);
    const pool = await open("Nettle", "weapons");
    await pool.walk("Shortbow", "Barbed Arrows");
    await pool.shows().toEqual(["<", "Attack", "Advantage", "Disadvantage"]);
    await pool.press("Advantage");
    await rolled().toEqual(["2d20kh + 4 + 3 + 2", "1d6 + 4 piercing"]);
    const taken = id === "midi-qol" ? await seat.run("return lastMessage().rolls[0].total") : 0;
    await seat.value(`token("Fen Mother").actor.system.attributes.hp.value`).toBe(60 - taken);
  });

  test("the flow shows its damage, and offers Apply only if it applies no damage itself", async () => {
    await seat.run(`token("Fen Mother").object.setTarget(true)`);
    await seat.select("Sorrel");
    const pool = await placePool(seat, 16, { source: "group", "group.name": "spells-spell1", flow: true });
    await pool.walk("Fan of Sparks");
    await pool.find("Go");
    await settled();
    await pool.press("Go");
    const total = async () => (await pool.faces()).find(({ text }) => /^Damage\n\d+$/.test(text));
    await expect.poll(total).toBeDefined();
    expect((await pool.labels()).includes("Apply")).toBe(id !== "midi-qol");
  });

  test("it gets the slot and the damage type, and an area does not make it throw", async () => {
    const pool = await open("Sorrel", "spells-spell1");
    await pool.walk("Fan of Sparks", "3rd Level", ...(id === "midi-qol" ? [] : ["No Area"]));
    await rolled().toEqual(["5d6 fire"]);
    await (await open("Nettle", "other-actions")).walk("Low Blow", "Slashing");
    await rolled().toEqual(["5d6 fire", "3d6 slashing"]);
  });

  test("a cantrip keeps the dice of its caster's level", async () => {
    const cantrip = JSON.stringify(spell("Ember", 0, damage(part("1d10", "fire"))));
    await seat.run(`await token("Sorrel").actor.createEmbeddedDocuments("Item", [${cantrip}])`);
    await (await open("Sorrel", "spells-spell0")).walk("Ember");
    await rolled().toEqual(["2d10 fire"]);
  });

  test("it rolls a follow-up at the level of the casting", async () => {
    const pool = await open("Sorrel", "spells-spell1");
    await pool.walk("Slow Venom", "Sting", "3rd Level");
    await rolled().toEqual(["3d4 poison"]);
  });

  test("a stored Damage key does not roll it again", async () => {
    await seat.select("Nettle");
    const selection = { mode: "nameId", nameId: "Stiletto" };
    await seat.press("token", { mode: "inventory", inventoryMode: { selection, keyUp: { mode: "damage" } } });
    await seat.error(0).toContain("An automation module rolls for Stiletto");
    expect(await seat.run("return game.messages.size")).toBe(0);
  });

  if (id !== "midi-qol")
    test("with its damage set to manual, the Damage key is ours", async () => {
      await seat.run(
        `await game.settings.set("${id}", "manualDamageMode", 2); Hooks.callAll("forceUpdateTokenActionHud")`,
      );
      const pool = await open("Nettle", "weapons");
      await pool.walk("Stiletto", "Attack");
      await rolled().toEqual(["1d20 + 4 + 3"]);
      await pool.press("Damage");
      await rolled().toEqual(["1d20 + 4 + 3", "1d4 + 4 piercing"]);
    });

  if (id === "rsreforged") {
    test("a use that it leaves alone is still made", async () => {
      await (await open("Sorrel", "spells-spell2")).walk("Call Kin", "2nd Level", "Otter", "Small", "Fey");
      await answer("token-placement", "place");
      await seat.value(`token("Otter")?.name`).toBe("Otter");
    });

    test("set to dnd5e's own way of rolling, it leaves the rolls to us", async () => {
      await seat.run(`await game.settings.set("${id}", "enableVanillaQuickRoll", true)`);
      await (await open("Nettle", "weapons")).walk("Stiletto", "Advantage");
      await rolled().toEqual(["2d20kh + 4 + 3"]);
    });
  }
});
