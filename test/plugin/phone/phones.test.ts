// The packed plugin, with phones on loopback.
import { once } from "node:events";
import { get } from "node:http";
import { connect } from "node:net";
import fc from "fast-check";
import { expect, test } from "vitest";
import { UNKNOWN_SECRET } from "../../../src/link/phone/messages";
import { createInvitation } from "../../../src/link/phone/stored";
import { damagedJson } from "../../whole/faults/mutations";
import { jpeg, jpegUrl, occupyPort, startPlugin, startTab } from "../rig";
import { connectPhone, invite, keysAt, knockAt, openPhoneSocket, phonesOf, UPRIGHT } from "./client";

async function start(options?: Parameters<typeof startPlugin>[0]) {
  const plugin = await startPlugin(options);
  const tab = startTab(plugin);
  await tab.gets({ type: "deck" });
  return { plugin, tab, stored: () => plugin.sent("setGlobalSettings").at(-1) };
}

async function startWithPhone() {
  const rig = await start();
  const invitation = await invite(rig.tab);
  const phone = await connectPhone(invitation);
  await expect.poll(() => keysAt(rig.tab)).toHaveLength(24);
  return { ...rig, invitation, phone };
}

async function expectRefused(way: { page: string; secret: string }) {
  const { closed, frames } = await knockAt(way);
  expect([await closed, frames]).toEqual([UNKNOWN_SECRET, []]);
}

const listens = (page: string) => expect.poll(() => fetch(page).then(Boolean, () => false));
const kinds = (tab) => expect.poll(() => tab.inputs().map(({ kind }) => kind));

test("it listens only while a phone is invited or enrolled, and a spent, cancelled or revoked secret gets nothing", async () => {
  const { tab, stored } = await start();
  expect(phonesOf(tab)).toEqual({ enrolled: [], isFull: false, pages: [] });
  expect(stored()).toBeUndefined();
  const cancelled = await invite(tab);
  expect(cancelled.page).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  expect(phonesOf(tab).invitation!.expires - Date.now()).toBeLessThanOrEqual(5 * 60_000);
  await listens(cancelled.page).toBe(true);
  tab.client.managePhones({ type: "cancelInvitation" });
  await listens(cancelled.page).toBe(false);

  // Two phones knock with one invitation before either has spent it.
  const invitation = await invite(tab);
  const rival = await knockAt(invitation);
  const first = await connectPhone(invitation, {}, { headers: { "user-agent": "Mozilla/5.0 (iPhone)" } });
  rival.send({ type: "hello", screen: UPRIGHT });
  expect([await rival.closed, rival.received]).toEqual([UNKNOWN_SECRET, []]);
  await expectRefused(invitation);
  await expectRefused({ ...invitation, secret: cancelled.secret });

  const second = await connectPhone(await invite(tab));
  expect(new Set([invitation, first.own(), second.own()].map(({ secret }) => secret)).size).toBe(3);
  await expect.poll(() => keysAt(tab)).toHaveLength(48);
  await expect
    .poll(() => phonesOf(tab).enrolled)
    .toMatchObject(["iPhone", "Phone"].map((name) => ({ name, connected: true })));
  const ids = phonesOf(tab).enrolled.map(({ id }) => id);
  expect(JSON.stringify(tab.status)).not.toContain(first.own().secret);

  first.input(0, "down");
  await kinds(tab).toEqual(["down"]);
  const halfway = await knockAt(first.own());
  tab.client.managePhones({ type: "revokePhone", id: ids[0] });
  await first.closed;
  expect(first.received.at(-1)).toEqual({ type: "goodbye", reason: "revoked" });
  await expect.poll(() => keysAt(tab)).toHaveLength(24);
  await kinds(tab).toEqual(["down", "cancel"]);
  halfway.send({ type: "hello", screen: UPRIGHT });
  expect([await halfway.closed, halfway.received]).toEqual([UNKNOWN_SECRET, []]);
  await expectRefused(first.own());

  const stranger = await openPhoneSocket(invitation.page);
  tab.client.managePhones({ type: "revokePhone", id: ids[1] });
  await Promise.all([second.closed, stranger.closed]);
  await listens(invitation.page).toBe(false);
  await expect.poll(() => stored().phones).toEqual({ version: 1, enrolled: [], invitations: [] });
});

