// A press does what its key showed as it went down.
import { beforeAll, beforeEach, describe, expect, test } from "vitest";
import { useSeat } from "../../support/game";
import { delivered, tapWires } from "../../whole/faults/wires";
import { placePool } from "../actions/pool/support";
import { doing, hp } from "../actions/support";

const seat = useSeat(["--device", "plus"]);
beforeAll(() => tapWires(seat));

const named = (name: string) => ({ "selection.mode": "tokenName", "selection.name": name });
const onPress = (mode: string, more = {}) => ({ "tokenMode.keyUp.mode": mode, ...more });
const down = (column: number) => delivered(seat, 1, () => seat.deck.down(column, 0));
const up = (column: number) => delivered(seat, 1, () => seat.deck.up(column, 0));
const press = (column: number) => delivered(seat, 2, () => seat.deck.press(column, 0));
const turn = (ticks: number) => delivered(seat, 1, () => seat.deck.rotate(0, ticks));
const stall = () => seat.run("wires.server.stall()");
const resume = () => seat.run("wires.server.resume()");
const alerts = async (column: number) => (await seat.deck.key(column, 0)).alerts;
const read = (expression: string) => seat.page.evaluate(expression);
const setHp = (name: string, value: number) =>
  seat.run(`await token("${name}").actor.update({ "system.attributes.hp": { value: ${value}, temp: 0 } })`);
const drawn = (column: number) => expect.poll(async () => (await seat.deck.key(column, 0)).image).toMatch(/jpeg/);

/** Presses in the page, in the very task in which `change` ends, so that no load on the machine can come between. */
const pressAfter = (change: string, column: number) =>
  seat.run(`${change};
    const key = game.deckhand.buttons().find(({ position }) => position.column === ${column});
    for (const kind of ["down", "up"]) key.input({ kind })`);

describe("lists", () => {
  const macro = (name: string) => `game.macros.getName("${name}")`;
  beforeAll(() =>
    seat.run(`globalThis.ran = [];
      for (const macro of [...game.macros]) await macro.delete();
      for (const name of "BCDEF") await Macro.create({ name, type: "script", command: \`ran.push("\${name}")\` })`),
  );
  beforeEach(() => seat.run("ran.length = 0"));

  test("an inventory key uses the item that it went down on, though the list changes before the release", async () => {
    await seat.select("Brann");
    const settings = {
      mode: "inventory",
      "inventoryMode.selection.order": "name",
      "inventoryMode.keyUp.mode": "equip",
    };
    await seat.put(0, 0, "token", { ...settings, "inventoryMode.mode": "weapon" });
    await seat.text(0).toMatch(/\w/);
    const { text } = await seat.faceAt(0);
    const equipped = (name: string) => `token("Brann").actor.items.getName("${name}").system.equipped`;
    const before = await read(equipped(text));
    await down(0);
    await seat.run(`const { actor } = token("Brann");
      await actor.createEmbeddedDocuments("Item", [{ ...actor.items.getName("${text}").toObject(), name: "Aaxe" }])`);
    await seat.text(0).toBe("Aaxe");
    await up(0);
    await seat.value(`[${equipped(text)}, ${equipped("Aaxe")}]`).toEqual([!before, before]);
  });

  test("a cell that has just changed warns and runs nothing, while its unchanged neighbour runs", async () => {
    const pool = await placePool(seat, 4, { source: "macros" });
    await pool.shows().toEqual(["B", "C", "D", ">"]);
    await drawn(2);
    await pressAfter(`await ${macro("D")}.update({ name: "G" })`, 2);
    await press(0);
    await seat.error(2).toMatch(/^The key changed just as you pressed it/);
    await expect.poll(() => alerts(2)).toBe(1);
    await seat.value("ran.join()").toBe("B");
    await seat.run(`await ${macro("G")}.update({ name: "D" })`);
  });

  test("presses that pile up on a busy tab each land on the page that the one before turned to", async () => {
    const pool = await placePool(seat, 3, { source: "macros" });
    await pool.shows().toEqual(["B", "C", ">"]);
    await seat.run("wires.link.stall()");
    await delivered(seat, 12, async () => {
      for (const column of [2, 0, 0, 2, 2, 1]) await seat.deck.press(column, 0);
      await seat.value("wires.link.held.length >= 12").toBe(true);
      await seat.run("wires.link.resume()");
    });
    await seat.value("ran.join()").toBe("D,D,C");
  });

  test("a press right after the deck's own page turn runs, though the key has not been drawn yet", async () => {
    const pool = await placePool(seat, 2, { source: "macros" });
    await pool.shows().toEqual(["B", "C"]);
    await seat.run("wires.link.stall()");
    await seat.deck.turnPage();
    await seat.deck.press(1, 0);
    await seat.value("wires.link.held.length >= 6").toBe(true);
    await seat.run("wires.link.resume()");
    await seat.value("ran.join()").toBe("C");
  });

  test("a hotbar key whose slot has just been given another macro runs neither", async () => {
    await seat.run(`await game.user.assignHotbarMacro(${macro("B")}, 1)`);
    await seat.put(0, 0, "macro", doing("hotbar"));
    await seat.text(0).toBe("B");
    await drawn(0);
    await pressAfter(`await game.user.assignHotbarMacro(${macro("C")}, 1)`, 0);
    await seat.error(0).toMatch(/^The key changed/);
    expect(await read("ran")).toEqual([]);
  });
});

