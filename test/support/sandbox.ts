import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import type { Browser, BrowserContext, Page } from "playwright-core";
import { launchBrowser } from "../../src/tools/launch-browser";
import { DeckClient } from "./deck-client";

export const CLI = fileURLToPath(new URL("../../dist/sandbox/cli.js", import.meta.url));

export interface Sandbox {
  /** `http://127.0.0.1:PORT/` */
  url: string;
  deck: DeckClient;
  /** Uncaught errors of every page opened so far. */
  pageErrors: Error[];
  /** What the sandbox and its plugin have printed. */
  output(): string;
  /** Opens an address, relative to the sandbox, in a new browser context unless one is given. */
  openPage(address: string, context?: BrowserContext): Promise<Page>;
  /** Joins the game, and waits until it is ready. Pass `page.context()` for a second tab of the same browser. */
  openTable(options?: { role?: "gm" | "player"; context?: BrowserContext }): Promise<Page>;
  openInspector(column: number, row: number): Promise<Page>;
  stop(): Promise<void>;
}

// One for all the files that a test process runs. It ends with the process.
let browser: Promise<Browser> | undefined;

function untilReady(child: ChildProcess, output: () => string): Promise<string> {
  return new Promise((resolve, reject) => {
    child.stdout!.on("data", () => {
      const url = /^Ready (\S+)\n/m.exec(output())?.[1];
      if (url) resolve(url);
    });
    child.on("close", (code) => reject(new Error(`The sandbox ended with code ${code}:\n${output()}`)));
  });
}

/** Starts the built sandbox on free ports. `npm run build` comes first. */
export async function startSandbox(flags: string[] = []): Promise<Sandbox> {
  const args = [CLI, "--port", "0", "--link-port", "0", "--no-open", ...flags];
  // The sandbox stops when the IPC channel closes, so a test run that is cut short leaves no process behind.
  const child = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "pipe", "ipc"] });
  const exited = once(child, "exit");
  let printed = "";
  for (const stream of [child.stdout!, child.stderr!]) stream.on("data", (data) => (printed += data));
  const output = () => printed;
  const url = await untilReady(child, output);

  const deck = new DeckClient(url);
  const pageErrors: Error[] = [];
  const contexts = new Set<BrowserContext>();

  async function openPage(address: string, context?: BrowserContext) {
    context ??= await (await (browser ??= launchBrowser())).newContext({ viewport: { width: 1440, height: 900 } });
    contexts.add(context);
    const page = await context.newPage();
    page.on("pageerror", (error) => pageErrors.push(error));
    await page.goto(new URL(address, url).href);
    return page;
  }

  return {
    url,
    deck,
    pageErrors,
    output,
    openPage,
    openInspector: (column, row) => openPage(deck.inspectorUrl(column, row)),
    async openTable({ role, context } = {}) {
      const page = await openPage(role ? `table?role=${role}` : "table", context);
      await page.waitForFunction("globalThis.game?.ready", undefined, { polling: 25 }).catch((cause) => {
        throw new Error(`The table did not get ready. Page errors: ${pageErrors.join("; ") || "none"}`, { cause });
      });
      return page;
    },
    async stop() {
      await Promise.all([...contexts].map((context) => context.close()));
      if (child.connected) child.disconnect();
      await exited;
    },
  };
}
