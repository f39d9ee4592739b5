// Faults in the middle of play, with the real plugin process and browser. Each counts what reached the world.
import { beforeAll, beforeEach, describe, expect, test } from "vitest";
import { PLUGIN_UUID } from "../../../src/link/names";
import { LATE_MS } from "../../../src/link/protocol";
import { createCredential, createPairing } from "../../../src/link/stored";
import { startPlugin } from "../../plugin/rig";
import { nest, useSeat } from "../../support/game";
import { reconnectAfter, reload, tapWires } from "./wires";

const seat = useSeat().withLiveTable();
const named = (name: string) => ({ "selection.mode": "tokenName", "selection.name": name });
const change = (by: number, list = "keyUp") => ({
  "tokenMode.stats.mode": "bar1",
  [`tokenMode.${list}.mode`]: "bar1",
  [`tokenMode.${list}.bar1.change`]: by,
});
const HIT = { ...named("Cindermaw"), ...change(-1) };
const REPEAT = { ...HIT, ...change(-1, "hold"), "tokenMode.hold.repeat": true };
const hp = (name = "Cindermaw") => `token("${name}").actor.system.attributes.hp.value`;
const alerts = () => expect.poll(async () => (await seat.deck.key(0, 0)).alerts);

/** Takes 1000 by another key, behind all that the deck has sent, and gives what else was taken. */
async function damageSoFar() {
  await seat.put(4, 2, "token", { ...HIT, ...change(-1000) });
  await seat.deck.press(4, 2);
  await seat.value(hp()).toBeLessThanOrEqual(1000);
  return seat.run(`const taken = 1000 - ${hp()};
    await token("Cindermaw").actor.update({ "system.attributes.hp.value": 2000 - taken });
    return taken`);
}

/** Resolves once the module has the key as down. */
async function holdDown() {
  await seat.deck.down(0, 0);
  await seat.put(3, 2, "token");
}

beforeAll(() => tapWires(seat));

