// Where the bar and its panel stand: clear of Foundry's own controls when docked, and always on the screen.
import { MODULE_ID } from "../../link/names";
import { FURNITURE } from "./furniture";
import { DOCKS, hudPosition, type Dock } from "./settings";
import { squeeze } from "./squeezing";

const GAP = 8;
const PANEL_GAP = 4;
/** With less room than this between Foundry's controls, the HUD may cover them. */
const LEAST_ROOM = { width: 300, height: 240 };

export interface Point {
  left: number;
  top: number;
}

export interface Area extends Point {
  right: number;
  bottom: number;
}

function boxes(selector: string): DOMRect[] {
  const all = [...document.querySelectorAll(selector)].map((element) => element.getBoundingClientRect());
  return all.filter(({ width, height }) => width > 0 && height > 0);
}

function screenArea(): Area {
  return { left: GAP, top: GAP, right: innerWidth - GAP, bottom: innerHeight - GAP };
}

export function freeArea(): Area {
  const area = {
    left: Math.max(0, ...boxes(FURNITURE.left).map(({ right }) => right)) + GAP,
    top: Math.max(0, ...boxes(FURNITURE.top).map(({ bottom }) => bottom)) + GAP,
    right: Math.min(innerWidth, ...boxes(FURNITURE.right).map(({ left }) => left)) - GAP,
    bottom: Math.min(innerHeight, ...boxes(FURNITURE.bottom).map(({ top }) => top)) - GAP,
  };
  const beforeColumn = Math.min(area.right, ...boxes(FURNITURE.column).map(({ left }) => left - GAP));
  if (beforeColumn - area.left >= LEAST_ROOM.width) area.right = beforeColumn;
  const { left, top, right, bottom } = screenArea();
  if (area.right - area.left < LEAST_ROOM.width) Object.assign(area, { left, right });
  if (area.bottom - area.top < LEAST_ROOM.height) Object.assign(area, { top, bottom });
  return area;
}

export function currentDock(): Dock {
  return DOCKS.find((dock) => dock === game.settings.get(MODULE_ID, "hudDock")) ?? "top";
}

/** Where something of this size starts, as near to `wanted` as fits. */
function fit(wanted: number, size: number, from: number, to: number): number {
  return Math.round(Math.max(from, Math.min(wanted || 0, to - size)));
}

function setPixels({ style }: HTMLElement, values: Record<string, number>): void {
  for (const [name, value] of Object.entries(values)) style.setProperty(name, `${value}px`);
}

function wantedCorner(dock: Dock, area: Area, width: number): Point {
  if (dock === "free") return hudPosition.value;
  return {
    top: area,
    left: area,
    right: { left: Infinity, top: area.top },
    bottom: { left: (area.left + area.right - width) / 2, top: Infinity },
  }[dock];
}

type Side = "left" | "right" | "up" | "down";

/** Beside an upright bar; else above or below, on the side with more room. */
function roomBy(bar: Area, area: Area, dock: Dock): Area & { side: Side } {
  const room = {
    left: { ...area, left: bar.right + PANEL_GAP },
    right: { ...area, right: bar.left - PANEL_GAP },
    up: { ...area, bottom: bar.top - PANEL_GAP },
    down: { ...area, top: bar.bottom + PANEL_GAP },
  };
  const side =
    dock === "left" || dock === "right" ? dock : bar.top - area.top > area.bottom - bar.bottom ? "up" : "down";
  return { ...room[side], side };
}

/** As near to `wanted` as fits, against the bar. Returns the area that it takes. */
function putIn(room: Area & { side: Side }, part: HTMLElement, bar: Area, wanted: Point): Area {
  const { side } = room;
  const { offsetWidth: width, offsetHeight: height } = part;
  const left = fit(side === "right" ? Infinity : wanted.left, width, room.left, room.right);
  const top = fit(side === "up" ? Infinity : side === "down" ? room.top : wanted.top, height, room.top, room.bottom);
  setPixels(part, { left: left - bar.left, top: top - bar.top });
  return { left, top, right: left + width, bottom: top + height };
}

/** The panel starts near the button that opened it. The strip stands beyond it, so that its coming moves no action. */
function placeParts(root: HTMLElement, bar: Area, room: Area & { side: Side }): void {
  const [panel, strip] = ["panel", "strip"].map((name) => root.querySelector<HTMLElement>(`.dh-${name}:not([hidden])`));
  const isUp = room.side === "up";
  // Before anything is measured, so that the panel is laid out once.
  const wanted = panel?.matches(".dh-results") ? "30em" : `clamp(43em, ${bar.right - bar.left}px, 58em)`;
  panel?.style.setProperty("width", `min(${wanted}, ${room.right - room.left}px)`);
  if (strip) setPixels(strip, { "max-width": room.right - room.left, "max-height": (room.bottom - room.top) / 2 });
  if (!panel) return void (strip && putIn(room, strip, bar, bar));

  const kept = strip ? strip.offsetHeight + PANEL_GAP : 0;
  const own = isUp ? { ...room, top: room.top + kept } : { ...room, bottom: room.bottom - kept };
  const opener = root.querySelector(":is(.dh-bar, .dh-tools) .dh-opener") ?? root.querySelector(".dh-tools") ?? root;
  const { left, top } = opener.getBoundingClientRect();
  panel.style.maxHeight = `min(46em, ${own.bottom - own.top}px)`;
  const width = panel.offsetWidth;
  const taken = putIn(own, panel, bar, { left: fit(left - width / 3, width, bar.left, bar.right), top });
  const rest = isUp ? { ...room, bottom: taken.top - PANEL_GAP } : { ...room, top: taken.bottom + PANEL_GAP };
  if (strip) putIn(rest, strip, bar, taken);
}

/** `held` is where the user is dragging it to. `drawPanel` is called once the bar has been measured. */
export function place(root: HTMLElement, held?: Point, drawPanel?: () => void): void {
  const dock = held ? "free" : currentDock();
  root.dataset.dock = dock;
  root.style.removeProperty("max-width");
  const area = dock === "free" ? screenArea() : freeArea();
  if (!squeeze(root, area.right - area.left)) setPixels(root, { "max-width": area.right - area.left });
  setPixels(root, { "max-height": area.bottom - area.top });
  const { width, height } = root.getBoundingClientRect();
  const wanted = held ?? wantedCorner(dock, area, width);
  const left = fit(wanted.left, width, area.left, area.right);
  const top = fit(wanted.top, height, area.top, area.bottom);
  setPixels(root, { left, top });
  const bar = { left, top, right: left + width, bottom: top + height };
  drawPanel?.();
  placeParts(root, bar, roomBy(bar, area, dock));
}
