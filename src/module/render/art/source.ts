import { unquoted } from "../../../form/typed";

export interface ArtRef {
  /** Judged by the name alone. The worker also recognises an SVG by its content type. */
  kind: "glyph" | "svg" | "video" | "raster";
  /** An absolute URL, or a glyph's classes. Empty when the source is no valid address. */
  address: string;
  /** What a fallback calls it. Empty when it has no name. */
  name: string;
}

/** The side of the square in which all art is kept: a key and a half, so that a zoomed layer stays sharp. */
export const ART_SIZE = 216;

const GLYPH = /^(?:[\w-]+\s+)*fa-[\w-]+(?:\s+[\w-]+)*$/;
const INLINE = /^(?:data|blob):/i;
const ABSOLUTE = /^(?:https?:)?\/\//i;
const SVG = /^data:image\/svg|\.svg$/i;
const VIDEO = /^data:video\/|\.(?:webm|mp4|m4v|ogv)$/i;

/** A path on the user's own disk, which a page cannot read. */
export function isOnDisk(source: string): boolean {
  return /^([a-z]:\/|file:|~\/|%\w+%\/)/i.test(source);
}

/** A source as Foundry would write it, from what a file manager or Font Awesome's site puts on the clipboard. */
export function typedArt(typed: string): string {
  const text = unquoted(typed).trim();
  if (INLINE.test(text) || ABSOLUTE.test(text)) return text;
  const classes = /^<i class=["']([\w -]+)["']/.exec(text)?.[1];
  const path = classes ?? text.replace(/^\\+/, "").replace(/\\+/g, "/");
  // Foundry serves its Data folder as the root.
  const isWhole = isOnDisk(path) || /^\/(home|Users|opt|var|srv|mnt)\//.test(path);
  return path.replace(isWhole ? /^.*?\/Data\// : /^(\.?\/)?Data\//, "");
}

/** Works out what a layer's source is and where it lives. `base` is the page's own address. */
export function locateArt(source: string, resolveUrl: (path: string) => string, base: string): ArtRef {
  const text = typedArt(source);
  if (GLYPH.test(text)) return { kind: "glyph", address: text, name: text.split(/\bfa-/).at(-1) ?? "" };
  if (INLINE.test(text)) return { kind: kindOf(text), address: text.replaceAll("#", "%23"), name: "" };
  try {
    const url = new URL(ABSOLUTE.test(text) ? text : route(escapePath(text), resolveUrl), base);
    return { kind: kindOf(url.pathname), address: url.href, name: fileName(url.pathname) };
  } catch {
    return { kind: "raster", address: "", name: fileName(text) };
  }
}

function kindOf(path: string): ArtRef["kind"] {
  if (SVG.test(path)) return "svg";
  return VIDEO.test(path) ? "video" : "raster";
}

/** Foundry stores some paths encoded and some not. A query stays: modules add one to mark changed art. */
function escapePath(path: string): string {
  return path.replace(/%(?![\da-f]{2})|#/gi, encodeURIComponent);
}

/** A path from the server's root may hold the route prefix already. */
function route(path: string, resolveUrl: (path: string) => string): string {
  const prefix = resolveUrl("x").slice(0, -1);
  return path.startsWith("/") && path.startsWith(prefix) ? path : resolveUrl(path.replace(/^\//, ""));
}

function fileName(path: string): string {
  const name = path.slice(path.lastIndexOf("/") + 1);
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}
