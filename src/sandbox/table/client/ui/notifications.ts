import { cleanHtml, el } from "./dom";
import { world, type Data } from "./world";

const LIFETIME_MS = 5000;
const MAX_SHOWN = 5;

interface NotifyOptions {
  localize?: boolean;
  format?: Data;
  permanent?: boolean;
  console?: boolean;
}

interface Notification {
  id: number;
  type: string;
  message: string;
  element: HTMLElement;
  remove(): void;
}

/** `ui.notifications`. As in Foundry a message is HTML, so a caller must escape names that it puts in one. */
export class Notifications {
  readonly element = el("ol", { id: "notifications", "aria-live": "polite" });
  readonly #shown = new Map<number, Notification>();
  #lastId = 0;

  notify(text: string | Error, type = "info", options: NotifyOptions = {}): Notification {
    let message = text instanceof Error ? text.message : String(text);
    if (options.format) message = world.game.i18n.format(message, options.format);
    else if (options.localize) message = world.game.i18n.localize(message);
    const id = ++this.#lastId;
    const remove = (): void => this.remove(id);
    const element = el("li", { class: `notification ${type}`, onclick: remove }, el("p", {}, cleanHtml(message)));
    const notification = { id, type, message, element, remove };
    this.#shown.set(id, notification);
    this.element.prepend(element);
    if (!this.element.isConnected) document.body.append(this.element);
    if (this.#shown.size > MAX_SHOWN) this.remove(Math.min(...this.#shown.keys()));
    if (!options.permanent) setTimeout(remove, LIFETIME_MS);
    if (options.console !== false) console.info(`${type}: ${message}`);
    return notification;
  }

  info(message: string, options?: NotifyOptions): Notification {
    return this.notify(message, "info", options);
  }

  success(message: string, options?: NotifyOptions): Notification {
    return this.notify(message, "success", options);
  }

  warn(message: string | Error, options?: NotifyOptions): Notification {
    return this.notify(message, "warning", options);
  }

  error(message: string | Error, options?: NotifyOptions): Notification {
    return this.notify(message, "error", options);
  }

  has(notification: Notification | number): boolean {
    return this.#shown.has(typeof notification === "number" ? notification : notification.id);
  }

  remove(notification: Notification | number): void {
    const id = typeof notification === "number" ? notification : notification.id;
    this.#shown.get(id)?.element.remove();
    this.#shown.delete(id);
  }

  clear(): void {
    for (const id of this.#shown.keys()) this.remove(id);
  }
}
