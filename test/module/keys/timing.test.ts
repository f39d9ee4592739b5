import { expect, test } from "vitest";
import { DOUBLE_TAP_MS, Gestures } from "../../../src/module/keys/gestures";
import { Painter } from "../../../src/module/keys/painter";

/** A clock that moves only when told to. */
function manualClock() {
  let now = 0;
  const timers = new Set<{ at: number; run(): void }>();
  return {
    after(ms: number, run: () => void) {
      const timer = { at: now + ms, run };
      timers.add(timer);
      return () => void timers.delete(timer);
    },
    async pass(ms: number) {
      for (const end = now + ms; now < end; now++) {
        for (const timer of [...timers]) if (timer.at <= now + 1 && timers.delete(timer)) timer.run();
        await Promise.resolve();
      }
    },
  };
}

function key(...given: string[]) {
  const clock = manualClock();
  const log: string[] = [];
  const names = ["keyDown", "keyUp", "doubleTap", "cancel", "hold", "dialDown", "dialUp"];
  const lists = Object.fromEntries(names.map((name) => [name, given.includes(name) ? [{ delay: 500 }] : []]));
  const run = async (list, entries) => Boolean(entries.length && log.push(list));
  const gestures = new Gestures(clock);
  const down = () => gestures.down({ lists, run });
  return { clock, log, gestures, down, tap: () => (down(), gestures.up()) };
}

test("without a double tap, a press runs at once", () => {
  const { log, tap } = key("keyDown", "keyUp");
  tap();
  expect(log).toEqual(["keyDown", "keyUp"]);
});

test("with one, a single press waits, and two quick ones run only the double tap", async () => {
  const { clock, log, tap } = key("keyUp", "doubleTap");
  tap();
  expect(log).toEqual([]);
  await clock.pass(DOUBLE_TAP_MS);
  expect(log).toEqual(["keyUp"]);
  tap();
  await clock.pass(DOUBLE_TAP_MS - 50);
  tap();
  await clock.pass(1000);
  expect(log).toEqual(["keyUp", "doubleTap"]);
});

test("waiting for a double tap does not make a hold later", async () => {
  const { clock, log, down } = key("hold", "doubleTap");
  down();
  await clock.pass(495);
  expect(log).toEqual([]);
  await clock.pass(10);
  expect(log).toEqual(["hold"]);
});

test("a second down with no up between cancels the first press", () => {
  const { log, down, gestures } = key("keyUp", "cancel");
  down();
  down();
  gestures.up();
  expect(log).toEqual(["cancel", "keyUp"]);
});

function painter(draw = async (face) => face.text) {
  const clock = manualClock();
  const sent: string[] = [];
  const made = new Painter({ clock, shape: "key", renderer: { draw }, send: (image) => sent.push(image), report() {} });
  return { clock, sent, show: (text: string) => made.show({ text, icons: [] }) };
}

test("a key gets its first image at once, at most ten a second, and always the last", async () => {
  const { clock, sent, show } = painter();
  for (let step = 0; step < 100; step++) {
    show(String(step));
    await clock.pass(10);
    if (step === 0) expect(sent).toEqual(["0"]);
  }
  await clock.pass(200);
  expect(sent).toHaveLength(11);
  expect(sent.at(-1)).toBe("99");
});

test("an unchanged face is not drawn again, and a slow old image never replaces a newer one", async () => {
  let finishOld;
  const { clock, sent, show } = painter(
    ({ text }) => new Promise((done) => (text === "old" ? (finishOld = done) : done(text))),
  );
  for (const text of ["old", "new", "new"]) {
    show(text);
    await clock.pass(150);
  }
  finishOld("old");
  await clock.pass(150);
  expect(sent).toEqual(["new"]);
});
