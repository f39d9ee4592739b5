import { LRUCache } from "lru-cache";
import { scratchSurface } from "../art/surface";

export interface Line {
  text: string;
  size: number;
  height: number;
}

export interface TextBlock {
  lines: Line[];
  height: number;
  /** Some of the text did not fit. */
  cut?: boolean;
}

export interface TextLimits {
  width: number;
  height: number;
  /** The largest size for words. */
  size: number;
  /** The largest size for a line that is mostly a number. */
  numberSize?: number;
}

/** Nine pixels on the smallest keys. */
const MIN_SIZE = 18;
/** Letters may be narrowed to this share of their width before a word is broken. */
const SQUEEZE = 0.86;
/** Far more than a key holds; it bounds the work for a pasted biography. */
const MAX_LENGTH = 240;
const SIZE_STEPS = 12;

const words = new Intl.Segmenter(undefined, { granularity: "word" });
const graphemes = new Intl.Segmenter(undefined, { granularity: "grapheme" });
const widths = new LRUCache<string, number>({ max: 4000 });
const layouts = new LRUCache<string, TextBlock>({ max: 500 });

export function font(size: number): string {
  return `700 ${size}px "Segoe UI", "Helvetica Neue", Roboto, "Noto Sans", Arial, sans-serif`;
}

export function textWidth(text: string, size: number): number {
  const width = widths.get(text) ?? Object.assign(scratchSurface(1, 1), { font: font(100) }).measureText(text).width;
  widths.set(text, width);
  return (width * size) / 100;
}

export function paragraphsOf(text: string): string[] {
  const lines = text.slice(0, MAX_LENGTH).split(/\r\n?|\n/);
  return lines.map((line) => line.replace(/[ \t]+/g, " ").trim()).filter(Boolean);
}

/** True of "7/7", "+5", "30 ft" and "2d6+3", but not of "Goblin 2". */
export function isNumber(text: string): boolean {
  const digits = text.match(/\p{Nd}/gu)?.length ?? 0;
  return digits > 0 && text.length <= 14 && (text.match(/\p{L}/gu)?.length ?? 0) <= Math.min(digits + 1, 2);
}

/** The pieces between which a line may break. Punctuation stays with its word. */
function breakable(paragraph: string): string[] {
  const pieces: string[] = [];
  for (const { segment, isWordLike } of words.segment(paragraph)) {
    const last = pieces.at(-1);
    const startsWord = isWordLike || /\p{Extended_Pictographic}/u.test(segment);
    const mayBreak = last?.endsWith(" ") || (startsWord && !/(?:^[-−]|[\p{Ps}\p{Pi}+/.#\u00a0])$/u.test(last ?? ""));
    if (last === undefined || mayBreak) pieces.push(segment);
    else pieces[pieces.length - 1] = last + segment;
  }
  return pieces;
}

function letters(text: string): string[] {
  return Array.from(graphemes.segment(text), ({ segment }) => segment);
}

function fits(text: string, size: number, width: number): boolean {
  return textWidth(text.trimEnd(), size) * SQUEEZE <= width;
}

function fillLines(pieces: string[], size: number, width: number): string[] {
  const lines: string[] = [];
  for (const piece of pieces) {
    const last = lines.at(-1);
    if (last !== undefined && fits(last + piece, size, width)) lines[lines.length - 1] = last + piece;
    else lines.push(piece);
  }
  return lines.map((line) => line.trim()).filter(Boolean);
}

/** Makes the lines as even as their number allows, so that none is squeezed while another holds one short word. */
function wrap(pieces: string[], size: number, width: number): string[] {
  let lines = fillLines(pieces, size, width);
  for (let share = 0.92; share > 0.5 && lines.length > 1 && lines.length <= 3; share -= 0.08) {
    const narrower = fillLines(pieces, size, width * share);
    if (narrower.length > lines.length) break;
    lines = narrower;
  }
  return lines;
}

/** Cuts a word that is wider than a line. Scripts with capitals mark the cut with a hyphen. */
function breakWord(word: string, size: number, width: number): string[] {
  const hyphen = /\p{Ll}/u.test(word) ? "-" : "";
  const parts = fillLines(letters(word), size, width - textWidth(hyphen, size));
  return parts.map((part, index) => part + (index < parts.length - 1 ? hyphen : " "));
}

function withEllipsis(line: Line, width: number): Line {
  const kept = letters(line.text.replace(/-$/, ""));
  while (kept.length > 1 && !fits(`${kept.join("")}…`, line.size, width)) kept.pop();
  return { ...line, text: `${kept.join("").trimEnd()}…` };
}

function toLine(text: string, size: number): Line {
  // Digits have no descenders, so large ones can sit closer.
  return { text, size, height: Math.round(size * (size > 28 && isNumber(text) ? 0.96 : 1.12)) };
}

function toBlock(lines: Line[]): TextBlock {
  return { lines, height: lines.reduce((sum, line) => sum + line.height, 0) };
}

/** Wraps at the largest size that fits. At the smallest size long words break, and the excess becomes an ellipsis. */
export function layoutText(paragraphs: string[], limits: TextLimits): TextBlock {
  const key = [limits.width, limits.height, limits.size, limits.numberSize, ...paragraphs].join("\n");
  const block = layouts.get(key) ?? fitText(paragraphs, limits);
  layouts.set(key, block);
  return block;
}

function fitText(paragraphs: string[], limits: TextLimits): TextBlock {
  const { width, height, size, numberSize = size } = limits;
  const parts = paragraphs.map((text) =>
    isNumber(text) ? { pieces: [text], largest: numberSize } : { pieces: breakable(text), largest: size },
  );
  for (let step = SIZE_STEPS; step >= 0; step--) {
    const block = toBlock(
      parts.flatMap(({ pieces, largest }) => {
        // A long word shrinks its own paragraph only, so a long name leaves the value large.
        const widest = Math.max(...pieces.map((piece) => textWidth(piece.trimEnd(), 1)));
        const wanted = Math.min(MIN_SIZE + ((largest - MIN_SIZE) * step) / SIZE_STEPS, width / (widest * 0.92));
        const px = Math.max(MIN_SIZE, Math.floor(wanted));
        const broken = pieces.flatMap((piece) => (fits(piece, px, width) ? [piece] : breakWord(piece, px, width)));
        return wrap(broken, px, width).map((text) => toLine(text, px));
      }),
    );
    if (block.height <= height) return block;
    if (step === 0) return truncate(block.lines, limits);
  }
  return toBlock([]);
}

/** Keeps a closing number, which matters more than the end of a name. */
function truncate(lines: Line[], { width, height }: TextLimits): TextBlock {
  const room = Math.max(1, Math.floor(height / toLine("", MIN_SIZE).height));
  if (lines.length <= room) return toBlock(lines);
  const closing = room > 1 ? lines.slice(-1).filter((line) => isNumber(line.text)) : [];
  const kept = lines.slice(0, room - closing.length);
  const ending = kept.slice(-1).map((line) => withEllipsis(line, width));
  return { ...toBlock([...kept.slice(0, -1), ...ending, ...closing]), cut: true };
}
