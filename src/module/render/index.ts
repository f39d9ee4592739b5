import { getOrMake } from "../base/bounded-map";
import { locateArt, type ArtRef } from "./art/source";
import { sourcesOf, type Renderer } from "./face";
import { WorkerClient } from "./worker-client";

export interface RendererOptions {
  /** Turns a Foundry data path into a URL. */
  resolveUrl: (path: string) => string;
  translate: (key: string) => string;
  /** A file has been replaced since it was drawn. */
  artChanged: () => void;
}

/** Longer sources hold their picture itself. */
const KEPT_SOURCES = { count: 512, length: 1000 };

/** Draws faces in a worker, which starts with the first face. */
export function createRenderer({ resolveUrl, translate, artChanged }: RendererOptions): Renderer {
  const client = new WorkerClient({ translate, artChanged });
  const labels = { noImage: translate("render.noImage"), error: translate("render.error") };
  const located = new Map<string, ArtRef>();
  function locate(source: string): ArtRef {
    const find = (): ArtRef => locateArt(source, resolveUrl, document.baseURI);
    return source.length > KEPT_SOURCES.length ? find() : getOrMake(located, source, KEPT_SOURCES.count, find);
  }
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
      const sources = sourcesOf(face).filter(isGiven);
      const art = new Map(sources.map((source) => [source, locate(source)]));
      return client.draw({ face, shape, art, labels }, onDraft, onFallback);
    },
  };
}
