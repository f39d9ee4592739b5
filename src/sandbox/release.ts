import { readFile } from "node:fs/promises";
import path from "node:path";
import { unzipSync, zipSync } from "fflate";
import { PLUGIN_UUID } from "../link/names";
import type { Mount } from "./mount";
import { fileMount } from "./server";

export const PLUGIN_FILE = `${PLUGIN_UUID}.streamDeckPlugin`;

export interface LocalRelease {
  manifestUrl: string;
  plugin: Uint8Array;
  mount: Mount;
}

async function readBuilt(file: string): Promise<Buffer> {
  return readFile(file).catch((cause: unknown) => {
    throw new Error(`The release file ${file} cannot be read. \`npm run build\` writes it.`, { cause });
  });
}

/** Serves the built files under `/release/`, with addresses that let a local Foundry install and update from there. */
export async function loadRelease(dist: string, origin: string): Promise<LocalRelease> {
  const read = (name: string): Promise<Buffer> => readBuilt(path.join(dist, name));
  const urls = { manifest: `${origin}/release/module.json`, download: `${origin}/release/module.zip` };
  const built: object = JSON.parse((await read("module.json")).toString());
  const manifest = Buffer.from(JSON.stringify({ ...built, ...urls }, null, 2));
  // Foundry looks for updates at the address in the installed manifest, which is the zip's.
  const zip = zipSync({ ...unzipSync(await read("module.zip")), "module.json": manifest }, { level: 0 });
  const plugin = await read(PLUGIN_FILE);

  const files = new Map<string, Uint8Array>([
    ["/release/module.json", manifest],
    ["/release/module.zip", zip],
    [`/release/${PLUGIN_FILE}`, plugin],
  ]);
  const mount = fileMount(async (name) => {
    const content = files.get(name);
    return content && { name, content };
  });
  return { manifestUrl: urls.manifest, plugin, mount };
}
