import { expect, test, vi } from "vitest";
import { entriesFormat, isText } from "../../../src/module/storage/formats";
import { Store } from "../../../src/module/storage/store";

/** Like a setting on the server: a write shows only once it has been answered. */
function remote(stored?: unknown) {
  const place = {
    stored,
    read: () => structuredClone(place.stored),
    write: vi.fn(async (next) => {
      await new Promise(setImmediate);
      place.stored = next;
    }),
  };
  return place;
}

function open(stored?: unknown) {
  const format = entriesFormat({ version: 1, names: [] }, "names", isText);
  const parts = { place: remote(stored), aside: remote(), format, onFault: vi.fn(), onSetAside: vi.fn() };
  const store = new Store(parts);
  return { ...parts, store, add: (name) => store.update((old) => ({ ...old, names: [...old.names, name] })) };
}

test("updates that overlap add up, also past one that fails", async () => {
  const { place, add } = open();
  place.write.mockRejectedValueOnce(new Error("refused"));
  const results = await Promise.allSettled(["a", "b", "c"].map(add));
  expect(results.map(({ status }) => status)).toEqual(["rejected", "fulfilled", "fulfilled"]);
  expect(place.stored).toEqual({ version: 1, names: ["b", "c"] });
});

test("what another tab or a newer version stored is read, and keeps its fields and its number", async () => {
  const { place, aside, store, add } = open({ version: 1, names: ["a"] });
  expect(store.value.names).toEqual(["a"]);
  place.stored = { version: 2, names: ["b"], more: true };
  await add("c");
  expect(place.stored).toEqual({ version: 2, names: ["b", "c"], more: true });
  expect(aside.stored).toBeUndefined();
});

test.each([
  ["newer", { version: 2, names: { a: 1 } }, []],
  ["damaged", { version: 1, names: ["a", null, "b"] }, ["a", "b"]],
  ["damaged", "{oops", []],
  ["damaged", 7, []],
])("a %s value %j is reported once, and set aside before it is replaced", async (fault, stored, readable) => {
  const { place, store, add, onFault, onSetAside } = open(stored);
  expect([store.value.names, store.value.names]).toEqual([readable, readable]);
  expect(place.stored).toEqual(stored);
  await Promise.all([add("y"), add("z")]);
  expect(place.stored).toEqual({ version: 1, names: [...readable, "y", "z"] });
  expect(store.setAside).toEqual([isText(stored) ? stored : JSON.stringify(stored)]);
  for (const told of [onFault, onSetAside]) expect(told.mock.calls).toEqual([[expect.objectContaining({ fault })]]);
});

test("what cannot be set aside is not replaced", async () => {
  const { place, aside, add } = open("{oops");
  aside.write.mockRejectedValue(new Error("full"));
  await expect(add("a")).rejects.toThrow("full");
  expect(place.stored).toBe("{oops");
});
