import { art, dragsAs, el, iconButton } from "../dom";
import { attempt, world } from "../world";

const PAGES = 5;
const SLOTS = 10;

/** `ui.hotbar`: the user's macros, ten to a page. */
export class Hotbar {
  readonly element = el("aside", { id: "hotbar", "aria-label": "Hotbar" });
  #page = 1;

  get page(): number {
    return this.#page;
  }

  async changePage(page: number): Promise<void> {
    if (!Number.isInteger(page) || page < 1 || page > PAGES) throw new Error(`A hotbar page is 1 to ${PAGES}.`);
    this.#page = page;
    this.render();
  }

  cyclePage(direction = 1): Promise<void> {
    return this.changePage(((this.#page - 1 + Math.sign(direction) + PAGES) % PAGES) + 1);
  }

  render(): void {
    const slots = Array.from({ length: SLOTS }, (_, index) => slotElement((this.#page - 1) * SLOTS + index + 1));
    const pager = iconButton("angles-right", "Next page", { onclick: () => this.cyclePage() });
    pager.prepend(String(this.#page));
    this.element.replaceChildren(el("menu", { id: "action-bar" }, ...slots), pager);
    world.Hooks.callAll("renderHotbar", this, this.element, {}, {});
  }
}

function slotElement(slot: number): HTMLElement {
  const macro = world.game.macros.get(world.game.user.hotbar?.[slot] ?? "");
  const run = { type: "button", onclick: () => attempt(() => macro?.execute()) };
  const labels = { "aria-label": macro?.name, "data-tooltip-text": macro?.name };
  const button = macro && el("button", { ...run, ...labels, ...dragsAs(macro) }, art(macro.img, macro.name));
  return el("li", { class: "slot", "data-slot": slot }, button, el("span", { class: "key" }, String(slot % SLOTS)));
}