test("an invitation expires, which closes the port, and settings that come again do not bring it back", async () => {
  const { plugin, tab } = await start();
  const offer = (...invitations) =>
    plugin.send({ event: "didReceiveGlobalSettings", payload: { settings: { phones: { invitations } } } });
  const [expired, brief] = [-1, 1500].map((ms) => ({ ...createInvitation(), expires: Date.now() + ms }));
  const { page } = await invite(tab);
  offer(expired);
  await expectRefused({ page, secret: expired.secret });

  const lasting = { ...createInvitation(), secret: phonesOf(tab).invitation!.secret };
  tab.client.managePhones({ type: "cancelInvitation" });
  await listens(page).toBe(false);
  offer(lasting, { ...brief, expires: Date.now() + 1500 });
  await expect.poll(() => phonesOf(tab).invitation?.secret).toBe(brief.secret);
  await listens(phonesOf(tab).pages[0]).toBe(false);
  await expect.poll(() => phonesOf(tab)).toEqual({ enrolled: [], isFull: false, pages: [] });
});

test("a phone gets its own faces, unreadable on the wire, and can do nothing but press its own keys", async () => {
  const { plugin, tab, phone, stored } = await startWithPhone();
  const other = await connectPhone(await invite(tab));
  const [{ context }, [key]] = [keysAt(tab)[0], phone.last("keys").keys];
  tab.sessions[0].sendImage("a", jpeg(1));
  tab.sessions[0].sendImage(context, jpeg(2));
  tab.sessions[0].send({ type: "label", context, text: "Scimitar", detail: "+4" });
  await phone.gets({ type: "image", key, image: jpegUrl(2) });
  await phone.gets({ type: "label", key, text: "Scimitar", detail: "+4" });
  expect(Buffer.concat(phone.frames).includes("Scimitar")).toBe(false);

  await expect.poll(() => stored().phones.enrolled).toHaveLength(2);
  const before = stored();
  for (const foreign of ["a", keysAt(tab)[30].context.slice(-64)])
    phone.send({ ...phone.inputOf(0, "down"), key: foreign });
  phone.send({ type: "session", message: { type: "saveSettings", context, settings: {} } });
  phone.send({ type: "revoke", id: plugin.credential.id });
  for (const type of ["invitePhone", "pair", "takeOver"]) phone.send({ type });
  for (const kind of ["up", "down", "up"]) phone.input(0, kind);
  await kinds(tab).toEqual(["down", "up"]);
  expect(tab.received.filter(({ type }) => type === "input").map((each) => each.context)).toEqual([context, context]);
  expect(stored()).toBe(before);
  expect(JSON.stringify(phone.received)).not.toContain(jpegUrl(1));
  expect(JSON.stringify(other.received)).not.toMatch(/jpeg|Scimitar/);
});

test("a phone neither shows nor answers a request to pair", async () => {
  const { plugin, tab, phone } = await startWithPhone();
  tab.client.stop();
  await phone.gets({ type: "game", connected: false });
  const asker = startTab({ port: plugin.port }, { origin: "https://other.example" });
  await asker.reaches("unpaired");
  asker.client.pair();
  await expect.poll(() => plugin.text()).toContain("Hold to pair");
  for (const index of [0, 23]) phone.input(index, "down");
  await expect.poll(() => phone.received.filter(({ type }) => type === "alert").length).toBeGreaterThanOrEqual(2);
  expect(asker.status.state.name).toBe("pairing");
  const images = phone.received.flatMap(({ image }) => (image ? atob(image.split(",")[1]) : []));
  expect(images).toHaveLength(24);
  expect(images.join()).not.toContain("<text");

  asker.client.cancelPair();
  plugin.emit("willDisappear", "a", { controller: "Keypad", coordinates: { column: 0, row: 0 } });
  plugin.show("step", { isInMultiAction: true, coordinates: undefined });
  plugin.emit("keyDown", "step", { isInMultiAction: true });
  await expect.poll(() => plugin.sent("showAlert", "step")).toHaveLength(1);
  asker.client.pair();
  await expect.poll(() => asker.status.state).toMatchObject({ refusal: "noKey" });
});

