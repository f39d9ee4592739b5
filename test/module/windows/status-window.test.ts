import type { Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { version } from "../../../package.json";
import { PROTOCOL_VERSION } from "../../../src/link/protocol";
import { freePort, startServer } from "../../plugin/rig";
import { startSandbox, type Sandbox } from "../../support/sandbox";
import { click, notice, openStatus, pair, reaches } from "../link/status-page";

// The tests follow one browser from its first run.
let sandbox: Sandbox;
let page: Page;
beforeAll(async () => void (sandbox = await startSandbox(["--unpaired", "--blank", "--device", "plus"])));
afterEach(() => expect(sandbox.pageErrors).toEqual([]));
afterAll(() => sandbox.stop());

const texts = (selector: string) => expect.poll(() => page.locator(selector).allInnerTexts());
const stepsDone = () =>
  expect.poll(() => page.locator("[data-done=true]").evaluateAll((steps) => steps.map(({ dataset }) => dataset.step)));

/** Loads the table, and says whether Deckhand opened its window or a socket to the plugin. */
async function load(role: string) {
  const linkUrl = `ws://127.0.0.1:${(await sandbox.deck.link()).port}/`;
  const sockets: string[] = [];
  page.on("websocket", (socket) => sockets.push(socket.url()));
  await page.goto(`${sandbox.url}table?role=${role}`, { waitUntil: "networkidle" });
  await page.waitForFunction("globalThis.game?.ready");
  return {
    window: await page.locator("#deckhand-status").isVisible(),
    socket: sockets.some((url) => url.startsWith(linkUrl)),
  };
}

test("a GM is welcomed once, a player never, and neither opens a socket with the deck off", async () => {
  page = await sandbox.openTable({ role: "player" });
  await page.evaluate("game.settings.set('deckhand', 'deckEnabled', false)");
  expect(await load("player")).toEqual({ window: false, socket: false });
  await load("gm");
  await reaches(page, "off");
  expect(await load("gm")).toEqual({ window: false, socket: false });
});

test("the steps are ticked off on the way to a working key", async () => {
  await openStatus(page);
  await reaches(page, "off");
  await stepsDone().toEqual([]);
  await click(page, "Switch the deck on");
  await stepsDone().toEqual(["plugin", "switchOn"]);
  await sandbox.deck.put(0, 0, "token");
  await pair(page, sandbox.deck);
  await stepsDone().toEqual(["plugin", "switchOn", "key", "pair", "working"]);
});

test("versions, devices, adapters and each key's last error are shown live, as text", async () => {
  await texts("[data-fact=versions]").toEqual([`Module ${version}, plugin ${version}`]);
  const mini = await sandbox.deck.plugIn("mini");
  await texts("[data-fact=devices] div").toEqual([expect.stringContaining("(4 × 2)"), `${mini.name} (3 × 2)`]);
  await page.evaluate(`globalThis.fails = true;
    const run = () => { if (fails) throw new Error("<b>No</b>"); };
    game.deckhand.registerSystem({ systemId: "dnd5e", moduleId: "probe",
      actions: { token: { buttonActions: () => ({ keyDown: [{ run }] }) } } })`);
  await texts("[data-fact=modules]").toEqual(["probe"]);
  await texts("[data-fact=adapter]").toEqual([expect.stringContaining(await page.evaluate("game.system.title"))]);

  await sandbox.deck.on(mini.id).put(2, 1, "token");
  await sandbox.deck.on(mini.id).press(2, 1);
  await texts(".deckhand-link-errors li").toEqual([`${mini.name}, row 2, key 3\nprobe failed: <b>No</b>`]);
  await page.evaluate("fails = false");
  await sandbox.deck.on(mini.id).press(2, 1);
  await texts(".deckhand-link-errors small").toEqual([`${mini.name}, row 2, key 3 (earlier)`]);
  await sandbox.deck.unplug(mini.id);
  await texts(".deckhand-link-errors li").toEqual([]);
});

test("a second tab takes over by a click, and an open inspector gets that tab's form", async () => {
  const inspector = await sandbox.openInspector(0, 0);
  await inspector.locator("select, [role=combobox]").first().waitFor();
  const second = await sandbox.openTable({ context: page.context() });
  await second.evaluate(`game.deckhand.registerSystem({ systemId: "dnd5e", moduleId: "second",
    actions: { token: { settingsConfig: () => [{ id: "own", type: "textbox", label: "Only here" }] } } })`);
  await openStatus(second);
  await click(second, "Take over");
  await reaches(page, "waiting");
  await inspector.getByLabel("Only here").waitFor();
  await second.close();
  await reaches(page, "connected");
  await inspector.getByLabel("Only here").waitFor({ state: "detached" });
});

test("the port is set at both ends, and a pairing is revoked", async () => {
  const port = String(await freePort());
  const inspector = await sandbox.openInspector(0, 0);
  await inspector.getByText("Connection", { exact: true }).click();
  for (const [end, state] of [
    [inspector, "searching"],
    [page, "connected"],
  ] as const) {
    await end.getByRole("spinbutton", { name: /port/i }).fill(port);
    await end.keyboard.press("Enter");
    await reaches(page, state);
  }
  await click(page, "Revoke");
  await reaches(page, "unpaired");
  await expect.poll(() => notice(sandbox.deck)).toContain("Click Pair");
});

test.each([
  [PROTOCOL_VERSION - 1, /The plugin is too old.*Download it/s],
  [PROTOCOL_VERSION + 1, /The module is too old.*Update Deckhand/s],
])("with a plugin of protocol %i, it says which half to update", async (protocol, words) => {
  const { server, port } = await startServer();
  const refusal = JSON.stringify({ type: "incompatible", protocol });
  server.on("connection", (socket) => socket.once("message", () => socket.send(refusal)));
  await page.evaluate(`game.settings.set("deckhand", "port", ${port})`);
  await texts(".deckhand-link-state").toEqual([expect.stringMatching(words)]);
});
