import { once } from "node:events";
import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";
import { WebSocket } from "ws";
import { startDeck } from "../../src/sandbox/deck";
import { freePort } from "../../src/sandbox/loopback";
import { SandboxServer } from "../../src/sandbox/server";
import { DeckClient } from "../support/deck-client";
import { puppetPlugin } from "./puppet-plugin";

const IMAGE = "data:image/png;base64,AAAA";
const server = new SandboxServer();
let deck: DeckClient;
let port: number;
let seen = 0;

const puppet = async (command?: object) =>
  (await fetch(`http://127.0.0.1:${port}`, command && { method: "POST", body: JSON.stringify(command) })).json();
const events = async () => (await puppet()).events.slice(seen);
const names = async () => (await events()).map((event) => event.event);

/** The answer to a command comes after every event sent before it. */
async function forgetEvents() {
  const id = crypto.randomUUID();
  await puppet({ event: "getGlobalSettings", id });
  await expect.poll(async () => (await puppet()).events.at(-1).id).toBe(id);
  seen = (await puppet()).events.length;
}

beforeAll(async () => {
  await server.listen(0);
  port = await freePort(0, "--link-port");
  const options = { plugin: puppetPlugin(), globalSettings: { port }, pagePort: server.port };
  server.mount(await startDeck({ ...options, device: "plus", blank: true }));
  deck = new DeckClient(server.origin);
});
beforeEach(() => deck.clear().then(forgetEvents));
afterAll(() => server.close());

test("the plugin is told its device, and the link port is reported", async () => {
  expect((await puppet()).info.devices).toMatchObject([{ type: 7, size: { columns: 4, rows: 2 } }]);
  expect(await deck.link()).toEqual({ port });
});

test("a PUT replaces the key, and a press carries its place and settings", async () => {
  await deck.put(3, 1, "key", { n: 1 });
  await deck.put(3, 1, "key", { n: 2 });
  await deck.press(3, 1);
  await expect.poll(names).toEqual(["willAppear", "willDisappear", "willAppear", "keyDown", "keyUp"]);
  expect((await events()).at(-1)).toMatchObject({
    action: "org.example.puppet.key",
    payload: { controller: "Keypad", coordinates: { column: 3, row: 1 }, settings: { n: 2 } },
  });
  expect(await deck.keys()).toMatchObject([{ column: 3, row: 1, action: "key", image: null, updates: 0 }]);
});

test("images, alerts and settings from the plugin show in the API", async () => {
  const { context } = await deck.put(0, 0, "key", { old: true });
  await puppet({ event: "setImage", context, payload: { image: IMAGE } });
  await puppet({ event: "setSettings", context, payload: { fresh: true } });
  await puppet({ event: "showAlert", context });
  await expect.poll(() => deck.key(0, 0)).toMatchObject({ image: IMAGE, updates: 1, alerts: 1 });
  expect((await deck.key(0, 0)).settings).toEqual({ fresh: true });
});

test("a dial turns, is pressed and tapped, and shows only its layout's image", async () => {
  const { context } = await deck.putDial(2, "dial");
  await deck.rotate(2, -3);
  await deck.dialDown(2);
  await deck.rotate(2, 1);
  await deck.dialUp(2);
  await deck.tap(2, true);
  await expect
    .poll(events)
    .toMatchObject([
      { event: "willAppear", payload: { controller: "Encoder", coordinates: { column: 2, row: 0 } } },
      { event: "dialRotate", payload: { ticks: -3, pressed: false } },
      { event: "dialDown" },
      { event: "dialRotate", payload: { ticks: 1, pressed: true } },
      { event: "dialUp" },
      { event: "touchTap", payload: { hold: true } },
    ]);
  await puppet({ event: "setImage", context, payload: { image: "data:,icon" } });
  await puppet({ event: "setFeedback", context, payload: { unknown: "data:,lost", face: { value: IMAGE } } });
  await expect.poll(() => deck.dial(2)).toMatchObject({ image: IMAGE, updates: 1 });
});

