import { LRUCache } from "lru-cache";
import pLimit from "p-limit";
import { versionOf, type ArtState } from "./art/store";
import type { DrawRequest } from "./messages";
import { isColorful } from "./paint/colors";
import { paintFace } from "./paint/paint-face";
import { paintPanels } from "./paint/panels";

const JPEG_QUALITY = 0.9;
/** Below this, Chromium stores colour at half resolution, which smears coloured letters. */
const FULL_COLOR_QUALITY = 1;
/** Some twenty pages of the largest deck. */
const KEPT_BYTES = 6 * 1024 * 1024;
/** Reading a blob is a trip to another process, which takes longer than painting a key. */
const READ_TOGETHER = 8;

/** The caller may give the bytes away. */
export type Encode = (request: DrawRequest, states: Map<string, ArtState>) => Promise<Uint8Array>;

interface Unread {
  blob: Blob;
  settle(jpeg: Promise<Uint8Array>): void;
}

/** Turns faces into JPEGs, and remembers the latest, so that a token seen before costs no drawing. */
export function createEncoder(): Encode {
  const kept = new LRUCache<string, Uint8Array>({
    maxSize: KEPT_BYTES,
    sizeCalculation: (jpeg, key) => jpeg.length + key.length,
  });
  // One by one, so that the first keys are on their way while the last are painted.
  const inTurn = pLimit(1);
  const unread: Unread[] = [];

  function draw(request: DrawRequest, states: Map<string, ArtState>): Promise<Uint8Array> {
    return new Promise((settle, fail) => {
      void inTurn(async () => {
        await toJpeg(request, states).then((blob) => unread.push({ blob, settle }), fail);
        if (unread.length >= READ_TOGETHER || inTurn.pendingCount === 0) readAll(unread.splice(0));
      });
    });
  }

  return async (request, states) => {
    const { face, shape } = request;
    const key = JSON.stringify([face, shape, [...states.values()].map(versionOf)]);
    const jpeg = kept.get(key) ?? (await draw(request, states));
    kept.set(key, jpeg);
    return jpeg.slice();
  };
}

async function toJpeg(request: DrawRequest, states: Map<string, ArtState>): Promise<Blob> {
  const { text, textColor, panels } = request.face;
  const quality = text && isColorful(textColor) ? FULL_COLOR_QUALITY : JPEG_QUALITY;
  return (panels ? paintPanels : paintFace)(request, states).convertToBlob({ type: "image/jpeg", quality });
}

function readAll(unread: Unread[]): void {
  const whole = new Blob(unread.map(({ blob }) => blob)).arrayBuffer();
  let end = 0;
  for (const { blob, settle } of unread) {
    const range = [end, (end += blob.size)] as const;
    settle(whole.then((bytes) => new Uint8Array(bytes.slice(...range))));
  }
}
