import { typedColor } from "../../form/typed";
import { LONGEST_TRIGGER, type Triggers } from "../../link/session";
import type { Display, DisplayOptions, Uses } from "../api/deck-action";
import type { Face, Gauge, IconLayer } from "../render/face";

const DEFAULT_BORDER = "#000000";
const GAUGE_STYLES = ["heart", "bar", "box"] as const;
const TRIGGERS = ["rotate", "push", "touch", "longTouch"] as const;

function finite(value: unknown): number | undefined {
  const number = value == null || value === "" ? NaN : Number(value);
  return Number.isFinite(number) ? number : undefined;
}

function textOf(value: unknown): string {
  return String(value ?? "");
}

function colorOf(value: unknown): string | undefined {
  return typeof value === "string" && value !== "" ? typedColor(value) : undefined;
}

function layersOf({ icon, options }: Display): IconLayer[] {
  const nth = <T>(value: T | T[], index: number): T | undefined => (Array.isArray(value) ? value[index] : value);
  return [icon ?? []].flat().flatMap((item, index) => {
    const layer =
      typeof item === "string"
        ? { icon: item, size: nth(options?.iconSize, index), spacing: nth(options?.iconSpacing, index) }
        : item;
    if (!layer?.icon) return [];
    const up = finite(layer.spacing?.y);
    const place = { size: finite(layer.size), x: finite(layer.spacing?.x), y: up && -up };
    return { source: textOf(layer.icon), ...place, color: colorOf("color" in layer && layer.color) };
  });
}

function gaugesOf(uses: Uses = {}): Gauge[] {
  const [value, max] = [finite(uses.available), finite(uses.maximum)];
  const text = textOf(uses.text) || undefined;
  if (value === undefined && text === undefined) return [];
  return GAUGE_STYLES.filter((style) => uses[style]).map((style) => ({
    style,
    value,
    max,
    text,
    color: colorOf(uses[style]),
  }));
}

function applyOptions(face: Face, options: DisplayOptions): void {
  face.background = colorOf(options.background) ?? face.background;
  face.textColor = colorOf(options.textColor) ?? face.textColor;
  if (options.border) face.border = colorOf(options.borderColor) ?? face.border ?? DEFAULT_BORDER;
  if (options.dim) face.dim = true;
  if (options.markers?.length) face.markers = options.markers.map(textOf);

  const gauges = gaugesOf(options.uses ?? undefined);
  const kept = face.gauges?.filter((old) => gauges.every(({ style }) => style !== old.style)) ?? [];
  if (gauges.length > 0) face.gauges = [...kept, ...gauges];

  for (const { corner, text, color } of options.badges ?? []) {
    const others = face.badges?.filter((old) => old.corner !== corner) ?? [];
    face.badges = [...others, { corner, text: textOf(text), color: colorOf(color) }];
  }
}

/** For each gesture, the last entry that describes it decides. Nothing if none describes any. */
export function composeTriggers(displays: readonly Display[]): Triggers | undefined {
  const described = TRIGGERS.flatMap((name) => {
    const text = textOf(displays.findLast(({ triggers }) => triggers?.[name] != null)?.triggers?.[name]);
    return text ? [[name, text.slice(0, LONGEST_TRIGGER)]] : [];
  });
  return described.length > 0 ? Object.fromEntries(described) : undefined;
}

/** Combines what a key's entries show into plain data. Adapters' values are loose, so each is coerced here. */
export function compose(displays: readonly Display[]): Face {
  let face: Face = { text: "", icons: [] };
  let lines: string[] = [];
  let prefix = "";

  for (const display of displays) {
    if (display.replace) [lines, prefix] = [[], ""];
    if (display.replace === "all") face = { text: "", icons: [] };

    if (display.prefix) prefix += textOf(display.prefix).replace(/\S$/, "$& ");
    const text = textOf(display.text);
    if (text !== "") [lines, prefix] = [[...lines, prefix + text], ""];

    const icons = layersOf(display);
    if (icons.length > 0) face.icons = icons;
    if (display.options) applyOptions(face, display.options);
    const wash = colorOf(display.overlay?.color);
    if (wash) face.overlay = { color: wash, alpha: finite(display.overlay?.alpha) ?? 1 };
  }
  return { ...face, text: [...lines, prefix].join("\n").trim() };
}