test("an altered or replayed frame, and a replayed connection, run nothing and are cut off", async () => {
  const { tab, phone } = await startWithPhone();
  for (const kind of ["down", "up"]) phone.input(0, kind);
  phone.socket.send(phone.sent.at(-2)!);
  await phone.closed;

  const again = await connectPhone(phone.own());
  again.socket.send(again.seal(again.inputOf(0, "down")).map((byte, index) => (index === 5 ? byte ^ 1 : byte)));
  await again.closed;

  const recorded = await connectPhone(phone.own());
  recorded.input(1, "down");
  recorded.input(1, "up");
  const replay = await openPhoneSocket(phone.own().page);
  for (const frame of recorded.sent) replay.socket.send(frame);
  await replay.closed;
  // At most the reply to the knock, which holds a public key and nothing else.
  expect(Buffer.concat(replay.frames).length).toBeLessThanOrEqual(48);
  recorded.input(2, "down");
  recorded.input(2, "cancel");
  await kinds(tab).toEqual(["down", "up", "down", "up", "down", "cancel"]);
});

test("a stranger gets the page and nothing else, and cannot crowd a phone out", async () => {
  const { tab, phone, invitation } = await startWithPhone();
  const { page } = invitation;
  const port = Number(new URL(page).port);
  const response = await fetch(page);
  expect(response.headers.get("content-security-policy")).toMatch(/default-src 'none'.*frame-ancestors 'none'/);
  const status = (path: string, headers = {}) =>
    new Promise((done) =>
      get({ host: "127.0.0.1", port, path, headers }, (answer) => done(answer.resume().statusCode)),
    );
  for (const path of ["/relay", "/plugin.js", "/../manifest.json"]) expect(await status(path)).toBe(404);
  expect(await status("/", { host: `game.example:${port}` })).toBe(403);
  for (const origin of ["https://game.example", undefined])
    await expect(openPhoneSocket(page, { origin })).rejects.toThrow();

  for (const frame of ['{"type":"hello"}', Buffer.alloc(0), Buffer.alloc(48), Buffer.alloc(1025)]) {
    const { socket, frames, closed } = await openPhoneSocket(page);
    socket.send(frame);
    await closed;
    expect(frames).toEqual([]);
  }

  const idle = [];
  for (let count = 0; count < 12; count++) {
    idle.push(
      connect(port, "127.0.0.1")
        .on("error", () => {})
        .resume(),
    );
    await once(idle[count], "connect");
  }
  await expect.poll(() => idle.map(({ destroyed }) => destroyed).lastIndexOf(true)).toBe(3);
  for (const socket of idle) socket.destroy();
  for (const kind of ["down", "up"]) phone.input(0, kind);
  await kinds(tab).toEqual(["down", "up"]);
});

