import type { ArtState } from "../art/store";
import { scratchSurface, type Surface } from "../art/surface";
import type { Face, IconLayer } from "../face";
import type { DrawRequest } from "../messages";
import { paintBadge, paintMarkers } from "./chips";
import { colorOr, contrasting, outlineFor, PALETTE, standsOut, verticalGradient } from "./colors";
import { paintGauge, paintHeart } from "./gauges";
import { clamp, fill, inset, rounded, stroke, type Box } from "./geometry";
import {
  hasRole,
  isPicture,
  paintFallback,
  paintLayer,
  paintSpotlight,
  paintWarning,
  placeLayer,
  wash,
  type Layer,
} from "./layers";
import { FRAMES, layoutFace, type Backdrop, type Layout } from "./layout";
import { paintText, type PlacedText } from "./text";
import { paragraphsOf } from "./text-layout";

const SCRIMS = { small: { strength: 0.72, fade: 16 }, large: { strength: 0.5, fade: 40 } };
const SCRIM_EASING = [1, 0.85, 0.5, 0.15, 0];

/** Draws a face with whatever art has arrived. The canvas is good until the next face. */
export function paintFace(request: DrawRequest, states: Map<string, ArtState>): OffscreenCanvas {
  const frame = FRAMES[request.shape];
  const surface = scratchSurface(frame.width, frame.height);
  paintInFrame(surface, frame, request, states);
  return surface.canvas;
}

/** `frame` has the height of the request's shape, and any width. */
export function paintInFrame(surface: Surface, frame: Box, request: DrawRequest, states: Map<string, ArtState>): void {
  const { face, shape, art, labels } = request;
  const withArt = (icon: IconLayer): Layer[] => {
    const ref = art.get(icon.source);
    return ref ? [{ ...icon, ref, art: states.get(icon.source) ?? "loading" }] : [];
  };
  const heart = face.error ? undefined : face.gauges?.find(({ style }) => style === "heart");
  const layers = face.icons
    .flatMap(withArt)
    // The warning mark takes the place of icons.
    .filter((layer) => !face.error || (isPicture(layer) && isDrawn(layer)))
    // Adapters pair a heart with a picture of an empty one, which would make two.
    .filter((layer) => !heart || !hasRole(layer, "frame"));
  const markers = (face.markers ?? []).flatMap((source) => withArt({ source }));
  const paragraphs = paragraphsOf(String(face.text ?? "") || (face.error ? labels.error : ""));
  const backdrop = backdropOf(face, layers, Boolean(heart));
  const layout = layoutFace(
    { face, paragraphs, backdrop, hasHeart: Boolean(heart), markerCount: markers.length },
    shape,
    frame,
  );

  const background = face.error ? PALETTE.errorBackground : colorOr(face.background, PALETTE.background);
  const onPicture = shape === "key" && backdrop === "picture" && layers.some(isDrawn);
  const ink = onPicture ? PALETTE.paper : contrasting(background);
  const textColor = colorOr(face.textColor, heart && shape === "key" ? PALETTE.paper : ink);

  paintBackground(surface, frame, background, isCovered(layers, layout, frame));
  paintArt(surface, layers, layout, ink, labels.noImage);
  if (face.overlay) wash(surface, frame, colorOr(face.overlay.color, "#0000"), clamp(face.overlay.alpha, 0, 1, 0));
  if (face.error) wash(surface, frame, background, 0.8);
  if (onPicture && outlineFor(textColor) === PALETTE.ink) paintScrims(surface, frame, layout);
  if (face.error) paintWarning(surface, inset(layout.gap, 3));
  if (heart) paintHeart(surface, heart, layout.heart);
  for (const [gauge, box] of layout.gauges) paintGauge(surface, gauge, box);
  paintMarkers(surface, markers, layout.markers);
  const plain = (backdrop !== "picture" && !heart) || shape === "strip";
  const outlined = !plain || Boolean(face.overlay) || !standsOut(textColor, background);
  for (const text of layout.texts) paintText(surface, text, textColor, outlined);
  for (const [badge, box] of layout.badges) paintBadge(surface, badge, box);
  if (face.dim) greyOut(surface, frame);
  if (face.border) paintBorder(surface, frame, colorOr(face.border, PALETTE.paper), shape === "key" ? 18 : 8);
}

