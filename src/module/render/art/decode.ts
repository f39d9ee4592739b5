import pLimit from "p-limit";
import { ART_SIZE } from "./source";
import { delay } from "./store";

/** A file larger than this is scaled down as it is decoded, so that many portraits at once take little memory. */
const LARGE_BYTES = 100_000;
const SCALED_DOWN = { resizeWidth: 2 * ART_SIZE, resizeQuality: "low" } as const;
/** A JPEG is decoded to the largest of its eight scales that has no more pixels than this. */
const JPEG_DETAIL = { desiredWidth: 3 * ART_SIZE, desiredHeight: 3 * ART_SIZE };
/** More at once would finish no sooner, and would starve the game. */
const AT_ONCE = 3;
/** A slow file goes on without holding up the rest. */
const LONGEST_TURN_MS = 500;

export type Decode = (response: Response) => Promise<ImageBitmap>;

export function createDecoder(): Decode {
  const inTurn = pLimit(AT_ONCE);
  return (response) =>
    new Promise((resolve, reject) => {
      const decode = suitsImageDecoder(response) ? fromStream : fromBlob;
      void inTurn(() => Promise.race([decode(response).then(resolve, reject), delay(LONGEST_TURN_MS)]));
    });
}

/** Pages without https have no ImageDecoder, and an older one ignores how the camera was held. */
function suitsImageDecoder({ headers }: Response): boolean {
  const isUsable = "ImageDecoder" in self && "rotation" in VideoFrame.prototype;
  return isUsable && Number(headers.get("Content-Length")) > LARGE_BYTES;
}

async function fromBlob(response: Response): Promise<ImageBitmap> {
  const blob = await response.blob();
  return createImageBitmap(blob, blob.size > LARGE_BYTES ? SCALED_DOWN : {});
}

/** Spares a large file its trip to the browser's main process as a blob, and skips the detail of a large JPEG. */
async function fromStream({ body, headers, url }: Response): Promise<ImageBitmap> {
  const type = headers.get("Content-Type") ?? "";
  let decoder: ImageDecoder | undefined;
  try {
    decoder = new ImageDecoder({ data: body ?? new ArrayBuffer(0), type, ...JPEG_DETAIL });
    // Decoding before the end would start afresh with each piece. Only `ready` rejects for an unknown type.
    await Promise.all([decoder.completed, decoder.tracks.ready]);
    const { image } = await decoder.decode();
    return await createImageBitmap(image, SCALED_DOWN).finally(() => image.close());
  } catch {
    // Unlike a blob's decoder, this one trusts the stated type.
    return await fromBlob(await fetch(url));
  } finally {
    decoder?.close();
  }
}
