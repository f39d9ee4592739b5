import createPurifier, { type Config } from "dompurify";
import { LRUCache } from "lru-cache";

const BLOCK: Config = {
  FORBID_TAGS: ["style", "form", "input", "button", "select", "textarea", "dialog", "audio", "video"],
  // The data attributes are those that ApplicationV2 and the HUD act on.
  FORBID_ATTR: [
    "id",
    "name",
    "tabindex",
    "popover",
    "data-action",
    "data-application-part",
    "data-entry",
    "data-list",
    "data-choice",
    "data-head",
    "data-group",
  ],
};
const INLINE: Config = { ...BLOCK, FORBID_TAGS: [...(BLOCK.FORBID_TAGS ?? []), "a", "details"] };

const purifier = createPurifier();
const cleanedInline = new LRUCache<string, string>({ max: 2000, memoMethod: (html) => clean(html, INLINE) });

function clean(html: string, config: Config): string {
  const holder = document.createElement("template");
  holder.content.append(purifier.sanitize(html, { ...config, RETURN_DOM_FRAGMENT: true }) ?? "");
  for (const image of holder.content.querySelectorAll<HTMLImageElement>("img:not([alt])")) image.alt = "";
  // Foundry's tooltip manager reads these attributes as HTML.
  for (const name of ["data-tooltip", "data-tooltip-html"]) {
    for (const element of holder.content.querySelectorAll(`[${name}]`)) {
      element.setAttribute(name, clean(element.getAttribute(name) ?? "", BLOCK));
    }
  }
  return holder.innerHTML;
}

/** An adapter's HTML, made safe for a tooltip. */
export function safeBlock(html: string): string {
  return clean(html, BLOCK);
}

/** An adapter's HTML, made safe for the inside of a button. */
export function safeInline(html: string): string {
  return cleanedInline.memo(html);
}

export function plainName({ name, useRawHtmlName }: { name: string; useRawHtmlName?: boolean }): string {
  if (!useRawHtmlName) return name;
  const holder = document.createElement("template");
  holder.innerHTML = safeInline(name);
  return holder.content.textContent?.trim() ?? "";
}
