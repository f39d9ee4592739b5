import UPNG from "upng-js";

const COLOURS = 256;

/** Re-encodes screenshots of one size with a palette, which is several times smaller. Several make an animation. */
export function palettePng(shots: Buffer[], delaysMs?: number[]): Buffer {
  const images = shots.map((shot) => UPNG.decode(new Uint8Array(shot).buffer));
  const [first] = images;
  if (!first) throw new Error("A picture needs a screenshot.");
  const frames = images.flatMap((image) => UPNG.toRGBA8(image));
  return Buffer.from(UPNG.encode(frames, first.width, first.height, COLOURS, delaysMs));
}
