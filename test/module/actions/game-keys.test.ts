import { describe, expect, test } from "vitest";
import { useSeat } from "../../support/game";
import { badge, doing, ON, ring, spin } from "./support";

const seat = useSeat(["--device", "plus"]);
const playing = () =>
  seat.value("game.playlists.contents.flatMap((p) => p.sounds.filter((s) => s.playing).map((s) => s.name))");
const SHIP = "The Gannet's Deck";

describe("macro", () => {
  const press = (name: string, own = {}, more = {}) => seat.press("macro", { ...doing(name, own), ...more });

  test("runs by slot, id or name with the subject and arguments, and follows the macro", async () => {
    const id = await seat.run(`globalThis.calls = [];
      const macro = await Macro.create({ name: "Note", type: "script", command: "calls.push([token?.name, scope.n])" });
      await game.user.assignHotbarMacro(macro, 13);
      return macro.id`);
    await seat.select("Pike");
    await seat.put(1, 0, "macro", doing("hotbar", { slot: 3 }));
    await seat.face(1).toMatchObject({ text: "Slot 3", dim: true });
    await press("page");
    await badge(seat).toBe("2");
    await seat.text(1).toBe("Note");
    await seat.deck.press(1, 0);
    await press("named", { name: "Note" }, { args: '{"n": 2}' });
    await press("macro", { id }, { args: '{"n": 3}' });
    await seat.value("calls.map(String)").toEqual(["Pike,", "Pike,2", "Pike,3"]);
    await seat.run(`await game.macros.get("${id}").update({ name: "Memo" })`);
    await seat.text(0).toBe("Memo");
    await seat.run(`await game.macros.get("${id}").delete()`);
    await seat.text(0).toBe("Macro not found.");
  });
});

describe("audio", () => {
  const press = (name: string, own = {}) => seat.press("audio", doing(name, own));
  const slider = () => seat.value(`Math.round(game.settings.get("core", "globalPlaylistVolume") ** (2 / 3) * 100)`);

  test("an empty key starts, pauses and resumes; others skip, switch and stop", async () => {
    await seat.put(1, 0, "audio");
    await seat.text(1).toBe("Battle");
    await seat.deck.press(1, 0);
    await seat.face(1).toMatchObject({ text: "Storm Tide", border: ON });
    await press("skip");
    await playing().toEqual(["War Drums"]);
    await press("skip", { direction: "previous" });
    await playing().toEqual(["Storm Tide"]);
    await seat.text(0).toBe("Previous track");
    await press("skip");
    await playing().toEqual(["War Drums"]);
    await seat.deck.press(1, 0);
    await seat.face(1).toMatchObject({ text: "War Drums", icons: [{ source: "fas fa-pause" }] });
    await playing().toEqual([]);
    await seat.deck.press(1, 0);
    await playing().toEqual(["War Drums"]);

    await seat.run(`await Playlist.create({ name: "Calm", sounds: [{ name: "Gulls", path: "gulls.ogg" }] })`);
    await press("playlist", { id: "calm", solo: true });
    await playing().toEqual(["Gulls"]);
    await ring(seat).toBe(ON);
    await press("track", { id: "Storm Tide" });
    await playing().toEqual(["Storm Tide", "Gulls"]);
    await seat.put(0, 0, "audio", doing("stopAll"));
    await badge(seat).toBe("2");
    await seat.deck.press(0, 0);
    await playing().toEqual([]);
  });

  test("a track's key pauses, only plays or only stops, and follows its track", async () => {
    const drums = `game.playlists.getName("Battle").sounds.getName("War Drums")`;
    const id = await seat.run(`return ${drums}.uuid`);
    await seat.page.keyboard.press("Shift");
    for (const [mode, isPlaying, isPaused, icon] of [
      ["play", true, false, "volume-high"],
      ["pause", false, true, "pause"],
      ["stop", false, false, "stop"],
    ]) {
      await press("track", { id, mode });
      await seat.value(`[${drums}.playing, ${drums}.pausedTime > 0]`).toEqual([isPlaying, isPaused]);
      await seat.face(0).toMatchObject({ text: "War Drums", icons: [{ source: `fas fa-${icon}` }] });
    }
    await seat.run(`await ${drums}.update({ name: "Drums" })`);
    await seat.text(0).toBe("Drums");
    await seat.run(`await (await foundry.utils.fromUuid("${id}")).update({ name: "War Drums" })`);
  });

  test("a sound plays through a playlist, and leaves its track alone", async () => {
    await press("sound", { id: "Gulls", mode: "loop" });
    await ring(seat).toBe(ON);
    const board = `game.playlists.getName("Deckhand Soundboard")`;
    await seat
      .value(`[${board}, game.playlists.getName("Calm")].map((p) => p.sounds.contents[0].repeat)`)
      .toEqual([true, false]);
    await seat.run(`await ${board}.stopAll()`);
    await ring(seat).toBeUndefined();
    await press("sound", { path: "fx/door_slam.ogg", volume: "100" });
    await seat.deck.press(0, 0);
    await seat.face(0).toMatchObject({ text: "door slam", border: ON });
    await seat.value(`${board}.sounds.map((s) => [s.repeat, s.volume])`).toEqual([
      [true, 0.5],
      [false, 1],
    ]);
    await press("stopAll");
    await playing().toEqual([]);
  });

  test.each([
    ["release", () => seat.deck.up(0, 0)],
    ["a page change", () => seat.deck.turnPage()],
    ["a lost connection", () => seat.deck.restartPlugin()],
  ])("a held sound stops on %s", async (_, end) => {
    await seat.put(0, 0, "audio", doing("sound", { path: "horn.ogg", mode: "hold" }));
    await seat.deck.down(0, 0);
    await playing().toEqual(["horn"]);
    await end();
    await playing().toEqual([]);
  });

  test("volume keys and dials move along Foundry's curved slider", async () => {
    await press("volume", { mode: "to", value: 20 });
    await ring(seat).toBe(ON);
    await press("volume", { mode: "by" });
    await seat.putDial(0, "audio");
    await spin(seat, 0, 10);
    await slider().toBe(80);
    await seat.strip(0).toMatchObject({ text: "Music\n80%", gauges: [{ value: 80 }] });
    await seat.deck.pressDial(0);
    await slider().toBe(0);
    await press("volume");
    await slider().toBe(80);

    await seat.putDial(1, "audio", { "dial.mode": "track", "dial.track.id": "Gulls" });
    await spin(seat, 1, -6);
    await seat.strip(1).toMatchObject({ text: "Gulls\n33%" });
  });

  test("pools list playlists and tracks", async () => {
    for (const column of [0, 1, 2, 3])
      await seat.put(column, 0, "hud", { source: "tracks", "tracks.playlist": "Battle" });
    for (const column of [0, 1, 2, 3]) await seat.put(column, 1, "hud", { source: "playlists" });
    await seat.text(1).toBe("War Drums");
    await seat.deck.press(1, 0);
    await seat.face(0, 1).toMatchObject({ text: "Battle", border: ON });
    await seat.deck.press(0, 1);
    await playing().toEqual([]);
  });
});

