import { describe, expect, test } from "vitest";
import { doing, hp, ON, spin } from "../module/actions/support";
import { placePool } from "../module/actions/pool/support";
import { useSeat } from "../support/game";
import { expectRedraw } from "../support/images";

// The page is only read here: every change comes from a key or a dial.
describe.each(["13 --route-prefix vtt", "14", "14 --cdn"])("on Foundry %s", (flags) => {
  const seat = useSeat(["--device", "plus", "--foundry", ...flags.split(" ")]);

  test("a round is played from the deck alone", async () => {
    const { deck } = seat;
    const [SCENE, MUSIC, NEXT, SPARE] = [0, 1, 2, 3];
    const [DAMAGE, TOKENS] = [0, 1];
    const pool = await placePool(seat, 4, {}, { columns: 4 });
    await seat.put(MUSIC, 1, "audio");
    await seat.put(NEXT, 1, "combattracker");
    await seat.putDial(DAMAGE, "token", { "selection.mode": "targeted", "tokenMode.dial.mode": "amount" });

    for (const name of ["The Gannet's Deck", "Wreckers' Cove"]) {
      await seat.put(SCENE, 1, "scene", doing("activate", { id: name }));
      await deck.press(SCENE, 1);
      await seat.face(SCENE, 1).toMatchObject({ text: name, border: ON });
      await seat.value("canvas.ready && [game.scenes.active.name, canvas.scene.name]").toEqual([name, name]);
    }

    await expectRedraw(deck, MUSIC, 1, () => deck.press(MUSIC, 1));
    await seat.face(MUSIC, 1).toMatchObject({ text: "Storm Tide", border: ON });
    await seat.value(`game.playlists.getName("Battle").playing`).toBe(true);

    await seat.text(NEXT, 1).toBe("Start combat");
    await expectRedraw(deck, NEXT, 1, () => deck.press(NEXT, 1));
    await seat.value("[game.combat?.round, game.combat?.combatants.size]").toEqual([1, 6]);

    await seat.put(SPARE, 1, "combattracker", doing("initiative"));
    await seat.face(SPARE, 1).toMatchObject({ text: "Initiative", badges: [{ text: "6" }] });
    await deck.press(SPARE, 1);
    await seat.face(SPARE, 1).toMatchObject({ dim: true });
    await seat.value("game.messages.size").toBe(6);
    const order = await seat.run("return game.combat.turns.map(({ initiative }) => initiative)");
    expect(order).toEqual(order.filter(Number.isFinite).toSorted((a, b) => b - a));
    await seat.value("game.combat.turn").toBe(0);

    await seat.put(SPARE, 1, "other", doing("undo"));
    for (const [name, press] of [
      ["Brann", "select"],
      ["Cindermaw", "target"],
    ]) {
      const named = { "selection.mode": "tokenName", "selection.name": name };
      await seat.putDial(TOKENS, "token", { ...named, "tokenMode.keyUp.mode": press });
      await deck.pressDial(TOKENS);
    }
    await pool.walk("Inventory", "Weapons", "Longsword", "Attack");
    const attacks = `game.messages.filter((m) => m.flags.dnd5e?.roll?.type === "attack")`;
    await seat.value(`${attacks}.map((m) => [m.alias, m.rolls[0].dice[0].faces])`).toEqual([["Brann", 20]]);

    await spin(seat, DAMAGE, -9);
    await seat.strip(DAMAGE).toMatchObject({ text: "Cindermaw\n133/133\n9 damage" });
    await deck.pressDial(DAMAGE);
    await seat.strip(DAMAGE).toMatchObject({ text: "Cindermaw\n124/133" });
    await seat.value(hp("Cindermaw")).toBe(124);

    await seat.text(SPARE, 1).toBe("Cindermaw\n−9");
    await deck.press(SPARE, 1);
    await seat.strip(DAMAGE).toMatchObject({ text: "Cindermaw\n133/133" });
    await seat.value(hp("Cindermaw")).toBe(133);
    await seat.face(SPARE, 1).toMatchObject({ text: "Undo", dim: true });

    await seat.text(NEXT, 1).toBe("Next turn");
    await deck.press(NEXT, 1);
    await seat.value("[game.combat.round, game.combat.turn]").toEqual([1, 1]);
    for (let turn = 1; turn < 6; turn++) await deck.press(NEXT, 1);
    await seat.face(NEXT, 1).toMatchObject({ badges: [{ text: "R2" }] });
    expect((await seat.faces()).filter(({ error }) => error)).toEqual([]);
  });
});
