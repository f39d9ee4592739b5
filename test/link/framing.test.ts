import fc from "fast-check";
import { expect, test } from "vitest";
import {
  decodeBundle,
  decodeImage,
  decodeText,
  encodeBundle,
  encodeImage,
  encodeText,
  MAX_BUNDLED,
  MAX_FRAME_BYTES,
} from "../../src/link/framing";
import { moduleFrame, pluginFrame } from "../../src/link/protocol";

const seeded = { seed: 17431, numRuns: 300 };

test("an image frame carries any context and its JPEG unchanged", () => {
  const roundTrip = fc.property(fc.string({ unit: "grapheme", maxLength: 200 }), fc.uint8Array(), (context, body) => {
    const jpeg = Uint8Array.of(0xff, 0xd8, ...body);
    expect(decodeImage(encodeImage(context, jpeg))).toEqual({ context, jpeg });
  });
  fc.assert(roundTrip, seeded);
});

test("a bundle carries its frames unchanged, and is refused if it has too many or a byte too much", () => {
  const roundTrip = fc.property(fc.array(fc.uint8Array(), { minLength: 1, maxLength: MAX_BUNDLED }), (frames) => {
    const bundle = encodeBundle(frames);
    expect(decodeBundle(Uint8Array.of(9, ...bundle).subarray(1))).toEqual(frames);
    expect(decodeBundle(Uint8Array.of(...bundle, 0))).toBeUndefined();
  });
  fc.assert(roundTrip, seeded);
  expect(decodeBundle(encodeBundle(Array(MAX_BUNDLED + 1).fill(Uint8Array.of(1))))).toBeUndefined();
});

test("noise decodes to nothing", () => {
  const noise = fc.property(fc.uint8Array(), fc.oneof(fc.string(), fc.json()), (bytes, text) => {
    expect(decodeImage(bytes) ?? decodeText(moduleFrame, text) ?? decodeText(pluginFrame, text)).toBeUndefined();
  });
  fc.assert(noise, seeded);
});

test("the size limit counts bytes, not characters", () => {
  expect(encodeText({ text: "e".repeat(MAX_FRAME_BYTES / 2) })).toBeDefined();
  expect(encodeText({ text: "é".repeat(MAX_FRAME_BYTES / 2) })).toBeUndefined();
});
