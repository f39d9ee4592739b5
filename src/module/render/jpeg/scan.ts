import { BLOCK, gainOf, SIDE } from "./blocks";
import { assignCodes } from "./huffman";

/** How finely brightness, or colour, is kept. */
export interface Channel {
  id: 0 | 1;
  /** What each frequency is rounded to, in the order of `ZIGZAG`. */
  steps: number[];
  factors: Float64Array;
}

/** The blocks of an image that has been written, in their order. */
export interface Blocks {
  means: Int16Array;
  /** Where each block's tokens end. */
  ends: Uint32Array;
  tokens: Uint32Array;
}

const SYMBOLS = 256;
/** Each channel has a table for its blocks' means, and one for their detail. */
const TABLES = [0x00, 0x10, 0x01, 0x11];
const END_OF_BLOCK = 0x00;
const SIXTEEN_ZEROS = 0xf0;
/** In the data, this byte is followed by a zero. */
export const MARKER = 0xff;
/** A code and its value fit in four bytes, each of which may need that zero. */
const MOST_BYTES_A_TOKEN = 8;

const rowOf = (place: number): number => place >> 3;
const columnOf = (place: number): number => place & 7;
const diagonalOf = (place: number): number => rowOf(place) + columnOf(place);

/** The places of a block, from the lowest frequency to the highest. */
const ZIGZAG = Uint8Array.from({ length: BLOCK }, (_, place) => place).sort(
  (a, b) => diagonalOf(a) - diagonalOf(b) || (diagonalOf(a) % 2 ? a - b : b - a),
);

/** The steps grow evenly, from the lowest frequency's to the highest's. */
export function channelOf(id: Channel["id"], lowest: number, highest: number): Channel {
  const steps = [...ZIGZAG].map((place) =>
    Math.round(lowest + ((highest - lowest) * diagonalOf(place)) / (2 * SIDE - 2)),
  );
  const factorOf = (place: number, at: number): number =>
    1 / (gainOf(rowOf(place)) * gainOf(columnOf(place)) * (steps[at] ?? 1));
  return { id, steps, factors: Float64Array.from(ZIGZAG, factorOf) };
}

/** Rounds half up. The offset makes it positive, where cutting the fraction off is much faster than `Math.round`. */
const rounded = (value: number): number => ((value + 4096.5) | 0) - 4096;

/** Collects the blocks of one image as tokens, since their codes are known only when all have been counted. */
export class Scan {
  readonly #counts = new Uint32Array(TABLES.length * SYMBOLS);
  readonly #codes = new Uint32Array(TABLES.length * SYMBOLS);
  /** The frequencies of one block that are not zero: each value, above six bits for its place. */
  readonly #found = new Int32Array(BLOCK);
  /** Each is a table, a symbol, and sixteen bits for the value. */
  #tokens = new Uint32Array(0);
  #bytes = new Uint8Array(0);
  #length = 0;
  #means = new Int16Array(0);
  #ends = new Uint32Array(0);
  #block = 0;

  begin(blocks: number): void {
    this.#counts.fill(0);
    this.#length = this.#block = 0;
    [this.#means, this.#ends] = [new Int16Array(blocks), new Uint32Array(blocks)];
    if (this.#tokens.length >= blocks * BLOCK) return;
    this.#tokens = new Uint32Array(blocks * BLOCK);
    this.#bytes = new Uint8Array(blocks * BLOCK * MOST_BYTES_A_TOKEN);
  }

  /** Adds the transformed block at `start`. Returns its mean, against which the next of its component is written. */
  add(unit: Float64Array, start: number, { id, factors }: Channel, lastMean: number): number {
    const mean = rounded((unit[start] ?? 0) * (factors[0] ?? 0));
    this.#push(2 * id * SYMBOLS, mean - lastMean);
    // Which frequencies survive is as good as random, so they are gathered without a branch.
    const found = this.#found;
    let count = 0;
    for (let at = 1; at < BLOCK; at++) {
      const value = rounded((unit[start + (ZIGZAG[at] ?? 0)] ?? 0) * (factors[at] ?? 0));
      found[count] = (value << 6) | at;
      count += (value | (0 - value)) >>> 31;
    }
    const detail = (2 * id + 1) * SYMBOLS;
    let last = 0;
    for (let index = 0; index < count; index++) {
      const entry = found[index] ?? 0;
      let zeros = (entry & 63) - last - 1;
      for (; zeros > 15; zeros -= 16) this.#push(detail + SIXTEEN_ZEROS, 0);
      this.#push(detail + (zeros << 4), entry >> 6);
      last = entry & 63;
    }
    if (last < BLOCK - 1) this.#push(detail + END_OF_BLOCK, 0);
    return this.#endBlock(mean);
  }

  /** The same, for the block that another image has in this place. Only its mean is written anew. */
  copy({ means, ends, tokens }: Blocks, { id }: Channel, lastMean: number): number {
    const block = this.#block;
    const mean = means[block] ?? 0;
    this.#push(2 * id * SYMBOLS, mean - lastMean);
    const [counts, own, end] = [this.#counts, this.#tokens, ends[block] ?? 0];
    let length = this.#length;
    for (let at = (block > 0 ? (ends[block - 1] ?? 0) : 0) + 1; at < end; at++) {
      const token = tokens[at] ?? 0;
      counts[token >> 16] = (counts[token >> 16] ?? 0) + 1;
      own[length++] = token;
    }
    this.#length = length;
    return this.#endBlock(mean);
  }

  /** The code tables, and the blocks in those codes. `data` is good until the next image. */
  end(): { tables: number[]; data: Uint8Array; blocks: Blocks } {
    const tables = TABLES.map((id, index) => {
      const part = [index * SYMBOLS, (index + 1) * SYMBOLS] as const;
      return [id].concat(assignCodes(this.#counts.subarray(...part), this.#codes.subarray(...part)));
    });
    const tokens = this.#tokens.slice(0, this.#length);
    return {
      tables: ([] as number[]).concat(...tables),
      data: this.#bytes.subarray(0, writeTokens(tokens, this.#codes, this.#bytes)),
      blocks: { means: this.#means, ends: this.#ends, tokens },
    };
  }

  #endBlock(mean: number): number {
    this.#means[this.#block] = mean;
    this.#ends[this.#block++] = this.#length;
    return mean;
  }

  /** A symbol's low four bits say how long its value is. */
  #push(base: number, value: number): void {
    const sign = value >> 31;
    const size = 32 - Math.clz32((value + sign) ^ sign);
    const symbol = base + size;
    this.#counts[symbol] = (this.#counts[symbol] ?? 0) + 1;
    this.#tokens[this.#length++] = (symbol << 16) | ((value + sign) & ((1 << size) - 1));
  }
}

/** Returns how many bytes it wrote. */
function writeTokens(tokens: Uint32Array, codes: Uint32Array, bytes: Uint8Array): number {
  let end = 0;
  let waiting = 0;
  let count = 0;
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at] ?? 0;
    const code = codes[token >> 16] ?? 0;
    const size = (token >> 16) & 15;
    waiting = (((waiting << (code & 31)) | (code >> 5)) << size) | (token & 0xffff);
    count += (code & 31) + size;
    for (; count >= 8; count -= 8) {
      const byte = (waiting >> (count - 8)) & 0xff;
      bytes[end++] = byte;
      if (byte === MARKER) bytes[end++] = 0;
    }
  }
  // The last byte is filled up with ones.
  if (count > 0) bytes[end++] = (waiting << (8 - count)) | (0xff >> count);
  if (bytes[end - 1] === MARKER) bytes[end++] = 0;
  return end;
}
