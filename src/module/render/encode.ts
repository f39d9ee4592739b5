import { LRUCache } from "lru-cache";
import { delay, versionOf, type ArtState } from "./art/store";
import { createJpegWriter, type Precedent } from "./jpeg";
import type { DrawRequest } from "./messages";
import { isColorful } from "./paint/colors";
import { paintFace } from "./paint/paint-face";
import { paintPanels } from "./paint/panels";

/** Some twenty pages of the largest deck. */
const KEPT_BYTES = 6 * 1024 * 1024;
/** A page and a half: 6 MB. */
const KEPT_PRECEDENTS = 48;
const WARM_UP_FACES = 32;
const WARM_UP_PAUSE_MS = 10;

/** The caller may give the bytes away. */
export type Encode = (request: DrawRequest, states: Map<string, ArtState>) => Uint8Array;

/** Until the browser has compiled the JPEG writer, a page of keys takes twice as long. Nobody sees these. */
export async function warmUp(encode: Encode, isBusy: () => boolean): Promise<void> {
  for (let value = 0; value < WARM_UP_FACES; value++) {
    await delay(WARM_UP_PAUSE_MS);
    if (isBusy()) continue;
    const gauges = [{ style: "bar", value, max: WARM_UP_FACES } as const];
    const face = { text: `Wg ${value}\n${value}/${WARM_UP_FACES}`, icons: [], gauges };
    encode(
      { id: 0, face, shape: "key", art: new Map(), labels: { noImage: "", error: "" }, wantsDraft: false },
      new Map(),
    );
  }
}

/** Turns faces into JPEGs, and remembers the latest, so that a token seen before costs no drawing. */
export function createEncoder(): Encode {
  const write = createJpegWriter();
  const kept = new LRUCache<string, Uint8Array>({
    maxSize: KEPT_BYTES,
    sizeCalculation: (jpeg, key) => jpeg.length + key.length,
  });
  const precedents = new LRUCache<string, Precedent>({ max: KEPT_PRECEDENTS });

  function draw(request: DrawRequest, states: Map<string, ArtState>): Uint8Array {
    const { text, textColor, panels } = request.face;
    const surface = (panels ? paintPanels : paintFace)(request, states);
    const pixels = surface.getImageData(0, 0, surface.canvas.width, surface.canvas.height);
    // When only numbers change, most of the key stays as it was.
    const likeness = JSON.stringify([request.shape, [...request.art.keys()], String(text).replace(/\d+/g, "")]);
    const color = text && isColorful(textColor) ? "full" : "half";
    const { jpeg, precedent } = write(pixels, color, precedents.get(likeness));
    precedents.set(likeness, precedent);
    return jpeg;
  }

  return (request, states) => {
    const key = JSON.stringify([request.face, request.shape, [...states.values()].map(versionOf)]);
    const jpeg = kept.get(key) ?? draw(request, states);
    kept.set(key, jpeg);
    return jpeg.slice();
  };
}
