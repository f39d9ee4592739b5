import { beforeAll, describe, expect, test } from "vitest";
import { placePool } from "../../actions/pool/support";
import { useSeat } from "../../../support/game";
import { forbidDialogs, onPress, watchSystem } from "./support";

describe.each([
  ["13", "5", "rollMode", { publicroll: "public", gmroll: "gm", blindroll: "blind", selfroll: "self" }],
  ["14", "6", "messageMode", { public: "public", gm: "gm", blind: "blind", self: "self" }],
])("a player on Foundry %s with dnd5e %s", (generation, version, setting, modes) => {
  const seat = useSeat(["--foundry", generation, "--system-version", version], "player");
  beforeAll(async () => {
    await watchSystem(seat);
    await seat.select("Brann");
  });
  forbidDialogs(seat);

  test.each(Object.entries(modes))("rolls in the chat's mode %s", async (mode, audience) => {
    const { before, gms, self } = await seat.run(`
      await game.settings.set("core", "${setting}", "${mode}");
      return { before: game.messages.size, gms: game.users.filter((u) => u.isGM).map((u) => u.id), self: [game.userId] }`);
    const hammer = (press) => ({
      mode: "inventory",
      inventoryMode: { selection: { mode: "nameId", nameId: "Warhammer" }, keyUp: { mode: press } },
    });
    const keys = [onPress("roll", { mode: "skill", skill: "ste" }), hammer("attack"), hammer("damage")];
    for (const [column, settings] of keys.entries()) {
      await seat.put(column, 0, "token", settings);
      await seat.deck.press(column, 0);
    }
    const whisper = { public: [], gm: gms, blind: gms, self }[audience];
    // The check, the card, the attack and the damage.
    await seat
      .value(`game.messages.contents.slice(${before}).map(({ whisper, blind }) => ({ whisper, blind }))`)
      .toEqual(Array(4).fill({ whisper, blind: audience === "blind" }));
  });

  if (generation === "13") return;
  test("sees no unidentified item's name, charges or spell", async () => {
    await seat.run(`
      const { actor } = token("Brann");
      const hammer = item("Brann", "Warhammer").toObject();
      const hidden = (name, more) => ({ ...hammer, name, system: { ...hammer.system, identified: false, ...more } });
      const [wand] = await actor.createEmbeddedDocuments("Item", [
        hidden("Secret Wand", { activities: { cast000000000000: { _id: "cast000000000000", type: "cast" } } }),
        hidden("Secret Maul", { unidentified: { name: "Rusty Maul" }, uses: { max: "7", spent: 0 } }),
      ]);
      const spell = token("Ilyra").actor.items.find(({ type, hasAttack }) => type === "spell" && hasAttack).toObject();
      const flags = { dnd5e: { cachedFor: wand.system.activities.contents[0].relativeUUID } };
      await actor.createEmbeddedDocuments("Item", [{ ...spell, name: "Secret Bolt", flags }]);`);
    const pool = await placePool(seat, 8, { source: "group", "group.name": "weapons" });
    await pool.shows().toEqual(expect.arrayContaining(["Unidentified Item", "Rusty Maul"]));
    await pool.face("Rusty Maul").not.toHaveProperty("gauges");
    const byName = (nameId) => ({ mode: "inventory", inventoryMode: { selection: { mode: "nameId", nameId } } });
    await seat.put(0, 1, "token", byName(await seat.run(`return item("Brann", "Secret Wand").id`)));
    await seat.text(0, 1).toBe("Unidentified Item");
    expect(await seat.run(`return JSON.stringify([await groups("Brann"), game.deckhand.faces()])`)).not.toContain(
      "Secret",
    );

    // A long press on one of the wand's rolls opens the wand, not its spell.
    await pool.walk("Unidentified Item");
    const sheets = `[...foundry.applications.instances.values()].flatMap((app) => app.document?.type ?? [])`;
    await pool.hold("Damage", () => seat.value(sheets).toEqual(["weapon"]));

    await seat.join("gm");
    await watchSystem(seat);
    await seat.value(`namesIn("Brann", "weapons")`).toContain("Secret Wand");
  });
});
