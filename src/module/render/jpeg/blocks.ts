// From pixels to the frequencies of their blocks of 8 by 8.

/** Four bytes a pixel, as in `ImageData`. Alpha is ignored. */
export interface Pixels {
  width: number;
  height: number;
  data: Uint8ClampedArray;
}

export const SIDE = 8;
export const BLOCK = SIDE * SIDE;

/**
 * Fills `unit` with the blocks of one square of the image: `scale`² of brightness, and then one of blue and one of red
 * for all of them. Past the image's edge, its last pixel repeats.
 */
export function sampleUnit(unit: Float64Array, image: Pixels, left: number, top: number, scale: 1 | 2): void {
  const { width, height, data } = image;
  const [shift, blues] = [scale - 1, scale * scale * BLOCK];
  const [toBlue, toRed] = [1 / 1.772 / scale ** 2, 1 / 1.402 / scale ** 2];
  unit.fill(0, blues);
  for (let y = 0; y < SIDE * scale; y++) {
    const row = Math.min(top + y, height - 1) * width;
    for (let x = 0; x < SIDE * scale; x++) {
      const at = 4 * (row + Math.min(left + x, width - 1));
      const red = data[at] ?? 0;
      const blue = data[at + 2] ?? 0;
      const light = 0.299 * red + 0.587 * (data[at + 1] ?? 0) + 0.114 * blue;
      unit[((y >> 3) * scale + (x >> 3)) * BLOCK + (y & 7) * SIDE + (x & 7)] = light - 128;
      const shared = blues + (y >> shift) * SIDE + (x >> shift);
      unit[shared] = (unit[shared] ?? 0) + (blue - light) * toBlue;
      unit[shared + BLOCK] = (unit[shared + BLOCK] ?? 0) + (red - light) * toRed;
    }
  }
}

/** Whether one square is the same in two images of one size, which are given as a number for each pixel. */
export function isSameSquare(
  a: Int32Array,
  b: Int32Array,
  width: number,
  left: number,
  top: number,
  side: number,
): boolean {
  const across = Math.min(side, width - left);
  const end = Math.min(a.length, (top + side) * width);
  for (let row = top * width + left; row < end; row += width) {
    for (let at = row; at < row + across; at++) if (a[at] !== b[at]) return false;
  }
  return true;
}

/** The cosine transform of the block at `start`, in place. Each result is too large by the `gainOf` its row and column. */
export function transform(unit: Float64Array, start: number): void {
  for (let row = 0; row < SIDE; row++) transformLine(unit, start + row * SIDE, 1);
  for (let column = 0; column < SIDE; column++) transformLine(unit, start + column, SIDE);
}

export function gainOf(frequency: number): number {
  return frequency === 0 ? Math.sqrt(SIDE) : 4 * Math.cos((frequency * Math.PI) / 16);
}

const COS_6 = Math.cos((6 * Math.PI) / 16);
const COS_2 = Math.cos((2 * Math.PI) / 16);

/** Arai, Agui and Nakajima's factoring. */
function transformLine(line: Float64Array, at: number, step: number): void {
  const x0 = line[at] ?? 0;
  const x1 = line[at + step] ?? 0;
  const x2 = line[at + 2 * step] ?? 0;
  const x3 = line[at + 3 * step] ?? 0;
  const x4 = line[at + 4 * step] ?? 0;
  const x5 = line[at + 5 * step] ?? 0;
  const x6 = line[at + 6 * step] ?? 0;
  const x7 = line[at + 7 * step] ?? 0;

  const outer = x0 + x7 + (x3 + x4);
  const inner = x1 + x6 + (x2 + x5);
  const bow = x0 + x7 - (x3 + x4);
  const evenTurn = (x1 + x6 - (x2 + x5) + bow) * Math.SQRT1_2;
  line[at] = outer + inner;
  line[at + 4 * step] = outer - inner;
  line[at + 2 * step] = bow + evenTurn;
  line[at + 6 * step] = bow - evenTurn;

  const near = x3 - x4 + (x2 - x5);
  const far = x1 - x6 + (x0 - x7);
  const oddTurn = (x2 - x5 + (x1 - x6)) * Math.SQRT1_2;
  const low = near * COS_6 + far * COS_2;
  const high = near * COS_2 - far * COS_6;
  line[at + step] = x0 - x7 + oddTurn + low;
  line[at + 7 * step] = x0 - x7 + oddTurn - low;
  line[at + 5 * step] = x0 - x7 - oddTurn + high;
  line[at + 3 * step] = x0 - x7 - oddTurn - high;
}
