import { cleanHtml, closest, el, placeOnScreen } from "./dom";
import { localize } from "./world";

const MARGIN = 5;
const HAS_TOOLTIP = "[data-tooltip], [data-tooltip-text], [data-tooltip-html]";

interface TooltipOptions {
  text?: string;
  html?: string | HTMLElement;
  direction?: string;
  cssClass?: string;
}

/** `game.tooltip`. `data-tooltip` is a language key or HTML; only `data-tooltip-text` is plain text. */
export class TooltipManager {
  static TOOLTIP_ACTIVATION_MS = 500;
  static TOOLTIP_DIRECTIONS = { UP: "UP", DOWN: "DOWN", LEFT: "LEFT", RIGHT: "RIGHT", CENTER: "CENTER" };

  static get implementation(): typeof TooltipManager {
    return TooltipManager;
  }

  readonly tooltip = el("aside", { id: "tooltip", role: "tooltip" });
  element: HTMLElement | null = null;
  #hovered: HTMLElement | null = null;
  #timer?: ReturnType<typeof setTimeout>;

  activateEventListeners(): void {
    document.addEventListener("pointerover", (event) => {
      const target = closest(event, HAS_TOOLTIP);
      if (target === this.#hovered) return;
      this.#hovered = target;
      this.deactivate();
      if (target) this.#timer = setTimeout(() => this.activate(target), TooltipManager.TOOLTIP_ACTIVATION_MS);
    });
    document.addEventListener("pointerdown", () => this.deactivate(), true);
  }

  activate(element: HTMLElement, options: TooltipOptions = {}): void {
    this.deactivate();
    const content = contentOf(element, options);
    if (!content || !element.isConnected) return;
    const inherited = (name: string): string | null | undefined => element.closest(`[${name}]`)?.getAttribute(name);
    this.element = element;
    this.tooltip.replaceChildren(content);
    this.tooltip.className = `active ${options.cssClass ?? inherited("data-tooltip-class") ?? ""}`;
    document.body.append(this.tooltip);
    this.#place(element.getBoundingClientRect(), options.direction ?? inherited("data-tooltip-direction"));
  }

  deactivate(): void {
    clearTimeout(this.#timer);
    this.element = null;
    this.tooltip.classList.remove("active");
  }

  #place(box: DOMRect, direction: string | null | undefined): void {
    const { offsetWidth: width, offsetHeight: height } = this.tooltip;
    const side = direction ?? (box.bottom + height + MARGIN > innerHeight ? "UP" : "DOWN");
    const lefts: Record<string, number> = { LEFT: box.left - width - MARGIN, RIGHT: box.right + MARGIN };
    const tops: Record<string, number> = { UP: box.top - height - MARGIN, DOWN: box.bottom + MARGIN };
    const left = lefts[side] ?? box.left + (box.width - width) / 2;
    placeOnScreen(this.tooltip, left, tops[side] ?? box.top + (box.height - height) / 2);
  }
}

function contentOf(element: HTMLElement, { text, html }: TooltipOptions): Node | string | null {
  if (html instanceof HTMLElement) return html;
  if (html) return cleanHtml(html);
  const { tooltipHtml, tooltipText, tooltip } = element.dataset;
  const plain = text ?? tooltipText;
  if (plain) return plain;
  const markup = tooltipHtml || localize(tooltip);
  return markup ? cleanHtml(markup) : element.ariaLabel;
}
