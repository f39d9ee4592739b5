import type { PaletteAction, Slot } from "../../deck/types";
import { byId, create } from "./dom";
import { InspectorFrames } from "./inspector-frames";
import { slotUrl, type Requests } from "./requests";
import { slotsOf, type Store } from "./store";

/** The palette, the selected key and its inspector: what the Stream Deck app's window does. */
export class Editor {
  /** While on, a click selects a key instead of pressing it, and keys can be dragged. */
  editing = false;
  #selected?: Slot;
  readonly #inspectors: InspectorFrames;
  #onDrop?: (target: Slot) => Promise<void>;

  constructor(
    private readonly store: Store,
    private readonly requests: Requests,
    private readonly onChange: () => void,
  ) {
    this.#inspectors = new InspectorFrames(byId("inspector"), store, requests);
    byId("edit").onclick = () => {
      this.editing = !this.editing;
      this.select(this.editing ? this.#selected : undefined);
    };
    byId("remove").onclick = () => this.#selected && this.remove(this.#selected);
    addEventListener("keydown", (event) => event.key === "Escape" && this.select(undefined));
  }

  isSelected(slot: Slot): boolean {
    return this.#selected !== undefined && slotUrl(slot) === slotUrl(this.#selected);
  }

  select(slot: Slot | undefined): void {
    this.#selected = slot;
    this.onChange();
  }

  remove(slot: Slot): void {
    void this.requests.send("DELETE", slotUrl(slot));
  }

  /** Lets a slot's element be dragged to another slot, and take what is dropped on it. */
  enableDragging(element: HTMLElement, slot: Slot): void {
    this.#onDrag(element, (target) => this.#swap(slot, target));
    element.ondragover = (event) => {
      if (!this.#onDrop) return;
      event.preventDefault();
      element.classList.add("target");
    };
    element.ondragleave = () => element.classList.remove("target");
    element.ondrop = (event) => {
      event.preventDefault();
      element.classList.remove("target");
      void this.#onDrop?.(slot);
    };
  }

  render(): void {
    const slot = this.#selected;
    const key = slot && this.store.at(slot);
    const palette = byId("palette");
    if (!palette.hasChildNodes()) palette.append(...this.store.actions.map((action) => this.#paletteButton(action)));
    document.body.classList.toggle("editing", this.editing);
    byId("edit").ariaPressed = String(this.editing);
    byId("selection").textContent = slot ? this.store.label(slot) : "Try it";
    byId("remove").hidden = !key;
    byId("hints").hidden = Boolean(key);
    this.#inspectors.show(key);
  }

  #onDrag(element: HTMLElement, onDrop: (target: Slot) => Promise<void>): void {
    element.ondragstart = (event) => {
      // Firefox starts no drag that carries no data.
      event.dataTransfer?.setData("application/x-deckhand", "key");
      this.#onDrop = onDrop;
    };
    element.ondragend = () => (this.#onDrop = undefined);
  }

  #paletteButton(action: PaletteAction): HTMLElement {
    const icon = create("img", { src: action.icon, alt: "", draggable: false });
    const button = create("button", { title: action.tooltip, draggable: true }, icon, action.name);
    this.#onDrag(button, (target) => this.#add(action, target));
    button.onclick = () => {
      const slots = [this.#selected ?? [], ...this.store.devices.map(slotsOf)].flat();
      const free = slots.find((slot) => !this.store.at(slot) && action.controllers.includes(slot.controller));
      if (free) void this.#add(action, free);
      else this.requests.report("The deck is full. Remove a key first.");
    };
    return button;
  }

  async #add(action: PaletteAction, slot: Slot): Promise<void> {
    if (this.store.at(slot))
      return this.requests.report("That key is in use. Remove it first, or choose an empty one.");
    if (await this.requests.send("PUT", slotUrl(slot), { action: action.id })) this.select(slot);
  }

  async #swap(from: Slot, to: Slot): Promise<void> {
    const [moved, displaced] = [this.store.at(from), this.store.at(to)];
    if (!moved || moved === displaced) return;
    // Checked first, since a swap that stopped halfway would lose the displaced key.
    const other = this.store.actionAt(to);
    if (other && !other.controllers.includes(from.controller)) {
      return this.requests.report(`${other.name} cannot move between a key and a dial.`);
    }
    const put = (slot: Slot, { action, settings }: typeof moved): Promise<boolean> =>
      this.requests.send("PUT", slotUrl(slot), { action, settings });
    if (!(await put(to, moved))) return;
    if (displaced) await put(from, displaced);
    else this.remove(from);
    this.select(to);
  }
}
