import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { PairingDesk } from "../../src/plugin/pairing-desk";
import { HOLD_MS, PairingKeys, READ_MS } from "../../src/plugin/pairing-keys";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const PROMPT = { origin: "https://game.example", code: "0042" };
const key = (context: string, column: number, row = 0, controller = "Keypad") =>
  ({ context, controller, position: { column, row } }) as never;
const [A, B, C] = [key("a", 0), key("b", 3), key("c", 0, 1)];
const wait = (ms: number) => vi.advanceTimersByTime(ms);

function prompt(...shown: never[]) {
  const events = { accepted: vi.fn(), declined: vi.fn(), changed() {} };
  const keys = new PairingKeys(events);
  keys.show(PROMPT, shown);
  return { keys, ...events };
}

test("a whole hold after the pause accepts", () => {
  const { keys, accepted } = prompt(A);
  wait(READ_MS);
  keys.down("a");
  wait(HOLD_MS - 1);
  expect(accepted).not.toHaveBeenCalled();
  wait(1);
  expect(accepted).toHaveBeenCalledOnce();
});

test.each([14, READ_MS - 1])("a key that goes down %i ms after the prompt answers nothing, however long held", (ms) => {
  const { keys, accepted, declined } = prompt(A, B);
  wait(ms);
  expect([keys.down("a"), keys.down("b")]).toEqual([false, false]);
  wait(30_000);
  expect([accepted.mock.calls, declined.mock.calls]).toEqual([[], []]);
});

test.each<[string, (keys: PairingKeys) => unknown]>([
  ["it is let go", (keys) => keys.up("a")],
  ["its key leaves", (keys) => keys.show(PROMPT, [B])],
  ["another request takes the place", (keys) => keys.show({ ...PROMPT, origin: "https://other.example" }, [A, B])],
  ["its key becomes the one that declines", (keys) => keys.show(PROMPT, [key("dial", 0, 0, "Encoder"), A])],
])("a hold accepts nothing if %s", (_, interrupt) => {
  const { keys, accepted } = prompt(A, B);
  wait(READ_MS);
  expect(keys.down("a")).toBe(true);
  wait(HOLD_MS - 1);
  interrupt(keys);
  wait(30_000);
  expect(accepted).not.toHaveBeenCalled();
});

test("the last key declines, and a key that comes later has a pause of its own", () => {
  const { keys } = prompt(C, B);
  wait(READ_MS);
  keys.show(PROMPT, [C, B, A]);
  expect(["a", "b", "c"].map((context) => keys.noticeFor(context)?.kind)).toEqual(["reading", "ready", "decline"]);
});

test("a page that keeps asking is still refused when the game reloads, and does not lock the game out", () => {
  const desk = new PairingDesk(() => {});
  const [page, game] = ["https://other.example", PROMPT.origin].map((origin) => ({
    origin,
    browser: "",
    send: vi.fn(),
  }));
  for (let second = 0; second < 600; second += 5) {
    desk.ask(page, "inUse");
    wait(5000);
  }
  desk.ask(page);
  expect(page.send).toHaveBeenLastCalledWith({ type: "pairRefused", reason: "tooOften" });
  desk.ask(game);
  expect(desk.prompt?.origin).toBe(game.origin);
  wait(120_000);
  desk.ask(page);
  expect(desk.prompt?.origin).toBe(page.origin);
});