describe("scene", () => {
  const press = (name: string, own = {}) => seat.press("scene", doing(name, own));
  const scenes = () => seat.value(`[canvas.scene.name, game.scenes.active.name].map((name) => name === "${SHIP}")`);
  const darkness = () => seat.value("canvas.scene._source.environment.darknessLevel");

  test("view, activate and preload", async () => {
    await press("view", { id: SHIP });
    await scenes().toEqual([true, false]);
    await ring(seat).toBe(ON);
    await seat.press("scene", {});
    await scenes().toEqual([false, false]);
    await press("viewActivate", { id: SHIP });
    await seat.deck.press(0, 0);
    await scenes().toEqual([true, true]);
    await badge(seat).toBe("▶");
    await press("activate", { id: "Wreckers' Cove" });
    await scenes().toEqual([false, false]);
    const fetched = seat.page.waitForRequest((request) => request.url().endsWith("ship.svg"));
    await press("preload", { id: SHIP });
    await fetched;
    await seat.face(0).toMatchObject({ text: SHIP, badges: [{ text: "↓" }] });

    for (const column of [0, 1, 2]) await seat.put(column, 1, "hud", { source: "scenes" });
    await seat.text(0, 1).toBe(SHIP);
    await seat.deck.press(0, 1);
    await scenes().toEqual([true, false]);
    await seat.deck.press(1, 1);
    await scenes().toEqual([false, false]);
  });

  test.each([
    ["scene", "view", "Scene", "Scene not found."],
    ["audio", "playlist", "Playlist", "Playlist not found."],
    ["other", "table", "RollTable", "Table not found."],
    ["other", "journal", "JournalEntry", "Journal not found."],
  ])("a %s %s key follows a rename and a deletion", async (action, name, kind, gone) => {
    const id = await seat.run(`globalThis.made = await ${kind}.create({ name: "Old" }); return made.uuid`);
    await seat.put(0, 0, action, doing(name, { id }));
    await seat.text(0).toBe("Old");
    await seat.run(`await made.update({ name: "New" })`);
    await seat.text(0).toBe("New");
    await seat.run("await made.delete()");
    await seat.text(0).toBe(gone);
  });

  test("darkness adds up, and says when it is locked", async () => {
    await press("darkness");
    await darkness().toBe(1);
    await seat.text(0).toBe("Night");
    await press("darkness", { mode: "by", value: -10 });
    await seat.deck.press(0, 0);
    await seat.putDial(0, "scene");
    await spin(seat, 0, -9);
    await darkness().toBe(0.35);
    await seat.strip(0).toMatchObject({ text: "Darkness\n35%", gauges: [{ value: 35 }] });
    await press("darkness", { mode: "to", value: 80 });
    await darkness().toBe(0.8);
    await seat.face(0).toMatchObject({ border: ON, badges: [{ text: "80%" }] });
    await seat.run(`await canvas.scene.update({ "environment.darknessLock": true })`);
    await press("darkness", { mode: "to", value: 0 });
    await seat.error(0).toMatch(/^Darkness is locked/);
  });

  test("pan and zoom", async () => {
    await press("zoom", { mode: "to", value: 50 });
    await ring(seat).toBe(ON);
    await press("zoom", { mode: "by", value: 100 });
    await badge(seat).toBe("+100");
    await seat.putDial(0, "scene", { "dial.mode": "zoom" });
    await spin(seat, 0, 3);
    await seat.strip(0).toMatchObject({ text: "Zoom\n133%" });
    await press("pan", { direction: "left" });
    await seat.face(0).toMatchObject({ text: "Pan", icons: [{ source: expect.stringContaining("rotate(-90)") }] });
    await seat.putDial(1, "scene", { "dial.mode": "pan", "dial.pan.axis": "y" });
    await spin(seat, 1, 2);
    await seat.value("canvas.stage.pivot").toEqual({ x: 300, y: 600 });
    await press("zoom");
    await seat.text(0).toBe("Whole scene");
    await seat.value("canvas.stage.pivot").toEqual({ x: 600, y: 400 });
    await seat.value("canvas.stage.scale.x === Math.min(innerWidth / 1200, innerHeight / 800)").toBe(true);
  });
});

