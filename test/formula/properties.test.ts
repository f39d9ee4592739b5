import fc from "fast-check";
import { expect, test } from "vitest";
import { compileExpression, compileTemplate, FormulaError, Reader } from "../../src/formula";
import { memory } from "./memory";

const RUNS = { seed: 3, numRuns: 1000 };
const GP = "[@actor.system.currency.gp]";
const PIECES = [
  ...`[ ] ( ) {{ }} { } " ' ; , . : ? ?? = == != < >= + - * / ** % ++ -- += ^ ! # \\ @ if( then( else( [if( 0 1 2.5 1e999
    and or not null true min( round( has( count( [@this] @macro moveToken @actor @token.name .constructor .items
    __proto__ “ − 😀 x`.split(/\s+/),
  ...[" ", "\n", GP, `${GP} = `],
];
const soup = fc.array(fc.constantFrom(...PIECES), { maxLength: 14 }).map((pieces) => pieces.join(""));
const anyText = fc.oneof(soup, soup, fc.string({ unit: "binary" }));

/** Whether it gave a result. Anything but a formula error with a position in the source fails the test. */
async function succeeds(source, work) {
  try {
    await work(source);
    return true;
  } catch (error) {
    if (!(error instanceof FormulaError)) throw error;
    expect(error.position >= 0 && error.position <= source.length).toBe(true);
    return false;
  }
}

test("any string gives a result or a formula error", async () => {
  const { display, world } = memory();
  const outcomes = new Set();
  const property = fc.asyncProperty(anyText, async (text) => {
    for (const source of [text, `{{ ${text} }}`, `[if(${text}) then(${text})]`]) {
      outcomes.add(await succeeds(source, async () => expect(await display(source)).toBeTypeOf("string")));
    }
    for (const compile of [compileTemplate, compileExpression]) {
      await succeeds(text, async () => (await compile(text))(new Reader(world)));
    }
  });
  await fc.assert(property, RUNS);
  expect(outcomes.size).toBe(2);
});

test("a press writes all of its formula or none", async () => {
  const outcomes = new Set();
  const starts = fc.constantFrom("", `${GP} = `, `${GP} = 1 `, `${GP} = {{ `, "@macro moveToken ");
  const property = fc.asyncProperty(starts, anyText, async (start, text) => {
    const { run, log, actor } = memory();
    const isDone = await succeeds(`[@token.elevation] = 5; @macro moveToken; ${start}${text}`, run);
    outcomes.add(isDone);
    if (isDone) expect(log[0]).toEqual(["token", { elevation: 5 }]);
    else expect(log).toEqual([]);
    expect(Number.isFinite(actor.system.currency.gp)).toBe(true);
  });
  await fc.assert(property, RUNS);
  expect(outcomes.size).toBe(2);
});

test("the longest runs of any two pieces end", async () => {
  const { display, run } = memory();
  const piece = fc.constantFrom(...PIECES);
  const property = fc.asyncProperty(piece, piece, async (a, b) => {
    const text = (a + b).repeat(4000).slice(0, 3950);
    await succeeds(text, display);
    await succeeds(`{{ 1${text}1 }}`, display);
    await succeeds(`${GP} = 1${text}`, run);
    await succeeds(`@macro moveToken ${text}`, run);
  });
  await fc.assert(property, { ...RUNS, numRuns: 200 });
});

test("a press works from left to right, and braces by precedence, however they are spaced", async () => {
  const number = fc.integer({ min: -20, max: 20 });
  const space = fc.constantFrom("", " ", "\u00a0", "\n  ");
  const property = fc.asyncProperty(number, number, number, space, async (a, b, c, gap) => {
    const { run, actor } = memory();
    const sum = [a, "-", b, "*", c].join(gap);
    await run([GP, "=", sum, ";", `[@attributes.hp.value]`, "=", "{{", sum, "}}"].join(gap));
    expect([actor.system.currency.gp, actor.system.attributes.hp.value]).toEqual([(a - b) * c + 0, a - b * c]);
  });
  await fc.assert(property, { ...RUNS, numRuns: 200 });
});
