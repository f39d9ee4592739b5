import { expect, test } from "vitest";
import { freePort, jpeg, jpegUrl, occupyPort, ORIGIN, startPlugin, startTab } from "./rig";

async function connect() {
  const plugin = await startPlugin();
  const tab = startTab(plugin);
  await tab.gets({ type: "deck" });
  return { plugin, tab, session: tab.sessions[0]! };
}

test("relays keys, dials and settings both ways, and says when Foundry has gone", async () => {
  const { plugin, tab, session } = await connect();
  expect(tab.received[0]).toMatchObject({
    devices: [{ id: "deck", columns: 4, rows: 2 }],
    keys: [{ context: "a", action: "token", position: { column: 0, row: 0 } }],
  });

  plugin.show("dial", { controller: "Encoder" });
  plugin.show("step", { isInMultiAction: true });
  plugin.emit("keyDown", "step");
  plugin.emit("keyUp", "step");
  plugin.emit("dialRotate", "dial", { ticks: -2, pressed: false });
  plugin.emit("touchTap", "dial", { hold: true });
  plugin.emit("didReceiveSettings", "a", { settings: { n: 1 } });
  await tab.gets({ key: expect.objectContaining({ context: "a", settings: { n: 1 } }) });
  await tab.gets({ key: expect.objectContaining({ context: "step", position: null }) });
  expect(tab.inputs()).toEqual([
    { kind: "down" },
    { kind: "up" },
    { kind: "rotate", ticks: -2, pressed: false },
    { kind: "tap", hold: true },
  ]);

  session.send({ type: "saveSettings", context: "a", settings: { n: 2 } });
  session.sendImage("dial", jpeg(2));
  session.sendImage("a", jpeg(1));
  await expect.poll(plugin.image).toBe(jpegUrl(1));
  expect(plugin.sent("setSettings")).toEqual([{ n: 2 }]);
  expect(plugin.sent("setFeedback", "dial")).toEqual([{ "full-canvas": jpegUrl(2) }]);

  plugin.plug(false);
  await tab.gets({ type: "keyGone", context: "dial" });
  plugin.plug(true);
  tab.client.stop();
  await expect.poll(plugin.text).toContain("No Foundry");
});

test("a burst of images ends on the newest, and a page that comes back is painted from the cache", async () => {
  const { plugin, session } = await connect();
  for (let mark = 0; mark <= 200; mark++) session.sendImage("a", jpeg(mark));
  await expect.poll(plugin.image).toBe(jpegUrl(200));
  const painted = plugin.sent("setImage").length;
  expect(painted).toBeLessThan(100);

  plugin.emit("willDisappear", "a");
  plugin.show("a");
  await expect.poll(() => plugin.sent("setImage").slice(painted)).toEqual([{ image: jpegUrl(200) }]);
});

test("a second tab waits, takes over by asking, and hands back when it leaves", async () => {
  const { plugin, tab: first } = await connect();
  const second = startTab(plugin);
  await second.reaches("waiting");
  plugin.emit("keyDown", "a");
  await first.gets({ type: "input" });
  expect(second.received).toEqual([]);

  second.client.takeOver();
  await first.reaches("waiting");
  expect(first.closedSessions).toBe(1);
  plugin.emit("keyUp", "a");
  plugin.emit("keyDown", "a");
  await expect.poll(second.inputs).toEqual([{ kind: "down" }]);

  second.client.stop();
  await first.reaches("connected");
  expect(first.inputs()).toEqual([{ kind: "down" }]);
});

test("exits with its host, and the tab finds the next plugin by itself", async () => {
  const { plugin, tab } = await connect();
  plugin.socket.close();
  expect(await plugin.exited).toEqual([0, null]);
  await tab.reaches("searching");

  await startPlugin(plugin);
  await expect.poll(() => tab.received.filter(({ type }) => type === "deck")).toHaveLength(2);
  expect(tab.closedSessions).toBe(1);
});

test("says that its port is taken, and takes it once it is free", async () => {
  const { port, release } = await occupyPort();
  const plugin = await startPlugin({ port });
  await expect.poll(plugin.text).toContain(`Port ${port} is taken`);
  await release();
  await startTab(plugin).reaches("connected");
});

test("serves the inspector: the form, the image, the port and the pairings, without secrets", async () => {
  const { plugin, tab, session } = await connect();
  const told = () => plugin.sent("sendToPropertyInspector");
  plugin.emit("propertyInspectorDidAppear", "a");
  plugin.emit("sendToPlugin", "a", { type: "setPort", port: 70_000 });
  plugin.emit("sendToPlugin", "a", { type: "toModule", message: { ask: 1 } });
  await tab.gets({ type: "fromInspector", context: "a", message: { ask: 1 } });
  session.send({ type: "toInspector", context: "a", message: { form: 1 } });
  session.sendImage("a", jpeg(1));
  await expect.poll(told).toContainEqual({ type: "image", image: jpegUrl(1) });
  expect(told()).toContainEqual({ type: "fromModule", message: { form: 1 } });
  const pairings = [{ id: plugin.credential.id, origin: ORIGIN, created: expect.any(String) }];
  expect(told()[0]).toEqual({
    type: "link",
    connected: true,
    port: plugin.port,
    portTaken: false,
    pairings,
    unplugged: false,
    hasStarter: false,
    restart: true,
  });

  const port = await freePort();
  plugin.emit("sendToPlugin", "a", { type: "setPort", port });
  await tab.reaches("searching");
  const moved = startTab({ ...plugin, port });
  await moved.reaches("connected");

  plugin.emit("sendToPlugin", "a", { type: "revoke", id: plugin.credential.id });
  await moved.reaches("unpaired");
  expect(moved.credential).toBeUndefined();
  await expect.poll(() => plugin.sent("setGlobalSettings").at(-1)).toEqual({ version: 1, port, pairings: [] });
});
