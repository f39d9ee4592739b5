import { bytesToHex, hexToBytes } from "@noble/hashes/utils.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeText } from "../../../src/link/framing";
import { fromPhone, toPhone } from "../../../src/link/phone/messages";
import { Handshake } from "../../../src/link/phone/noise";
import { answerKnock, knock } from "../../../src/link/phone/wire";
import vector from "../../fixtures/noise-vector.json";
import { damaged } from "../../whole/faults/mutations";

const [SECRET, OTHER] = ["11", "22"].map((byte) => byte.repeat(32));
const SEEDED = { seed: 19, numRuns: 300 };

function connect() {
  const { frame, finish } = knock(SECRET);
  const { reply, wire } = answerKnock(frame, [OTHER, SECRET])!;
  return { phone: finish(reply)!, plugin: wire, frame, reply };
}

const flipped = (frame: Uint8Array, at: number) => frame.map((byte, index) => (index === at ? byte ^ 1 : byte));

test("the handshake and the messages after it are those of an independent implementation", () => {
  const ends = (["init", "resp"] as const).map(
    (end) =>
      new Handshake({
        role: end === "init" ? "initiator" : "responder",
        psk: hexToBytes(vector[`${end}_psks`][0]),
        prologue: hexToBytes(vector[`${end}_prologue`]),
        ephemeral: hexToBytes(vector[`${end}_ephemeral`]),
      }),
  );
  for (const [turn, { payload, ciphertext }] of vector.messages.slice(0, 2).entries()) {
    expect(bytesToHex(ends[turn].write(hexToBytes(payload)))).toBe(ciphertext);
    expect(bytesToHex(ends[1 - turn].read(hexToBytes(ciphertext)))).toBe(payload);
  }
  expect(ends.map(({ hash }) => bytesToHex(hash))).toEqual([vector.handshake_hash, vector.handshake_hash]);
  const transports = ends.map((end) => end.split());
  expect(vector.messages).toHaveLength(6);
  for (const [turn, { payload, ciphertext }] of vector.messages.slice(2).entries()) {
    expect(bytesToHex(transports[turn % 2].sending.encrypt(hexToBytes(payload)))).toBe(ciphertext);
    expect(bytesToHex(transports[1 - (turn % 2)].receiving.decrypt(hexToBytes(ciphertext)))).toBe(payload);
  }
});

test("a knock is answered only for a known secret, and names it", () => {
  expect(answerKnock(knock(SECRET).frame, [OTHER])).toBeUndefined();
  expect(answerKnock(knock(SECRET).frame, [OTHER, SECRET])?.secret).toBe(SECRET);
});

test("a change to any byte of a knock or a frame, or to a reply, is noticed", () => {
  const { phone, plugin, frame } = connect();
  for (const at of frame.keys()) expect(answerKnock(flipped(frame, at), [SECRET])).toBeUndefined();
  const sealed = phone.seal({ type: "pong" });
  for (const at of sealed.keys()) expect(plugin.open(flipped(sealed, at))).toBeUndefined();
  expect(plugin.open(sealed)).toBe('{"type":"pong"}');
  for (const at of [0, 31, 32, 47]) {
    const { frame, finish } = knock(SECRET);
    expect(finish(flipped(answerKnock(frame, [SECRET])!.reply, at))).toBeUndefined();
  }
});

test("a frame opens once, in order, at the other end of its own connection only", () => {
  const { phone, plugin, frame, reply } = connect();
  const [first, second] = [phone.seal({ n: 1 }), phone.seal({ n: 2 })];
  expect(answerKnock(frame, [SECRET])!.wire.open(first)).toBeUndefined();
  expect(knock(SECRET).finish(reply)).toBeUndefined();
  expect([phone.open(first), plugin.open(second)]).toEqual([undefined, undefined]);
  expect([plugin.open(first), plugin.open(first)]).toEqual(['{"n":1}', undefined]);
});

test.each([65_510, 65_511, 65_512, 200_000])("a message of %i characters spans Noise's limit whole", (length) => {
  const { phone, plugin } = connect();
  const message = { a: "x".repeat(length) };
  expect(JSON.parse(phone.open(plugin.seal(message))!)).toEqual(message);
});

test("fuzzed: no bytes are a knock or a frame, and none throw", () => {
  const { plugin } = connect();
  const bytes = fc.oneof(
    fc.uint8Array({ maxLength: 1024, size: "max" }),
    fc.uint8Array({ minLength: 48, maxLength: 48 }),
  );
  const isRefused = (frame) => answerKnock(frame, [SECRET]) === undefined && plugin.open(frame) === undefined;
  fc.assert(fc.property(bytes, isRefused), { ...SEEDED, examples: [[new Uint8Array()], [new Uint8Array(48)]] });
});

const screen = { size: "phone", upright: true };
test.each([
  [
    "phone",
    fromPhone,
    [
      { type: "hello", screen, previous: SECRET },
      { type: "screen", screen },
      { type: "input", key: "a", kind: "down", time: 1 },
    ],
  ],
  [
    "plugin",
    toPhone,
    [
      { type: "enrolled", secret: SECRET },
      { type: "keys", columns: 2, keys: ["a", "b"] },
      { type: "image", key: "a", image: "data:image/jpeg;base64," },
      { type: "label", key: "a", text: "Bite", detail: "" },
    ],
  ],
])("fuzzed: a damaged message of the %s is skipped, or has just a good one's fields", (_, schema, samples) => {
  let read = 0;
  const property = fc.property(damaged(...samples), (text) => {
    const message = decodeText(schema, text);
    if (!message) return;
    read++;
    const sample = samples.find(({ type }) => type === message.type)!;
    for (const [name, value] of Object.entries(message)) expect(typeof value).toBe(typeof sample[name]);
  });
  fc.assert(property, { ...SEEDED, numRuns: 1000 });
  expect(read).toBeGreaterThan(100);
  expect(read).toBeLessThan(900);
});
