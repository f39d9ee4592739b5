// A panel's actions are many, so they go to the page with no template and no HTML between.
import { t } from "../base/i18n";
import type { PanelAction } from "./view";
import { redraw, type Sketch } from "./sketches";

const span = (className: string, content: Sketch["content"], more = {}): Sketch => ({
  tag: "span",
  attributes: { class: className, ...more },
  content,
});

const icon = (className: string, label?: string): Sketch => ({
  tag: "i",
  attributes: { class: className, ...(label ? { role: "img", "aria-label": label } : { "aria-hidden": "true" }) },
});

/** The fields whose names end in Html have been through sanitize.ts. */
function sketchOf(action: PanelAction, isLazy: boolean): Sketch {
  const { img, glyph, nameHtml, note, iconsHtml, marks, pressed, gauge, look, isHidden } = action;
  const parts = [
    img && { tag: "img", attributes: { loading: isLazy ? "lazy" : undefined, src: img, alt: "", draggable: "false" } },
    glyph && icon(`dh-glyph ${glyph}`),
    span("dh-name", nameHtml ? { html: nameHtml } : action.name, {
      style: look.isStruck ? "text-decoration: line-through" : undefined,
    }),
    note && span("dh-note", note),
    iconsHtml && span("dh-icons", { html: iconsHtml }),
    marks?.[0] &&
      span(
        "dh-icons dh-marks",
        marks.map((mark) => icon(mark.icon, mark.name)),
      ),
    ...action.infos.map(({ class: className = "", title, text, iconHtml }) =>
      span(`dh-info ${className}`, iconHtml ? { html: iconHtml } : text, { "data-tooltip-text": title || undefined }),
    ),
    action.isDisabled && span("dh-spoken", t("hud.unavailable")),
    isHidden && icon("fa-solid fa-eye-slash", t("hud.edit.hidden")),
  ];
  const attributes = {
    type: "button",
    class: `dh-action ${action.classes}${isHidden ? " dh-off" : ""}`,
    draggable: "true",
    style:
      [gauge && `--dh-gauge: ${gauge};`, look.color && `border-color: ${look.color};`].filter(Boolean).join("") ||
      undefined,
    "data-click": "run",
    "data-entry": String(action.entry),
    "data-focus": action.focusKey,
    "data-action-id": action.id,
    "aria-pressed": pressed,
    "aria-current": action.isActive && !pressed ? "true" : undefined,
    "aria-label": action.label,
  };
  return { tag: "button", attributes, content: parts.filter((part) => typeof part === "object") };
}

/** Fills each `data-list` of the panel with the list of that number. */
export function drawActions(panel: Element, lists: PanelAction[][], isLong: boolean, isSameSubject: boolean): void {
  for (const holder of panel.querySelectorAll<HTMLElement>("[data-list]")) {
    const sketches = (lists[Number(holder.dataset.list)] ?? []).map((action) => sketchOf(action, isLong));
    redraw(holder, sketches, isSameSubject);
  }
}
