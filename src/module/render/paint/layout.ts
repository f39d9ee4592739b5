import type { Badge, Face, FaceShape, Gauge } from "../face";
import { CHIP, markerSlots, placeBadges } from "./chips";
import { placeGauges } from "./gauges";
import { bottomOf, centred, clamp, inset, trim, type Box } from "./geometry";
import type { PlacedText } from "./text";
import { isNumber, layoutText, type TextBlock, type TextLimits } from "./text-layout";

/** What the text shares the face with. It lies over a picture and in a heart, but makes room for an icon. */
export type Backdrop = "picture" | "icon" | "heart" | "none";

export interface Content {
  face: Face;
  paragraphs: string[];
  backdrop: Backdrop;
  hasHeart: boolean;
  markerCount: number;
}

export interface Layout {
  /** Where pictures go. */
  stage: Box;
  /** The part of the stage that text and gauges leave free. */
  gap: Box;
  /** The part of the gap that badges and markers leave free, for the fallback of failed art. */
  notice: Box;
  heart: Box;
  texts: PlacedText[];
  gauges: [Gauge, Box][];
  badges: [Badge, Box][];
  markers: Box[];
}

export const FRAMES: Record<FaceShape, Box> = {
  key: { x: 0, y: 0, width: 144, height: 144 },
  strip: { x: 0, y: 0, width: 200, height: 100 },
};

const STRIP_ART_WIDTH = 80;
/** Text beside a badge needs this much width; with less it moves past the badge instead. */
const MIN_BESIDE_BADGE = 80;

export function layoutFace(content: Content, shape: FaceShape, frame = FRAMES[shape]): Layout {
  const area = inset(frame, content.face.border ? 9 : 6);
  return (shape === "key" ? layoutKey : layoutStrip)(content, area, frame);
}

function place(paragraphs: string[], box: Box, sizes: Pick<TextLimits, "size" | "numberSize">): PlacedText {
  return { block: layoutText(paragraphs, { ...box, ...sizes }), box };
}

function clearOfBadges(area: Box, badges: [Badge, Box][], edge: "top" | "bottom", needs = MIN_BESIDE_BADGE): Box {
  const width = (corner: string): number => badges.find(([badge]) => badge.corner === corner)?.[1].width ?? 0;
  const beside = trim(area, { left: width(`${edge}Left`), right: width(`${edge}Right`) });
  return beside.width >= Math.min(needs, area.width) ? beside : trim(area, { [edge]: CHIP });
}

function clearOfAllBadges(area: Box, badges: [Badge, Box][]): Box {
  return clearOfBadges(clearOfBadges(area, badges, "top", Infinity), badges, "bottom", Infinity);
}

/** Which paragraphs go above the art, and which below. */
function split({ paragraphs, backdrop }: Content): [head: string[], foot: string[]] {
  const last = paragraphs.at(-1) ?? "";
  if (isNumber(last)) return [paragraphs.slice(0, -1), [last]];
  if (backdrop === "icon") return [[], paragraphs];
  return paragraphs.length > 1 ? [paragraphs.slice(0, 1), paragraphs.slice(1)] : [paragraphs, []];
}

function inHeart(paragraphs: string[], heart: Box): PlacedText {
  const side = heart.width;
  const box = trim(heart, { top: side * 0.16, bottom: side * 0.28, left: side * 0.06, right: side * 0.06 });
  return place(paragraphs, box, { size: 24, numberSize: side * 0.38 });
}

/** Takes the first of the heights that holds all the text, so as to hide little of the art. */
function compact(paragraphs: string[], width: number, heights: number[], room: number): TextBlock {
  const [height = room, ...taller] = heights;
  const block = layoutText(paragraphs, { width, height: Math.min(height, room), size: 23, numberSize: 36 });
  return block.cut && taller.length > 0 ? compact(paragraphs, width, taller, room) : block;
}

