// Faults between the packed plugin and the module's client, over real sockets.
import { expect, test } from "vitest";
import { encodeBundle, encodeImage, MAX_FRAME_BYTES, MAX_IMAGE_BYTES } from "../../../src/link/framing";
import { SILENCE_LIMIT_MS } from "../../../src/link/protocol";
import { jpeg, jpegUrl, startPlugin, startTab } from "../../plugin/rig";

async function connect(options = {}) {
  const plugin = await startPlugin();
  const tab = startTab(plugin, options);
  await tab.gets({ type: "deck" });
  return { plugin, tab, socket: tab.sockets[0]! };
}

/** A clock whose timers run only when the test says so. */
function heldClock() {
  const timers = new Set<{ ms: number; run(): void }>();
  return {
    after(ms: number, run: () => void) {
      const timer = { ms, run };
      timers.add(timer);
      return () => void timers.delete(timer);
    },
    pass(ms: number) {
      for (const timer of [...timers]) if (timer.ms <= ms && timers.delete(timer)) timer.run();
    },
  };
}

test("a tab gives up on a half-open socket and has the deck again, without the presses made meanwhile", async () => {
  const clock = heldClock();
  const { plugin, tab, socket } = await connect({ clock });
  const other = startTab(plugin);
  await other.reaches("waiting");
  // Nothing arrives any more, and the plugin never learns that the tab has hung up.
  socket.removeAllListeners("message").close = () => {};
  const swallowed: string[] = [];
  socket.on("message", (data) => swallowed.push(String(data)));
  plugin.emit("keyDown", "a");
  await expect.poll(() => swallowed.join()).toContain('"down"');

  while (tab.sockets.length < 2) clock.pass(SILENCE_LIMIT_MS);
  await expect.poll(() => tab.sessions.length).toBe(2);
  await expect.poll(() => socket.readyState).toBe(socket.CLOSED);
  plugin.emit("keyUp", "a");
  plugin.emit("keyDown", "a");
  await expect.poll(tab.inputs).toEqual([{ kind: "down" }]);
  expect(other.sessions).toEqual([]);
});

test("after the plugin is killed, the deck goes back to the tab that had it, even if that one is slower", async () => {
  const [slow, quick] = [heldClock(), heldClock()];
  const { plugin, tab } = await connect({ clock: slow });
  const other = startTab(plugin, { clock: quick });
  await other.reaches("waiting");
  plugin.child.kill("SIGKILL");
  await Promise.all([plugin.exited, tab.reaches("searching"), other.reaches("searching")]);

  await startPlugin(plugin);
  quick.pass(1000);
  await new Promise((challenged) => other.sockets[1]!.once("message", challenged));
  slow.pass(1000);
  await tab.reaches("connected");
  quick.pass(5000);
  await other.reaches("waiting");
  expect(other.sessions).toEqual([]);
});

test("a tab that stops reading is dropped before much waits for it, and the next one gets the deck", async () => {
  const { plugin, socket } = await connect();
  const next = startTab(plugin);
  await next.reaches("waiting");
  socket.pause();
  const settings = { text: "x".repeat(2 ** 20) };
  for (let megabytes = 0; megabytes < 40; megabytes++) plugin.emit("didReceiveSettings", "a", { settings });
  await next.reaches("connected");
  socket.terminate();
});

test("malformed frames from a paired tab are skipped, and cost neither the session nor a key's settings", async () => {
  const { plugin, tab, socket } = await connect();
  const save = (settings: string) =>
    `{"type":"session","message":{"type":"saveSettings","context":"a","settings":${settings}}}`;
  const frames = [
    ...["", "{", "null", '{"type":"session"}', '{"type":"newer"}', '{"type":"revoke","id":7}'],
    ...["[]", "null", `${'{"a":'.repeat(50_000)}1${"}".repeat(50_000)}`].map(save),
    ...[Uint8Array.of(), Uint8Array.of(1, 255, 255), encodeImage("a", Buffer.from("<svg/>"))],
    encodeImage("a", Buffer.concat([jpeg(1), Buffer.alloc(MAX_IMAGE_BYTES)])),
    encodeImage("no such key", jpeg(1)),
  ];
  for (const frame of [...frames, ...frames]) socket.send(frame);
  tab.sessions[0]!.sendImage("a", jpeg(2));
  await expect.poll(plugin.image).toBe(jpegUrl(2));
  expect(plugin.sent("setImage").filter(({ image }) => image.includes("jpeg"))).toHaveLength(1);
  expect([tab.sessions.length, plugin.sent("setSettings"), plugin.sent("setGlobalSettings")]).toEqual([1, [], []]);
});

test("a bad image in a bundle costs the others nothing", async () => {
  const { plugin, socket } = await connect();
  socket.send(encodeBundle([Uint8Array.of(1, 255), encodeImage("no such key", jpeg(1)), encodeImage("a", jpeg(2))]));
  await expect.poll(plugin.image).toBe(jpegUrl(2));
});

test("an oversized frame or a flood from a paired tab closes its socket, and the tab starts afresh", async () => {
  const { plugin, tab } = await connect();
  for (const frames of [["x".repeat(MAX_FRAME_BYTES + 1)], Array(45_000).fill('{"type":"pong"}')]) {
    const before = tab.sessions.length;
    for (const frame of frames) tab.sockets.at(-1)!.send(frame);
    await expect.poll(() => tab.sessions.length).toBe(before + 1);
  }
  plugin.emit("keyDown", "a");
  await expect.poll(tab.inputs).toEqual([{ kind: "down" }]);
});

test("a key whose settings are too large for the link costs no other key", async () => {
  const plugin = await startPlugin();
  plugin.show("huge", { coordinates: { column: 1, row: 0 }, settings: { text: "x".repeat(MAX_FRAME_BYTES) } });
  plugin.show("b", { coordinates: { column: 2, row: 0 } });
  await expect.poll(() => plugin.text("b")).toContain("No Foundry");
  const tab = startTab(plugin);
  await expect.poll(() => tab.received.flatMap((message) => message.key?.context ?? [])).toEqual(["a", "b"]);
});

test("a key that appears again without having gone is a new key to the module", async () => {
  const { plugin, tab } = await connect();
  plugin.show("a", { settings: { n: 1 } });
  await expect.poll(() => tab.received.map(({ type }) => type)).toEqual(["deck", "keyGone", "key"]);
});
