// The images that the plugin draws itself. Plain SVG, since the Stream Deck app renders only SVG Tiny.
import strings from "../../lang/en/plugin.json";
import type { KeyInfo } from "../link/session";

export type Notice =
  | { kind: "noFoundry" | "notPaired" | "decline" | "covered" | "blank" }
  | { kind: "portTaken"; port: number }
  | { kind: "reading" | "ready" | "holding"; origin: string; code: string };

interface Line {
  text: string;
  size: number;
  color: string;
}

const SIZES = { Keypad: { width: 144, height: 144 }, Encoder: { width: 200, height: 100 } };
const BACKGROUNDS: Record<Notice["kind"], string> = {
  noFoundry: "#1b1f27",
  notPaired: "#1b1f27",
  covered: "#1b1f27",
  blank: "#1b1f27",
  portTaken: "#6b1616",
  reading: "#1b1f27",
  ready: "#123a73",
  holding: "#17512c",
  decline: "#6b1616",
};
const [WHITE, GREY, GOLD] = ["#ffffff", "#c3cad6", "#ffd75e"];
const MARGIN = 4;
const LINE_HEIGHT = 1.12;
const SITE = { size: 20, keyColumns: 11, stripColumns: 16 };

function lines(text: string, size: number, color: string): Line[] {
  return text.split("\n").map((line) => ({ text: line, size, color }));
}

/** A name that is too long loses its start, never its end: the end says whose site it is. */
export function wrapSite(origin: string, columns: number, rows: number): string[] {
  const { host } = new URL(origin);
  const atPunctuation = host.match(new RegExp(`.{1,${columns}}(?=[.:-]|$)|.{${columns}}`, "g")) ?? [];
  if (atPunctuation.length <= rows) return atPunctuation;
  const room = columns * rows;
  const text = host.length > room ? `…${host.slice(1 - room)}` : host;
  return text.match(new RegExp(`.{1,${columns}}`, "g")) ?? [];
}

function content(notice: Notice, onStrip: boolean): Line[] {
  if ("code" in notice) {
    const site = onStrip ? wrapSite(notice.origin, SITE.stripColumns, 2) : wrapSite(notice.origin, SITE.keyColumns, 3);
    return [
      ...lines(strings.keys.prompt[notice.kind], onStrip ? 17 : 20, WHITE),
      ...lines(notice.code, onStrip ? 28 : 42, GOLD),
      ...lines(site.join("\n"), onStrip ? 18 : SITE.size, WHITE),
    ];
  }
  // A phone's page says what is wrong once, over all its keys.
  if (notice.kind === "blank") return [];
  const { title, hint } = strings.keys[notice.kind];
  const text = notice.kind === "portTaken" ? title.replace("{port}", String(notice.port)) : title;
  if (onStrip) return [...lines(text.replace("\n", " "), 23, WHITE), ...lines(hint, 19, GREY)];
  return [...lines(text, 31, WHITE), ...lines(hint, 21, GREY)];
}

/** There is no font to measure here, so this goes by the rough widths of bold Arial. */
function sizeToFit({ text, size }: Line, width: number): number {
  const ems = [...text].map((letter) => (/[mwMW…]/.test(letter) ? 0.9 : /[ .:fijlrt-]/.test(letter) ? 0.33 : 0.61));
  return Math.min(size, Math.floor((width - MARGIN * 2) / ems.reduce((sum, em) => sum + em, 0)));
}

function escapeXml(text: string): string {
  return text.replace(/[<>&]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function drawNotice(notice: Notice, controller: KeyInfo["controller"]): string {
  const { width, height } = SIZES[controller];
  const rows = content(notice, controller === "Encoder").map((line) => ({ ...line, size: sizeToFit(line, width) }));
  let top = (height - rows.reduce((sum, { size }) => sum + size * LINE_HEIGHT, 0)) / 2;
  const texts = rows.map(({ text, size, color }) => {
    const baseline = Math.round(top + size * 0.88);
    top += size * LINE_HEIGHT;
    return `<text x="${width / 2}" y="${baseline}" font-size="${size}" fill="${color}">${escapeXml(text)}</text>`;
  });
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">
<rect width="${width}" height="${height}" fill="${BACKGROUNDS[notice.kind]}"/>
<g font-family="Arial, Helvetica, sans-serif" font-weight="bold" text-anchor="middle">${texts.join("")}</g></svg>`;
  return `data:image/svg+xml;base64,${Buffer.from(svg).toString("base64")}`;
}
