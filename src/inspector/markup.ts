import DOMPurify from "dompurify";
import { el } from "./dom";
import { t } from "./text";

const WEB_ADDRESS = /^https?:\/\//i;
const TEXT_TAGS = "a b br code div em i li ol p s small span strong sub sup u ul".split(" ");

/** An adapter's HTML, cut down to text formatting and web links. */
export function sanitised(html: string | undefined): DocumentFragment {
  const fragment = DOMPurify.sanitize(html ?? "", {
    ALLOWED_TAGS: TEXT_TAGS,
    ALLOWED_ATTR: ["href"],
    ALLOWED_URI_REGEXP: WEB_ADDRESS,
    ALLOW_DATA_ATTR: false,
    ALLOW_ARIA_ATTR: false,
    RETURN_DOM_FRAGMENT: true,
  });
  return fragment ?? new DocumentFragment();
}

export function plainText(html: string | undefined): string {
  const fragment = sanitised(html);
  fragment.querySelectorAll("br").forEach((lineBreak) => lineBreak.replaceWith(" "));
  return fragment.textContent.trim();
}

export function helpLink(href: string | undefined, label = ""): HTMLElement | undefined {
  if (!href || !WEB_ADDRESS.test(href)) return undefined;
  return el("a", { class: "help", href, title: href, "aria-label": t("help", { label }) }, "?");
}

/** Links open in the user's browser. Followed in place, they would replace the inspector. */
export function redirectLinks(root: HTMLElement, openUrl: (url: string) => void): void {
  for (const type of ["click", "auxclick"] as const) {
    root.addEventListener(type, (event) => {
      const link = event.target instanceof Element ? event.target.closest("a") : null;
      if (!link) return;
      event.preventDefault();
      if (type === "click" && WEB_ADDRESS.test(link.href)) openUrl(link.href);
    });
  }
}
