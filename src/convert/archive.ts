// A profile is a zip of JSON manifests and images.
import { strToU8, unzipSync, zipSync, type Zippable } from "fflate";
import { isRecord } from "../form";
import { Refusal } from "./remarks";

const MB = 2 ** 20;

/** Material Deck's own profiles, of 200 keys each, are zips of 0.2 MB with 60 entries. */
export const LIMITS = { fileMB: 100, unpackedMB: 300, manifestMB: 10, entries: 20_000, keys: 20_000, depth: 40 };

/** The MS-DOS attribute of a folder. */
const DIRECTORY = 0x10;

export type Json = Record<string, unknown>;

export interface Archive {
  /** By path, with forward slashes. */
  files: Map<string, Uint8Array>;
  /** Those of the files that describe the profile and its pages. They are written back as they stand here. */
  manifests: Map<string, Json>;
}

const isManifest = (path: string): boolean => /(^|\/)(manifest|package)\.json$/.test(path);
const normal = (path: string): string => path.replaceAll("\\", "/");

/** Call it before reading a file, so that a huge one is refused at once. */
export function requireFileSize(bytes: number): void {
  if (bytes > LIMITS.fileMB * MB) throw new Refusal("errors.fileMB", { limit: LIMITS.fileMB });
}

/** Reads only the zip's table of contents. */
function requireWithinLimits(zip: Uint8Array): void {
  let [entries, bytes] = [0, 0];
  unzipSync(zip, {
    filter({ name, size, originalSize }) {
      const unpacked = Math.max(size, originalSize);
      if (++entries > LIMITS.entries) throw new Refusal("errors.entries", { limit: LIMITS.entries });
      if ((bytes += unpacked) > LIMITS.unpackedMB * MB)
        throw new Refusal("errors.unpackedMB", { limit: LIMITS.unpackedMB });
      if (isManifest(normal(name)) && unpacked > LIMITS.manifestMB * MB)
        throw new Refusal("errors.manifestMB", { limit: LIMITS.manifestMB, name });
      return false;
    },
  });
}

function unzip(zip: Uint8Array): [string, Uint8Array][] {
  requireFileSize(zip.length);
  if (zip[0] !== 0x50 || zip[1] !== 0x4b) throw new Refusal("errors.notProfile");
  try {
    requireWithinLimits(zip);
    return Object.entries(unzipSync(zip)).map(([path, bytes]) => [normal(path), bytes]);
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal("errors.damagedZip");
  }
}

function isDeeperThan(value: unknown, depth: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  return depth === 0 || Object.values(value).some((inner) => isDeeperThan(inner, depth - 1));
}

function parse(name: string, bytes: Uint8Array): Json {
  let json: unknown;
  try {
    json = JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
  } catch {
    throw new Refusal("errors.damagedPage", { name });
  }
  if (!isRecord(json)) throw new Refusal("errors.damagedPage", { name });
  if (isDeeperThan(json, LIMITS.depth)) throw new Refusal("errors.depth", { limit: LIMITS.depth, name });
  return json;
}

export function readArchive(zip: Uint8Array): Archive {
  const files = unzip(zip);
  const manifests = files.filter(([path]) => isManifest(path));
  return { files: new Map(files), manifests: new Map(manifests.map(([path, bytes]) => [path, parse(path, bytes)])) };
}

export function writeArchive({ files, manifests }: Archive, rename: (path: string) => string): Uint8Array<ArrayBuffer> {
  const entries = [...files].map(([path, bytes]): [string, Zippable[string]] => {
    const manifest = manifests.get(path);
    if (manifest) return [rename(path), strToU8(JSON.stringify(manifest))];
    // The rest are images, which are packed already.
    return [rename(path), [bytes, { level: 0, ...(path.endsWith("/") && { attrs: DIRECTORY }) }]];
  });
  return new Uint8Array(zipSync(Object.fromEntries(entries)));
}