describe("as the GM", () => {
  beforeEach(() =>
    seat.run(`await token("Cindermaw").actor.update({ "system.attributes.hp": { value: 2000, max: 2000 } })`),
  );

  describe.each([
    ["the plugin is killed", () => reconnectAfter(seat, () => seat.deck.restartPlugin())],
    ["the tab is reloaded", () => reconnectAfter(seat, () => reload(seat))],
    ["the page is turned", () => reconnectAfter(seat, () => seat.deck.turnPage())],
  ])("when %s", (_, fault) => {
    test("a press in progress runs nothing, a hold stops, and the next press runs once", async () => {
      await seat.put(0, 0, "token", { ...named("Cindermaw"), ...change(-500) });
      await seat.put(1, 0, "token", REPEAT);
      await seat.deck.down(1, 0);
      await seat.value(hp()).toBeLessThan(2000);
      await holdDown();
      await fault();
      const held = await damageSoFar();
      for (const column of [0, 1]) await seat.deck.up(column, 0);
      expect(await damageSoFar()).toBe(held);
      expect(held).toBeLessThan(500);
      await seat.deck.press(0, 0);
      expect(await damageSoFar()).toBe(held + 500);
    });
  });

  test("a stalled socket stops a hold, and the presses that it held back are dropped with a warning", async () => {
    await seat.put(0, 0, "token", HIT);
    await seat.put(1, 0, "token", REPEAT);
    await seat.deck.down(1, 0);
    await seat.value(hp()).toBeLessThan(2000);
    await seat.run("wires.link.stall()");
    await seat.deck.up(1, 0);
    await seat.deck.press(0, 0);
    await seat.page.getByText("a press was dropped").waitFor();
    await seat
      .value(`Date.now() - JSON.parse(wires.link.held.findLast(({ data }) => data.includes('"up"')).data).time`)
      .toBeGreaterThan(LATE_MS);
    const held = 2000 - (await seat.run(`return ${hp()}`));
    await seat.run("wires.link.resume()");
    await alerts().toBe(1);
    expect(await damageSoFar()).toBe(held);
  });

  test("a deck that is unplugged during a hold stops, and the one beside it goes on", async () => {
    const mini = await seat.deck.plugIn("mini");
    await seat.deck.on(mini.id).put(0, 0, "token", nest(REPEAT));
    await seat.put(0, 0, "token", { ...HIT, ...change(-500) });
    await seat.deck.on(mini.id).down(0, 0);
    await seat.value(hp()).toBeLessThan(2000);
    await holdDown();
    await seat.deck.unplug(mini.id);
    const held = await damageSoFar();
    await seat.deck.up(0, 0);
    expect(await damageSoFar()).toBe(held + 500);
    await seat.text(0).toBe(`${1500 - held}/2000`);
  });

  test("presses made during a slow update all count, once", async () => {
    await seat.put(0, 0, "token", HIT);
    await seat.run("wires.server.stall()");
    for (let press = 0; press < 5; press++) await seat.deck.press(0, 0);
    await seat.put(1, 0, "token", { ...named("Brann"), "display.name": true });
    await seat.text(1).toBe("Brann");
    await seat.text(0).toBe("2000/2000");
    await seat.run("wires.server.resume()");
    expect(await damageSoFar()).toBe(5);
  });

  test("a rejected update is shown on its key, is not tried again, and holds up no later press", async () => {
    await seat.put(0, 0, "token", HIT);
    await seat.run(`const { actor } = token("Cindermaw");
      actor.update = async () => { delete actor.update; throw new Error("The server said no."); }`);
    await seat.deck.press(0, 0);
    await seat.error(0).toContain("The server said no.");
    await alerts().toBe(1);
    await seat.deck.press(0, 0);
    await seat.face(0).toMatchObject({ text: "1999/2000", error: undefined });
    expect(await damageSoFar()).toBe(1);
  });

  test("a token that is deleted during a press is not replaced by its namesake", async () => {
    await seat.run(
      `await canvas.scene.createEmbeddedDocuments("Token", [1, 2].map(() => ({ ...token("Goblin Wrecker").toObject(), name: "Twin" })))`,
    );
    const before = await seat.run(`return ${hp("Twin")}`);
    await seat.put(0, 0, "token", { ...named("Twin"), ...change(-1) });
    await holdDown();
    await seat.run(`await token("Twin").delete()`);
    await seat.deck.up(0, 0);
    await alerts().toBe(1);
    expect([await damageSoFar(), await seat.run(`return ${hp("Twin")}`)]).toEqual([0, before]);
  });

  test("settings with missing, odd, unknown or newer fields work, and a save keeps them all", async () => {
    const foreign = { version: 99, later: { list: [1, null] }, display: "odd", colors: null };
    const shared = { ...foreign, "selection.syncToken": "page", "selection.later": true };
    await seat.put(1, 0, "token", { ...shared, ...change(-1) });
    await seat.press("token", { ...named("Cindermaw"), "tokenMode.keyUp.mode": "setGlobalSync" });
    await seat.text(1).toBe("2000/2000");
    await expect
      .poll(async () => (await seat.deck.key(1, 0)).settings)
      .toMatchObject(nest({ ...shared, ...named("Cindermaw") }));
    await seat.deck.press(1, 0);
    expect(await damageSoFar()).toBe(1);
  });
});

test("a player who loses a token during a press changes nothing, and stops seeing its values", async () => {
  await seat.join("player");
  const gm = await seat.sandbox.openTable({ role: "gm" });
  const before = await seat.run(`return ${hp("Pike")}`);
  await seat.put(0, 0, "token", { ...named("Pike"), ...change(-1) });
  await seat.text(0).toContain(`${before}/`);
  await holdDown();
  await gm.evaluate(
    (id) =>
      game.actors
        .getName("Pike")
        .update({ [`ownership.${id}`]: 0 })
        .then(() => {}),
    await seat.run("return game.user.id"),
  );
  await seat.text(0).not.toContain(`${before}/`);
  await seat.deck.up(0, 0);
  await alerts().toBe(1);
  await seat.deck.press(0, 0);
  await alerts().toBe(2);
  expect(await gm.evaluate(`game.actors.getName("Pike").system.attributes.hp.value`)).toBe(before);
  await gm.context().close();
});

