import { locateArt } from "./art/source";
import type { Renderer } from "./face";
import workerUrl from "./worker?worker&url";
import { WorkerClient } from "./worker-client";

export interface RendererOptions {
  /** Turns a Foundry data path into a URL. */
  resolveUrl: (path: string) => string;
  translate: (key: string) => string;
}

/** Hosting services may serve modules from a CDN, and a worker cannot start from another origin, only import from it. */
function spawnWorker(): Worker {
  const url = new URL(workerUrl, import.meta.url);
  if (url.origin === location.origin) return new Worker(url, { type: "module" });
  const starter = new Blob([`import ${JSON.stringify(url.href)};`], { type: "text/javascript" });
  return new Worker(URL.createObjectURL(starter), { type: "module" });
}

/** Draws faces in a worker, which starts with the first face. */
export function createRenderer({ resolveUrl, translate }: RendererOptions): Renderer {
  const client = new WorkerClient(spawnWorker, () => translate("render.crashed"));
  return {
    async draw(face, shape, onDraft, onFallback) {
      const sources = [...face.icons.map((icon) => icon.source), ...(face.markers ?? [])];
      const given = sources.filter((source) => typeof source === "string" && source.trim());
      const art = new Map(given.map((source) => [source, locateArt(source, resolveUrl, document.baseURI)]));
      const labels = { noImage: translate("render.noImage"), error: translate("render.error") };
      return client.draw({ face, shape, art, labels }, onDraft, onFallback);
    },
  };
}
