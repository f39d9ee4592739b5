import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { createInterface } from "node:readline";
import { chromium, type Browser } from "playwright-core";
import { findBrowser } from "../tools/find-browser";

const FLAGS = [
  ...["--headless", "--disable-gpu", "--window-size=1440,900", "--remote-debugging-port=0", "--no-first-run"],
  ...["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"],
  ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
];

/** A browser as a user has it. One that Playwright launches keeps its storage in memory, and never hides a tab. */
export async function startBrowser(): Promise<{ browser: Browser; close(): Promise<void> }> {
  const executable = findBrowser();
  if (!executable) throw new Error("No Chrome, Chromium or Edge was found. `npm run bench` installs one.");
  const profile = await mkdtemp(path.join(tmpdir(), "deckhand-bench-"));
  const child = spawn(executable, [...FLAGS, `--user-data-dir=${profile}`], { stdio: ["ignore", "ignore", "pipe"] });
  const exited = once(child, "exit");
  process.once("exit", () => child.kill());

  for await (const line of createInterface(child.stderr)) {
    const address = /^DevTools listening on (\S+)/.exec(line)?.[1];
    if (!address) continue;
    child.stderr.resume();
    const browser = await chromium.connectOverCDP(address, { noDefaults: true });
    async function close(): Promise<void> {
      child.kill();
      await exited;
      await rm(profile, { recursive: true, force: true, maxRetries: 10 });
    }
    return { browser, close };
  }
  throw new Error(`${executable} ended before it was ready.`);
}
