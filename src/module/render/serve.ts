import type { WorkerPort } from "../base/worker";
import { createDecoder } from "./art/decode";
import { loadArt } from "./art/load";
import { openShelf } from "./art/shelf";
import type { ArtRef } from "./art/source";
import { ArtStore, delay, type ArtState } from "./art/store";
import { createEncoder, warmUp } from "./encode";
import type { DrawRequest, PageArt, ToWorker } from "./messages";
import { createOutbox } from "./outbox";
import { canReadCanvas } from "./readback";

/** Text goes ahead of art that must be fetched. Art from the shelf is waited for longer, since it is about to come. */
const DRAFT_AFTER_MS = { fetched: 30, shelved: 300 };
/** When more keys than this lack art, their text goes out before any download can slow it. */
const FEW_DRAFTS = 4;
const PRELOAD_PAUSE_MS = 100;

/** The drawing worker's job. */
export function serveDrawing(port: WorkerPort): void {
  const { send, hold, flush } = createOutbox(port);
  /** Drafts that are due or being drawn. */
  const drafts = new Set<Promise<unknown>>();
  const decode = createDecoder();
  const store = new ArtStore({
    async load(ref, signal, known) {
      if (ref.kind === "raster" && drafts.size > FEW_DRAFTS) await Promise.allSettled(drafts);
      return loadArt(ref, { askPage, decode }, signal, known);
    },
    shelf: openShelf(() => drawing > 0),
    changed: () => send({ type: "artChanged" }),
  });
  const encode = createEncoder();
  const asked = new Map<number, (bitmap?: ImageBitmap) => void>();
  let isReadable = false;
  let drawing = 0;
  let lastAsked = 0;
  let likely: ArtRef[] = [];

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
    const lookups: unknown[] = [];
    for (const [source, ref] of request.art) {
      const { now, later, lookup } = store.get(ref);
      lookups.push(lookup);
      states.set(source, now);
      if (later) loads.push(later.then((art) => states.set(source, art)));
    }
    const deliver = (type: "draft" | "done"): void => {
      const hasFallback = [...states.values()].includes("failed");
      // Art arrives piece by piece.
      (loads.length > 0 ? hold : send)({ type, id: request.id, jpeg: encode(request, states), hasFallback });
    };
    const allLoaded = Promise.all(loads);
    if (request.wantsDraft && loads.length > 0) {
      const fetching = Promise.all(lookups).then(() => delay(DRAFT_AFTER_MS.fetched));
      const loadedInTime = Promise.race([allLoaded, fetching, delay(DRAFT_AFTER_MS.shelved)]);
      const draft = loadedInTime.then((loaded) => (loaded ? undefined : deliver("draft")));
      drafts.add(draft);
      await draft.finally(() => drafts.delete(draft));
      if (drafts.size === 0) flush();
    }
    await allLoaded;
    deliver("done");
  }

  async function answer(request: DrawRequest): Promise<void> {
    drawing++;
    await draw(request).catch((error: unknown) => send({ type: "failed", id: request.id, reason: String(error) }));
    if (--drawing === 0) flush();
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

  void warmUp(encode, () => drawing > 0);
  port.onmessage = ({ data }: MessageEvent<ToWorker>) => {
    // Before any art is loaded, or stripes would be kept as its thumbnail.
    if (!(isReadable ||= canReadCanvas())) return send({ type: "scrambled" });
    if (data.type === "rasterized") asked.get(data.id)?.(data.bitmap);
    else if (data.type === "preload") void preload(data.art);
    else data.requests.forEach(answer);
  };
}
