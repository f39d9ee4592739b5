// Bytes in use after a full collection: the JavaScript heap and its buffers.
import { once } from "node:events";
import { createServer, type Socket } from "node:net";
import { pathToFileURL } from "node:url";
import { listen } from "../sandbox/loopback";
import type { Rig } from "./rig";

const RENDER_WORKER = /\/worker-[^/]*\.js$/;

/** The sizes outside the JavaScript heap are newer than the protocol's types. */
type Usage = { usedSize: number; embedderHeapUsedSize?: number; backingStorageSize?: number };

export async function heapOf({ tab }: Rig, sessionId?: string): Promise<number> {
  await tab.send("HeapProfiler.collectGarbage", undefined, sessionId);
  const usage: Usage = await tab.send("Runtime.getHeapUsage", undefined, sessionId);
  return usage.usedSize + (usage.embedderHeapUsedSize ?? 0) + (usage.backingStorageSize ?? 0);
}

/** The session through which `heapOf` reaches the render worker. */
export function attachToWorker({ tab }: Rig): Promise<string> {
  return new Promise((resolve, reject) => {
    tab.Target.attachedToTarget(
      ({ targetInfo, sessionId }) => RENDER_WORKER.test(targetInfo.url) && resolve(sessionId),
    );
    tab.Target.setAutoAttach({ autoAttach: true, waitForDebuggerOnStart: false, flatten: true }).catch(reject);
  });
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
