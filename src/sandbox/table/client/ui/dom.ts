import DOMPurify from "dompurify";
import type { Doc } from "./world";

type Child = Node | string | false | null | undefined;
type Attribute = string | number | boolean | null | undefined | ((event: never) => unknown);

/** Builds an element. Strings stay text; a function under `onclick` and the like becomes a listener. */
export function el<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, Attribute> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice(2), value as EventListener);
    else if (value !== false && value != null) element.setAttribute(name, value === true ? "" : String(value));
  }
  element.append(...children.filter((child): child is Node | string => Boolean(child)));
  return element;
}

export const icon = (classes: string): HTMLElement => el("i", { class: classes, "aria-hidden": "true" });

export function iconButton(name: string, label: string, attributes: Record<string, Attribute>): HTMLButtonElement {
  const defaults = { type: "button", class: "ui-control", "aria-label": label, "data-tooltip-text": label };
  return el("button", { ...defaults, ...attributes }, icon(name.includes("fa-") ? name : `fa-solid fa-${name}`));
}

export const escapeHtml = (text: string): string => el("p", {}, text).innerHTML;

export const cleanHtml = (html: string): DocumentFragment =>
  DOMPurify.sanitize(html, { RETURN_DOM_FRAGMENT: true, FORBID_TAGS: ["style"] }) ?? new DocumentFragment();

/** The nearest element at or above an event's target that matches. In a detached window it is no `Element` of ours. */
export const closest = (event: Event, selector: string): HTMLElement | null =>
  (event.target as Partial<Element> | null)?.closest?.<HTMLElement>(selector) ?? null;

// Exported actors name art that only their own server has; asking once is enough.
const missingArt = new Set<string>();

/** A picture, or the name's initials where it is missing. */
export function art(src: string | null | undefined, name: string): HTMLElement {
  const initials = name.split(/\s+/, 2).map(([first]) => first ?? "");
  const fallback = el("span", { class: "art fallback", "aria-hidden": "true" }, initials.join("").toUpperCase());
  if (!src || missingArt.has(src)) return fallback;
  const picture = /\.(webm|mp4)$/i.test(src)
    ? Object.assign(el("video", { class: "art", src, autoplay: true, loop: true }), { muted: true })
    : el("img", { class: "art", src, alt: "", draggable: "false" });
  picture.addEventListener("error", () => {
    missingArt.add(src);
    picture.replaceWith(fallback);
  });
  return picture;
}

/** The attributes that let an element be dragged as Foundry drags a document. */
export const dragsAs = (doc: Doc): Record<string, Attribute> => ({
  draggable: "true",
  "data-uuid": doc.uuid,
  ondragstart: (event: DragEvent) =>
    event.dataTransfer?.setData("text/plain", JSON.stringify({ type: doc.documentName, uuid: doc.uuid })),
});

/** Reports how far the pointer has moved since `start`, until it is released. */
export function followPointer(
  start: PointerEvent,
  onMove: (dx: number, dy: number) => void,
  onEnd?: (released: boolean) => void,
): void {
  const done = new AbortController();
  const { signal } = done;
  addEventListener("pointermove", (move) => onMove(move.clientX - start.clientX, move.clientY - start.clientY), {
    signal,
  });
  for (const type of ["pointerup", "pointercancel"]) {
    const end = (): void => {
      done.abort();
      onEnd?.(type === "pointerup");
    };
    addEventListener(type, end, { signal });
  }
}

export const clamp = (value: number, min: number, max: number): number => Math.max(min, Math.min(value, max));

/** Puts a fixed element at a point, moved as little as keeps it on screen. */
export function placeOnScreen(element: HTMLElement, left: number, top: number): void {
  element.style.left = `${clamp(left, 4, innerWidth - element.offsetWidth - 4)}px`;
  element.style.top = `${clamp(top, 4, innerHeight - element.offsetHeight - 4)}px`;
}