function layoutKey(content: Content, whole: Box, frame: Box): Layout {
  const { face, backdrop } = content;
  const { placed: gauges, height: gaugesHeight } = placeGauges(face.gauges ?? [], whole);
  const area = trim(whole, { bottom: gaugesHeight });
  const badges = placeBadges(face.badges ?? [], area);
  const common = { stage: frame, gauges, badges };
  const aside = content.markerCount > 0 ? CHIP : 0;

  if (backdrop === "none") {
    const free = clearOfAllBadges(area, badges);
    const markers = markerSlots(free);
    const gap = trim(free, { left: aside, right: content.markerCount > markers.length / 2 ? CHIP : 0 });
    const sizes = content.paragraphs.length > 1 ? { size: 26, numberSize: 62 } : { size: 34, numberSize: 88 };
    return { ...common, gap, notice: gap, heart: gap, markers, texts: [place(content.paragraphs, gap, sizes)] };
  }

  const [headLines, footLines] = split(content);
  const headArea = clearOfBadges(area, badges, "top");
  const footArea = clearOfBadges(area, badges, "bottom", 64);
  const room = footArea.y + footArea.height - headArea.y;
  const hasFoot = footLines.length > 0;
  const headHeights = headLines.length > 1 ? [62] : hasFoot ? [26, 44] : [46, 62];
  const head = compact(headLines, headArea.width, headHeights, hasFoot ? room - 36 : room);
  const footRoom = Math.min(room - head.height - (backdrop === "icon" ? 34 : 0), face.error ? 82 : 62);
  const numberSize = head.height === 0 ? 42 : content.markerCount > 0 ? 32 : 36;
  const foot = layoutText(footLines, { width: footArea.width, height: footRoom, size: 23, numberSize });
  const headText = { block: head, box: { ...headArea, height: head.height } };
  const footText = { block: foot, box: bottomOf(footArea, foot.height) };

  const top = head.height > 0 ? headText.box.y + head.height - area.y : 0;
  const bottom = foot.height > 0 ? area.y + area.height - footText.box.y : 0;
  const gap = trim(area, { top, bottom });
  const clear = clearOfAllBadges(area, badges);
  const free = trim(area, {
    top: Math.max(top, clear.y - area.y),
    bottom: Math.max(bottom, area.y + area.height - clear.y - clear.height),
  });
  const markers = markerSlots(free);
  const notice = trim(free, { left: aside, right: aside });
  if (!content.hasHeart) return { ...common, gap, notice, heart: gap, markers, texts: [headText, footText] };
  // Over other art the heart stays small and low, so that both show.
  const below = trim(area, { top });
  const heart = centred(backdrop === "heart" ? inset(below, 2) : bottomOf(below, Math.min(below.height, 72)));
  const above = backdrop === "heart" ? gap : trim(below, { bottom: heart.height });
  return { ...common, gap: above, notice: above, heart, markers, texts: [headText, inHeart(footLines, heart)] };
}

function layoutStrip(content: Content, whole: Box, frame: Box): Layout {
  const { face, paragraphs, backdrop } = content;
  const hasArt = backdrop !== "none" || content.markerCount > 0;
  const stage = { ...frame, width: hasArt ? STRIP_ART_WIDTH : 0 };
  const gap = { ...whole, width: Math.max(0, stage.width - whole.x) };
  const column = trim(whole, { left: hasArt ? gap.width + 6 : 0 });
  const onArt = (gauge: Gauge): boolean => backdrop === "picture" && gauge.style === "box";
  const boxes = placeGauges(face.gauges?.filter(onArt) ?? [], trim(gap, { right: whole.x }));
  const { placed, height } = placeGauges(face.gauges?.filter((gauge) => !onArt(gauge)) ?? [], column);
  const gauges = [...boxes.placed, ...placed];
  const aboveBoxes = trim(gap, { bottom: boxes.height });
  const area = trim(column, { bottom: height });
  // Badges, like boxes, sit on the art if there is any, since the text has little room as it is.
  const badges = placeBadges(face.badges ?? [], hasArt ? aboveBoxes : area);
  const widest = Math.max(0, ...badges.map(([, box]) => box.width));
  const textBox = hasArt ? area : trim(area, { left: widest, right: widest });
  const zoom = clamp(textBox.width / FRAMES.strip.width, 1, paragraphs.length > 1 ? 1.3 : 2, 1);
  const sizes = paragraphs.length > 1 ? { size: 22 * zoom, numberSize: 46 } : { size: 28 * zoom, numberSize: 64 };
  const heart = centred(backdrop === "heart" ? gap : bottomOf(gap, 40));
  const notice = clearOfAllBadges(aboveBoxes, badges);
  return {
    stage,
    gap,
    notice,
    heart,
    gauges,
    badges,
    markers: markerSlots(notice),
    texts: [place(paragraphs, textBox, sizes)],
  };
}
