// The dice pool, sounds, weather, time, doors, levels, handouts and folders, for a GM and then for a player.
import type { Page } from "playwright-core";
import { beforeAll, describe, expect, test } from "vitest";
import { useSeat } from "../../support/game";
import { placePool } from "./pool/support";
import { badge, doing, ON, ring, spin } from "./support";

const seat = useSeat();
const notice = () => seat.value("document.querySelector('#notifications').innerText");
const windows = (page: Page) => expect.poll(() => page.locator(".application .window-title").allInnerTexts());
const closeWindows = () =>
  seat.run("for (const app of foundry.applications.instances.values()) if (app.hasFrame) await app.close()");
const playing = () =>
  seat.value("game.playlists.contents.flatMap((p) => p.sounds.filter((s) => s.playing).map((s) => s.name))");
const doorState = (id = "frontDoor0000000") => seat.value(`canvas.scene.walls.get("${id}").ds`);
const viewed = () => seat.value("canvas.ready && canvas.scene.levels.get(canvas.level.id).name");

async function undo(text: string) {
  await seat.put(7, 3, "other", doing("undo"));
  await seat.text(7, 3).toBe(text);
  await seat.deck.press(7, 3);
}

async function onDial(action: string, settings: object, use: (dials: typeof seat) => Promise<unknown>) {
  const { id } = await seat.deck.plugIn("plus");
  const deck = seat.deck.on(id);
  await deck.putDial(0, action, settings);
  await seat.strip(0).toBeDefined();
  await use({ deck });
  await seat.deck.unplug(id);
}

beforeAll(() =>
  seat.run(`
    const { CompendiumCollection } = foundry.documents.collections;
    globalThis.packs = [
      { id: "world.beasts", label: "Beasts", type: "Actor" },
      { id: "world.plots", label: "Plots", type: "JournalEntry", ownership: { PLAYER: "NONE" } },
    ];
    for (const pack of packs) game.packs.set(pack.id, new CompendiumCollection(pack));

    const folder = async (name, type, parent) => (await Folder.create({ name, type, folder: parent })).id;
    const lore = await folder("Lore", "JournalEntry");
    await game.journal.contents[0].update({ folder: lore });
    await JournalEntry.create({ name: "The Traitor", folder: await folder("Secrets", "JournalEntry", lore) });
    await game.macros.getName("Battle Cry").update({ folder: await folder("Shouts", "Macro") });
    await game.tables.contents[0].update({ folder: await folder("Loot", "RollTable") });
    await game.playlists.contents[0].update({ folder: await folder("Fights", "Playlist") });
    await game.scenes.getName("The Gannet's Deck").update({ folder: await folder("Ships", "Scene") });
    await game.actors.getName("Cindermaw").update({ folder: await folder("Foes", "Actor") });

    const sounds = ["Clang", "Thud"].map((name) => ({ name, path: name + ".ogg" }));
    await Playlist.create({ name: "Effects", mode: CONST.PLAYLIST_MODES.DISABLED, sounds });
    await canvas.scene.createEmbeddedDocuments("Level", [{ name: "Loft", sort: 1 }, { name: "Cellar", sort: -1 }]);
    await canvas.scene.createEmbeddedDocuments("Wall", [
      { _id: "frontDoor0000000", c: [400, 400, 500, 400], door: 1 },
      { _id: "backDoor00000000", c: [1100, 700, 1100, 800], door: 2 },
      { _id: "loftDoor00000000", c: [400, 350, 500, 350], door: 1, levels: [canvas.scene.levels.getName("Loft").id] },
      { c: [400, 360, 500, 360] },
    ], { keepId: true });`),
);

