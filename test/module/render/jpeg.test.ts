import fc from "fast-check";
import { decode } from "jpeg-js";
import { expect, test } from "vitest";
import { createJpegWriter } from "../../../src/module/render/jpeg";
import { assignCodes } from "../../../src/module/render/jpeg/huffman";

const writer = createJpegWriter();
const write = (image, color, earlier?) => writer(image, color, earlier).jpeg;

function imageOf(width, height, colorAt) {
  const data = new Uint8ClampedArray(width * height * 4);
  for (let at = 0; at < width * height; at++) data.set([...colorAt(at % width, Math.floor(at / width)), 255], at * 4);
  return { width, height, data };
}

/** How far another decoder's pixels are from the image's, of 255. */
function errorOf(image, color) {
  const { width, height, data } = decode(write(image, color), { useTArray: true, tolerantDecoding: false });
  expect([width, height]).toEqual([image.width, image.height]);
  const errors = Array.from(data, (value, at) => Math.abs(value - image.data[at])).filter((_, at) => at % 4 < 3);
  return { worst: errors.reduce((a, b) => Math.max(a, b)), mean: errors.reduce((a, b) => a + b) / errors.length };
}

const side = fc.integer({ min: 1, max: 40 });
const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 255));
const detail = fc.constantFrom("half", "full");
const RUNS = { seed: 81, numRuns: 60 };

test("a plain colour comes back, at any size", () => {
  const holds = (width, height, rgb, color) => {
    const image = imageOf(width, height, () => rgb);
    expect(errorOf(image, color).worst).toBeLessThan(5);
  };
  fc.assert(fc.property(side, side, fc.tuple(byte, byte, byte), detail, holds), RUNS);
});

test("noise, which uses every frequency and the longest values, comes back", () => {
  const noise = fc.array(fc.tuple(byte, byte, byte), { minLength: 997, maxLength: 997 });
  const holds = (width, height, pixels) => {
    const image = imageOf(width + 8, height + 8, (x, y) => pixels[(y * 48 + x) % pixels.length]);
    expect(errorOf(image, "full").mean).toBeLessThan(12);
  };
  fc.assert(fc.property(side, side, noise, holds), { ...RUNS, numRuns: 30 });
});

test("each frequency alone comes back, also the last, after a long run of zeros", () => {
  const wave = (at, frequency) => Math.cos(((2 * at + 1) * frequency * Math.PI) / 16);
  for (let place = 0; place < 64; place++) {
    const image = imageOf(8, 8, (x, y) => Array(3).fill(128 + 120 * wave(x, place % 8) * wave(y, place >> 3)));
    expect(errorOf(image, "half").worst, `frequency ${place}`).toBeLessThan(6);
  }
});

test("thin coloured lines need full colour, and a smooth picture does not", () => {
  const lines = imageOf(144, 144, (x) => [x % 2 ? 255 : 0, 0, 0]);
  expect(errorOf(lines, "full").mean).toBeLessThan(4);
  expect(errorOf(lines, "half").mean).toBeGreaterThan(30);
  const smooth = imageOf(200, 100, (x, y) => [x, 2 * y, 255 - x]);
  expect(errorOf(smooth, "half").worst).toBeLessThan(8);
});

test("an image does not depend on the one before, nor change with the one after", () => {
  const small = imageOf(20, 20, (x, y) => [x * 12, y * 12, 0]);
  const first = write(small, "half");
  write(
    imageOf(200, 100, (x, y) => [(x * y) % 256, x, y]),
    "full",
  );
  expect(first).toEqual(createJpegWriter()(small, "half").jpeg);
  expect(write(small, "half")).toEqual(first);
});

test("an image has the same bytes after any precedent: one like it, one of another size, or a chain of them", () => {
  const change = fc.record({ x: fc.nat(39), y: fc.nat(39), channel: fc.nat(2), value: byte });
  const step = fc.record({
    size: fc.oneof({ weight: 5, arbitrary: fc.constant([37, 24]) }, fc.constant([24, 37]), fc.tuple(side, side)),
    color: fc.oneof({ weight: 3, arbitrary: fc.constant("half") }, detail),
    changes: fc.array(change, { maxLength: 3 }),
  });
  const holds = (steps) => {
    let earlier;
    for (const { size, color, changes } of steps) {
      const image = imageOf(...size, (x, y) => [(x * y * 7) % 256, x * 6, y * 6]);
      for (const { x, y, channel, value } of changes)
        image.data[((y % image.height) * image.width + (x % image.width)) * 4 + channel] = value;
      const { jpeg, precedent } = writer(image, color, earlier);
      expect(jpeg).toEqual(write(image, color));
      earlier = precedent;
    }
  };
  fc.assert(fc.property(fc.array(step, { minLength: 3, maxLength: 6 }), holds), RUNS);
});

test("a square that is as in the precedent is taken from it", () => {
  const plain = (grey) => imageOf(32, 16, (x) => Array(3).fill(x < 16 ? 200 : grey));
  const { precedent } = writer(plain(200), "half");
  const { blocks } = writer(
    imageOf(32, 16, () => [0, 0, 0]),
    "half",
  ).precedent;
  const { data } = decode(write(plain(90), "half", { ...precedent, blocks }), { useTArray: true });
  expect([data[0], data[31 * 4]]).toEqual([0, 90]);
});

test("very uneven counts get codes that are short enough, tell each other apart, and are never all ones", () => {
  const counts = Uint32Array.from({ length: 24 }, (_, symbol) => 2 ** symbol);
  const packed = new Uint32Array(counts.length);
  assignCodes(counts, packed);
  const codes = Array.from(packed, (code) => (code >> 5).toString(2).padStart(code & 31, "0"));
  expect(Math.max(...codes.map(({ length }) => length))).toBeLessThanOrEqual(14);
  for (const code of codes) {
    expect(code).toContain("0");
    expect(codes.filter((other) => other.startsWith(code))).toEqual([code]);
  }
});
