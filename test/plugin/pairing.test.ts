import { expect, test } from "vitest";
import { encodeImage, MAX_FRAME_BYTES } from "../../src/link/framing";
import { prove, randomHex } from "../../src/link/proof";
import { PROTOCOL_VERSION } from "../../src/link/protocol";
import { createCredential, createPairing } from "../../src/link/stored";
import { jpeg, openSocket, ORIGIN, startPlugin, startTab, type Json } from "./rig";

const hello = (pairing?: string) => ({ type: "hello", protocol: PROTOCOL_VERSION, nonce: randomHex(16), pairing });

test("a hold on a key that shows the site and the code pairs, and does not reach the game", async () => {
  const newer = { kind: "from a newer version" };
  const plugin = await startPlugin({ stored: { version: 2, extra: true, pairings: [newer] } });
  expect(plugin.text()).toContain("Not paired");
  const tab = startTab({ port: plugin.port });
  await tab.reaches("unpaired");
  tab.client.pair();
  await tab.reaches("pairing");
  await expect.poll(plugin.text).toBe(`Your game? ${(tab.status.state as Json).code} game .example`);
  plugin.emit("keyDown", "a");
  plugin.emit("keyUp", "a");
  await expect.poll(() => plugin.sent("showAlert", "a")).toHaveLength(1);
  await expect.poll(plugin.text).toBe(`Hold to pair ${(tab.status.state as Json).code} game .example`);

  plugin.show("step", { isInMultiAction: true });
  plugin.emit("keyDown", "step");
  await expect.poll(() => plugin.sent("showAlert", "step")).toHaveLength(1);
  expect(plugin.sent("setGlobalSettings")).toEqual([]);

  plugin.emit("keyDown", "a");
  await tab.reaches("connected");
  plugin.emit("keyUp", "a");
  plugin.emit("keyDown", "a");
  await expect.poll(tab.inputs).toEqual([{ kind: "down" }]);
  const { id, secret } = tab.credential!;
  expect(plugin.sent("setGlobalSettings")).toMatchObject([
    { version: 2, extra: true, pairings: [newer, { id, secret, origin: ORIGIN }] },
  ]);

  expect(tab.status.plugin).toMatchObject({ own: id, pairings: [{ id, origin: ORIGIN }] });
  tab.client.revoke(id);
  await tab.reaches("unpaired");
  await expect.poll(plugin.text).toContain("Not paired");
});

test("a request is refused without a key, beside another, too often, and while a game has the deck", async () => {
  const plugin = await startPlugin();
  const [one, two] = [await openSocket(plugin.port, "http://one.example"), await openSocket(plugin.port)];
  for (const page of [one, two]) await page.ask(hello());
  const pair = { type: "pair" };

  expect(await one.ask(pair)).toMatchObject({ type: "pairCode" });
  expect(await two.ask(pair)).toMatchObject({ reason: "pending" });
  const answers = [];
  for (let i = 0; i < 4; i++) {
    one.send({ type: "cancelPair" });
    answers.push((await one.ask(pair)).reason);
  }
  expect(answers).toEqual([undefined, undefined, undefined, "tooOften"]);

  plugin.emit("willDisappear", "a");
  plugin.show("step", { isInMultiAction: true });
  plugin.emit("keyDown", "step");
  await expect.poll(() => plugin.sent("showAlert")).toHaveLength(1);
  expect(await two.ask(pair)).toMatchObject({ reason: "noKey" });

  plugin.show("b");
  await expect.poll(() => plugin.text("b")).toContain("No Foundry");
  expect(await two.ask(pair)).toMatchObject({ type: "pairCode" });
  await startTab(plugin).reaches("connected");
  await expect.poll(() => two.frames.at(-1)).toMatchObject({ reason: "inUse" });
  expect(await two.ask(pair)).toMatchObject({ reason: "inUse" });
  expect(await two.ask(pair)).toMatchObject({ reason: "tooOften" });
});

test("the last key declines, and that site may not ask again at once", async () => {
  const plugin = await startPlugin({ stored: {} });
  plugin.show("b", { coordinates: { column: 1, row: 0 } });
  const tab = startTab({ port: plugin.port });
  await tab.reaches("unpaired");
  tab.client.pair();
  await expect.poll(() => plugin.text("b")).toBe("Not mine Press to decline");
  plugin.emit("keyDown", "b");
  await expect.poll(() => tab.status.state).toEqual({ name: "unpaired", refusal: "declined" });
  await expect.poll(plugin.text).toContain("Not paired");
  tab.client.pair();
  await expect.poll(() => tab.status.state).toEqual({ name: "unpaired", refusal: "tooOften" });
  expect(plugin.sent("setGlobalSettings")).toEqual([]);
});

