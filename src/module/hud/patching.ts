// Keeps an element in step with a template's HTML.
import { redraw, redrawAttributes, type Sketch } from "./sketches";

/** White space between elements is left out. What mixes text and elements, or is an adapter's, stays HTML. */
function sketchOf(element: Element): Sketch {
  const attributes: Sketch["attributes"] = {};
  for (const name of element.getAttributeNames()) attributes[name] = element.getAttribute(name) ?? "";
  const sketch = { tag: element.localName, attributes };
  if (!element.firstElementChild) return { ...sketch, content: element.textContent?.trim() || undefined };
  const isMixed = [...element.childNodes].some((node) => node instanceof Text && node.data.trim());
  const isForeign = element.matches(".dh-info");
  return {
    ...sketch,
    content: isMixed || isForeign ? { html: element.innerHTML } : [...element.children].map(sketchOf),
  };
}

export class Patcher {
  #drawn?: { of: string; html: string; outer?: Sketch };

  /** With `isOuter`, the HTML is that of the element itself, and not of its content. */
  constructor(
    readonly element: HTMLElement,
    private readonly isOuter = false,
  ) {}

  /** Whom or what the last drawing was about. */
  get of(): string | undefined {
    return this.#drawn?.of;
  }

  /** Tells whether it drew. An unchanged drawing costs nothing. */
  draw(of: string, html: string): boolean {
    const isSame = of === this.of;
    if (isSame && html === this.#drawn?.html) return false;
    const { content } = Object.assign(document.createElement("template"), { innerHTML: html });
    const sketches = [...content.children].map(sketchOf);
    const outer = this.isOuter ? sketches[0] : undefined;
    if (outer) redrawAttributes(this.element, this.#drawn?.outer?.attributes, outer.attributes);
    redraw(this.element, outer ? (Array.isArray(outer.content) ? outer.content : []) : sketches, isSame);
    this.#drawn = { of, html, outer };
    return true;
  }
}
