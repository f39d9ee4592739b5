// The fixtures were made from release 0.1.0, and never change: that module and that plugin are still in use.
import { expect, test } from "vitest";
import { InspectorMessage, ModuleMessage } from "../../src/form/messages";
import { LAYOUT_TYPES, VALUE_TYPES } from "../../src/form/setting";
import * as framing from "../../src/link/framing";
import { pairingId, prove } from "../../src/link/proof";
import * as protocol from "../../src/link/protocol";
import * as relayWindow from "../../src/link/relay-window";
import { createCredential } from "../../src/link/stored";
import accepts from "../fixtures/link-protocol-1/accepts.json";
import messages from "../fixtures/link-protocol-1/messages.json";
import { openSocket, ORIGIN, startPlugin, startServer, startTab } from "../plugin/rig";
import { outline } from "./outline";

const today = {
  ...outline(protocol.moduleFrame, "toPlugin"),
  ...outline(protocol.pluginFrame, "toModule"),
  ...outline(InspectorMessage, "fromInspector"),
  ...outline(ModuleMessage, "toInspector"),
};
const added = Object.keys(today).filter((path) => !(path in accepts.fields));
const { secret, id, challenge, proofs } = messages.pairing;

test("no released field is gone, or takes more or less than it did", () => {
  expect(today).toMatchObject(accepts.fields);
});

test("a field that is added to a released message is optional", () => {
  const inReleasedMessages = added.filter((path) => path.replace(/\.\w+$/, "") in accepts.fields);
  expect(inReleasedMessages).toContain("toModule:pairRefused.declined");
  expect(inReleasedMessages.filter((path) => !today[path].startsWith("optional"))).toEqual([]);
});

test("the module has no message and no type of setting that makes the released inspector give up", () => {
  expect(added.filter((path) => /^toInspector:\w+$/.test(path))).toEqual([]);
  expect([...VALUE_TYPES, ...LAYOUT_TYPES].sort()).toEqual([...accepts.settingTypes].sort());
});

test("each released message is read whole", () => {
  const read = (schema, frames: object[]) => frames.map((frame) => framing.decodeText(schema, JSON.stringify(frame)));
  expect(read(protocol.moduleFrame, messages.toPlugin)).toEqual(messages.toPlugin);
  expect(read(protocol.pluginFrame, messages.toModule)).toEqual(messages.toModule);
});

test("proofs, images, limits and the relay window's names are as released", () => {
  expect(pairingId(secret)).toBe(id);
  expect({ module: prove(secret, "module", challenge), plugin: prove(secret, "plugin", challenge) }).toEqual(proofs);
  const { context, jpeg, frame } = messages.image;
  expect([...framing.encodeImage(context, Uint8Array.from(jpeg))]).toEqual(frame);
  expect(framing.decodeImage(Uint8Array.from(frame))).toEqual({ context, jpeg: Uint8Array.from(jpeg) });
  expect({ ...protocol, ...framing, ...relayWindow }).toMatchObject(accepts.constants);
});

test("the module pairs and plays with only the released plugin's messages, and sends none that would close it", async () => {
  const { server, port } = await startServer();
  const heard: { type: string; bytes: number }[] = [];
  server.on("connection", (socket) =>
    socket.on("message", (data: Buffer) => {
      const { type, pairing, nonce } = JSON.parse(String(data));
      heard.push({ type, bytes: data.length });
      const proof = nonce && prove(secret, "plugin", { ...challenge, port, moduleNonce: nonce });
      const answers = {
        hello: [pairing ? "challenge" : "unpaired"],
        pair: ["pairCode", "paired"],
        proof: ["about", "granted", "session"],
      }[type as string];
      for (const frame of messages.toModule.filter((each) => answers?.includes(each.type))) {
        socket.send(JSON.stringify({ ...frame, ...("proof" in frame && { proof }), time: frame.time && Date.now() }));
      }
    }),
  );
  const tab = startTab({ port });
  await tab.reaches("unpaired");
  tab.client.pair();
  await tab.gets({ type: "inspectorClosed" });
  expect(tab.inputs().map(({ kind }) => kind)).toEqual(["down", "up", "rotate", "tap"]);
  const proofAt = heard.findIndex(({ type }) => type === "proof");
  for (const { type, bytes } of heard.slice(0, proofAt + 1)) {
    expect(accepts.beforeProof).toContain(type);
    expect(bytes).toBeLessThanOrEqual(accepts.constants.MAX_HANDSHAKE_BYTES);
  }
});

test("the plugin serves a module that sends only released messages", async () => {
  const plugin = await startPlugin({ credential: createCredential(secret) });
  const released = (type: string) => messages.toPlugin.filter((frame) => frame.type === type);
  const page = await openSocket(plugin.port, ORIGIN);
  const { nonce } = await page.ask(released("hello")[1]);
  const proof = prove(secret, "module", { ...challenge, port: plugin.port, pluginNonce: nonce });
  await page.ask({ ...released("proof")[0], proof });
  plugin.show("key", { coordinates: { column: 1, row: 0 } });
  plugin.emit("keyDown", "key");
  const types = () => page.frames.map((frame) => frame.message?.type ?? frame.type);
  await expect.poll(types).toEqual(expect.arrayContaining(["about", "granted", "deck", "input"]));
  released("session").forEach(page.send);
  await expect.poll(() => plugin.sent("showAlert", "key")).toHaveLength(1);
  expect(plugin.sent("setSettings", "key")).toEqual([released("session")[0].message!.settings]);
});
