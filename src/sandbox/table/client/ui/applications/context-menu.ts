import { cleanHtml, closest, el, icon, placeOnScreen } from "../dom";
import { localize, world } from "../world";

type Condition = boolean | ((target: HTMLElement) => boolean);

/** v13 reads `name`, `condition` and `callback`; v14 prefers `label`, `visible` and `onClick`. */
interface Entry {
  name?: string;
  condition?: Condition;
  callback?: (target: HTMLElement, event: Event) => unknown;
  label?: string;
  visible?: Condition;
  onClick?: (event: Event, target: HTMLElement) => unknown;
  icon?: string;
  classes?: string;
}

interface MenuOptions {
  eventName?: string;
  onOpen?: (target: HTMLElement) => unknown;
  onClose?: (target: HTMLElement) => unknown;
}

export class ContextMenu {
  static get implementation(): typeof ContextMenu {
    return ContextMenu;
  }

  element?: HTMLElement;
  target?: HTMLElement;
  #listeners?: AbortController;

  constructor(
    container: HTMLElement,
    readonly selector: string,
    public menuItems: Entry[],
    private readonly options: MenuOptions = {},
  ) {
    container.addEventListener(options.eventName ?? "contextmenu", (event) => this._onActivate(event as MouseEvent));
  }

  _onActivate(event: MouseEvent): void {
    const target = closest(event, this.selector);
    if (!target) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    void (world.ui.context as ContextMenu | undefined)?.close();
    this.options.onOpen?.(target);
    const rows = this.menuItems.flatMap((entry) => this.#row(entry, target) ?? []);
    if (rows.length === 0) return;
    const menu = el("nav", { id: "context-menu" }, el("menu", { class: "context-items" }, ...rows));
    document.body.append(menu);
    placeOnScreen(menu, event.clientX, event.clientY);
    Object.assign(this, { element: menu, target });
    world.ui.context = this;
    const { signal } = (this.#listeners = new AbortController());
    addEventListener("pointerdown", (down) => closest(down, "#context-menu") ?? this.close(), { signal });
    addEventListener("keydown", ({ key }) => key === "Escape" && this.close(), { signal });
  }

  async close(): Promise<void> {
    if (!this.element?.isConnected || !this.target) return;
    this.#listeners?.abort();
    this.element.remove();
    this.options.onClose?.(this.target);
  }

  #row(entry: Entry, target: HTMLElement): HTMLElement | null {
    const modern: Entry = world.game.release.generation >= 14 ? entry : {};
    const condition = modern.visible ?? entry.condition ?? true;
    if (!(typeof condition === "function" ? condition(target) : condition)) return null;
    const onclick = (event: Event): void => {
      void this.close();
      if (modern.onClick) modern.onClick(event, target);
      else entry.callback?.(target, event);
    };
    const picture = entry.icon && (entry.icon.includes("<") ? cleanHtml(entry.icon) : icon(entry.icon));
    const label = el("span", {}, localize(modern.label ?? entry.name));
    return el("li", { class: `context-item ${entry.classes ?? ""}`, onclick }, picture, label);
  }
}
