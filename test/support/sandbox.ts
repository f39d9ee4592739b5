import type { Browser, BrowserContext, Page } from "playwright-core";
import { launchBrowser } from "../../src/tools/launch-browser";
import { runSandbox, type RunningSandbox } from "../../src/tools/run-sandbox";
import { DeckClient } from "./deck-client";

export { CLI } from "../../src/tools/run-sandbox";

export interface Sandbox extends RunningSandbox {
  deck: DeckClient;
  /** Uncaught errors of every page opened so far. */
  pageErrors: Error[];
  /** Opens an address, relative to the sandbox, in a new browser context unless one is given. */
  openPage(address: string, context?: BrowserContext): Promise<Page>;
  /** Joins the game, and waits until it is ready. Pass `page.context()` for a second tab of the same browser. */
  openTable(options?: { role?: "gm" | "player"; context?: BrowserContext; isStill?: boolean }): Promise<Page>;
  openInspector(column: number, row: number): Promise<Page>;
}

// One for all the files that a test process runs. It ends with the process.
let browser: Promise<Browser> | undefined;

/** The built sandbox, with a browser and a client for its deck. */
export async function startSandbox(flags: string[] = []): Promise<Sandbox> {
  const { url, output, stop } = await runSandbox(flags);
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
    async openTable({ role, context, isStill } = {}) {
      const query = [role && `role=${role}`, isStill && "still"].filter(Boolean).join("&");
      const page = await openPage(query ? `table?${query}` : "table", context);
      await page.waitForFunction("globalThis.game?.ready", undefined, { polling: 25 }).catch((cause) => {
        throw new Error(`The table did not get ready. Page errors: ${pageErrors.join("; ") || "none"}`, { cause });
      });
      return page;
    },
    async stop() {
      await Promise.all([...contexts].map((context) => context.close()));
      await stop();
    },
  };
}
