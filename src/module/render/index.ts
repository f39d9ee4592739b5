import { locateArt } from "./art/source";
import type { Renderer } from "./face";
import { WorkerClient } from "./worker-client";

export interface RendererOptions {
  /** Turns a Foundry data path into a URL. */
  resolveUrl: (path: string) => string;
  translate: (key: string) => string;
}

/** Draws faces in a worker, which starts with the first face. */
export function createRenderer({ resolveUrl, translate }: RendererOptions): Renderer {
  const client = new WorkerClient(
    () => new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }),
    () => translate("render.crashed"),
  );
  return {
    async draw(face, shape, onDraft) {
      const sources = [...face.icons.map((icon) => icon.source), ...(face.markers ?? [])];
      const given = sources.filter((source) => typeof source === "string" && source.trim());
      const art = new Map(given.map((source) => [source, locateArt(source, resolveUrl, document.baseURI)]));
      const labels = { noImage: translate("render.noImage"), error: translate("render.error") };
      return client.draw({ face, shape, art, labels }, onDraft);
    },
  };
}
