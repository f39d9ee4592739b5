import { readdir, readFile } from "node:fs/promises";
import path from "node:path";
import { unzipSync } from "fflate";
import { readInside } from "../../http";
import { parseJsonFile } from "../shared/actor-file";
import { isPlainObject, type Data } from "../shared/objects";

export interface InstalledModule {
  manifest: Data;
  active: boolean;
  read(file: string): Promise<Uint8Array | undefined>;
  list(): Promise<string[]>;
}

/** Installs as Foundry does: fetch the manifest, fetch its `download`, unzip, and go by the manifest inside. */
export async function installFromUrl(manifestUrl: string): Promise<InstalledModule> {
  const { download } = parseManifest(await fetchBytes(manifestUrl), manifestUrl);
  if (typeof download !== "string") throw new Error(`The manifest at ${manifestUrl} has no "download" address.`);
  const files = new Map(Object.entries(unzipSync(await fetchBytes(download))));
  const manifest = files.get("module.json");
  if (!manifest) throw new Error(`The archive at ${download} has no module.json at its root.`);
  return {
    manifest: parseManifest(manifest, `module.json in ${download}`),
    active: true,
    read: async (file) => files.get(file),
    list: async () => [...files.keys()],
  };
}

/** Files are read at each request, so a reload shows an author's edits. */
export async function installFromFolder(folder: string, active: boolean): Promise<InstalledModule> {
  const manifestFile = path.join(folder, "module.json");
  const bytes = await readFile(manifestFile).catch((cause: unknown) => {
    throw new Error(`${folder} is not a Foundry module: give the folder that holds its module.json.`, { cause });
  });
  return {
    manifest: parseManifest(bytes, manifestFile),
    active,
    read: (file) => readInside(folder, encodeURIComponent(file)),
    list: async () => (await readdir(folder, { recursive: true })).map((file) => file.replaceAll(path.sep, "/")),
  };
}

async function fetchBytes(url: string): Promise<Uint8Array> {
  const response = await fetch(url).catch((cause: unknown) => {
    throw new Error(`${url} could not be reached.`, { cause });
  });
  if (!response.ok) throw new Error(`${url} answered ${response.status} ${response.statusText}.`);
  return new Uint8Array(await response.arrayBuffer());
}

function parseManifest(bytes: Uint8Array, origin: string): Data {
  const manifest = parseJsonFile(bytes, origin);
  if (isPlainObject(manifest) && typeof manifest.id === "string" && /^[\w-]+$/.test(manifest.id)) return manifest;
  throw new Error(`${origin} needs an "id" of letters, digits, hyphens and underscores.`);
}
