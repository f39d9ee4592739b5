import { phone as strings } from "../../../../lang/en/plugin.json";
import type { PhoneInput } from "../../../link/phone/messages";
import { HELD_HEARTBEAT_MS } from "../../../link/protocol";

const ALERT_MS = 1200;
const BUZZ_MS = 8;

export interface KeysEvents {
  input(key: string, kind: PhoneInput["kind"]): void;
  /** Runs often while a key is down. */
  held(): void;
}

interface KeyView {
  button: HTMLButtonElement;
  image: HTMLImageElement;
  /** Its name while it has no text. */
  place: string;
  alertTimer?: number;
}

function isInside(button: HTMLElement, { clientX: x, clientY: y }: PointerEvent): boolean {
  const { left, right, top, bottom } = button.getBoundingClientRect();
  // A thumb rolls as it lifts.
  const slack = (right - left) / 4;
  return x >= left - slack && x <= right + slack && y >= top - slack && y <= bottom + slack;
}

const isPressKey = ({ key }: KeyboardEvent): boolean => key === "Enter" || key === " ";

/** The grid of buttons. Each goes down and comes up by touch, mouse, keyboard or screen reader. */
export class Keys {
  #views = new Map<string, KeyView>();
  readonly #down = new Set<string>();
  #heartbeat?: number;
  readonly #grid: HTMLElement;
  readonly #events: KeysEvents;

  constructor(grid: HTMLElement, events: KeysEvents) {
    this.#grid = grid;
    this.#events = events;
  }

  layOut(keys: string[], columns: number): void {
    this.cancelAll();
    // After a lost link they are the same, and keep the focus.
    if (keys.join() === [...this.#views.keys()].join()) return;
    this.#views = new Map(keys.map((key, index) => [key, this.#create(key, index, columns)]));
    this.#grid.style.setProperty("--columns", String(columns));
    this.#grid.style.setProperty("--rows", String(Math.ceil(keys.length / columns)));
    this.#grid.replaceChildren(...[...this.#views.values()].map(({ button }) => button));
  }

  setImage(key: string, source: string): void {
    this.#views.get(key)?.image.setAttribute("src", source);
  }

  setLabel(key: string, text: string, detail: string): void {
    const view = this.#views.get(key);
    view?.button.setAttribute("aria-label", text || detail || view.place);
    view?.button.setAttribute("aria-description", text && detail);
  }

  forgetLabels(): void {
    for (const key of this.#views.keys()) this.setLabel(key, "", "");
  }

  alert(key: string): void {
    const view = this.#views.get(key);
    if (!view) return;
    clearTimeout(view.alertTimer);
    view.button.classList.add("alert");
    view.alertTimer = window.setTimeout(() => view.button.classList.remove("alert"), ALERT_MS);
  }

  cancelAll(): void {
    for (const key of this.#down) this.#release(key, "cancel");
  }

  #create(key: string, index: number, columns: number): KeyView {
    const [button, image] = [document.createElement("button"), document.createElement("img")];
    const place = strings.place
      .replace("{row}", String(Math.floor(index / columns) + 1))
      .replace("{column}", String((index % columns) + 1));
    Object.assign(image, { alt: "", draggable: false });
    button.setAttribute("aria-label", place);
    button.append(image);

    button.onpointerdown = (event) => {
      if (event.button !== 0) return;
      button.setPointerCapture(event.pointerId);
      this.#press(key);
    };
    button.onpointermove = (event) => isInside(button, event) || this.#release(key, "cancel");
    button.onpointerup = () => this.#release(key, "up");
    button.onpointercancel = () => this.#release(key, "cancel");
    button.onkeydown = button.onkeyup = (event) => {
      if (!isPressKey(event)) return;
      event.preventDefault();
      if (event.type === "keyup") this.#release(key, "up");
      else if (event.repeat) return;
      else {
        this.#press(key);
        button.addEventListener("blur", () => this.#release(key, "cancel"), { once: true });
      }
    };
    button.onclick = ({ detail }) => {
      // A screen reader clicks with neither a pointer nor a key.
      if (detail !== 0) return;
      this.#press(key);
      this.#release(key, "up");
    };
    // A hold is not a request to save the image.
    button.oncontextmenu = (event) => event.preventDefault();
    return { button, image, place };
  }

  #press(key: string): void {
    if (this.#down.has(key)) return;
    this.#down.add(key);
    this.#views.get(key)?.button.classList.add("down");
    this.#heartbeat ??= window.setInterval(() => this.#events.held(), HELD_HEARTBEAT_MS);
    this.#events.input(key, "down");
    // Safari has no such method.
    if ("vibrate" in navigator && navigator.userActivation?.hasBeenActive) navigator.vibrate(BUZZ_MS);
  }

  #release(key: string, kind: "up" | "cancel"): void {
    if (!this.#down.delete(key)) return;
    this.#views.get(key)?.button.classList.remove("down");
    this.#events.input(key, kind);
    if (this.#down.size > 0) return;
    clearInterval(this.#heartbeat);
    this.#heartbeat = undefined;
  }
}
