import type { PageArt } from "../messages";
import { ART_SIZE, type ArtRef } from "./source";
import { createSurface } from "./surface";

export interface Thumbnail {
  /** `ART_SIZE` square. */
  bitmap: ImageBitmap;
  /** Text lies over a `picture`, but beside a `symbol` or a `stencil`. A stencil is a shape that takes any colour. */
  role: "picture" | "symbol" | "stencil";
}

export type AskPage = (art: PageArt, signal: AbortSignal) => Promise<ImageBitmap>;

/** Fetches, decodes and shrinks one piece of art. Runs in the worker. */
export async function loadThumbnail(ref: ArtRef, askPage: AskPage, signal: AbortSignal): Promise<Thumbnail> {
  const { kind, address } = ref;
  if (!address) throw new Error(`"${ref.name}" is not a valid address.`);
  if (kind === "glyph") return shrink(await askPage({ kind, classes: address }, signal), kind);
  if (kind === "video") return shrink(await askPage({ kind, url: address }, signal), kind);
  const blob = await download(address, signal);
  if (kind === "svg" || blob.type.includes("svg")) return shrink(await askPage({ kind: "svg", blob }, signal), "svg");
  if (!blob.type.startsWith("video/")) return shrink(await createImageBitmap(blob), kind);
  return shrink(await askPage({ kind: "video", url: address }, signal), "video");
}

async function download(url: string, signal: AbortSignal): Promise<Blob> {
  // A copy that an <img> left in the browser's cache lacks CORS headers; only a reload gets past it.
  const response = await fetch(url, { signal }).catch(() => fetch(url, { signal, cache: "reload" }));
  if (!response.ok) throw new Error(`${url} answered ${response.status}.`);
  return response.blob();
}

const SAMPLE = 16;

/** Whether the art has a see-through surround, and whether it is all black and so would vanish on a key. */
function inspect(image: ImageBitmap): { cutOut: boolean; black: boolean } {
  const surface = createSurface(SAMPLE, SAMPLE);
  surface.imageSmoothingEnabled = false;
  surface.drawImage(image, 0, 0, SAMPLE, SAMPLE);
  const { data } = surface.getImageData(0, 0, SAMPLE, SAMPLE);
  const clear = data.filter((value, index) => index % 4 === 3 && value < 128).length;
  return { cutOut: clear > SAMPLE, black: data.every((value, index) => index % 4 === 3 || value < 56) };
}

function shrink(image: ImageBitmap, kind: ArtRef["kind"]): Thumbnail {
  const { cutOut, black } = kind === "glyph" ? { cutOut: true, black: true } : inspect(image);
  // A cut-out is shown whole. A painting fills the square, cropped near its top, where the face is.
  const scale = ART_SIZE / (cutOut ? Math.max : Math.min)(image.width, image.height);
  const [width, height] = [image.width * scale, image.height * scale];
  const surface = createSurface(ART_SIZE, ART_SIZE);
  surface.drawImage(image, (ART_SIZE - width) / 2, (ART_SIZE - height) * (cutOut ? 0.5 : 0.15), width, height);
  image.close();
  const isIcon = cutOut && (kind === "glyph" || kind === "svg");
  const iconRole = black ? "stencil" : "symbol";
  return { bitmap: surface.canvas.transferToImageBitmap(), role: isIcon ? iconRole : "picture" };
}
