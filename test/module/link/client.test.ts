import { expect, test, vi } from "vitest";
import { decodeBundle, decodeImage } from "../../../src/link/framing";
import { prove, randomHex } from "../../../src/link/proof";
import { PROTOCOL_VERSION } from "../../../src/link/protocol";
import type { SessionHandler } from "../../../src/link/session";
import { createCredential } from "../../../src/link/stored";
import { Channel } from "../../../src/module/link/channel";
import { jpeg, ORIGIN, startServer, startTab, type Json } from "../../plugin/rig";

const credential = createCredential();
const press = (context: string) => ({ type: "session", message: { type: "input", context, input: { kind: "down" } } });

/** A server that answers each hello with the frames given. */
async function mockPlugin(answer: (hello: Json, port: number) => object[]) {
  const { server, port } = await startServer();
  const heard: Json[] = [];
  server.on("connection", (socket) =>
    socket.on("message", (data: Buffer, isBinary) => {
      const frame = isBinary
        ? { images: decodeBundle(data)?.length ?? decodeImage(data)?.context }
        : JSON.parse(String(data));
      heard.push(frame);
      if (frame.type === "hello") for (const reply of answer(frame, port)) socket.send(JSON.stringify(reply));
    }),
  );
  return { port, credential, heard };
}

function challenge(hello: Json, port: number, secret = credential.secret) {
  const nonce = randomHex(16);
  const proof = prove(secret, "plugin", { origin: ORIGIN, port, moduleNonce: hello.nonce, pluginNonce: nonce });
  return { type: "challenge", nonce, proof };
}

test.each([
  ["without the secret", (hello: Json, port: number) => challenge(hello, port, randomHex(32))],
  ["that replays an earlier challenge", (_hello: Json, port: number) => challenge({ nonce: randomHex(16) }, port)],
  ["with a proof made for another port", (hello: Json, port: number) => challenge(hello, port + 1)],
])("a server %s gets no proof, plants no secret and presses nothing", async (_name, forge) => {
  const server = await mockPlugin((hello, port) => [
    { type: "unpaired" },
    { type: "paired", secret: randomHex(32) },
    { type: "granted" },
    press("a"),
    forge(hello, port),
  ]);
  const tab = startTab(server);
  await tab.reaches("impostor");
  expect(tab.sessions).toEqual([]);
  expect(tab.credential).toBe(credential);
  expect(server.heard.filter(({ type }) => type !== "hello")).toEqual([]);
  expect(JSON.stringify(server.heard)).not.toContain(credential.secret);
});

test.each([
  [PROTOCOL_VERSION - 1, "oldPlugin"],
  [PROTOCOL_VERSION + 1, "oldModule"],
])("a plugin of protocol %i is reported as %s", async (protocol, state) => {
  await startTab(await mockPlugin(() => [{ type: "incompatible", protocol }])).reaches(state);
});

test("a program that takes the socket but does not speak the protocol is reported as having the port", async () => {
  const { server, port } = await startServer();
  server.on("connection", (socket) => socket.on("message", () => (socket.send("Unknown command"), socket.close())));
  await startTab({ port }).reaches("portTaken");
});

test("messages wait in order for a session that is still loading, and unknown ones are skipped", async () => {
  const frames = [{ type: "granted" }, press("a"), { type: "newer" }, press("b"), { type: "ping" }];
  const server = await mockPlugin((hello, port) => [challenge(hello, port), ...frames]);
  let load!: (handler: SessionHandler) => void;
  startTab(server, { openSession: () => new Promise((resolve) => (load = resolve)) });
  await expect.poll(() => server.heard).toContainEqual({ type: "pong" });
  const received: Json[] = [];
  load({ receive: (message) => received.push(message), close() {} });
  await expect.poll(() => received.map(({ context }) => context)).toEqual(["a", "b"]);
});

test.each([
  ["that takes bundles gets images eight at a time", { takesBundles: true }, [8, 2]],
  ["of the first release gets them one by one", {}, [..."abcdefghij"]],
])("a plugin %s, and before a later message", async (_name, offer, frames) => {
  const about = { type: "about", version: "1", pairings: [], ...offer };
  const server = await mockPlugin((hello, port) => [challenge(hello, port), about, { type: "granted" }]);
  const tab = startTab(server);
  await expect.poll(() => tab.sessions.length).toBe(1);
  for (const context of "abcdefghij") tab.sessions[0]!.sendImage(context, jpeg(1));
  tab.sessions[0]!.send({ type: "alert", context: "a" });
  await expect
    .poll(() => server.heard.slice(2).map(({ type, images }) => images ?? type))
    .toEqual([...frames, "session"]);
});

function stalledChannel() {
  const socket = { readyState: 1, OPEN: 1, bufferedAmount: 1e6, send: vi.fn(), close: vi.fn() };
  const timers: (() => void)[] = [];
  const clock = { after: (_ms: number, run: () => void) => (timers.push(run), () => {}) };
  const lost = vi.fn();
  return { socket, timers, lost, channel: new Channel(socket as never, clock, { opened() {}, frame() {}, lost }) };
}

test("while the socket is stalled, only the newest image of each key waits", async () => {
  const { socket, timers, channel } = stalledChannel();
  for (let mark = 0; mark < 100; mark++) channel.sendImage(mark % 2 ? "odd" : "even", jpeg(mark));
  await Promise.resolve();
  socket.bufferedAmount = 0;
  timers.at(-1)!();
  expect(socket.send.mock.calls.map(([frame]) => decodeImage(new Uint8Array(frame)))).toEqual([
    { context: "even", jpeg: jpeg(98) },
    { context: "odd", jpeg: jpeg(99) },
  ]);
});

test("a socket that stays silent is given up", () => {
  const { timers, lost } = stalledChannel();
  timers[0]!();
  expect(lost).toHaveBeenCalledOnce();
});
