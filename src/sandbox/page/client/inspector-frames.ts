import type { Key } from "../../deck/types";
import { create } from "./dom";
import { slotUrl, type Requests } from "./requests";
import type { Store } from "./store";

/** Elgato's app loads the selected key's inspector. OpenDeck loads every key's, and hides all but that one. */
export class InspectorFrames {
  /** By context. */
  readonly #frames = new Map<string, HTMLIFrameElement>();
  #shown?: string;

  constructor(
    private readonly parent: HTMLElement,
    private readonly store: Store,
    private readonly requests: Requests,
  ) {}

  show(selected: Key | undefined): void {
    const keys = this.store.keys.filter((key) => this.store.keepsInspectors || key === selected);
    for (const [context, frame] of this.#frames) {
      if (keys.some((key) => key.context === context)) continue;
      frame.remove();
      this.#frames.delete(context);
    }
    for (const key of keys) this.#frameOf(key).hidden = key !== selected;
    this.parent.hidden = !selected;

    if (this.store.keepsInspectors && selected?.context !== this.#shown) {
      void this.requests.send(selected ? "POST" : "DELETE", selected ? slotUrl(selected, "select") : "/deck/selection");
    }
    this.#shown = selected?.context;
  }

  #frameOf(key: Key): HTMLIFrameElement {
    const src = `${slotUrl(key, "inspector")}&hidden`;
    const frame =
      this.#frames.get(key.context) ?? this.parent.appendChild(create("iframe", { src, title: "The key's settings" }));
    this.#frames.set(key.context, frame);
    return frame;
  }
}
