// Loaded ahead of the plugin through NODE_OPTIONS. Answers each line from the benchmark with the memory in use.
import { connect } from "node:net";

const socket = connect(Number(process.env.DECKHAND_PROBE_PORT), "127.0.0.1").unref();
socket.on("data", () => {
  // Buffers are freed in the background, and only the next collection waits for that.
  globalThis.gc?.();
  globalThis.gc?.();
  const { heapUsed, external } = process.memoryUsage();
  socket.write(String(heapUsed + external));
});
