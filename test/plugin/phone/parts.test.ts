import { EventEmitter } from "node:events";
import { afterEach, expect, test, vi } from "vitest";
import { createInvitation } from "../../../src/link/phone/stored";
import { layoutFor } from "../../../src/plugin/phone/layout";
import { homeAddresses, isPrivate } from "../../../src/plugin/phone/network";
import { Roster } from "../../../src/plugin/phone/roster";
import { Strangers } from "../../../src/plugin/phone/strangers";
import { starterFor } from "../../../src/profiles/starter";

afterEach(() => void vi.useRealTimers());

test.each([
  ["small", 6, 3],
  ["phone", 8, 3],
  ["tablet", 10, 4],
] as const)(
  "a %s screen has the starter of %i by %i, and upright the same keys in the same order",
  (size, columns, rows) => {
    const [sideways, upright] = [false, true].map((upright) => layoutFor({ size, upright }));
    expect([sideways, upright]).toMatchObject([
      { columns, rows },
      { columns: columns / 2, rows: rows * 2 },
    ]);
    for (const { slots, columns: width } of [sideways, upright]) {
      expect(slots.map(({ position }) => position.row * width + position.column)).toEqual([
        ...Array(columns * rows).keys(),
      ]);
      expect(starterFor({ columns, rows })).toMatchObject(slots.map(({ starter }) => starter));
    }
    expect(upright.slots.map(({ place }) => place)).toEqual(sideways.slots.map(({ place }) => place));
  },
);

test("only private addresses count, and a real adapter's come first", () => {
  const adapter = (...addresses: string[]) =>
    addresses.map((address) => ({ address, internal: address === "127.0.0.1" }));
  const adapters = {
    lo: adapter("127.0.0.1"),
    docker0: adapter("172.17.0.1"),
    "vEthernet (WSL)": adapter("192.168.80.1"),
    eth0: adapter("203.0.113.5", "10.0.0.7"),
    wlan0: adapter("fe80::1", "192.168.1.20"),
  };
  expect(homeAddresses(adapters)).toEqual(["192.168.1.20", "10.0.0.7", "192.168.80.1", "172.17.0.1"]);
  expect(["172.31.255.1", "172.32.0.1", "198.51.100.1", "game.example", ""].filter(isPrivate)).toEqual([
    "172.31.255.1",
  ]);
});

test("an invitation lasts five minutes by the clock, eight are open at most, and sixteen phones fit", () => {
  vi.useFakeTimers();
  const roster = new Roster(undefined, () => {});
  const invite = (invitation = createInvitation()) => (roster.invite(invitation), invitation.secret);
  const secrets = Array.from({ length: 9 }, () => invite());
  vi.setSystemTime(Date.now() + 299_999);
  expect(roster.secrets).toEqual(secrets.slice(1));
  vi.setSystemTime(Date.now() + 1);
  expect(roster.enrol(secrets[8], "Phone")).toBeUndefined();

  const names = Array.from({ length: 17 }, () => roster.enrol(invite(), "Phone")?.name);
  expect([names[0], ...names.slice(-2)]).toEqual(["Phone", "Phone 16", undefined]);
});

test("strangers' sockets are bounded in number and time, and their handshakes in rate", () => {
  vi.useFakeTimers();
  const strangers = new Strangers();
  const sockets = Array.from({ length: 66 }, () => Object.assign(new EventEmitter(), { destroy: vi.fn() }));
  const open = () => sockets.filter(({ destroy }) => destroy.mock.calls.length === 0);
  sockets.forEach((socket, index) => strangers.admit(socket, `address ${index}`));
  expect(open()).toEqual(sockets.slice(2));
  strangers.release(sockets[5]);
  vi.advanceTimersByTime(10_000);
  expect(open()).toEqual([sockets[5]]);

  const allowed = (address: string) => Array.from({ length: 40 }).filter(() => strangers.mayShakeHands(address)).length;
  expect([..."abcde"].map(allowed)).toEqual([30, 30, 30, 30, 0]);
  vi.advanceTimersByTime(5000);
  expect(allowed("a")).toBe(30);
});
