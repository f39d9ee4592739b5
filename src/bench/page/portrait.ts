import { ART, type Portrait } from "../contract";

/** As in an even sample of dnd5e's token images: 400 px for each square that the creature covers, or more. */
const SIDES = [400, 1200, 400, 800, 1600, 400, 1200, 400, 2000, 400, 800, 1200, 400, 1600, 400, 1200];
const ICON_SIDE = 256;
const BRUSH_STROKES = 9000;
/** Fine lines for each million pixels. With the quality, they give the files their weight. */
const HAIRS = 12_000;
const QUALITY = 0.98;

/** The same numbers on every machine, from 0 to 1. */
function seeded(seed: number): () => number {
  let state = seed * 7919 + 1;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

/** How far a creature with five limbs reaches from the middle of its image, at an angle. */
function reachAt(angle: number, turn: number): number {
  return 0.28 + 0.14 * Math.sin(5 * angle + turn) + 0.03 * Math.sin(13 * angle);
}

function cutOut(context: CanvasRenderingContext2D, side: number, turn: number): void {
  context.beginPath();
  for (let angle = 0; angle < 2 * Math.PI; angle += 0.02) {
    const reach = reachAt(angle, turn);
    context.lineTo(side * (0.5 + reach * Math.cos(angle)), side * (0.5 + reach * Math.sin(angle)));
  }
  Object.assign(context, { globalCompositeOperation: "destination-in", fillStyle: "#000" });
  context.fill();
  Object.assign(context, { globalCompositeOperation: "destination-over", shadowColor: "#000a", shadowBlur: side / 40 });
  context.fill();
}

/** A creature seen from above, in brush strokes of all sizes, with a shadow and a clear surround. An icon is square. */
export async function paintPortrait(index: number): Promise<Portrait> {
  const isIcon = index >= ART.icons;
  const side = isIcon ? ICON_SIDE : (SIDES[index % SIDES.length] ?? ICON_SIDE);
  const canvas = Object.assign(document.createElement("canvas"), { width: side, height: side });
  const context = canvas.getContext("2d");
  if (!context) throw new Error("This browser has no 2D canvas.");
  const random = seeded(index);
  const hue = random() * 360;
  function dab(radius: number, stretch: number, spread: number): void {
    if (!context) return;
    const [x, y] = [random(), random()];
    const light = 55 - 70 * Math.hypot(x - 0.45, y - 0.4) + (random() - 0.5) * spread;
    context.fillStyle = `hsl(${hue + random() * 50} 40% ${light}% / 0.7)`;
    context.beginPath();
    context.ellipse(x * side, y * side, radius * stretch, radius, random() * Math.PI, 0, 2 * Math.PI);
    context.fill();
  }

  context.fillRect(0, 0, side, side);
  for (let stroke = 1; stroke <= BRUSH_STROKES; stroke++) dab((side * 0.6) / Math.sqrt(stroke), 2, 36);
  for (let hair = 0; hair < (HAIRS * side ** 2) / 1e6; hair++) dab(0.8, 12, 60);
  if (!isIcon) cutOut(context, side, random() * 6);
  return { type: "image/webp", base64: canvas.toDataURL("image/webp", QUALITY).split(",")[1] ?? "" };
}