function isDrawn(layer: Layer): boolean {
  return typeof layer.art === "object";
}

function backdropOf(face: Face, layers: Layer[], hasHeart: boolean): Backdrop {
  if (face.error) return "icon";
  if (layers.some(isPicture)) return "picture";
  if (layers.length > 0) return "icon";
  return hasHeart ? "heart" : "none";
}

function isCovered([first]: Layer[], { stage }: Layout, frame: Box): boolean {
  if (!first || stage.width < frame.width) return false;
  return hasRole(first, "painting") && (first.size ?? 1) >= 1 && !first.x && !first.y;
}

function paintBackground(surface: Surface, frame: Box, color: string, isCovered: boolean): void {
  const whole = rounded(frame, 0);
  fill(surface, whole, PALETTE.background);
  if (color !== PALETTE.background) fill(surface, whole, color);
  else if (!isCovered) fill(surface, whole, verticalGradient(surface, frame, ["#9db4ff1a", "#9db4ff00"]));
}

function paintArt(surface: Surface, layers: Layer[], layout: Layout, ink: string, noImage: string): void {
  const { stage, gap, notice } = layout;
  if (layers[0] && hasRole(layers[0], "figure")) paintSpotlight(surface, stage);
  surface.save();
  surface.clip(rounded(stage, 0));
  for (const [index, layer] of layers.entries()) {
    const box = placeLayer(layer, layers, stage, gap);
    if (layer.art === "failed" && index === 0) {
      paintFallback(surface, layer.ref.name || noImage, notice, ink === PALETTE.ink ? PALETTE.track : PALETTE.muted);
    } else {
      // A failed upper layer, such as a frame, gets a small mark that leaves the art under it visible.
      paintLayer(surface, layer, layer.art === "failed" ? inset(box, Math.max(0, box.width / 2 - 16)) : box, ink);
    }
  }
  surface.restore();
}

/** Darkens a picture behind the text at its top and bottom. Small letters need more of it than a large number. */
function paintScrims(surface: Surface, frame: Box, { texts: [head, foot] }: Layout): void {
  const shade = ({ block }: PlacedText, edge: number, end: number): void => {
    const scrim = block.lines.every(({ size }) => size > 26) ? SCRIMS.large : SCRIMS.small;
    const fade = Math.sign(end - edge) * scrim.fade;
    const clear = end + fade * 0.7;
    const gradient = surface.createLinearGradient(0, end - fade, 0, clear);
    SCRIM_EASING.forEach((share, index) =>
      gradient.addColorStop(index / (SCRIM_EASING.length - 1), `rgb(8 10 18 / ${scrim.strength * share})`),
    );
    fill(surface, rounded({ ...frame, y: Math.min(edge, clear), height: Math.abs(clear - edge) }, 0), gradient);
  };
  if (head?.block.height) shade(head, 0, head.box.y + head.box.height);
  if (foot?.block.height) shade(foot, frame.height, foot.box.y);
}

/** By a blend mode, since Safari has no canvas filters. */
function greyOut(surface: Surface, frame: Box): void {
  surface.globalCompositeOperation = "saturation";
  wash(surface, frame, "#808080", 1);
  surface.globalCompositeOperation = "source-over";
  wash(surface, frame, "#000", 0.45);
}

/** The ring reaches the image's edge and is round inside, so it suits keys with any corner radius. */
function paintBorder(surface: Surface, frame: Box, color: string, radius: number): void {
  const opening = rounded(inset(frame, 6), radius - 4);
  stroke(surface, opening, PALETTE.ink, 3);
  const ring = rounded(frame, 0);
  ring.addPath(opening);
  surface.fillStyle = color;
  surface.fill(ring, "evenodd");
}
