import type { ArtRef } from "./art/source";
import type { Face, FaceShape } from "./face";

/** The words that a face may need besides its own, already translated. */
export interface Labels {
  noImage: string;
  error: string;
}

export interface DrawRequest {
  id: number;
  face: Face;
  shape: FaceShape;
  /** Each source of the face's icons and markers, with where to find it. */
  art: Map<string, ArtRef>;
  labels: Labels;
  wantsDraft: boolean;
}

/** Art that only a page can turn into pixels. */
export type PageArt = { kind: "glyph"; classes: string } | { kind: "svg"; blob: Blob } | { kind: "video"; url: string };

export type ToWorker =
  | { type: "draw"; requests: DrawRequest[] }
  | { type: "preload"; art: ArtRef[] }
  | { type: "rasterized"; id: number; bitmap?: ImageBitmap };

/** These travel in arrays, since each message costs the page a task. */
export type FromWorker =
  | { type: "draft" | "done"; id: number; jpeg: Uint8Array; hasFallback: boolean }
  | { type: "failed"; id: number; reason: string }
  | { type: "artChanged" }
  /** The browser lets no drawing be read, so no request will be answered. */
  | { type: "scrambled" }
  | { type: "rasterize"; id: number; art: PageArt }
  /** The worker keeps the time, since a hidden page's timers are late. */
  | { type: "abandon"; id: number };