test("pairing again replaces the secret of that browser at that site, and no other", async () => {
  const firefox = (version: number) => ({ "user-agent": `Mozilla/5.0 (X11; rv:${version}.0) Firefox/${version}.0` });
  const lost = createCredential();
  const others = [
    { ...createPairing(ORIGIN, createCredential()), browser: "Mozilla/ Chrome/" },
    { ...createPairing("https://other.example", createCredential()), browser: "Mozilla/ (X; rv:) Firefox/" },
    createPairing(ORIGIN, createCredential()),
  ];
  const plugin = await startPlugin({ stored: { pairings: [createPairing(ORIGIN, lost), ...others] } });
  const before = startTab({ port: plugin.port, credential: lost, headers: firefox(153) });
  await before.reaches("connected");
  before.client.stop();
  await expect.poll(plugin.text).toContain("No Foundry");

  const cleared = startTab({ port: plugin.port, headers: firefox(154) });
  await cleared.reaches("unpaired");
  cleared.client.pair();
  await expect.poll(plugin.text).toContain("Hold to pair");
  plugin.emit("keyDown", "a");
  await cleared.reaches("connected");
  const { pairings } = plugin.sent("setGlobalSettings").at(-1);
  expect(pairings).toEqual([...others, expect.objectContaining({ id: cleared.credential!.id })]);
  await startTab({ port: plugin.port, credential: lost }).reaches("unpaired");
});

test("a proof holds for one origin and one challenge", async () => {
  const { port, credential } = await startPlugin();
  const elsewhere = await openSocket(port, "https://other.example");
  expect(await elsewhere.ask(hello(credential.id))).toEqual({ type: "unpaired" });

  const greeting = hello(credential.id);
  const first = await openSocket(port);
  const { nonce } = await first.ask(greeting);
  const challenge = { origin: ORIGIN, port, moduleNonce: greeting.nonce, pluginNonce: nonce };
  const proof = { type: "proof", proof: prove(credential.secret, "module", challenge) };
  expect(await first.ask(proof)).toMatchObject({ type: "about" });

  for (const answer of [() => proof, (own: Json) => ({ type: "proof", proof: own.proof })]) {
    const page = await openSocket(port);
    page.send(answer(await page.ask(greeting)));
    await page.closed;
    expect(page.frames.map(({ type }) => type)).toEqual(["challenge"]);
  }
});

test("bad input from an unpaired page closes its socket, tells it nothing and leaves the game alone", async () => {
  const plugin = await startPlugin();
  const tab = startTab(plugin);
  await tab.reaches("connected");
  const save = { type: "session", message: { type: "saveSettings", context: "a", settings: {} } };
  const commands = [save, { type: "takeOver" }, { type: "revoke", id: plugin.credential.id }];
  const inputs = [
    ...commands.map((frame) => [JSON.stringify(frame)]),
    ["{"],
    [encodeImage("a", jpeg(1))],
    [JSON.stringify({ ...hello(), padding: "x".repeat(2000) })],
    ["x".repeat(MAX_FRAME_BYTES + 1)],
    Array(100).fill('{"type":"pong"}'),
  ];
  for (const frames of inputs) {
    const page = await openSocket(plugin.port);
    await page.ask(hello());
    for (const frame of frames) page.socket.send(frame);
    await page.closed;
    expect(page.frames).toEqual([{ type: "unpaired" }]);
  }
  await expect(openSocket(plugin.port, "null")).rejects.toThrow("socket hang up");
  const old = await openSocket(plugin.port);
  expect(await old.ask({ ...hello(), protocol: 0 })).toEqual({ type: "incompatible", protocol: PROTOCOL_VERSION });
  for (let i = 0; i < 8; i++) await openSocket(plugin.port);
  await old.closed;

  plugin.emit("keyDown", "a");
  await tab.gets({ type: "input" });
  expect([tab.sessions.length, plugin.sent("setSettings"), plugin.sent("setGlobalSettings")]).toEqual([1, [], []]);
});
