import { readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import type { Mount } from "../sandbox/mount";
import { ROOT } from "../tools/bundle";
import { ART, KEYS, type Portrait } from "./contract";

/** Painting is slow, and gives the same each time. Delete the file after changing how they are painted. */
const PAINTED = path.join(ROOT, ".cache/bench/portraits.json");

type Paint = (index: number) => Promise<Portrait>;

async function portraitsBy(paint: Paint): Promise<Portrait[]> {
  const portraits: Portrait[] = JSON.parse(await readFile(PAINTED, "utf8").catch(() => "[]"));
  const count = ART.icons + KEYS;
  if (portraits.length === count) return portraits;
  while (portraits.length < count) portraits.push(await paint(portraits.length));
  await writeFile(PAINTED, JSON.stringify(portraits));
  return portraits;
}

/** Serves the nth portrait at `/art/ANY/N`, so that a new folder is new art. A browser may keep it, but asks first. */
export async function artMount(paint: Paint): Promise<Mount> {
  const files = (await portraitsBy(paint)).map(({ type, base64 }) => ({ type, body: Buffer.from(base64, "base64") }));
  return {
    async request(request, response, { pathname }) {
      const file = files[Number(/^\/art\/.+\/(\d+)$/.exec(pathname)?.[1])];
      if (!file) return false;
      const headers = { "Content-Type": file.type, "Cache-Control": "no-cache", ETag: `"${file.body.length}"` };
      if (request.headers["if-none-match"] === headers.ETag) response.writeHead(304, headers).end();
      else response.writeHead(200, { ...headers, "Content-Length": file.body.length }).end(file.body);
      return true;
    },
    upgrade: () => false,
    close: async () => {},
  };
}
