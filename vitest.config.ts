import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Generous: these bound a hang on a busy two-core machine, and measure nothing.
    testTimeout: 60_000,
    hookTimeout: 90_000,
    expect: { poll: { timeout: 15_000, interval: 25 } },
    // No plugin that a test starts may listen on the network.
    env: { DECKHAND_PHONE_LOOPBACK: "1" },
    // One more than there are cores to count on, since tests wait for the browser and for real timers.
    maxWorkers: 3,
    // Files share a process, and so a browser, since starting them costs more than most tests do.
    isolate: false,
  },
});
