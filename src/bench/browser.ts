import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { createInterface } from "node:readline";
import CDP from "chrome-remote-interface";
import { findBrowser } from "../tools/find-browser";

const FLAGS = [
  ...["--headless", "--disable-gpu", "--window-size=1440,900", "--remote-debugging-port=0", "--no-first-run"],
  ...["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"],
  ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
];

export interface Browser {
  tab: CDP.Client;
  close(): Promise<void>;
}

/**
 * A browser as a user has it. Playwright would keep its storage in memory, never hide a tab, and copy every frame of a
 * socket to itself, which slows the baseline most.
 */
export async function startBrowser(): Promise<Browser> {
  const executable = findBrowser();
  if (!executable) throw new Error("No Chrome, Chromium or Edge was found. `npm run bench` installs one.");
  const profile = await mkdtemp(path.join(tmpdir(), "deckhand-bench-"));
  const args = [...FLAGS, `--user-data-dir=${profile}`, "about:blank"];
  const child = spawn(executable, args, { stdio: ["ignore", "ignore", "pipe"] });
  const exited = once(child, "exit");
  const kill = (): void => void child.kill();
  process.once("exit", kill);

  for await (const line of createInterface(child.stderr)) {
    const address = /^DevTools listening on (\S+)/.exec(line)?.[1];
    if (!address) continue;
    child.stderr.resume();
    const { hostname: host, port } = new URL(address);
    const where = { host, port: Number(port) };
    const tab = await CDP({ ...where, target: await CDP.New(where) });
    async function close(): Promise<void> {
      await tab.close();
      process.off("exit", kill);
      kill();
      await exited;
      await rm(profile, { recursive: true, force: true, maxRetries: 10 });
    }
    return { tab, close };
  }
  throw new Error(`${executable} ended before it was ready.`);
}

export async function evaluate<T>(tab: CDP.Client, expression: string): Promise<T> {
  const { result, exceptionDetails } = await tab.Runtime.evaluate({
    expression,
    awaitPromise: true,
    returnByValue: true,
  });
  if (exceptionDetails) throw new Error(`${expression}: ${result.description}`);
  return result.value;
}