describe("turns that wait for a slow server", () => {
  test("all go to the token that was selected as they were made", async () => {
    await setHp("Brann", 20);
    await setHp("Pike", 20);
    await seat.select("Brann");
    await seat.putDial(0, "token");
    await stall();
    for (const ticks of [-1, -3, -4]) await turn(ticks);
    await seat.select("Pike");
    await turn(-2);
    await resume();
    await seat.value(`[${hp("Brann")}, ${hp("Pike")}]`).toEqual([12, 18]);
  });

  test("all darken the scene that was viewed", async () => {
    await seat.putDial(0, "scene");
    await seat.strip(0).toMatchObject({ text: expect.stringContaining("0%") });
    await stall();
    for (const ticks of [1, 3]) await turn(ticks);
    await seat.run(`await game.scenes.find(({ active }) => !active).view()`);
    await resume();
    await seat.value("game.scenes.map((scene) => scene._source.environment.darknessLevel)").toEqual([0.2, 0.4]);
    await seat.run("await game.scenes.active.view()");
  });
});

test.each([
  ["visibility", {}, "hidden", "update({ hidden: true })"],
  ["combatState", {}, "inCombat", "toggleCombatant()"],
  [
    "status",
    { "tokenMode.keyUp.status.id": "prone" },
    `actor.statuses.has("prone")`,
    `actor.toggleStatusEffect("prone")`,
  ],
  ["target", {}, "object.isTargeted", "object.setTarget(true)"],
])("%s on a token that has it and one that has not gives it to both", async (mode, more, state, switchOn) => {
  const states = `[token("Brann").${state}, token("Pike").${state}]`;
  await seat.run(`await token("Brann").${switchOn}`);
  await seat.select("Brann", "Pike");
  await seat.put(0, 0, "token", onPress(mode, more));
  await press(0);
  await seat.value(states).toEqual([true, true]);
  await stall();
  for (let presses = 0; presses < 3; presses++) await press(0);
  await resume();
  await seat.value(states).toEqual([false, false]);
});

test("a second press stops a sequence, though a setting of its key has changed meanwhile", async () => {
  await seat.put(0, 0, "custom", { whileRunning: "stop", "press.yaml": "- delay: 60" });
  const progress = async () => (await seat.faceAt(0)).badges?.map(({ text }) => text) ?? [];
  await press(0);
  await expect.poll(progress).toEqual(["1/1"]);
  await seat.run(`game.deckhand.buttons()[0].save({ "colors.background": "#123456" })`);
  await seat.face(0).toMatchObject({ background: "#123456" });
  expect(await progress()).toEqual(["1/1"]);
  await press(0);
  await expect.poll(progress).toEqual([]);
});

test("a write that never ends says so on its key, and the next press goes through", async () => {
  await setHp("Ilyra", 10);
  await seat.put(0, 0, "token", onPress("bar1", named("Ilyra")));
  await seat.run(`const [{ actor }, real] = [token("Ilyra"), setTimeout];
    globalThis.setTimeout = (run, ms) => real(run, ms === 10_000 ? 0 : ms);
    actor.modifyTokenAttribute = () => {
      delete actor.modifyTokenAttribute;
      globalThis.setTimeout = real;
      return new Promise(() => {});
    }`);
  await press(0);
  await seat.error(0).toMatch(/^No answer yet/);
  await press(0);
  await seat.value(hp("Ilyra")).toBe(9);
  await seat.error(0).toBe("");
});

