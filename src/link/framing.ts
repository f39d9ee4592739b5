// Messages travel as JSON in text frames, images in binary frames. Decoders return undefined for anything else.
import * as v from "valibot";

export const MAX_FRAME_BYTES = 4 * 1024 * 1024;
/** Until it has proved a pairing, a client has nothing long to say. */
export const MAX_HANDSHAKE_BYTES = 1024;
/** More than this waiting to go out means that the other end has stopped reading. */
export const MAX_UNSENT_BYTES = 2 * MAX_FRAME_BYTES;
export const MAX_IMAGE_BYTES = 256 * 1024;
/** So many of the largest images still fit in one frame. */
export const MAX_BUNDLED = 8;

const JPEG_FRAME = 1;
const BUNDLE_FRAME = 2;
const HEADER_BYTES = 3;
const LENGTH_BYTES = 4;
const UTF8 = new TextEncoder();

/** Undefined if the other end would refuse it for its size. */
export function encodeText(frame: object): string | undefined {
  const text = JSON.stringify(frame);
  const surelyFits = text.length * 3 <= MAX_FRAME_BYTES;
  return surelyFits || UTF8.encode(text).length <= MAX_FRAME_BYTES ? text : undefined;
}

export function decodeText<T>(schema: v.GenericSchema<unknown, T>, text: string): T | undefined {
  if (text.length > MAX_FRAME_BYTES) return undefined;
  try {
    return v.parse(schema, JSON.parse(text), { abortEarly: true });
  } catch {
    return undefined;
  }
}

/** One byte for the kind of frame, two for the length of the context (big-endian), the context in UTF-8, the JPEG. */
export function encodeImage(context: string, jpeg: Uint8Array): Uint8Array<ArrayBuffer> {
  const name = UTF8.encode(context);
  const frame = new Uint8Array(HEADER_BYTES + name.length + jpeg.length);
  frame.set([JPEG_FRAME, name.length >> 8, name.length & 0xff]);
  frame.set(name, HEADER_BYTES);
  frame.set(jpeg, HEADER_BYTES + name.length);
  return frame;
}

export function decodeImage(frame: Uint8Array): { context: string; jpeg: Uint8Array } | undefined {
  const [kind, high = 0, low = 0] = frame;
  const start = HEADER_BYTES + (high << 8) + low;
  const jpeg = frame.subarray(start);
  if (kind !== JPEG_FRAME || jpeg[0] !== 0xff || jpeg[1] !== 0xd8 || jpeg.length > MAX_IMAGE_BYTES) return undefined;
  return { context: new TextDecoder().decode(frame.subarray(HEADER_BYTES, start)), jpeg };
}

/** One byte for the kind of frame, and then each image's own frame after four bytes for its length (big-endian). */
export function encodeBundle(images: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const frame = new Uint8Array(images.reduce((sum, { length }) => sum + LENGTH_BYTES + length, 1));
  const view = new DataView(frame.buffer);
  frame[0] = BUNDLE_FRAME;
  let at = 1;
  for (const image of images) {
    view.setUint32(at, image.length);
    frame.set(image, at + LENGTH_BYTES);
    at += LENGTH_BYTES + image.length;
  }
  return frame;
}

/** The frames in a bundle, each still to be decoded. */
export function decodeBundle(frame: Uint8Array): Uint8Array[] | undefined {
  if (frame[0] !== BUNDLE_FRAME) return undefined;
  const view = new DataView(frame.buffer, frame.byteOffset, frame.length);
  const images: Uint8Array[] = [];
  let at = 1;
  while (at + LENGTH_BYTES <= frame.length && images.length < MAX_BUNDLED) {
    const start = at + LENGTH_BYTES;
    at = start + view.getUint32(at);
    images.push(frame.subarray(start, at));
  }
  return at === frame.length && images.length > 0 ? images : undefined;
}
