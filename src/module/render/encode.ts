import { LRUCache } from "lru-cache";
import { versionOf, type ArtState } from "./art/store";
import type { DrawRequest } from "./messages";
import { isColorful } from "./paint/colors";
import { paintFace } from "./paint/paint-face";
import { paintPanels } from "./paint/panels";

/** Decks scale the image down, after which a higher one looks no better. */
const JPEG_QUALITY = 0.83;
/** Below this, Chromium stores colour at half resolution, which smears coloured letters. */
const FULL_COLOR_QUALITY = 1;
/** Some twenty pages of the largest deck. */
const KEPT_BYTES = 6 * 1024 * 1024;
/** Waiting for a blob, and reading it in another process, each take longer than painting a key. */
const TOGETHER = 8;
const COLOR_PROFILE = 0xe2;

/** The caller may give the bytes away. */
export type Encode = (request: DrawRequest, states: Map<string, ArtState>) => Promise<Uint8Array>;

interface Job {
  request: DrawRequest;
  states: Map<string, ArtState>;
  settle(jpeg: Promise<Uint8Array>): void;
}

/** Turns faces into JPEGs, and remembers the latest, so that a token seen before costs no drawing. */
export function createEncoder(): Encode {
  const kept = new LRUCache<string, Uint8Array>({
    maxSize: KEPT_BYTES,
    sizeCalculation: (jpeg, key) => jpeg.length + key.length,
  });
  const waiting: Job[] = [];
  let isPainting = false;

  /** A few at a time, so that the first keys are on their way while the last are painted. */
  async function paintAll(): Promise<void> {
    isPainting = true;
    // The other keys of the same change arrive first.
    await Promise.resolve();
    while (waiting.length > 0) {
      const jobs = waiting.splice(0, TOGETHER);
      readAll(jobs, await Promise.allSettled(jobs.map(({ request, states }) => toJpeg(request, states))));
    }
    isPainting = false;
  }

  function draw(request: DrawRequest, states: Map<string, ArtState>): Promise<Uint8Array> {
    return new Promise((settle) => {
      waiting.push({ request, states, settle });
      if (!isPainting) void paintAll();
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

function readAll(jobs: Job[], results: PromiseSettledResult<Blob>[]): void {
  const whole = new Blob(results.flatMap((each) => ("value" in each ? each.value : []))).arrayBuffer();
  let end = 0;
  for (const [index, result] of results.entries()) {
    const [start, size] = [end, "value" in result ? result.value.size : 0];
    end += size;
    const read = (bytes: ArrayBuffer): Uint8Array => withoutProfile(new Uint8Array(bytes, start, size));
    jobs[index]?.settle("value" in result ? whole.then(read) : Promise.reject(result.reason));
  }
}

/** A copy without the sRGB profile that follows the JFIF header. It is a fifteenth of a key, and says nothing new. */
function withoutProfile(jpeg: Uint8Array): Uint8Array {
  const after = (segment: number): number => segment + 2 + ((jpeg[segment + 2] ?? 0) << 8) + (jpeg[segment + 3] ?? 0);
  const start = after(2);
  if (jpeg[start + 1] !== COLOR_PROFILE) return jpeg.slice();
  const rest = jpeg.subarray(after(start));
  const copy = jpeg.slice(0, start + rest.length);
  copy.set(rest, start);
  return copy;
}
