import type { Key, Slot } from "../../deck/types";
import { create } from "./dom";
import type { Editor } from "./editor";
import { slotUrl, type Requests } from "./requests";
import { slotName, type Store } from "./store";

const HOLD_MS = 500;
const FLASH_MS = 900;
const DEGREES_PER_TICK = 15;
const STRIP_WIDTH = 200;
const TRIGGERS: Record<string, string> = { rotate: "Turn", push: "Press", touch: "Tap", longTouch: "Long tap" };

export interface SlotServices {
  store: Store;
  requests: Requests;
  editor: Editor;
}

/** Calls back when the mouse, a finger, Space or Enter goes down on a button, and again when it lets go. */
function onHold(button: HTMLElement, start: () => boolean, end: (heldMs: number) => void): void {
  let since: number | undefined;
  const down = (event: Event): void => {
    if (since !== undefined || !start()) return;
    since = event.timeStamp;
    button.classList.add("held");
    if (event instanceof PointerEvent) button.setPointerCapture(event.pointerId);
  };
  const up = (event: Event): void => {
    if (since !== undefined) end(event.timeStamp - since);
    since = undefined;
    button.classList.remove("held");
  };
  // Control-click opens the context menu on macOS.
  button.addEventListener("pointerdown", (event) => event.button === 0 && !event.ctrlKey && down(event));
  button.addEventListener("keydown", (event) => [" ", "Enter"].includes(event.key) && down(event));
  for (const type of ["pointerup", "pointercancel", "keyup", "blur"]) button.addEventListener(type, up);
}

/** A key, or a dial with its part of the touch strip. */
export class SlotView {
  readonly element: HTMLElement;
  readonly #image = create("img", { alt: "" });
  readonly #title = create("span");
  readonly #screen = create("button", { className: "screen" }, this.#image, this.#title);
  #shown?: Key;

  constructor(
    private readonly slot: Slot,
    private readonly services: SlotServices,
  ) {
    const { editor } = services;
    const screen = this.#screen;
    this.element = slot.controller === "Encoder" ? this.#dial() : this.#pressable(screen);
    editor.enableDragging(screen, slot);
    screen.onclick = () => this.#live() || editor.select(slot);
    screen.onkeydown = (event) => void (event.key === "Delete" && editor.isSelected(slot) && editor.remove(slot));
    this.element.oncontextmenu = (event) => {
      event.preventDefault();
      editor.select(slot);
    };
  }

  render(): void {
    const { store, editor } = this.services;
    const key = store.at(this.slot);
    const source = key?.image ?? store.actionAt(this.slot)?.image;
    if (source && source !== this.#image.getAttribute("src")) this.#image.src = source;
    this.#image.hidden = !source;
    this.#title.textContent = key?.title ?? "";
    this.element.title = Object.entries(key?.triggers ?? {})
      .map(([trigger, text]) => `${TRIGGERS[trigger] ?? trigger}: ${text}`)
      .join("\n");
    this.#screen.ariaLabel = store.label(this.slot);
    this.#screen.ariaCurrent = String(editor.isSelected(this.slot));
    this.#screen.draggable = editor.editing && key !== undefined;

    if (key && key.context === this.#shown?.context) {
      if (key.alerts > this.#shown.alerts) this.#flash("⚠");
      if (key.oks > this.#shown.oks) this.#flash("✓");
    }
    this.#shown = key;
  }

  #live(): boolean {
    return !this.services.editor.editing && this.services.store.at(this.slot) !== undefined;
  }

  #post(verb: string, body?: object): void {
    void this.services.requests.send("POST", slotUrl(this.slot, verb), body);
  }

  #flash(sign: string): void {
    const flash = this.#screen.appendChild(create("span", { className: "flash" }, sign));
    setTimeout(() => flash.remove(), FLASH_MS);
  }

  #pressable(button: HTMLElement): HTMLElement {
    const start = (): boolean => {
      if (this.#live()) this.#post("down");
      return this.#live();
    };
    onHold(button, start, () => this.#post("up"));
    return button;
  }

  #dial(): HTMLElement {
    const name = slotName(this.slot);
    const knob = this.#pressable(create("button", { className: "knob", ariaLabel: `Press ${name}` }));
    let angle = 0;
    const turn = (ticks: number): void => {
      if (!ticks || !this.#live()) return;
      knob.style.rotate = `${(angle += ticks * DEGREES_PER_TICK)}deg`;
      this.#post("rotate", { ticks });
    };
    const left = create("button", { ariaLabel: `Turn ${name} left`, onclick: () => turn(-1) }, "−");
    const right = create("button", { ariaLabel: `Turn ${name} right`, onclick: () => turn(1) }, "+");
    let x: number | undefined;
    this.#screen.addEventListener("keydown", () => (x = undefined));
    this.#screen.addEventListener("pointerdown", ({ clientX }) => {
      const { left, width } = this.#screen.getBoundingClientRect();
      x = Math.max(0, Math.min(Math.floor(((clientX - left) / width) * STRIP_WIDTH), STRIP_WIDTH - 1));
    });
    const tap = (heldMs: number): void => this.#post("tap", { hold: heldMs >= HOLD_MS, x });
    onHold(this.#screen, () => this.#live(), tap);

    const dial = create(
      "div",
      { className: "dial" },
      this.#screen,
      create("div", { className: "turner" }, left, knob, right),
    );
    dial.onwheel = (event) => {
      event.preventDefault();
      turn(-Math.sign(event.deltaY));
    };
    return dial;
  }
}
