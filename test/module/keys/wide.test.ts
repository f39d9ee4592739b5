import fc from "fast-check";
import { expect, test } from "vitest";
import { cut } from "../../../src/module/keys/wide";

const wide = (grows: number[]) => ({
  id: "wide",
  panels: grows.map((grow, at) => ({ id: String(at), grow, display: { text: at } })),
});

test("panels fill the dials with no gap, each a finger wide, and alone on its dial where a tap has no place", () => {
  const grows = fc.array(fc.constantFrom(0, 0.5, 1, 7, NaN, -1), { minLength: 1, maxLength: 15 });
  const property = fc.property(grows, fc.integer({ min: 1, max: 6 }), fc.boolean(), (given, dials, locatesTaps) => {
    const cuts = cut(wide(given), dials, locatesTaps);
    const whole = new Map(
      cuts.flatMap(({ places }, dial) => places.map(({ id, x, width }) => [id, { x: x + dial * 200, width }] as const)),
    );
    expect(whole.size).toBe(Math.min(given.length, dials * (locatesTaps ? 2 : 1)));
    let end = 0;
    for (const { x, width } of whole.values()) {
      expect([x, width >= 100]).toEqual([end, true]);
      end += width;
    }
    expect(end).toBe(dials * 200);
    if (!locatesTaps) expect(cuts.map(({ places }) => places.length)).toEqual(Array(dials).fill(1));
  });
  fc.assert(property, { seed: 19, numRuns: 300 });
});

test("the spare width goes by grow", () => {
  const widths = cut(wide([0, 1, 3]), 4, true).flatMap(({ places }) => places.map(({ width }) => width));
  expect([...new Set(widths)]).toEqual([100, 225, 475]);
});
