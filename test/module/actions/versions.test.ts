import { describe, expect, test } from "vitest";
import { useSeat } from "../../support/game";
import { badge, doing, hp, ON, ring, spin } from "./support";

describe.each(["13", "14"])("on Foundry %s", (version) => {
  const seat = useSeat(["--device", "plus", "--foundry", version]);
  const press = (name: string, own = {}) => seat.press("other", doing(name, own));
  const last = (expression: string) => seat.value(`((m) => m && ${expression})(game.messages.contents.at(-1))`);
  const named = (name: string) => ({ "selection.mode": "tokenName", "selection.name": name });
  const formula = (source: string) => ({ "tokenMode.keyUp.mode": "custom", "tokenMode.keyUp.custom.formula": source });
  const placeUndo = () => seat.put(1, 0, "other", doing("undo"));
  const undo = () => seat.deck.press(1, 0);

  test("rolls and draws follow the roll mode, unless the key has its own", async () => {
    await seat.select("Brann");
    await press("chatMode", { mode: "blind" });
    await ring(seat).toBe(ON);
    await press("dice", { formula: "100 + @abilities.str.value" });
    const strength = await seat.run(`return token("Brann").actor.system.abilities.str.value`);
    await last("[m.rolls[0].total, m.blind, m.whisper.length, m.alias]").toEqual([100 + strength, true, 1, "Brann"]);
    await badge(seat).toBe("Blind");
    await press("table", { id: "Flotsam" });
    await last("[Boolean(m.flags.core?.RollTable), m.blind]").toEqual([true, true]);
    await seat.text(0).toBe("Flotsam");
    await press("dice", { formula: "7", mode: "public" });
    await last("[m.rolls[0].total, m.whisper]").toEqual([7, []]);
    await press("chatMode");
    await seat.deck.press(0, 0);
    await seat.text(0).toBe("Public");
    await press("dice", { formula: "2d" });
    await seat.text(0).toBe("Bad dice.");
  });

  test("chat text stays text", async () => {
    const text = "/r <b>1</b> & [[1d6]] @UUID[Actor.x]";
    await press("chat", { text, mode: "gm" });
    const parsed = `new DOMParser().parseFromString(m.content, "text/html").body`;
    await last(`[${parsed}.textContent, m.whisper.length]`).toEqual([text, 1]);
    await last(`/<b>|\\[\\[|@UUID/.test(m.content)`).toBe(false);
    await seat.face(0).toMatchObject({ text, badges: [{ text: "GM" }] });
  });

  test("a preload is for everyone, in this version's words", async () => {
    await seat.run("game.scenes.preload = async (_, how) => void (globalThis.asked = how)");
    await seat.press("scene", doing("preload", { id: "The Gannet's Deck" }));
    await seat.value("globalThis.asked").toEqual(version === "13" ? true : { broadcast: true });
  });

  test("a level key goes up on Foundry 14, and says that 13 has none", async () => {
    if (version === "14")
      await seat.run(`await canvas.scene.createEmbeddedDocuments("Level", [{ name: "Loft", sort: 1 }])`);
    await seat.press("scene", doing("level"));
    if (version === "13")
      return seat.value("document.querySelector('#notifications').innerText").toContain("No levels");
    await seat.value("canvas.ready && canvas.scene.levels.get(canvas.level.id).name").toBe("Loft");
    await seat.press("scene", doing("level", { to: "down" }));
    await seat.value("canvas.ready && canvas.scene.levels.get(canvas.level.id).name").toBe("Ground");
  });

  test("undo takes back a spin with its temporary hit points, then the press before it on all its actors", async () => {
    const all = `[${hp("Brann")}, token("Brann").actor.system.attributes.hp.temp, ${hp("Goblin Wrecker")}]`;
    await seat.run(`await token("Brann").actor.update({ "system.attributes.hp.temp": 3 })`);
    const [brann, , goblin] = await seat.run(`return ${all}`);
    await placeUndo();
    await seat.face(1).toMatchObject({ text: "Undo", dim: true });
    await seat.select("Brann", "Goblin Wrecker");
    await seat.press("token", { "tokenMode.keyUp.mode": "bar1" });
    await seat.text(1).toBe("3 tokens\n−1");
    await seat.putDial(0, "token", named("Brann"));
    await spin(seat, 0, -6);
    await seat.value(all).toEqual([brann - 4, 0, goblin - 1]);
    await seat.face(1).toMatchObject({ text: "Brann\n−6", badges: [{ text: "2" }] });
    await undo();
    await seat.value(all).toEqual([brann, 2, goblin - 1]);
    await undo();
    await seat.value(all).toEqual([brann, 3, goblin]);
    await seat.face(1).toMatchObject({ text: "Undo", dim: true });
  });

  test("quick undos go back through a formula, a turn, a move and darkness", async () => {
    const state = `JSON.stringify([["x", "y", "rotation", "elevation"].map((key) => token("Pike")._source[key]),
      token("Pike").actor.flags.world?.mark, canvas.scene._source.environment])`;
    const before = await seat.run(`await token("Pike").actor.setFlag("world", "mark", 0); return ${state}`);
    await placeUndo();
    await seat.press("scene", doing("darkness"));
    await seat.text(1).toBe("Darkness\n+100%");
    await seat.press("token", { ...named("Pike"), "tokenMode.keyUp.mode": "move" });
    await seat.text(1).toBe("Pike\nMove");
    await seat.press("token", { ...named("Pike"), "tokenMode.keyUp.mode": "rotate" });
    await seat.text(1).toBe("Pike\nRotation");
    await seat.press("token", {
      ...named("Pike"),
      ...formula("[@token.elevation] += 5; [@actor.flags.world.mark] = 1"),
    });
    await seat.value(`token("Pike").actor.flags.world?.mark`).toBe(1);
    await seat.text(1).toBe("Pike\n+5");
    for (let presses = 0; presses < 4; presses++) await undo();
    await seat.value(state).toBe(before);
  });

  test("undo removes a field that the press created", async () => {
    await seat.run(`const { actor } = token("Cindermaw");
      actor.modifyTokenAttribute = () => actor.setFlag("world", "hit", 1)`);
    await placeUndo();
    await seat.press("token", { ...named("Cindermaw"), "tokenMode.keyUp.mode": "bar1" });
    await seat.text(1).toBe("Cindermaw\n+1");
    await undo();
    await seat.value(`Object.keys(token("Cindermaw").actor.flags.world ?? {})`).toEqual([]);
  });

  test("undo refuses a value that has changed since, and ignores what the deck did not write", async () => {
    await placeUndo();
    await seat.select("Ilyra", "Pike");
    const pike = await seat.run(`return ${hp("Pike")}`);
    await seat.press("token", { "tokenMode.keyUp.mode": "bar1" });
    await seat.text(1).toBe("2 tokens\n−1");
    await seat.run(
      `await game.deckhand.formula.run("[@actor.system.attributes.hp.value] = 2", { token: token("Ilyra") })`,
    );
    await seat.face(1).toMatchObject({ text: "2 tokens\nChanged", dim: true });
    await undo();
    await seat.error(1).toMatch(/^Not undone. Ilyra has been changed since/);
    await seat.value(`[${hp("Ilyra")}, ${hp("Pike")}]`).toEqual([2, pike - 1]);
    await seat.text(1).toBe("Undo");
  });

  if (version === "14")
    test("another user's change during our write is not taken for ours", async () => {
      const player = await seat.sandbox.openTable({ role: "player" });
      const before = await seat.run(`return ${hp("Brann")}`);
      await seat.page.exposeFunction("interfere", () =>
        player.evaluate(async () => void (await game.actors.getName("Brann").update({ "system.currency.gp": 777 }))),
      );
      await seat.run(`const { actor } = token("Brann");
      actor.modifyTokenAttribute = async () => {
        await actor.update({ "system.attributes.hp.value": ${before - 1} });
        await interfere();
        await actor.update({ "system.attributes.hp.value": ${before - 2} });
      }`);
      await placeUndo();
      await seat.press("token", { ...named("Brann"), "tokenMode.keyUp.mode": "bar1" });
      await undo();
      await seat.value(`token("Brann").actor.system.currency.gp`).toBe(777);
      await seat.text(1).toBe("Undo");
      expect(await seat.run(`return [${hp("Brann")}, token("Brann").actor.system.currency.gp]`)).toEqual([before, 777]);
      await player.context().close();
    });
});
