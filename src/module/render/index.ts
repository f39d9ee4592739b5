import { locateArt, type ArtRef } from "./art/source";
import type { Renderer } from "./face";
import workerUrl from "./worker?worker&url";
import { WorkerClient } from "./worker-client";

export interface RendererOptions {
  /** Turns a Foundry data path into a URL. */
  resolveUrl: (path: string) => string;
  translate: (key: string) => string;
  /** A file has been replaced since it was drawn. */
  artChanged: () => void;
}

/** Hosting services may serve modules from a CDN, and a worker cannot start from another origin, only import from it. */
function spawnWorker(): Worker {
  const url = new URL(workerUrl, import.meta.url);
  if (url.origin === location.origin) return new Worker(url, { type: "module" });
  const starter = new Blob([`import ${JSON.stringify(url.href)};`], { type: "text/javascript" });
  return new Worker(URL.createObjectURL(starter), { type: "module" });
}

/** Draws faces in a worker, which starts with the first face. */
export function createRenderer({ resolveUrl, translate, artChanged }: RendererOptions): Renderer {
  const client = new WorkerClient({ spawn: spawnWorker, crashMessage: () => translate("render.crashed"), artChanged });
  const locate = (source: string): ArtRef => locateArt(source, resolveUrl, document.baseURI);
  const isGiven = (source: string): boolean => typeof source === "string" && source.trim() !== "";
  return {
    // Other kinds of art need the main thread.
    preload: (sources) =>
      client.preload(
        sources
          .filter(isGiven)
          .map(locate)
          .filter(({ kind }) => kind === "raster"),
      ),
    async draw(face, shape, onDraft, onFallback) {
      const sources = [...face.icons.map((icon) => icon.source), ...(face.markers ?? [])];
      const art = new Map(sources.filter(isGiven).map((source) => [source, locate(source)]));
      const labels = { noImage: translate("render.noImage"), error: translate("render.error") };
      return client.draw({ face, shape, art, labels }, onDraft, onFallback);
    },
  };
}
