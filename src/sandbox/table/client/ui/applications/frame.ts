import { clamp, closest, el, followPointer, iconButton } from "../dom";
import type { Options, Position } from "./options";

export interface Frame {
  header: HTMLElement;
  icon: HTMLElement;
  title: HTMLElement;
  close: HTMLElement;
  content: HTMLElement;
}

/** Gives a window its header and content area; the header moves it and the corner resizes it. */
export function buildFrame(element: HTMLElement, { window }: Options, setPosition: (to: Position) => void): Frame {
  const icon = el("i", { class: `window-icon ${window.icon}`, "aria-hidden": "true" });
  const title = el("h1", { class: "window-title" });
  const close = iconButton("xmark", "Close Window", { class: "header-control", "data-action": "close" });
  const move = (event: PointerEvent): void => {
    if (event.button !== 0 || closest(event, "button")) return;
    const { offsetLeft, offsetTop } = element;
    followPointer(event, (dx, dy) => setPosition({ left: offsetLeft + dx, top: offsetTop + dy }));
  };
  const resize = (event: PointerEvent): void => {
    const { offsetWidth, offsetHeight } = element;
    followPointer(event, (dx, dy) => setPosition({ width: offsetWidth + dx, height: offsetHeight + dy }));
  };
  const header = el("header", { class: "window-header", onpointerdown: move }, icon, title, close);
  const content = document.createElement(window.contentTag);
  content.classList.add("window-content", ...window.contentClasses);
  element.append(header, content);
  if (window.resizable) element.append(el("div", { class: "window-resize-handle", onpointerdown: resize }));
  return { header, icon, title, close, content };
}

/** Completes a position: centred where it names no place, and kept on screen. */
export function resolvePosition(element: HTMLElement, position: Position): Position {
  const { width = "auto", height = "auto", scale = 1 } = position;
  applyPosition(element, { width, height, scale });
  const { innerWidth, innerHeight } = element.ownerDocument.defaultView ?? window;
  const spareX = innerWidth - element.offsetWidth * scale;
  const spareY = innerHeight - element.offsetHeight * scale;
  const left = clamp(position.left ?? spareX / 2, 0, spareX);
  return { ...position, width, height, scale, left, top: clamp(position.top ?? spareY / 2, 0, spareY) };
}

export function applyPosition({ style }: HTMLElement, position: Position): void {
  for (const side of ["width", "height", "left", "top"] as const) {
    const value = position[side];
    style[side] = typeof value === "number" ? `${value}px` : "";
  }
  style.transform = (position.scale ?? 1) === 1 ? "" : `scale(${position.scale})`;
}
