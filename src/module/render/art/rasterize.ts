import type { PageArt } from "../messages";
import { ART_SIZE } from "./source";
import { createSurface } from "./surface";

/** Runs in the page, and waits only on load events, which a hidden tab still gets promptly. */
export function rasterize(art: PageArt, signal: AbortSignal): Promise<ImageBitmap> {
  if (art.kind === "glyph") return rasterizeGlyph(art.classes);
  return art.kind === "svg" ? rasterizeSvg(art.blob, signal) : rasterizeVideo(art.url, signal);
}

function loaded(element: HTMLElement, event: string, signal: AbortSignal): Promise<unknown> {
  return new Promise((resolve, reject) => {
    element.addEventListener(event, resolve);
    element.addEventListener("error", reject);
    signal.addEventListener("abort", reject);
  });
}

function snapshot(image: CanvasImageSource, width: number, height: number): ImageBitmap {
  const scale = Math.min(ART_SIZE / Math.min(width, height), (4 * ART_SIZE) / Math.max(width, height));
  const surface = createSurface(Math.ceil(width * scale), Math.ceil(height * scale));
  surface.drawImage(image, 0, 0, surface.canvas.width, surface.canvas.height);
  // Throws if the art tainted the canvas, which would otherwise spoil every key drawn after it.
  surface.getImageData(0, 0, 1, 1);
  return surface.canvas.transferToImageBitmap();
}

/** What the file itself says of its proportions. One that says nothing is taken for a square. */
function statedShape(source: string): [width: number, height: number] {
  const root = new DOMParser().parseFromString(source, "image/svg+xml").documentElement;
  const size = ["width", "height"].map((name) => root.getAttribute(name) ?? "").filter((text) => !text.includes("%"));
  const viewBox =
    root
      .getAttribute("viewBox")
      ?.match(/[^\s,]+/g)
      ?.slice(2) ?? [];
  for (const pair of [size, viewBox]) {
    const [width = 0, height = 0] = pair.map(parseFloat);
    if (width > 0 && height > 0) return [width, height];
  }
  return [1, 1];
}

async function rasterizeSvg(blob: Blob, signal: AbortSignal): Promise<ImageBitmap> {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([blob], { type: "image/svg+xml" }));
  try {
    await loaded(image, "load", signal);
    // An SVG that states no size reports either zero or the default of 300 x 150, which may also be its true shape.
    const { naturalWidth: width, naturalHeight: height } = image;
    const sized = width > 0 && height > 0 && !(width === 300 && height === 150);
    return sized ? snapshot(image, width, height) : snapshot(image, ...statedShape(await blob.text()));
  } finally {
    URL.revokeObjectURL(image.src);
  }
}

async function rasterizeVideo(url: string, signal: AbortSignal): Promise<ImageBitmap> {
  const video = Object.assign(document.createElement("video"), { crossOrigin: "anonymous", muted: true });
  video.preload = "auto";
  video.src = url;
  try {
    await loaded(video, "loadeddata", signal);
    // Effects often fade in from nothing, and only a seek makes sure that a frame is there to draw.
    video.currentTime = Number.isFinite(video.duration) ? Math.min(video.duration / 2, 1) : 0.001;
    await loaded(video, "seeked", signal);
    return snapshot(video, video.videoWidth, video.videoHeight);
  } finally {
    video.removeAttribute("src");
    video.load();
  }
}

interface GlyphPart {
  text: string;
  font: string;
  opacity: number;
}

/** Asks the page's style sheets, so that any version of Font Awesome works. A duotone icon has two parts. */
function glyphParts(classes: string): GlyphPart[] {
  const probe = document.createElement("i");
  probe.className = classes;
  probe.style.display = "none";
  document.body.append(probe);
  if (!getComputedStyle(probe, "::before").fontFamily.includes("Awesome")) probe.classList.add("fa-solid");
  const parts = ["::after", "::before"].flatMap((pseudo) => {
    const { content, fontWeight, fontFamily, opacity } = getComputedStyle(probe, pseudo);
    const text = /^"(.+?)"/u.exec(content)?.[1];
    return text ? [{ text, font: `${fontWeight} ${ART_SIZE * 0.7}px ${fontFamily}`, opacity: Number(opacity) }] : [];
  });
  probe.remove();
  return parts;
}

/** A white glyph, cut to its ink. */
async function rasterizeGlyph(classes: string): Promise<ImageBitmap> {
  const parts = glyphParts(classes);
  if (parts.length === 0) throw new Error(`Font Awesome has no icon "${classes}".`);
  await Promise.all(parts.map(({ font, text }) => document.fonts.load(font, text)));
  const surface = createSurface(1, 1);
  const inks = parts.map(({ font, text }) => Object.assign(surface, { font }).measureText(text));
  const reach = (side: "Left" | "Right" | "Ascent" | "Descent"): number =>
    Math.ceil(Math.max(...inks.map((ink) => ink[`actualBoundingBox${side}`]))) + 2;
  surface.canvas.width = reach("Left") + reach("Right");
  surface.canvas.height = reach("Ascent") + reach("Descent");
  for (const { text, font, opacity } of parts) {
    Object.assign(surface, { font, fillStyle: "#fff", globalAlpha: opacity });
    surface.fillText(text, reach("Left"), reach("Ascent"));
  }
  return surface.canvas.transferToImageBitmap();
}
