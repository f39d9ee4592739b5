import * as v from "valibot";
import type { PairingSummary } from "../link/protocol";
import { port } from "../link/stored";
import type { Deck } from "./deck";
import type { Host } from "./host";

const request = v.variant("type", [
  v.object({ type: v.picklist(["hello", "useStarter"]) }),
  v.object({ type: v.literal("toModule"), message: v.looseObject({}) }),
  v.object({ type: v.literal("revoke"), id: v.string() }),
  v.object({ type: v.literal("setPort"), port }),
]);

interface InspectorServices {
  link(): { connected: boolean; port: number; portTaken: boolean; pairings: PairingSummary[] };
  toModule(context: string, message: Record<string, unknown>): void;
  revoke(id: string): void;
  setPort(port: number): void;
}

/** The plugin's end of the one inspector that is on the screen. OpenDeck keeps the others running, unseen. */
export class InspectorLine {
  #context?: string;
  readonly #host: Host;
  readonly #deck: Deck;
  readonly #services: InspectorServices;

  constructor(host: Host, deck: Deck, services: InspectorServices) {
    this.#host = host;
    this.#deck = deck;
    this.#services = services;
  }

  opened(context: string): void {
    this.#context = context;
    this.restart(context);
  }

  closed(context: string): void {
    if (context === this.#context) this.#context = undefined;
  }

  /** If this key's inspector is open, tells it everything, and to ask for its form again. */
  restart(context: string): void {
    if (context !== this.#context) return;
    this.update({ restart: true });
    const image = this.#deck.imageOf(context);
    if (image) this.#host.tellInspector({ type: "image", image }, context);
  }

  /** Tells it the state of the link and of its deck. */
  update(override?: { connected: false } | { restart: true }): void {
    const device = this.#device();
    const unplugged = device !== undefined && this.#deck.isUnplugged(device);
    const hasStarter = !unplugged && this.#starterSwitch() !== undefined;
    this.#host.tellInspector({ type: "link", ...this.#services.link(), unplugged, hasStarter, ...override });
  }

  receive(context: string, payload: unknown): void {
    if (!v.is(request, payload)) return this.#host.warn("Ignored a bad request from the inspector.");
    switch (payload.type) {
      case "hello":
        return this.restart(context);
      case "toModule":
        // The module serves one inspector, so a hidden one that asked would take the visible one's place.
        return context === this.#context ? this.#services.toModule(context, payload.message) : undefined;
      case "useStarter":
        return this.#starterSwitch()?.();
      case "revoke":
        return this.#services.revoke(payload.id);
      case "setPort":
        return this.#services.setPort(payload.port);
    }
  }

  #device(): string | undefined {
    return this.#context === undefined ? undefined : this.#deck.get(this.#context)?.info.device;
  }

  #starterSwitch(): (() => void) | undefined {
    const device = this.#device();
    return device === undefined ? undefined : this.#host.starterSwitch(device);
  }
}
