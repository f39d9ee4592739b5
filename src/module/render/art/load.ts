import type { PageArt } from "../messages";
import { ART_SIZE, type ArtRef } from "./source";
import { shrink, type Thumbnail } from "./thumbnail";

/** A file larger than this is scaled down as it is decoded, so that many portraits at once take little memory. */
const LARGE_BYTES = 100_000;

export type AskPage = (art: PageArt, signal: AbortSignal) => Promise<ImageBitmap>;

/** Fetches, decodes and shrinks one piece of art. Runs in the worker. */
export async function loadThumbnail(ref: ArtRef, askPage: AskPage, signal: AbortSignal): Promise<Thumbnail> {
  const { kind, address } = ref;
  if (!address) throw new Error(`"${ref.name}" is not a valid address.`);
  if (kind === "glyph") return shrink(await askPage({ kind, classes: address }, signal), kind);
  if (kind === "video") return shrink(await askPage({ kind, url: address }, signal), kind);
  const blob = await download(address, signal);
  if (kind === "svg" || blob.type.includes("svg")) return shrink(await askPage({ kind: "svg", blob }, signal), "svg");
  if (!blob.type.startsWith("video/")) return shrink(await decode(blob), kind);
  return shrink(await askPage({ kind: "video", url: address }, signal), "video");
}

async function download(url: string, signal: AbortSignal): Promise<Blob> {
  // A copy that an <img> left in the browser's cache lacks CORS headers; only a reload gets past it.
  const response = await fetch(url, { signal }).catch(() => fetch(url, { signal, cache: "reload" }));
  if (!response.ok) throw new Error(`${url} answered ${response.status}.`);
  return response.blob();
}

function decode(blob: Blob): Promise<ImageBitmap> {
  return createImageBitmap(blob, blob.size > LARGE_BYTES ? { resizeWidth: 2 * ART_SIZE, resizeQuality: "medium" } : {});
}
