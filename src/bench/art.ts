import { createHash } from "node:crypto";
import { readdir, readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import mime from "mime";
import type { Mount } from "../sandbox/mount";
import { ROOT } from "../tools/bundle";
import { ART, KEYS, type Portrait } from "./contract";

const PAINTER = path.join(ROOT, "src/bench/page/portrait.ts");

type Paint = (index: number) => Promise<Portrait>;

export interface ArtFile {
  type: string;
  body: Buffer;
}

/** Painting is slow, and gives the same for as long as the painter is the same. */
async function portraitsBy(paint: Paint): Promise<ArtFile[]> {
  const hash = createHash("sha256").update(await readFile(PAINTER));
  const kept = path.join(ROOT, `.cache/bench/portraits-${hash.digest("hex").slice(0, 8)}.json`);
  const portraits: Portrait[] = JSON.parse(await readFile(kept, "utf8").catch(() => "[]"));
  if (portraits.length === 0) {
    while (portraits.length < ART.icons + KEYS) portraits.push(await paint(portraits.length));
    await writeFile(kept, JSON.stringify(portraits));
  }
  return portraits.map(({ type, base64 }) => ({ type, body: Buffer.from(base64, "base64") }));
}

/** The first images of a folder by name, one for each key. */
export async function artIn(folder: string): Promise<ArtFile[]> {
  const all = await readdir(folder).catch(() => []);
  const names = all.filter((name) => /\.(webp|png|jpe?g)$/i.test(name)).sort();
  if (names.length < KEYS)
    throw new Error(`--art needs a folder with ${KEYS} WebP, PNG or JPEG images. ${folder} has ${names.length}.`);
  const read = async (name: string): Promise<ArtFile> => ({
    type: mime.getType(name) ?? "",
    body: await readFile(path.join(folder, name)),
  });
  return Promise.all(names.slice(0, KEYS).map(read));
}

/** Serves the nth portrait at `/art/ANY/N.webp`, so that a new folder is new art. A browser may keep it, but asks first. */
export async function artMount(paint: Paint, own: ArtFile[] = []): Promise<Mount> {
  const files = [...own, ...(await portraitsBy(paint)).slice(own.length)];
  return {
    async request(request, response, { pathname }) {
      const file = files[Number(/^\/art\/.+\/(\d+)\.webp$/.exec(pathname)?.[1])];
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
