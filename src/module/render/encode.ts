import { LRUCache } from "lru-cache";
import type { ArtState } from "./art/store";
import type { DrawRequest } from "./messages";
import { isColorful } from "./paint/colors";
import { paintFace } from "./paint/paint-face";

const JPEG_QUALITY = 0.9;
/** Below this, Chromium stores colour at half resolution, which smears coloured letters. */
const FULL_COLOR_QUALITY = 1;
/** Some twenty pages of the largest deck. */
const KEPT_BYTES = 6 * 1024 * 1024;

export type Encode = (request: DrawRequest, states: Map<string, ArtState>) => Promise<Uint8Array>;

/** Turns faces into JPEGs, and remembers the latest, so that a token seen before costs no drawing. */
export function createEncoder(): Encode {
  const kept = new LRUCache<string, Uint8Array>({
    maxSize: KEPT_BYTES,
    sizeCalculation: (jpeg, key) => jpeg.length + key.length,
  });

  return async (request, states) => {
    const { face, shape } = request;
    const versions = [...states.values()].map((art) => (typeof art === "string" ? art : [art.stamp]));
    const key = JSON.stringify([face, shape, versions]);
    const known = kept.get(key);
    if (known) return known;

    const quality = face.text && isColorful(face.textColor) ? FULL_COLOR_QUALITY : JPEG_QUALITY;
    const blob = await paintFace(request, states).convertToBlob({ type: "image/jpeg", quality });
    const jpeg = new Uint8Array(await blob.arrayBuffer());
    kept.set(key, jpeg);
    return jpeg;
  };
}