test("a page change hides every key before showing any", async () => {
  await deck.put(0, 0, "key");
  await deck.putDial(0, "dial");
  await forgetEvents();
  await deck.turnPage();
  await expect.poll(names).toEqual(["willDisappear", "willDisappear", "willAppear", "willAppear"]);
});

test("a step of a multi-action has no coordinates", async () => {
  await deck.multiAction("key", { n: 1 });
  await expect.poll(names).toEqual(["willAppear", "keyDown", "keyUp", "willDisappear"]);
  const { payload } = (await events())[1];
  expect(payload).toMatchObject({ isInMultiAction: true, settings: { n: 1 } });
  expect(payload).not.toHaveProperty("coordinates");
});

test("a second deck has keys of its own", async () => {
  const { id } = await deck.plugIn("xl");
  await deck.on(id).put(7, 3, "key");
  expect(await deck.keys()).toEqual([]);
  await deck.unplug(id);
  await expect.poll(names).toEqual(["deviceDidConnect", "willAppear", "willDisappear", "deviceDidDisconnect"]);
});

test("an inspector and the plugin hear each other", async () => {
  const { context } = await deck.put(0, 0, "key");
  const inspector = new WebSocket(`ws://127.0.0.1:${(await puppet()).hostPort}`, { origin: server.origin });
  await once(inspector, "open");
  inspector.send(JSON.stringify({ event: "registerPropertyInspector", uuid: context }));
  inspector.send(JSON.stringify({ event: "setSettings", context, payload: { n: 1 } }));
  inspector.send(JSON.stringify({ event: "sendToPlugin", context, payload: { hello: 1 } }));
  await expect.poll(names).toEqual(["willAppear", "propertyInspectorDidAppear", "didReceiveSettings", "sendToPlugin"]);

  const heard = once(inspector, "message");
  await puppet({ event: "sendToPropertyInspector", context, payload: { hello: 2 } });
  expect(JSON.parse((await heard)[0])).toMatchObject({ event: "sendToPropertyInspector", payload: { hello: 2 } });
  inspector.close();
  await expect.poll(names).toContain("propertyInspectorDidDisappear");
});

test("the host's socket refuses other sites", async () => {
  const socket = new WebSocket(`ws://127.0.0.1:${(await puppet()).hostPort}`, { origin: "https://example.org" });
  await expect(once(socket, "open")).rejects.toThrow("401");
});

test.each([
  ["is restarted", () => deck.restartPlugin()],
  ["crashes", async () => process.kill((await deck.plugin()).pid!, "SIGKILL")],
])("keys and global settings outlast a plugin that %s", async (mark, end) => {
  await deck.put(1, 1, "key", { mark });
  await puppet({ event: "setGlobalSettings", payload: { port, mark } });
  await forgetEvents();
  await end();
  seen = 0;
  await expect
    .poll(events)
    .toMatchObject([
      { event: "deviceDidConnect" },
      { event: "willAppear", payload: { settings: { mark } } },
      { event: "didReceiveGlobalSettings", payload: { settings: { mark } } },
    ]);
});

test.each([
  ["PUT", "keys/4/0", { action: "key" }, /400.*columns 0 to 3/],
  ["PUT", "keys/0/0", { action: "nope" }, /400.*key, dial/],
  ["PUT", "keys/0/0", { action: "key", settings: [] }, /400.*"settings"/],
  ["PUT", "keys/0/0", { action: "dial" }, /400.*Keypad/],
  ["PUT", "keys/0/0", { action: "key", settings: { big: "x".repeat(2 ** 20) } }, /413/],
  ["POST", "dials/0/rotate", { ticks: "1" }, /400.*"ticks"/],
  ["POST", "keys/1/0/down", undefined, /404.*empty/],
  ["GET", "keys/0/0/down", undefined, /405.*POST/],
  ["POST", "devices", { device: "huge" }, /400.*"xl"/],
  ["GET", "keys?device=gone", undefined, /404.*plus-1/],
])("%s %s is refused with the reason, and loses nothing (%#)", async (method, route, body, reason) => {
  const key = await deck.put(0, 0, "key", { kept: true });
  await expect(deck.request(method, route, body)).rejects.toThrow(reason);
  expect(await deck.keys()).toEqual([key]);
});