describe("the dice pool", () => {
  const lastRoll = () => seat.value("game.messages.contents.at(-1)?.rolls[0]?.formula");
  const add = (die: string, count = 1) => seat.press("other", doing("dicePool", { die, count }));

  test("gathers dice from several keys, and rolls them once", async () => {
    await seat.put(1, 0, "other", doing("dicePool", { does: "roll", mode: "gm" }));
    await seat.deck.press(1, 0);
    await notice().toContain("No dice.");
    await add("d6", 3);
    await badge(seat).toBe("3");
    await add("d20");
    await add("d6", -1);
    await add("d8", -1);
    await add("bonus", -2);
    await seat.text(1).toBe("1d20 + 2d6 - 2");
    await seat.deck.press(1, 0);
    await lastRoll().toBe("1d20 + 2d6 - 2");
    await seat.value("game.messages.contents.at(-1).whisper.length").toBe(1);
    await seat.face(1).toMatchObject({ text: "Roll", dim: true });
  });

  test("a dial counts, and the dice stay if asked to, or if the roll fails", async () => {
    await seat.put(1, 0, "other", doing("dicePool", { does: "roll" }));
    await onDial("other", { function: "dicePool", dicePool: { die: "d4" } }, async (plus) => {
      await spin(plus, 0, 3);
      await seat.text(1).toBe("3d4");
    });
    await seat.press("other", doing("dicePool", { does: "roll", keep: true }));
    await lastRoll().toBe("3d4");
    await seat.run(`Hooks.once("preCreateChatMessage", () => void (globalThis.asked = true) ?? false)`);
    await seat.deck.press(1, 0);
    await seat.value("globalThis.asked").toBe(true);
    await seat.text(1).toBe("3d4");
    await seat.press("other", doing("dicePool", { does: "clear" }));
    await seat.text(1).toBe("Roll");
  });
});

test("a sound overlaps itself up to eight times, and can be stopped without the music", async () => {
  // Until the page has had a gesture, the badge says Silent.
  await seat.page.mouse.click(700, 5);
  await seat.run(`await game.playlists.getName("Battle").playAll()`);
  await seat.put(0, 0, "audio", doing("sound", { id: "Clang", mode: "overlap" }));
  for (let presses = 0; presses < 9; presses++) await seat.deck.press(0, 0);
  await badge(seat).toBe("8");
  await seat.press("audio", doing("stopAll", { what: "sounds" }));
  await playing().toEqual(["Storm Tide"]);
  await seat.value(`game.playlists.getName("Deckhand Soundboard").sounds.size`).toBe(8);

  const pool = await placePool(seat, 3, { source: "sounds", "sounds.mode": "overlap" }, { row: 1 });
  await pool.shows().toEqual(["Clang", "Thud"]);
  await pool.press("Thud");
  await pool.press("Thud");
  await playing().toEqual(["Storm Tide", "Thud", "Thud"]);
  await seat.press("audio", doing("stopAll"));
  await playing().toEqual([]);
});

test("a pool of playlists can open their tracks, and one of scenes can preload", async () => {
  const lists = await placePool(seat, 4, { source: "playlists", "playlists.open": true });
  await lists.hold("Battle", () => playing().toEqual(["Storm Tide"]));
  await lists.walk("Battle", "War Drums");
  await playing().toEqual(["War Drums"]);
  await seat.run(`await game.playlists.getName("Battle").stopAll()`);
  const scenes = await placePool(seat, 3, { source: "scenes", "scenes.preload": true }, { row: 1 });
  await scenes.hold("The Gannet's Deck", () => notice().toContain("The Gannet's Deck"));
  await seat.value("canvas.scene.name").toBe("Wreckers' Cove");
});

test("weather is set, switched off, stepped and taken back", async () => {
  const weather = () => seat.value("canvas.scene.weather");
  await seat.press("scene", doing("weather", { id: "fog" }));
  await weather().toBe("fog");
  await seat.face(0).toMatchObject({ text: "Fog", border: ON });
  await seat.deck.press(0, 0);
  await weather().toBe("");
  await undo("Weather");
  await weather().toBe("fog");
  await seat.press("scene", doing("weather"));
  await seat.text(0).toBe("Snow");
  await onDial("scene", { dial: { mode: "weather" } }, async (plus) => {
    await spin(plus, 0, -2);
    await weather().toBe("rainStorm");
    await plus.deck.pressDial(0);
    await weather().toBe("");
  });
  await seat.put(0, 0, "scene", doing("weather", { id: "frogs" }));
  await seat.text(0).toBe("Weather not found.");
});

test("quick presses on the time add up, follow the world's calendar, and are taken back", async () => {
  await seat.put(0, 0, "other", doing("time", { amount: 25 }));
  for (let presses = 0; presses < 3; presses++) await seat.deck.press(0, 0);
  await seat.text(0).toBe("+25 min\n01:15");
  await undo("Time\n+25 min");
  await seat.value("game.time.worldTime").toBe(50 * 60);
  await seat.run("game.time.calendar.days.hoursPerDay = 30");
  await seat.press("other", doing("time", { amount: 1, unit: "days" }));
  await seat.value("game.time.worldTime").toBe(50 * 60 + 30 * 3600);
  await seat.run("CONFIG.time.roundTime = 0");
  await seat.press("other", doing("time", { unit: "rounds" }));
  await notice().toContain("No rounds.");
});

