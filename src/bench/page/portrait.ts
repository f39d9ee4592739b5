import { ART, KEYS, type Portrait } from "../contract";

const SIDES = { smallest: 400, largest: 2000, icon: 256 };
const TYPES = ["image/png", "image/webp", "image/jpeg"];
const BRUSH_STROKES = 9000;

/** The same numbers on every machine, from 0 to 1. */
function seeded(seed: number): () => number {
  let state = seed * 7919 + 1;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

/** A head and shoulders in brush strokes of all sizes, which compresses about as a painting does. */
export async function paintPortrait(index: number): Promise<Portrait> {
  const isIcon = index >= ART.icons;
  const side = isIcon
    ? SIDES.icon
    : Math.round(SIDES.smallest + ((SIDES.largest - SIDES.smallest) * index) / (KEYS - 1));
  const canvas = Object.assign(document.createElement("canvas"), { width: side, height: side });
  const context = canvas.getContext("2d");
  if (!context) throw new Error("This browser has no 2D canvas.");
  const random = seeded(index);
  const [ground, skin, cloak] = [random() * 360, 15 + random() * 90, random() * 360];
  const toneAt = (x: number, y: number): [hue: number, light: number] => {
    if (Math.hypot(Math.abs(x - 0.5) - 0.09, y - 0.4) < 0.035) return [ground, 8];
    if (Math.hypot((x - 0.5) * 1.25, y - 0.43) < 0.29) return [skin, 80 - x * 45];
    return Math.hypot(x - 0.5, y - 1.15) < 0.48 ? [cloak, 40] : [ground, 38 - y * 22];
  };

  context.fillRect(0, 0, side, side);
  for (let stroke = 1; stroke <= BRUSH_STROKES; stroke++) {
    const [x, y, radius] = [random(), random(), (side * 0.6) / Math.sqrt(stroke)];
    const [hue, light] = toneAt(x, y);
    context.fillStyle = `hsl(${hue + random() * 20} 45% ${light + random() * 16 - 8}% / 0.7)`;
    context.beginPath();
    context.ellipse(x * side, y * side, radius * 2, radius, random() * Math.PI, 0, 2 * Math.PI);
    context.fill();
  }
  const type = isIcon ? "image/webp" : (TYPES[index % TYPES.length] ?? "");
  return { type, base64: canvas.toDataURL(type, 0.9).split(",")[1] ?? "" };
}
