import type { ArtState } from "../art/store";
import { scratchSurface, type Surface } from "../art/surface";
import type { Face, IconLayer } from "../face";
import type { DrawRequest } from "../messages";
import { paintBadge, paintMarkers } from "./chips";
import { colorOr, contrasting, outlineFor, PALETTE, standsOut } from "./colors";
import { paintGauge, paintHeart } from "./gauges";
import { clamp, inset, rounded, stroke, type Box } from "./geometry";
import { hasRole, isDrawn, isPicture, paintWarning, wash, type Layer } from "./layers";
import { FRAMES, layoutFace, type Backdrop } from "./layout";
import { paintScenery, recallScenery, scrimsFor } from "./scenery";
import { paintText } from "./text";
import { paragraphsOf } from "./text-layout";

/** Draws a face with whatever art has arrived. The surface is good until the next face. */
export function paintFace(request: DrawRequest, states: Map<string, ArtState>): Surface {
  const frame = FRAMES[request.shape];
  const surface = scratchSurface(frame.width, frame.height);
  paintInFrame(surface, frame, request, states, recallScenery);
  return surface;
}

/** `frame` has the height of the request's shape, and any width. */
export function paintInFrame(
  surface: Surface,
  frame: Box,
  request: DrawRequest,
  states: Map<string, ArtState>,
  paintUnder = paintScenery,
): void {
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

  const { stage, gap, notice } = layout;
  const washes = face.overlay
    ? [{ color: colorOr(face.overlay.color, "#0000"), alpha: clamp(face.overlay.alpha, 0, 1, 0) }]
    : [];
  if (face.error) washes.push({ color: background, alpha: 0.8 });
  const scrims = onPicture && outlineFor(textColor) === PALETTE.ink ? scrimsFor(frame, layout) : [];

  paintUnder(surface, { frame, stage, gap, notice, background, layers, ink, noImage: labels.noImage, washes, scrims });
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

function backdropOf(face: Face, layers: Layer[], hasHeart: boolean): Backdrop {
  if (face.error) return "icon";
  if (layers.some(isPicture)) return "picture";
  if (layers.length > 0) return "icon";
  return hasHeart ? "heart" : "none";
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
