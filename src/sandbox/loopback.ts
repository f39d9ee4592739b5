import { randomInt } from "node:crypto";
import { once } from "node:events";
import type { IncomingMessage } from "node:http";
import { connect, createServer, type AddressInfo, type Server } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

export const LOOPBACK = "127.0.0.1";

const hostsOf = (port: number): string[] =>
  [LOOPBACK, "localhost"].map((name) => new URL(`http://${name}:${port}`).host);

/** A foreign Host means DNS rebinding; a foreign Origin, another site's script. Programs send no Origin. */
export function isLocal({ headers, socket }: IncomingMessage, pagePort: number): boolean {
  const origins = hostsOf(pagePort).map((host) => `http://${host}`);
  const ownHost = hostsOf(socket.localPort ?? 0).includes(headers.host ?? "");
  return ownHost && (headers.origin === undefined || origins.includes(headers.origin));
}

/** Listens on loopback and gives the port. `flag` is how the user would choose another. */
export async function listen(server: Server, port: number, flag = "--port"): Promise<number> {
  try {
    await once(server.listen(port, LOOPBACK), "listening");
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    const problem = code === "EADDRINUSE" ? "is taken by another program" : `cannot be opened (${code})`;
    throw new Error(`Port ${port} ${problem}. Choose another with ${flag} N, or any free one with ${flag} 0.`, {
      cause,
    });
  }
  return (server.address() as AddressInfo).port;
}

/** Below those that systems hand out, where the next server or socket could get it before the other process does. */
const SPARE_PORTS = { from: 20_000, to: 32_768, tries: 50 };

async function check(port: number, flag: string): Promise<number> {
  const server = createServer();
  await listen(server, port, flag);
  await once(server.close(), "close");
  return port;
}

/** Checks that a port is free for another process to take; 0 finds one. */
export async function freePort(port = 0, flag = "--port"): Promise<number> {
  if (port !== 0) return check(port, flag);
  for (let left = SPARE_PORTS.tries; ; left--) {
    try {
      return await check(randomInt(SPARE_PORTS.from, SPARE_PORTS.to), flag);
    } catch (error) {
      if (left === 0) throw error;
    }
  }
}

export async function untilListening(port: number, who: string): Promise<void> {
  for (const deadline = Date.now() + 30_000; Date.now() < deadline; await sleep(25)) {
    const socket = connect(port, LOOPBACK);
    const open = await once(socket, "connect").catch(() => false);
    socket.destroy();
    if (open) return;
  }
  throw new Error(`${who} did not open port ${port} within 30 seconds.`);
}
