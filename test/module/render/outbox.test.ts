import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { createOutbox } from "../../../src/module/render/outbox";

let posted, send, hold;
const done = (id) => ({ type: "done", id, jpeg: new Uint8Array(1) });

beforeEach(() => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  posted = [];
  ({ send, hold } = createOutbox({ postMessage: (messages) => posted.push(messages.map(({ id }) => id)) }));
});
afterEach(() => vi.useRealTimers());

test("the images of one change leave in eights, and the rest without a timer", async () => {
  for (let id = 0; id < 10; id++) send(done(id));
  expect(posted).toEqual([[0, 1, 2, 3, 4, 5, 6, 7]]);
  await Promise.resolve();
  expect(posted.slice(1)).toEqual([[8, 9]]);
});

test("an image that is held leaves with the next that is sent, or soon by itself", async () => {
  hold(done(1));
  await Promise.resolve();
  send(done(2));
  await Promise.resolve();
  hold(done(3));
  vi.advanceTimersByTime(40);
  hold(done(4));
  expect(posted).toEqual([[1, 2]]);
  vi.advanceTimersByTime(20);
  expect(posted.slice(1)).toEqual([[3, 4]]);
});
