import { EventEmitter } from "node:events";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { HEARTBEAT_MS, PROTOCOL_VERSION, SILENCE_LIMIT_MS } from "../../src/link/protocol";
import { PairingDesk } from "../../src/plugin/pairing-desk";
import { Peer } from "../../src/plugin/peer";
import { Store } from "../../src/plugin/store";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test("a pairing request expires, and a later press accepts nothing", () => {
  const [desk, send, keep] = [new PairingDesk(() => {}), vi.fn(), vi.fn()];
  desk.ask({ origin: "https://game.example", browser: "", send });
  vi.advanceTimersByTime(60_000);
  desk.accept(keep);
  expect(send).toHaveBeenLastCalledWith({ type: "pairRefused", reason: "expired" });
  expect(keep).not.toHaveBeenCalled();
});

test("a client stays while it answers heartbeats, and is dropped when it falls silent", () => {
  const socket = Object.assign(new EventEmitter(), { send: vi.fn(), terminate: vi.fn() });
  const say = (frame: object) => socket.emit("message", Buffer.from(JSON.stringify(frame)), false);
  const closed = vi.fn();
  new Peer(socket as never, { origin: "https://game.example", browser: "" }, new Store({}, () => {}), {
    closed,
  } as never);
  say({ type: "hello", protocol: PROTOCOL_VERSION, nonce: "0".repeat(32) });
  for (let beat = 0; beat < 50; beat++) {
    vi.advanceTimersByTime(HEARTBEAT_MS);
    say({ type: "pong" });
  }
  expect(socket.send).toHaveBeenLastCalledWith('{"type":"ping"}');
  expect(closed).not.toHaveBeenCalled();
  vi.advanceTimersByTime(SILENCE_LIMIT_MS + HEARTBEAT_MS);
  expect(closed).toHaveBeenCalledOnce();
});