describe("other", () => {
  const press = (name: string, own = {}) => seat.press("other", doing(name, own));

  test("pause, journal, controls, sidebar and cycling", async () => {
    await seat.press("other", {});
    await seat.face(0).toMatchObject({ text: "Resume", border: ON });
    await seat.value("game.paused").toBe(true);
    await press("pause", { mode: "resume" });
    await seat.value("game.paused").toBe(false);

    await press("journal", { id: "Captain's Log" });
    await ring(seat).toBe(ON);
    await seat.run("await game.journal.contents[0].sheet.close()");
    await ring(seat).toBeUndefined();

    await press("control", { tool: "walls.doors" });
    await seat.face(0).toMatchObject({ text: "Doors", border: ON });
    await seat.value("ui.controls.tool.name").toBe("doors");
    await press("control");
    await seat.value("ui.controls.control.name").toBe("tokens");

    await press("sidebar", { tab: "actors" });
    await seat.face(0).toMatchObject({ text: "Actors", border: ON });
    await seat.deck.press(0, 0);
    await seat.value("ui.sidebar.expanded").toBe(false);

    await seat.select("Brann");
    await press("cycle", { direction: "previous" });
    await seat.text(0).toBe("Previous token");
    await seat.value("canvas.tokens.controlled.map(({ name }) => name)").toEqual(["Pike"]);
  });

  test("a function that an adapter added is no error", async () => {
    await seat.run(`game.deckhand.registerSystem({ systemId: "dnd5e", moduleId: "extra", actions: [{ id: "other",
      settingsConfig: () => [{ id: "function", appendOptions: [{ value: "mine", label: "Mine" }] }],
      buttonActions: (settings) => settings.function === "mine" ? { update: [{ run: () => ({ text: "Mine" }) }] } : {} }] })`);
    await press("mine");
    await seat.face(0).toEqual(expect.objectContaining({ text: "Mine", icons: [], error: undefined }));
  });
});

test("a player's keys and lists hold nothing that is hidden from them", async () => {
  await seat.run(`await game.scenes.getName("${SHIP}").update({ ownership: { default: 0 } });
    await game.scenes.active.update({ navName: "A beach" });
    await JournalEntry.create({ name: "Secret plot" });
    await game.journal.getName("Captain's Log").createEmbeddedDocuments("JournalEntryPage", [{ name: "Secret page", ownership: { default: 0 } }]);
    await RollTable.create({ name: "Secret loot" });
    const battle = game.playlists.getName("Battle");
    await battle.playSound(battle.sounds.getName("War Drums"))`);
  await seat.join("player");
  const keys = [
    ["scene", doing("view", { id: SHIP }), "Scene not found."],
    ["scene", {}, "A beach"],
    ["audio", doing("track", { id: "Storm Tide" }), "Track not found."],
    ["other", doing("journal", { id: "Secret page" }), "Journal not found."],
    ["other", doing("table", { id: "Secret loot" }), "Table not found."],
    ["other", {}, "Not allowed"],
    ["audio", {}, "War Drums"],
  ] as const;
  for (const [action, settings, text] of keys) {
    await seat.put(0, 0, action, settings);
    await seat.text(0).toBe(text);
  }
  await seat.deck.press(0, 0);
  await seat.error(0).toMatch(/^You do not own this playlist/);

  const inspector = await seat.page.context().newPage();
  for (const [action, settings, shown] of [
    ["scene", {}, "A beach"],
    ["audio", doing("track"), "War Drums"],
    ["other", doing("journal"), "The False Light"],
    ["other", doing("table"), "Flotsam"],
  ] as const) {
    await seat.put(0, 0, action, settings);
    await inspector.goto(seat.deck.inspectorUrl(0, 0));
    await expect.poll(() => inspector.content()).toContain(shown);
    expect(await inspector.content()).not.toMatch(/Secret|Gannet|Wreckers|Storm Tide|Calm/);
  }
});