test("a key that is down is cancelled when the link drops or stalls, and a late press is dropped", async () => {
  const { tab, phone } = await startWithPhone();
  const { keys } = phone.last("keys");
  phone.input(0, "down", Date.now() - 4000);
  phone.input(0, "up");
  await phone.gets({ type: "alert", key: keys[0] });

  phone.input(1, "down");
  await phone.gets({ type: "alert", key: keys[1] });
  phone.input(1, "up");
  phone.input(2, "down");
  await kinds(tab).toEqual(["down", "cancel", "down"]);

  // The old socket is half open, as after a change of Wi-Fi. The keys stay, and their faces come again.
  const seen = tab.received.length;
  tab.sessions[0].sendImage(keysAt(tab)[0].context, jpeg(1));
  await phone.gets({ image: jpegUrl(1) });
  const back = await connectPhone(phone.own());
  await phone.gets({ type: "goodbye", reason: "replaced" });
  await back.gets({ key: keys[0], image: jpegUrl(1) });
  back.input(3, "down");
  await kinds(tab).toEqual(["down", "cancel", "down", "cancel", "down"]);
  expect(tab.received.slice(seen).map(({ type }) => type)).not.toContain("keyGone");
  back.socket.terminate();
  await expect.poll(() => keysAt(tab)).toEqual([]);
  expect(tab.inputs().at(-1)).toEqual({ kind: "cancel" });
  await expect.poll(() => phonesOf(tab).enrolled[0].connected).toBe(false);
});

test("fuzzed: damaged messages from a real phone leave the plugin whole, and a flood ends the socket", async () => {
  const { tab, phone } = await startWithPhone();
  const messages = damagedJson(phone.inputOf(0, "cancel"), { type: "hello", screen: UPRIGHT }, { type: "pong" });
  const small = fc.sample(messages, { seed: 19, numRuns: 300 }).filter((json) => Buffer.byteLength(json) < 1000);
  for (const json of small) phone.send(JSON.parse(json));
  for (const kind of ["down", "up"]) phone.input(0, kind);
  await kinds(tab).toEqual(["down", "up"]);
  for (let count = 0; count < 1000; count++) phone.send({ type: "pong" });
  await expect.poll(() => phone.socket.readyState).toBe(phone.socket.CLOSED);

  const restless = await connectPhone(phone.own());
  for (let turn = 0; turn < 30; turn++)
    restless.send({ type: "screen", screen: { ...UPRIGHT, upright: turn % 2 > 0 } });
  await expect.poll(() => restless.socket.readyState).toBe(phone.socket.CLOSED);
  expect(tab.status.state.name).toBe("connected");
});

test("a bound key outlasts turning, a new invitation and a restart on a taken port, until the keys are reset", async () => {
  const first = await startWithPhone();
  const { settings: starter, context } = keysAt(first.tab)[5];
  const settings = { source: "macro" };
  first.tab.sessions[0].send({ type: "saveSettings", context, settings });
  await expect.poll(() => phonesOf(first.tab).enrolled[0].changedKeys).toBe(1);
  first.phone.send({ type: "screen", screen: { ...UPRIGHT, upright: false } });
  await expect.poll(() => keysAt(first.tab)[5]).toMatchObject({ position: { column: 5, row: 0 }, settings });

  const rescanned = await connectPhone(await invite(first.tab), { previous: first.phone.own().secret });
  await expectRefused(first.phone.own());
  await expect.poll(() => first.stored().phones.enrolled).toMatchObject([{ secret: rescanned.own().secret }]);
  first.plugin.child.kill();
  await first.plugin.exited;

  const squatter = await occupyPort();
  const { phones } = first.stored();
  const newer = { from: "a later release" };
  const stored = {
    ...first.stored(),
    phones: { ...phones, newer, port: squatter.port, enrolled: [newer, ...phones.enrolled] },
  };
  const { tab, stored: saved } = await start({ credential: first.plugin.credential, stored });
  await expect.poll(() => phonesOf(tab).takenPort).toBe(squatter.port);
  await squatter.release();
  await expect.poll(() => phonesOf(tab).pages).toEqual([`http://127.0.0.1:${squatter.port}/`]);
  await connectPhone({ ...rescanned.own(), page: phonesOf(tab).pages[0] });
  await expect.poll(() => keysAt(tab)[5]).toMatchObject({ position: { column: 1, row: 1 }, settings });

  tab.client.managePhones({ type: "resetPhone", id: phonesOf(tab).enrolled[0].id });
  await expect.poll(() => keysAt(tab)[5]?.settings).toEqual(starter);
  await expect.poll(() => saved()?.phones).toMatchObject({ newer, enrolled: [newer, { name: "Phone" }] });
});