const markup = `"'><img src=x data-planted>`;

test("markup in every name and label stays text: on keys, in the HUD, in windows and in the inspector", async () => {
  await seat.join("gm");
  await seat.page.evaluate(async (name) => {
    globalThis.planted = 0;
    const count = () => (planted += document.querySelectorAll("[data-planted]").length);
    new MutationObserver(count).observe(document, { childList: true, subtree: true });
    const { actor } = token("Brann");
    await token("Brann").toggleCombatant();
    token("Brann").object.control();
    const world = [game.actors, game.scenes, game.macros, game.playlists, game.journal, game.tables, game.users];
    const embedded = [actor.items, canvas.scene.tokens, ...game.playlists.map(({ sounds }) => sounds)];
    for (const document of [...world, ...embedded].flatMap(({ contents }) => contents)) await document.update({ name });
    await game.settings.set("deckhand", "presets", { version: 1, presets: [{ name, title: name }] });
    for (const [id, { type }] of game.settings.menus) if (id.startsWith("deckhand.")) await new type().render(true);
  }, markup);

  await seat.put(0, 1, "token", {
    "display.name": true,
    "tokenMode.stats.mode": "bar1",
    "tokenMode.prependTitle": markup,
  });
  await seat.text(0, 1).toContain(`${markup} 1\n${markup}`);
  await seat.put(1, 1, "token", named(`${markup}?`));
  await seat.press("custom", { "press.yaml": JSON.stringify([{ notify: markup }]) });
  for (const place of ["#deckhand-status", "#deckhand-presets", "#deckhand-hud", "#notifications"]) {
    await expect.poll(() => seat.page.locator(place).textContent(), { message: place }).toContain(markup);
  }

  await seat.page.locator("#deckhand-deck img").first().waitFor();
  await seat.put(0, 0, "token", {
    "selection.mode": "token",
    "selection.token": await seat.run("return canvas.tokens.controlled[0].document.uuid"),
  });
  const inspector = await seat.sandbox.openInspector(0, 0);
  await expect.poll(() => inspector.locator("main").textContent()).toContain(markup);
  expect([await inspector.locator("[data-planted]").count(), await seat.run("return planted")]).toEqual([0, 0]);
});

test("markup in a device's name stays text in the status and deck windows", async () => {
  // The virtual deck has fixed names, so this plugin has a host of its own.
  const credential = createCredential();
  const pairings = [createPairing(new URL(seat.sandbox.url).origin, credential)];
  const plugin = await startPlugin({ stored: { pairings } });
  const deviceInfo = { name: markup, type: 1, size: { columns: 3, rows: 2 } };
  plugin.send({ event: "deviceDidConnect", device: "odd", deviceInfo });
  const payload = { controller: "Keypad", coordinates: { column: 0, row: 0 }, settings: nest(named("Nobody")) };
  plugin.send({ event: "willAppear", context: "b", device: "odd", action: `${PLUGIN_UUID}.token`, payload });

  await seat.join("gm");
  await seat.run(`await game.settings.set("deckhand", "pairing", ${JSON.stringify(credential)});
    await game.settings.set("deckhand", "port", ${plugin.port});
    for (const [id, { type }] of game.settings.menus) if (id.startsWith("deckhand.")) await new type().render(true)`);
  const texts = (selector: string) => expect.poll(() => seat.page.locator(selector).allTextContents());
  await texts("[data-fact=devices] div").toContain(`${markup} (3 × 2)`);
  await texts(".deckhand-link-errors small").toEqual([`${markup}, row 1, key 1`]);
  await seat.page.locator("#deckhand-deck").getByRole("region", { name: markup, exact: true }).waitFor();
  expect(await seat.page.locator("[data-planted]").count()).toBe(0);
});
