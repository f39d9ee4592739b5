// Bytes in use after a full collection: the JavaScript heap and its buffers.
import { once } from "node:events";
import { createServer, type Socket } from "node:net";
import { pathToFileURL } from "node:url";
import { listen } from "../sandbox/loopback";
import type { Rig } from "./rig";

const TARGETS = { page: /\/table\?/, worker: /\/worker-[^/]*\.js$/ };

export async function heapOf({ browser }: Rig, which: keyof typeof TARGETS): Promise<number> {
  const session = await browser.newBrowserCDPSession();
  const { targetInfos } = await session.send("Target.getTargets");
  const { targetId = "" } = targetInfos.find(({ url }) => TARGETS[which].test(url)) ?? {};
  // Playwright has no session for a worker, so this talks to either through the browser's.
  const { sessionId } = await session.send("Target.attachToTarget", { targetId });
  const ask = (method: string): Promise<Record<string, number>> =>
    new Promise((resolve, reject) => {
      session.once("Target.receivedMessageFromTarget", ({ message }) => resolve(JSON.parse(message).result));
      const message = JSON.stringify({ id: 1, method });
      session.send("Target.sendMessageToTarget", { sessionId, message }).catch(reject);
    });
  await ask("HeapProfiler.collectGarbage");
  const { usedSize = NaN, embedderHeapUsedSize = 0, backingStorageSize = 0 } = await ask("Runtime.getHeapUsage");
  await session.detach();
  return usedSize + embedderHeapUsedSize + backingStorageSize;
}

/** A plugin that starts during `use` carries a probe, which `use` can ask. */
export async function withProbe<T>(probeFile: string, use: (heap: () => Promise<number>) => Promise<T>): Promise<T> {
  const server = createServer();
  const probe = new Promise<Socket>((resolve) => server.once("connection", resolve));
  const { NODE_OPTIONS = "" } = process.env;
  process.env.DECKHAND_PROBE_PORT = String(await listen(server, 0));
  process.env.NODE_OPTIONS = `${NODE_OPTIONS} --expose-gc --import ${pathToFileURL(probeFile)}`;
  try {
    return await use(async () => {
      const socket = await probe;
      socket.write("\n");
      return Number(await once(socket, "data"));
    });
  } finally {
    process.env.NODE_OPTIONS = NODE_OPTIONS;
    server.close();
  }
}
