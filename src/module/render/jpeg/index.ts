// Writes baseline JPEGs (ITU-T T.81). docs/performance.md says why neither the browser nor a library does.
import { BLOCK, isSameSquare, sampleUnit, SIDE, transform, type Pixels } from "./blocks";
import { channelOf, MARKER, Scan, type Blocks, type Channel } from "./scan";

/** Colour at `half` resolution is enough for art, but smears coloured letters. */
export type ColorDetail = "half" | "full";

/** What writing an image leaves for a later one that is much like it. */
export interface Precedent {
  width: number;
  color: ColorDetail;
  pixels: Int32Array;
  blocks: Blocks;
}

/** Any `earlier` gives the same bytes: what is equal in both images is only not worked out again. `image` is kept. */
export type WriteJpeg = (
  image: Pixels,
  color: ColorDetail,
  earlier?: Precedent,
) => { jpeg: Uint8Array<ArrayBuffer>; precedent: Precedent };

/** Decks scale the image down, after which finer steps look no better. */
const LIGHT = channelOf(0, 4, 30);
const COLOR = channelOf(1, 4, 48);
const SEGMENTS = { start: 0xd8, jfif: 0xe0, steps: 0xdb, frame: 0xc0, codes: 0xc4, scan: 0xda, end: 0xd9 };
/** "JFIF", version 1.1, square pixels, no thumbnail. */
const JFIF = [0x4a, 0x46, 0x49, 0x46, 0, 1, 1, 0, 0, 1, 0, 1, 0, 0];

const word = (value: number): number[] => [value >> 8, value & 0xff];
const segment = (kind: number, body: number[]): number[] => [MARKER, kind].concat(word(body.length + 2), body);

function headerOf({ width, height }: Pixels, scale: number, tables: number[]): number[] {
  // Brightness, blue and red: each has its number, its resolution, and the id of its channel.
  const components = [3, ...[1, scale * 0x11, LIGHT.id], ...[2, 0x11, COLOR.id], ...[3, 0x11, COLOR.id]];
  return [MARKER, SEGMENTS.start].concat(
    segment(SEGMENTS.jfif, JFIF),
    segment(SEGMENTS.steps, [LIGHT.id, ...LIGHT.steps, COLOR.id, ...COLOR.steps]),
    segment(SEGMENTS.frame, [8, ...word(height), ...word(width), ...components]),
    segment(SEGMENTS.codes, tables),
    segment(SEGMENTS.scan, [3, ...[1, 0x00], ...[2, 0x11], ...[3, 0x11], ...[0, BLOCK - 1, 0]]),
  );
}

export function createJpegWriter(): WriteJpeg {
  const scan = new Scan();
  const unit = new Float64Array(6 * BLOCK);

  function add(block: number, channel: Channel, lastMean: number, from?: Blocks): number {
    if (from) return scan.copy(from, channel, lastMean);
    transform(unit, block * BLOCK);
    return scan.add(unit, block * BLOCK, channel, lastMean);
  }

  return (image, color, earlier) => {
    const { width } = image;
    const pixels = new Int32Array(image.data.buffer, image.data.byteOffset, width * image.height);
    const isAlike = earlier?.color === color && earlier.width === width && earlier.pixels.length === pixels.length;
    const scale = color === "half" ? 2 : 1;
    const [side, lights] = [scale * SIDE, scale * scale];
    scan.begin(Math.ceil(image.width / side) * Math.ceil(image.height / side) * (lights + 2));
    let [light, blue, red] = [0, 0, 0];
    for (let top = 0; top < image.height; top += side) {
      for (let left = 0; left < image.width; left += side) {
        const from =
          isAlike && isSameSquare(pixels, earlier.pixels, width, left, top, side) ? earlier.blocks : undefined;
        if (!from) sampleUnit(unit, image, left, top, scale);
        for (let block = 0; block < lights; block++) light = add(block, LIGHT, light, from);
        blue = add(lights, COLOR, blue, from);
        red = add(lights + 1, COLOR, red, from);
      }
    }
    const { tables, data, blocks } = scan.end();
    const header = headerOf(image, scale, tables);
    const jpeg = new Uint8Array(header.length + data.length + 2);
    jpeg.set(header);
    jpeg.set(data, header.length);
    jpeg.set([MARKER, SEGMENTS.end], jpeg.length - 2);
    return { jpeg, precedent: { width, color, pixels, blocks } };
  };
}