test("a door key takes the nearest door on the token's level, respects the lock, and is taken back", async () => {
  await seat.select("Brann");
  await seat.put(0, 0, "scene", doing("door"));
  await seat.put(1, 0, "scene", doing("door", { mode: "lock" }));
  await seat.text(0).toBe("Closed");
  await seat.deck.press(0, 0);
  await doorState().toBe(1);
  await seat.text(1).toBe("Open");
  await seat.deck.press(1, 0);
  await seat.face(1).toMatchObject({ text: "Locked", badges: [{ text: "Unlock" }] });
  await seat.deck.press(0, 0);
  await notice().toContain("The door is locked.");
  await undo("Door\nLocked");
  await doorState().toBe(1);
  await doorState("loftDoor00000000").toBe(0);

  await seat.select();
  await seat.face(0).toMatchObject({ text: "No door", dim: true });
  await seat.press("scene", doing("door", { id: "backDoor00000000", mode: "open" }));
  await doorState("backDoor00000000").toBe(1);
  await seat.run(`await canvas.scene.walls.get("backDoor00000000").delete()`);
  await seat.text(0).toBe("Door not found.");
});

test("levels are stepped through, stopping at the ends, or picked from a pool", async () => {
  const pool = await placePool(seat, 3, { source: "levels" }, { row: 1 });
  await pool.shows().toEqual(["Cellar", "Ground", "Loft"]);
  await pool.press("Cellar");
  await viewed().toBe("Cellar");
  await seat.put(0, 0, "scene", doing("level"));
  await seat.text(0).toBe("Ground");
  for (let presses = 0; presses < 3; presses++) await seat.deck.press(0, 0);
  await seat.face(0).toMatchObject({ text: "Level up", dim: true });
  await pool.face("Loft").toMatchObject({ border: ON });
  await onDial("scene", { dial: { mode: "level" } }, async (plus) => {
    await spin(plus, 0, -1);
    await viewed().toBe("Ground");
  });
});

test("the view pans diagonally and to the centre", async () => {
  const place = () => seat.value("[canvas.stage.pivot.x, canvas.stage.pivot.y]");
  await seat.press("scene", doing("pan", { direction: "center" }));
  await place().toEqual([600, 400]);
  await seat.press("scene", doing("pan", { direction: "downLeft", squares: 1 }));
  await place().toEqual([500, 500]);
});

test("a compendium and the sidebar open and close", async () => {
  await seat.press("other", doing("compendium", { id: "world.beasts" }));
  await windows(seat.page).toContain("Beasts");
  await ring(seat).toBe(ON);
  await seat.deck.press(0, 0);
  await ring(seat).toBeUndefined();
  await windows(seat.page).not.toContain("Beasts");

  await seat.run("ui.sidebar.collapse()");
  await seat.press("other", doing("sidebar", { tab: "toggle" }));
  await ring(seat).toBe(ON);
  await seat.deck.press(0, 0);
  await seat.value("ui.sidebar.expanded").toBe(false);
});

test("one pool shows the scene controls, and another the open one's tools", async () => {
  const controls = await placePool(seat, 8, { source: "controls" });
  const tools = await placePool(seat, 4, { source: "tools" }, { row: 1 });
  await controls.press("Wall Controls");
  await tools.shows().toEqual(["Select", "Walls", "Doors"]);
  await tools.press("Doors");
  await seat.value("ui.controls.tool.name").toBe("doors");
  await controls.press("Token Controls");
  await tools.shows().toContain("Target");
});

test("a key can share the token that it shows, in place of its way of choosing", async () => {
  await seat.put(1, 0, "token", { "selection.syncToken": "global", "display.name": true });
  await seat.select("Pike");
  await seat.press("token", { "tokenMode.keyUp.mode": "setGlobalSync", "tokenMode.keyUp.setGlobalSync.what": "token" });
  await ring(seat).toBe(ON);
  await seat.select("Brann");
  await ring(seat).toBeUndefined();
  await seat.text(1).toBe("Pike");
});

