import type { PageArt } from "../messages";
import type { Decode } from "./decode";
import type { ArtRef } from "./source";
import type { Art } from "./store";
import { shrink, type Thumbnail } from "./thumbnail";

export interface Decoders {
  askPage(art: PageArt, signal: AbortSignal): Promise<ImageBitmap>;
  decode: Decode;
}

/** Fetches, decodes and shrinks one piece of art. Gives `known` back if the file is the same. Runs in the worker. */
export async function loadArt(ref: ArtRef, decoders: Decoders, signal: AbortSignal, known?: Art): Promise<Art> {
  const { kind, address } = ref;
  if (!address) throw new Error(`"${ref.name}" is not a valid address.`);
  if (kind === "glyph")
    return known ?? { ...shrink(await decoders.askPage({ kind, classes: address }, signal), kind), stamp: "" };

  const response = await download(address, { signal, cache: known ? "no-cache" : "default" });
  const stamp = await stampOf(response);
  try {
    if (stamp === known?.stamp) return known;
    return { ...(await thumbnailOf(ref, response, decoders, signal)), stamp };
  } finally {
    if (!response.bodyUsed) response.body?.cancel().catch(() => undefined);
  }
}

async function thumbnailOf(
  { kind, address }: ArtRef,
  response: Response,
  { askPage, decode }: Decoders,
  signal: AbortSignal,
): Promise<Thumbnail> {
  const type = response.headers.get("Content-Type") ?? "";
  if (kind === "video" || type.startsWith("video/")) {
    return shrink(await askPage({ kind: "video", url: address }, signal), "video");
  }
  if (kind === "svg" || type.includes("svg")) {
    return shrink(await askPage({ kind: "svg", blob: await response.blob() }, signal), "svg");
  }
  return shrink(await decode(response), kind);
}

async function download(url: string, options: RequestInit): Promise<Response> {
  // A copy that an <img> left in the browser's cache lacks CORS headers; only a reload gets past it.
  const response = await fetch(url, options).catch(() => fetch(url, { ...options, cache: "reload" }));
  if (!response.ok) throw new Error(`${url} answered ${response.status}.`);
  return response;
}

/** What the server says of the file's version or, if it says nothing, a checksum. */
async function stampOf(response: Response): Promise<string> {
  const said = response.headers.get("ETag") ?? response.headers.get("Last-Modified");
  if (said) return said;
  const bytes = new Uint8Array(await response.clone().arrayBuffer());
  return `${bytes.length} ${bytes.reduce((sum, byte) => (Math.imul(sum, 31) + byte) | 0, 0)}`;
}
