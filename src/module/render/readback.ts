import { createSurface } from "./art/surface";

const SIZE = 8;
const COLOR = [40, 200, 120];
/** Milder protections, as in a private window, change a few pixels by a step or two, which no one sees. */
const UNSEEN = 16;

/** With `privacy.resistFingerprinting`, Firefox gives random stripes in place of whatever was drawn. */
export function canReadCanvas(): boolean {
  const surface = createSurface(SIZE, SIZE);
  surface.fillStyle = `rgb(${COLOR.join()})`;
  surface.fillRect(0, 0, SIZE, SIZE);
  const { data } = surface.getImageData(0, 0, SIZE, SIZE);
  return data.every((value, index) => Math.abs(value - (COLOR[index % 4] ?? 255)) <= UNSEEN);
}
