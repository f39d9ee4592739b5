import { loadArt } from "./art/load";
import { openShelf } from "./art/shelf";
import type { ArtRef } from "./art/source";
import { ArtStore, delay, type ArtState } from "./art/store";
import { createEncoder } from "./encode";
import type { DrawRequest, FromWorker, PageArt, ToWorker } from "./messages";

const DRAFT_AFTER_MS = 50;
const PRELOAD_PAUSE_MS = 100;

const store = new ArtStore({
  load: (ref, signal, known) => loadArt(ref, askPage, signal, known),
  shelf: openShelf(),
  changed: () => send({ type: "artChanged" }),
});
const encode = createEncoder();
const asked = new Map<number, (bitmap?: ImageBitmap) => void>();
let lastAsked = 0;
let likely: ArtRef[] = [];

function send(message: FromWorker): void {
  self.postMessage(message);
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
  const deliver = async (type: "draft" | "done"): Promise<void> => {
    const hasFallback = [...states.values()].includes("failed");
    send({ type, id: request.id, jpeg: await encode(request, states), hasFallback });
  };
  const allLoaded = Promise.all(loads);
  if (request.wantsDraft && loads.length > 0) {
    const slow = await Promise.race([allLoaded.then(() => false), delay(DRAFT_AFTER_MS).then(() => true)]);
    if (slow) await deliver("draft");
  }
  await allLoaded;
  await deliver("done");
}

/** One at a time and unhurried, so that it takes little from the game or from a draw. A new list ends the old. */
async function preload(refs: ArtRef[]): Promise<void> {
  likely = refs;
  for (const ref of refs) {
    await delay(PRELOAD_PAUSE_MS);
    if (likely !== refs) return;
    await store.get(ref).later;
  }
}

self.addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  if (data.type === "rasterized") asked.get(data.id)?.(data.bitmap);
  else if (data.type === "preload") void preload(data.art);
  else draw(data).catch((error: unknown) => send({ type: "failed", id: data.id, reason: String(error) }));
});
