import { mkdtemp, readFile, rm } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import path from "node:path";
import mime from "mime";
import { bundle, ROOT } from "../../../src/tools/bundle";
import { launchBrowser } from "../../../src/tools/launch-browser";
import { toImage } from "./pixels";

const PAGE = `<!doctype html><meta charset="utf-8"><link rel="stylesheet" href="/vtt/fa/css/all.min.css">
<script type="module" src="/vtt/modules/deckhand/scripts/page.js"></script><body>`;

/** Serves the bundled renderer under the route prefix /vtt, on two origins. `files` may hold promises. */
export async function startHarness() {
  const outDir = await mkdtemp(path.join(tmpdir(), "deckhand-render-"));
  const [browser] = await Promise.all([
    launchBrowser(),
    bundle({ entries: { page: "test/module/render/page.ts" }, outDir, runtime: "browser" }),
  ]);
  const folders = {
    "/vtt/modules/deckhand/scripts/": outDir,
    "/cors/scripts/": outDir,
    "/vtt/fa/": path.join(ROOT, "node_modules/@fortawesome/fontawesome-free"),
  };
  const files = new Map([["/vtt/game.html", PAGE]]);
  const requests = [];
  const listen = async () => {
    const server = createServer(async (request, response) => {
      const name = decodeURIComponent(new URL(request.url, "http://localhost").pathname);
      requests.push(name);
      const [prefix, folder] = Object.entries(folders).find(([start]) => name.startsWith(start)) ?? [];
      const body = await (folder
        ? readFile(path.join(folder, name.slice(prefix.length))).catch(() => null)
        : files.get(name));
      // As S3 does: CORS headers only for a request that names its origin, and no Vary.
      if (name.startsWith("/cors/")) response.setHeader("Cache-Control", "max-age=600");
      if (name.startsWith("/cors/") && request.headers.origin) response.setHeader("Access-Control-Allow-Origin", "*");
      response.setHeader("Content-Length", Buffer.byteLength(body ?? ""));
      response.writeHead(body ? 200 : 404, { "Content-Type": mime.getType(name) ?? "application/octet-stream" });
      response.end(body);
    });
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    return { server, origin: `http://127.0.0.1:${server.address().port}` };
  };
  const [own, other] = await Promise.all([listen(), listen()]);
  const page = await browser.newPage();
  await page.goto(`${own.origin}/vtt/game.html`);
  return {
    page,
    files,
    requests,
    /** Draws a face and decodes the JPEG. */
    draw: async (face, shape = "key") =>
      toImage(
        await page.evaluate(
          async (args) => decode(await renderer.draw(...args)),
          [{ text: "", icons: [], ...face }, shape],
        ),
      ),
    /** An image file: red on its left half, blue on its right. */
    async picture(type, width = 64, height = 64, ...colors) {
      return Buffer.from(await page.evaluate((args) => encodePicture(...args), [type, width, height, ...colors]));
    },
    otherOrigin: other.origin,
    async close() {
      await browser.close();
      for (const { server } of [own, other]) server.close().closeAllConnections();
      await rm(outDir, { recursive: true });
    },
  };
}