describe("undo", () => {
  const UNDO = 3;
  const placeUndo = () => seat.put(UNDO, 0, "other", doing("undo"));
  const hurt = (column: number, name: string) => seat.put(column, 0, "token", onPress("bar1", named(name)));

  test("leaves a change on the HUD that was made while a macro key waited", async () => {
    await seat.run(
      `await Macro.create({ name: "Wait", type: "script", command: "await new Promise((done) => (globalThis.done = done))" })`,
    );
    await Promise.all([setHp("Brann", 20), setHp("Pike", 20), placeUndo()]);
    await hurt(0, "Pike");
    await seat.put(1, 0, "macro", doing("named", { name: "Wait" }));
    await press(0);
    await seat.text(UNDO).toBe("Pike\n−1");
    await press(1);
    await seat.value("typeof globalThis.done").toBe("function");
    await seat.run(`const { groups } = await game.deckhand.actions(token("Brann"));
      const all = (each) => [...each.actions, ...each.groups.flatMap(all)];
      await game.deckhand.trigger(token("Brann"), groups.flatMap(all).find(({ id }) => id === "toggleVisibility"));
      done()`);
    await press(UNDO);
    await seat.value(`[${hp("Pike")}, token("Brann").hidden]`).toEqual([20, true]);
    await seat.run(`await token("Brann").update({ hidden: false })`);
  });

  test("never puts a token where it has not stood", async () => {
    const place = `[token("Pike")._source.x, token("Pike")._source.y]`;
    const [x, y] = await read(place);
    await placeUndo();
    await seat.press("token", onPress("move", { ...named("Pike"), "tokenMode.keyUp.move.direction": "right" }));
    await seat.text(UNDO).toBe("Pike\nMove");
    await seat.run(`await token("Pike").update({ y: ${y - 100} })`);
    await press(UNDO);
    await seat.error(UNDO).toMatch(/^Not undone. Pike has been changed/);
    expect(await read(place)).toEqual([x + 100, y - 100]);
  });

  test("takes back the step that it showed, without waiting for a slow write to someone else", async () => {
    await Promise.all([setHp("Brann", 20), setHp("Pike", 20), placeUndo(), hurt(0, "Pike"), hurt(1, "Brann")]);
    await seat.run(`const { actor } = token("Brann");
      actor.modifyTokenAttribute = async (...args) => {
        delete actor.modifyTokenAttribute;
        await new Promise((done) => (globalThis.finish = done));
        return actor.modifyTokenAttribute(...args);
      }`);
    await press(0);
    await seat.text(UNDO).toBe("Pike\n−1");
    await press(1);
    await press(UNDO);
    await seat.value(hp("Pike")).toBe(20);
    await seat.run("finish()");
    await seat.text(UNDO).toBe("Brann\n−1");
  });

  test("keeps the half that was refused, for another try", async () => {
    await Promise.all([setHp("Brann", 20), setHp("Pike", 20), placeUndo(), seat.select("Brann", "Pike")]);
    await seat.press("token", onPress("bar1"));
    await seat.text(UNDO).toBe("2 tokens\n−1");
    await seat.run(`globalThis.veto = Hooks.on("preUpdateActor", ({ name }) => name !== "Pike")`);
    await press(UNDO);
    await seat.error(UNDO).toMatch(/^Not fully undone.*Pike/);
    await seat.text(UNDO).toBe("Pike\n−1");
    await seat.run(`Hooks.off("preUpdateActor", veto)`);
    await press(UNDO);
    await seat.value(`[${hp("Brann")}, ${hp("Pike")}]`).toEqual([20, 20]);
  });

  test("takes back a condition that came or went, from a key or through a pool", async () => {
    const effects = `token("Goblin Wrecker").actor.effects.filter(({ statuses }) => statuses.has("prone")).map(({ id }) => id)`;
    await Promise.all([placeUndo(), seat.select("Goblin Wrecker")]);
    await seat.put(
      0,
      0,
      "token",
      onPress("status", { ...named("Goblin Wrecker"), "tokenMode.keyUp.status.id": "prone" }),
    );
    await seat.put(1, 0, "hud", { ...named("Goblin Wrecker"), source: "action", "action.id": "Prone" });
    await press(0);
    await seat.text(UNDO).toBe("Goblin Wrecker 1\n+ Prone");
    const ids = await read(effects);
    await press(1);
    await seat.text(UNDO).toBe("Goblin Wrecker 1\n− Prone");
    await press(UNDO);
    await seat.value(effects).toEqual(ids);
    await press(UNDO);
    await seat.value(effects).toEqual([]);
  });

  test("takes back what a third party wrote through its press, with a step of its own", async () => {
    await Promise.all([setHp("Pike", 20), placeUndo()]);
    await seat.page.evaluate(() => {
      globalThis.books = [];
      async function run({ actor, press }) {
        await press.write([actor], () => actor.update({ "system.attributes.hp.value": 13 }));
        books.push(press.subjects[0].actor.name);
        press.undo.add({ label: "Fireball", value: "7", revert: () => books.pop() });
      }
      const buttonActions = (settings) => (settings.fireball ? { keyUp: [{ run }] } : undefined);
      game.deckhand.registerSystem({
        systemId: game.system.id,
        moduleId: "books",
        actions: [{ id: "token", buttonActions }],
      });
    });
    await seat.press("token", { ...named("Pike"), fireball: true });
    await seat.text(UNDO).toBe("Fireball\n7");
    expect(await read(`[${hp("Pike")}, books]`)).toEqual([13, ["Pike"]]);
    await press(UNDO);
    await seat.value(`[${hp("Pike")}, books]`).toEqual([20, []]);
  });
});

test("a connection that has ended lets go of its keys", async () => {
  await seat.put(0, 0, "token");
  await seat.run("globalThis.old = new WeakRef(game.deckhand.buttons()[0]); wires.link.cut()");
  await seat.value("game.deckhand.buttons().some((key) => key !== old.deref())").toBe(true);
  const isKept = () => seat.page.requestGC().then(() => read("old.deref() !== undefined"));
  await expect.poll(isKept).toBe(false);
});
