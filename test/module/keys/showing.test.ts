import { afterEach, expect, test, vi } from "vitest";
import { ModifierKeys, TAP_LASTS_MS } from "../../../src/module/actions/pool/modifiers";
import { OVERDUE_MS, queueWrite } from "../../../src/module/foundry/writes";
import { SETTLE_MS, Showing } from "../../../src/module/keys/showing";

vi.stubGlobal("game", { i18n: { format: (key) => key, localize: (key) => key, has: () => true } });
vi.stubGlobal("Hooks", { callAll() {} });
afterEach(() => vi.useRealTimers());

/** A key that has shown a sword for a long time. */
function key() {
  const time = { now: 0 };
  const showing = new Showing(() => time.now);
  const show = (id: string, { view = 0, subjectIds = "Brann", steering = 0 } = {}) =>
    showing.computed({ subjectIds, steering, thing: { id, view } });
  show("sword");
  showing.drawn();
  time.now = 5000;
  return { time, showing, show, counts: () => showing.wasKnownAt(time.now) };
}

test("a change that nobody asked for counts only once the deck has had its image for a moment", () => {
  const { time, showing, show, counts } = key();
  show("hammer");
  time.now += 10 * SETTLE_MS;
  expect(counts()).toBe(false);
  showing.drawn();
  time.now += SETTLE_MS - 1;
  expect(counts()).toBe(false);
  time.now++;
  expect(counts()).toBe(true);
});

test("the user's own page turn, a new look of the same thing, and a change that was never drawn cost no wait", () => {
  for (const steps of [[["hammer", { view: 1 }]], [["sword"]], [["hammer"], ["sword"]]]) {
    const { show, counts } = key();
    for (const step of steps) show(...step);
    expect(counts(), JSON.stringify(steps)).toBe(true);
  }
});

test("after the user selects another token, its thing counts as soon as it is drawn, even by way of a blank", () => {
  const { showing, show, counts } = key();
  show("", { subjectIds: "", steering: 1 });
  show("bow", { subjectIds: "Pike", steering: 2 });
  expect(counts()).toBe(false);
  showing.drawn();
  expect(counts()).toBe(true);
});

test("the same thing of another token waits, unless the user chose that token", () => {
  const [passed, chosen] = [key(), key()];
  passed.show("sword", { subjectIds: "Pike" });
  chosen.show("sword", { subjectIds: "Pike", steering: 1 });
  expect([passed.counts(), chosen.counts()]).toEqual([false, true]);
});

test("a write with no answer is reported, fails those behind it, and frees its document", async () => {
  vi.useFakeTimers();
  const [actor, overdue, stale] = [[{ uuid: "Actor.a" }], vi.fn(), vi.fn()];
  void queueWrite(actor, () => new Promise(() => {}), { overdue });
  const behind = Promise.allSettled([queueWrite(actor, stale), queueWrite(actor, stale)]);
  await vi.advanceTimersByTimeAsync(OVERDUE_MS - 1);
  expect(overdue).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(1);
  expect(overdue).toHaveBeenCalledOnce();
  expect((await behind).map(({ reason }) => reason.message)).toEqual(
    Array(2).fill(expect.stringMatching(/behindOverdue/)),
  );
  expect(stale).not.toHaveBeenCalled();
  expect(await queueWrite(actor, async () => "done")).toBe("done");
});

test("a tapped modifier expires, and a held one does not", () => {
  vi.useFakeTimers();
  const after = (ms, run) => clearTimeout.bind(null, setTimeout(run, ms));
  const modifiers = new ModifierKeys({ after });
  const stroke = (name, ...lists) =>
    lists.forEach((list) => modifiers.actions({ modifier: { key: name } })[list][0].run());
  stroke("alt", "keyDown", "keyUp");
  vi.advanceTimersByTime(TAP_LASTS_MS - 1);
  expect(modifiers.take()).toEqual({ alt: true });
  stroke("alt", "keyDown", "keyUp");
  stroke("shift", "keyDown");
  vi.advanceTimersByTime(TAP_LASTS_MS);
  expect(modifiers.take()).toEqual({ shift: true });
});
