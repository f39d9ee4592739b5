import { expect, test } from "vitest";
import { nest, useSeat } from "../../support/game";
import { doing, hp, ON, spin } from "./support";

const seat = useSeat(["--device", "plus"]);

test.each([
  ["token", { "tokenMode.dial.mode": "amount" }, { rotate: "Damage or healing", push: "Apply", touch: "Clear" }],
  ["token", { "tokenMode.dial.mode": "rotate" }, { rotate: "Rotate" }],
  ["hud", {}, { rotate: "Scroll", push: "Open or use", touch: "Back" }],
  ["combattracker", { "dial.mode": "round" }, { rotate: "Go through the rounds", push: "Start or select" }],
  ["macro", {}, { push: "Run the macro" }],
  ["audio", {}, { rotate: "This computer's volume", push: "Mute or unmute" }],
  ["audio", { "dial.mode": "track" }, { rotate: "A track's volume, for everyone", push: "Play or pause" }],
  ["scene", {}, { rotate: "Darkness", push: "Day or night" }],
  ["scene", { "dial.mode": "zoom" }, { rotate: "Zoom", push: "Whole scene" }],
  ["scene", { "dial.mode": "pan" }, { rotate: "Pan" }],
  ["other", doing("undo"), { push: "Undo" }],
  ["custom", { "turn.yaml": "- delay: 0" }, { rotate: "Run the turn's steps" }],
])("a %s dial with %j tells the Stream Deck app what its gestures do", async (action, settings, triggers) => {
  await seat.putDial(0, action, settings);
  await expect.poll(async () => (await seat.deck.dial(0)).triggers).toEqual(triggers);
});

test.each([
  { name: "bar 1", action: "token", settings: {}, kind: "Actor", from: 133 },
  {
    name: "a formula",
    action: "token",
    settings: {
      "tokenMode.stats.mode": "bar1",
      "tokenMode.dial": { mode: "custom", custom: { formula: "[@attributes.hp.value] += [@ticks]" } },
    },
    kind: "Actor",
    from: 103,
  },
  { name: "darkness", action: "scene", settings: { "dial.darkness.step": -1 }, kind: "Scene", from: 0, sign: 1 },
  {
    name: "a track's volume",
    action: "audio",
    settings: { "dial.mode": "track", "dial.track": { id: "War Drums", step: 1 } },
    kind: "PlaylistSound",
    from: 63,
  },
])("30 ticks of $name during one slow write take one more, and the strip never goes back", async (dial) => {
  const { action, settings, kind, from, sign = -1 } = dial;
  await seat.select("Cindermaw");
  await seat.putDial(0, action, settings);
  await seat.put(0, 0, "other", doing("sidebar", { tab: "actors" }));
  const shown = async () => Number(/\d+/.exec((await seat.faceAt(0, 0, "Encoder")).text));
  await expect.poll(shown).toBe(from);
  await seat.run(`ui.sidebar.collapse();
    const { prototype } = CONFIG.${kind}.documentClass, { update } = prototype;
    const answered = new Promise((resolve) => (globalThis.answer = resolve));
    Object.assign(globalThis, { writes: 0, restore: () => (prototype.update = update) });
    prototype.update = async function (...args) { writes++; await answered; return update.apply(this, args); }`);

  await spin(seat, 0, -30);
  // Inputs arrive in order, so once this press has, every tick has too.
  await seat.deck.press(0, 0);
  await seat.value("ui.sidebar.expanded").toBe(true);
  const seen = await seat.run(`const seen = [];
    answer();
    while (seen.at(-1) !== ${from + 30 * sign} && seen.length < 3000) {
      seen.push(Number(/\\d+/.exec(game.deckhand.faces().find((face) => face.controller === "Encoder").text)));
      await new Promise((resolve) => setTimeout(resolve));
    }
    restore();
    return seen`);
  expect(seen.at(-1)).toBe(from + 30 * sign);
  expect(seen).toEqual(seen.toSorted((a, b) => (a - b) * sign));
  expect(await seat.run("return writes")).toBe(2);
});

test("dials turn the hotbar, the roll mode and the selection", async () => {
  await seat.putDial(0, "macro", doing("page"));
  await spin(seat, 0, -2);
  await seat.value("ui.hotbar.page").toBe(4);
  await seat.strip(0).toMatchObject({ badges: [{ text: "4" }] });
  await seat.putDial(1, "other", doing("chatMode"));
  await spin(seat, 1, 3);
  await seat.value(`game.settings.get("core", "messageMode")`).toBe("self");
  await seat.strip(1).toMatchObject({ text: "Only me" });
  await seat.select("Brann");
  await seat.putDial(2, "other", doing("cycle"));
  await spin(seat, 2, -2);
  await seat.value("canvas.tokens.controlled.map(({ name }) => name)").toEqual(["Ilyra"]);
});

test("a press on a dial plays its track or fades to night, and a turn while it is down pans the other way", async () => {
  await seat.putDial(0, "audio", { "dial.mode": "track", "dial.track.id": "War Drums" });
  await seat.deck.pressDial(0);
  await seat.strip(0).toMatchObject({ border: ON });
  await seat.value(`game.playlists.getName("Battle").sounds.getName("War Drums").playing`).toBe(true);
  await seat.putDial(1, "scene");
  await seat.deck.pressDial(1);
  await seat.strip(1).toMatchObject({ text: "Darkness\n100%" });
  await seat.run("canvas.pan({ x: 500, y: 300 })");
  await seat.putDial(2, "scene", { "dial.mode": "pan" });
  await seat.deck.dialDown(2);
  await spin(seat, 2, 2);
  await seat.deck.dialUp(2);
  await seat.value("canvas.stage.pivot").toEqual({ x: 500, y: 500 });
});

test("every action works inside a multi-action", async () => {
  await seat.select("Brann");
  const before = await seat.run(`return ${hp("Brann")}`);
  for (const [action, settings, effect] of [
    ["token", { "tokenMode.keyUp.mode": "bar1" }, `${hp("Brann")} === ${before - 1}`],
    ["combattracker", doing("start"), "game.combat?.started"],
    ["macro", doing("named", { name: "battle cry" }), `game.messages.contents.at(-1)?.content.includes("ship")`],
    ["audio", doing("stopAll"), `!game.playlists.getName("Battle").playing`],
    ["scene", doing("darkness"), "canvas.scene._source.environment.darknessLevel === 0"],
    ["other", {}, "game.paused"],
    ["custom", { "press.yaml": "- action: other" }, "!game.paused"],
  ] as const) {
    await seat.value(effect).toBeFalsy();
    await seat.deck.multiAction(action, nest(settings));
    await seat.value(effect).toBe(true);
  }
});
