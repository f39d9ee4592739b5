// A small host around the packed plugin, and two kinds of client for it: the module's own, and a bare socket.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import path from "node:path";
import { unzipSync } from "fflate";
import { expect, onTestFinished } from "vitest";
import { WebSocket, WebSocketServer } from "ws";
import { PLUGIN_UUID } from "../../src/link/names";
import type { Session, ToModule } from "../../src/link/session";
import { createCredential, createPairing, type Credential } from "../../src/link/stored";
import { LinkClient, type ClientOptions } from "../../src/module/link/client";
import type { LinkStatus } from "../../src/module/link/status";
import { freePort, untilListening } from "../../src/sandbox/loopback";
import { DIST } from "../../src/tools/bundle";

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- JSON from another process
export type Json = any;

export const ORIGIN = "https://game.example";
export const jpeg = (mark: number) => Uint8Array.of(0xff, 0xd8, mark);
export const jpegUrl = (mark: number) => `data:image/jpeg;base64,${Buffer.from(jpeg(mark)).toString("base64")}`;

export async function occupyPort() {
  const server = createServer((socket) => socket.destroy()).listen(await freePort(), "127.0.0.1");
  await once(server, "listening");
  return { port: (server.address() as AddressInfo).port, release: () => new Promise((done) => server.close(done)) };
}

export { freePort };

export async function startServer() {
  const server = new WebSocketServer({ host: "127.0.0.1", port: 0 });
  await once(server, "listening");
  onTestFinished(() => server.close());
  return { server, port: (server.address() as AddressInfo).port };
}

function unpack() {
  const folder = mkdtempSync(path.join(tmpdir(), "deckhand-plugin-"));
  const files = unzipSync(readFileSync(path.join(DIST, `${PLUGIN_UUID}.streamDeckPlugin`)));
  for (const [name, content] of Object.entries(files)) {
    if (name.endsWith("/")) continue;
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

/** Starts the plugin with the arguments that OpenDeck gives it on Linux, and shows the key "a". */
export async function startPlugin(options: { port?: number; credential?: Credential; stored?: Json } = {}) {
  const { port = await freePort(), credential = createCredential() } = options;
  const stored = options.stored ?? { pairings: [createPairing(ORIGIN, credential)] };
  const { server, port: hostPort } = await startServer();
  const deviceInfo = { name: "Deck", type: 7, size: { columns: 4, rows: 2 } };
  const info = {
    application: { platform: "windows", version: "7.1.0", language: "en" },
    devicePixelRatio: 0,
    devices: [{ id: "deck", ...deviceInfo }],
  };
  const folder = unpack();
  const cwd = path.join(folder, `${PLUGIN_UUID}.sdPlugin`);
  const { CodePath } = JSON.parse(readFileSync(path.join(cwd, "manifest.json"), "utf8"));
  const flags = { port: hostPort, pluginUUID: path.basename(cwd), registerEvent: "registerPlugin" };
  const args = Object.entries({ ...flags, info: JSON.stringify(info) }).flatMap(([k, value]) => [`-${k}`, `${value}`]);
  const child = spawn(process.execPath, [CodePath, ...args], { cwd, stdio: "inherit" });
  const exited = once(child, "exit");
  onTestFinished(async () => {
    child.kill();
    await exited;
    rmSync(folder, { recursive: true });
  });

  const [socket] = (await once(server, "connection")) as [WebSocket];
  const commands: Json[] = [];
  const send = (event: object) => socket.send(JSON.stringify(event));
  const emit = (event: string, context: string, payload: object = {}) =>
    send({ event, context, device: "deck", action: `${PLUGIN_UUID}.token`, payload });
  const sent = (event: string, context?: string) =>
    commands.filter((c) => c.event === event && (!context || c.context === context)).map((c) => c.payload);
  const image = (context = "a"): string => sent("setImage", context).at(-1)?.image ?? "";
  const show = (context: string, payload: object = {}) =>
    emit("willAppear", context, { controller: "Keypad", coordinates: { column: 0, row: 0 }, settings: {}, ...payload });
  const plug = (plugged: boolean) =>
    send({ event: plugged ? "deviceDidConnect" : "deviceDidDisconnect", device: "deck", deviceInfo });
  /** The words of a notice. */
  const text = (context = "a") =>
    [...atob(image(context).split(",")[1] ?? "").matchAll(/>([^<]+)<\/text>/g)].map(([, line]) => line).join(" ");

  socket.on("message", (data) => {
    const command = JSON.parse(String(data));
    commands.push(command);
    if (command.event !== "getGlobalSettings") return;
    send({ event: "didReceiveGlobalSettings", payload: { settings: { ...stored, port } } });
  });
  plug(true);
  show("a");
  await expect.poll(image).not.toBe("");
  await untilListening(port, "The plugin");
  return { port, credential, child, exited, socket, send, emit, sent, image, text, show, plug };
}

/** The module's client, outside a browser. */
export function startTab(
  target: { port: number; credential?: Credential; headers?: Record<string, string> },
  options: Partial<ClientOptions> = {},
) {
  const { origin = ORIGIN } = options;
  const tab = {
    credential: target.credential,
    status: { state: { name: "searching" } } as LinkStatus,
    sockets: [] as WebSocket[],
    sessions: [] as Session[],
    closedSessions: 0,
    received: [] as ToModule[],
    inputs: () => tab.received.flatMap((message) => (message.type === "input" ? [message.input] : [])),
    reaches: (name: string) => expect.poll(() => tab.status.state.name).toBe(name),
    gets: (message: object) => expect.poll(() => tab.received).toContainEqual(expect.objectContaining(message)),
  };
  const client = new LinkClient({
    origin,
    port: target.port,
    clock: {
      after(ms, run) {
        const timer = setTimeout(run, ms);
        return () => clearTimeout(timer);
      },
    },
    openSocket() {
      const socket = new WebSocket(`ws://127.0.0.1:${target.port}`, { origin, headers: target.headers });
      tab.sockets.push(socket);
      return socket.on("error", () => {}) as Json;
    },
    obstacle: async () => "searching",
    tooLate() {},
    credential: () => tab.credential,
    saveCredential: async (credential) => (tab.credential = credential),
    async openSession(session) {
      tab.sessions.push(session);
      return { receive: (message) => tab.received.push(message), close: () => tab.closedSessions++ };
    },
    report: (status) => (tab.status = status),
    ...options,
  });
  onTestFinished(() => client.stop());
  return Object.assign(tab, { client });
}

export async function openSocket(port: number, origin: string | undefined = ORIGIN) {
  const socket = new WebSocket(`ws://127.0.0.1:${port}`, { origin });
  const frames: Json[] = [];
  socket.on("message", (data) => frames.push(JSON.parse(String(data))));
  const closed = new Promise((done) => socket.on("close", done));
  await once(socket, "open");
  socket.on("error", () => {});
  onTestFinished(() => socket.terminate());
  const send = (frame: object) => socket.send(JSON.stringify(frame));
  async function ask(frame: object) {
    const before = frames.length;
    send(frame);
    await expect.poll(() => frames.length).toBeGreaterThan(before);
    return frames[before];
  }
  return { socket, frames, closed, send, ask };
}
