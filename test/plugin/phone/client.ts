// A phone without a browser, which can also misbehave.
import { once } from "node:events";
import { expect, onTestFinished } from "vitest";
import { WebSocket } from "ws";
import { knock, type Wire } from "../../../src/link/phone/wire";
import type { Json, startTab } from "../rig";

type Tab = ReturnType<typeof startTab>;

export const UPRIGHT = { size: "phone", upright: true };
export const phonesOf = (tab: Tab) => tab.status.plugin!.phones!;

/** Clicks Add a phone, and reads the code. */
export async function invite(tab: Tab) {
  const before = phonesOf(tab).invitation?.secret;
  tab.client.managePhones({ type: "invitePhone" });
  await expect.poll(() => phonesOf(tab).invitation?.secret ?? before).not.toBe(before);
  return { page: phonesOf(tab).pages[0], secret: phonesOf(tab).invitation!.secret };
}

export async function openPhoneSocket(page: string, options: object = {}) {
  const { host, origin } = new URL(page);
  const socket = new WebSocket(`ws://${host}/socket/a`, { origin, ...options });
  const frames: Buffer[] = [];
  socket.on("message", (frame: Buffer) => frames.push(frame));
  const closed = new Promise<number>((done) => socket.on("close", done));
  await once(socket, "open");
  socket.on("error", () => {});
  onTestFinished(() => socket.terminate());
  return { socket, frames, closed };
}

/** Knocks, and has yet to say hello. */
export async function knockAt({ page, secret }: { page: string; secret: string }, options?: object) {
  const { socket, frames, closed } = await openPhoneSocket(page, options);
  const { frame, finish } = knock(secret);
  const sent: Uint8Array[] = [];
  const received: Json[] = [];
  let wire: Wire | undefined;
  socket.on("message", (data: Buffer) => (wire ? received.push(JSON.parse(wire.open(data)!)) : (wire = finish(data))));
  const sendRaw = (bytes: Uint8Array) => void (sent.push(bytes), socket.send(bytes));
  sendRaw(frame);
  await Promise.race([once(socket, "message"), closed]);
  // As the page does.
  socket.on("message", () => received.at(-1)?.type === "goodbye" && socket.close());
  const last = (type: string) => received.findLast((message) => message.type === type);
  const send = (message: object) => wire && sendRaw(wire.seal(message));
  const inputOf = (index: number, kind: string, time = Date.now()) => {
    return { type: "input", key: last("keys").keys[index], kind, time };
  };
  return {
    ...{ socket, frames, closed, sent, received, last, send, inputOf },
    seal: (message: object) => wire!.seal(message),
    input: (...args: Parameters<typeof inputOf>) => send(inputOf(...args)),
    gets: (message: object) => expect.poll(() => received).toContainEqual(expect.objectContaining(message)),
    /** How it comes back. */
    own: () => ({ page, secret: last("enrolled")?.secret ?? secret }),
  };
}

export async function connectPhone(way: { page: string; secret: string }, hello: object = {}, options?: object) {
  const phone = await knockAt(way, options);
  phone.send({ type: "hello", screen: UPRIGHT, ...hello });
  await phone.gets({ type: "keys" });
  return phone;
}

/** The keys that the game has now, in the order in which they came. */
export function keysAt(tab: Tab): Json[] {
  let keys = new Map();
  for (const message of tab.received) {
    if (message.type === "deck") keys = new Map(message.keys.map((key) => [key.context, key]));
    if (message.type === "key") keys.set(message.key.context, message.key);
    if (message.type === "keyGone") keys.delete(message.context);
  }
  return [...keys.values()].filter(({ onPhone }) => onPhone);
}