describe("a pool of a folder", () => {
  const folder = (id: string, more = {}) => placePool(seat, 4, { source: "folder", "folder.id": id, ...more });

  test("opens its subfolders, or dissolves them, and follows what moves", async () => {
    const pool = await folder("Lore");
    await pool.shows().toEqual(["Secrets", "Captain's Log"]);
    await pool.walk("Secrets", "The Traitor");
    await seat.value(`game.journal.getName("The Traitor").sheet.rendered`).toBe(true);
    await closeWindows();
    await folder("Lore", { "filter.flat": true });
    await pool.shows().toEqual(["Captain's Log", "The Traitor"]);
    await seat.run(`await JournalEntry.create({ name: "Almanac", folder: game.folders.getName("Lore").id })`);
    await pool.shows().toEqual(["Almanac", "Captain's Log", "The Traitor"]);
  });

  test.each([
    ["Shouts", "Battle Cry", "game.messages.contents.at(-1).content.includes('For the ship')"],
    ["Loot", "Flotsam", "/spyglass|bottle|gold|crab/.test(game.messages.contents.at(-1).content)"],
    ["Fights", "Battle", "game.playlists.getName('Battle').playing"],
    ["Foes", "Cindermaw", "game.actors.getName('Cindermaw').sheet.rendered"],
    ["Ships", "The Gannet's Deck", "canvas.ready && !canvas.scene.active"],
  ])("%s runs %s", async (name, label, outcome) => {
    await (await folder(name)).press(label);
    await seat.value(outcome).toBe(true);
  });
});

describe("with a player", () => {
  test("they are shown a journal that they may not open, and a picture without its name", async () => {
    const player = await seat.sandbox.openTable({ role: "player" });
    await seat.press("other", doing("show", { id: "The Traitor" }));
    await windows(player).toContain("The Traitor");
    await seat.put(0, 0, "other", doing("show", { path: "C:\\Maps\\ship.svg" }));
    await seat.text(0).toBe("Not in Foundry.");
    await seat.press("other", doing("show", { path: '"Data\\demo\\maps\\ship.svg"' }));
    const picture = player.locator(".image-popout");
    await expect.poll(() => picture.locator("img").getAttribute("src")).toMatch(/^\/?demo\/maps\/ship.svg$/);
    expect(await picture.innerText()).not.toContain("ship");
    await player.context().close();
  });

  test("their keys show no secret, and change nothing of the GM's even when permitted", async () => {
    const packs = JSON.stringify(await seat.run("return packs"));
    const permitted = ["Scene.Weather", "Scene.Doors", "Other.Time", "Other.Show"];
    const everyone = Object.fromEntries(permitted.map((id) => [id, [true, true, true, true]]));
    await seat.run(`await game.deckhand.permissions.save(${JSON.stringify(everyone)})`);
    await seat.join("player");
    await seat.run(`for (const pack of ${packs})
      game.packs.set(pack.id, new foundry.documents.collections.CompendiumCollection(pack))`);
    expect(
      await seat.run(
        `return ${JSON.stringify(permitted)}.map((id) => game.deckhand.permissions.defaultRolesFor(id)[0])`,
      ),
    ).toEqual([false, false, false, false]);

    const pool = await placePool(seat, 4, { source: "folder", "folder.id": "Lore" }, { row: 1 });
    await pool.shows().toEqual(["Captain's Log"]);
    for (const hidden of ["Secrets", "Ships", "Foes"]) {
      await seat.put(0, 0, "hud", { source: "folder", "folder.id": hidden });
      await seat.text(0).toBe("Folder not found.");
    }
    await (await placePool(seat, 3, { source: "levels" }, { row: 2 })).shows().toEqual(["Ground"]);
    await seat.put(0, 0, "other", doing("compendium", { id: "Plots" }));
    await seat.text(0).toBe("Compendium not found.");

    const refusals = [
      ["scene", doing("weather", { id: "rain" }), "common.notOwner"],
      ["scene", doing("door", { id: "frontDoor0000000" }), "common.onlyGM"],
      ["other", doing("time"), "common.corePermission"],
      ["other", doing("show", { path: "demo/maps/ship.svg" }), "common.onlyGM"],
    ];
    for (const [action, settings, text] of refusals) {
      await seat.run("ui.notifications.clear()");
      await seat.press(action, settings);
      const said = await seat.run(`return game.i18n.format("DECKHAND.${text}", { permission: "SETTINGS_MODIFY" })`);
      await notice().toContain(said);
    }
    await seat.value("[canvas.scene.weather, game.time.worldTime]").toEqual(["", 50 * 60 + 30 * 3600]);
    await doorState().toBe(1);
  });
});
