import { loadThumbnail } from "./art/load";
import { ArtStore, delay, type ArtState } from "./art/store";
import type { DrawRequest, FromWorker, PageArt, ToWorker } from "./messages";
import { isColorful } from "./paint/colors";
import { paintFace } from "./paint/paint-face";

const DRAFT_AFTER_MS = 50;
const JPEG_QUALITY = 0.9;
/** Below this, Chromium stores colour at half resolution, which smears coloured letters. */
const FULL_COLOR_QUALITY = 1;

const store = new ArtStore((ref, signal) => loadThumbnail(ref, askPage, signal));
const asked = new Map<number, (bitmap?: ImageBitmap) => void>();
let lastAsked = 0;

function send(message: FromWorker, transfer: Transferable[] = []): void {
  self.postMessage(message, { transfer });
}

async function askPage(art: PageArt, signal: AbortSignal): Promise<ImageBitmap> {
  signal.throwIfAborted();
  const id = ++lastAsked;
  const bitmap = await new Promise<ImageBitmap | undefined>((resolve) => {
    asked.set(id, resolve);
    signal.addEventListener("abort", () => {
      if (asked.has(id)) send({ type: "abandon", id });
      resolve(undefined);
    });
    send({ type: "rasterize", id, art });
  });
  asked.delete(id);
  if (!bitmap) throw new Error(`The page could not draw this ${art.kind}.`);
  return bitmap;
}

async function draw(request: DrawRequest): Promise<void> {
  const states = new Map<string, ArtState>();
  const loads: Promise<unknown>[] = [];
  for (const [source, ref] of request.art) {
    const { now, later } = store.get(ref);
    states.set(source, now);
    if (later) loads.push(later.then((art) => states.set(source, art)));
  }
  const quality = request.face.text && isColorful(request.face.textColor) ? FULL_COLOR_QUALITY : JPEG_QUALITY;
  const deliver = async (type: "draft" | "done"): Promise<void> => {
    const blob = await paintFace(request, states).convertToBlob({ type: "image/jpeg", quality });
    const bytes = await blob.arrayBuffer();
    const hasFallback = [...states.values()].includes("failed");
    send({ type, id: request.id, jpeg: new Uint8Array(bytes), hasFallback }, [bytes]);
  };
  const allLoaded = Promise.all(loads);
  if (request.wantsDraft && loads.length > 0) {
    const slow = await Promise.race([allLoaded.then(() => false), delay(DRAFT_AFTER_MS).then(() => true)]);
    if (slow) await deliver("draft");
  }
  await allLoaded;
  await deliver("done");
}

self.addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  if (data.type === "rasterized") asked.get(data.id)?.(data.bitmap);
  else draw(data).catch((error: unknown) => send({ type: "failed", id: data.id, reason: String(error) }));
});
