import { once } from "node:events";
import { createServer } from "node:http";
import path from "node:path";
import { strToU8, zipSync } from "fflate";
import type { Page } from "playwright-core";
import { afterEach, beforeAll, expect } from "vitest";
import { startTable } from "../../../../src/sandbox/table/server";
import { DIST } from "../../../../src/tools/bundle";
import { launchBrowser } from "../../../../src/tools/launch-browser";

/** The built table on the demo encounter with an empty module, shared by a file's tests. Page errors fail a test. */
export function useTable() {
  const table = {} as { page: Page; join(role: string): Promise<Page> };
  const errors: Error[] = [];
  afterEach(() => expect(errors.splice(0)).toEqual([]));
  beforeAll(async () => {
    const server = createServer().listen(0, "127.0.0.1");
    await once(server, "listening");
    const origin = `http://127.0.0.1:${server.address().port}`;
    const manifest = JSON.stringify({ id: "empty", title: "Empty", download: `${origin}/module.zip` });
    const release = { "/module.json": manifest, "/module.zip": zipSync({ "module.json": strToU8(manifest) }) };
    server.on("request", async (request, response) => {
      if (request.url in release) response.end(release[request.url]);
      else if (!(await mount.request(request, response, new URL(request.url, origin)))) response.writeHead(404).end();
    });
    server.on("upgrade", (request, socket, head) => mount.upgrade(request, socket, head, new URL(request.url, origin)));
    const world = { system: "dnd5e", foundry: 14, role: "gm", actorFiles: [], modules: [], clientSettings: {} };
    const assets = path.join(DIST, "sandbox", "table");
    const mount = await startTable({ ...world, manifestUrl: `${origin}/module.json` }, assets);
    const browser = await launchBrowser();
    table.join = async (role) => {
      const page = await browser.newPage({ viewport: { width: 700, height: 700 } });
      page.on("pageerror", (error) => errors.push(error));
      await page.goto(`${origin}/table?role=${role}`);
      await page.waitForFunction(() => window.game?.ready);
      return page;
    };
    table.page = await table.join("gm");
    return async () => {
      await browser.close();
      await mount.close();
      server.close();
    };
  });
  return table;
}
