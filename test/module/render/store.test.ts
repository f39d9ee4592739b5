import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { ArtStore } from "../../../src/module/render/art/store";

const ref = (address) => ({ kind: "raster", address, name: address });
const [OLD, NEW] = [{ role: "painting" }, { role: "figure" }];
const EMPTY_SHELF = { read: async () => undefined, write() {} };
const storeOf = (load, parts = {}) => new ArtStore({ load, shelf: EMPTY_SHELF, changed() {}, ...parts });

beforeEach(() => void vi.useFakeTimers({ toFake: ["setTimeout", "performance"] }));
afterEach(() => void vi.useRealTimers());

test.each([
  ["number", 300, 1],
  ["address length", 5, 10_000_000],
])("the least used art goes first, by %s", async (_limit, count, length) => {
  const store = storeOf(async () => OLD);
  const refs = Array.from({ length: count }, (_, index) => ref(String(index).padEnd(length, "x")));
  for (const each of refs) await store.get(each).later;
  expect([store.get(refs.at(-1)).now, store.get(refs[0]).now]).toEqual([OLD, "loading"]);
});

test("failed art is tried again, but not at once", async () => {
  const store = storeOf(vi.fn().mockRejectedValueOnce(new Error("404")).mockResolvedValue(NEW));
  expect(await store.get(ref("a")).later).toBe("failed");
  expect(store.get(ref("a"))).toEqual({ now: "failed" });
  await vi.advanceTimersByTimeAsync(11_000);
  expect(await store.get(ref("a")).later).toBe(NEW);
});

test("art that hangs gives the fallback, and serves the next face once it arrives", async () => {
  const store = storeOf(() => new Promise((resolve) => setTimeout(resolve, 25_000, NEW)));
  const { later } = store.get(ref("a"));
  await vi.advanceTimersByTimeAsync(26_000);
  expect([await later, store.get(ref("a")).now]).toEqual(["failed", NEW]);
});

test("old art shows while it is fetched again", async () => {
  const store = storeOf(vi.fn().mockResolvedValueOnce(OLD).mockResolvedValue(NEW));
  await store.get(ref("a")).later;
  await vi.advanceTimersByTimeAsync(301_000);
  expect(store.get(ref("a")).now).toBe(OLD);
  await vi.advanceTimersByTimeAsync(0);
  expect(store.get(ref("a")).now).toBe(NEW);
});

test.each([
  ["is left alone if its file is the same", OLD, 0],
  ["is replaced, kept and announced if its file has changed", NEW, 1],
])("art from the shelf shows before its file is asked for, and %s", async (_outcome, file, times) => {
  const [load, write, changed] = [vi.fn(async () => file), vi.fn(), vi.fn()];
  const store = storeOf(load, { shelf: { read: async () => OLD, write }, changed });
  expect(await store.get(ref("a")).later).toBe(OLD);
  expect(load).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(2000);
  expect(load.mock.calls).toEqual([[ref("a"), expect.any(AbortSignal), OLD]]);
  expect(store.get(ref("a")).now).toBe(file);
  expect([write.mock.calls.length, changed.mock.calls.length]).toEqual([times, times]);
});
