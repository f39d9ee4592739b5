import {
  decodeText,
  encodeBundle,
  encodeImage,
  encodeText,
  MAX_BUNDLED,
  MAX_IMAGE_BYTES,
  MAX_UNSENT_BYTES,
} from "../../link/framing";
import { pluginFrame, SILENCE_LIMIT_MS, type ModuleFrame, type PluginFrame } from "../../link/protocol";
import type { Clock } from "../base/clock";

const BUSY_BYTES = 512 * 1024;
const DRAIN_POLL_MS = 25;

/** A WebSocket, or what stands for one in the relay window. */
export interface Socket extends Pick<WebSocket, "OPEN" | "bufferedAmount"> {
  readonly readyState: number;
  onopen: ((event: Event) => void) | null;
  onclose: ((event: CloseEvent) => void) | null;
  onmessage: ((event: MessageEvent) => void) | null;
  /** May take the buffer away. */
  send(data: string | ArrayBuffer): void;
  close(): void;
}

interface ChannelEvents {
  opened(): void;
  frame(frame: PluginFrame): void;
  /** Not called after `close`. */
  lost(): void;
}

/** One socket to the plugin: checks what comes in, bounds what waits to go out, and gives up on silence. */
export class Channel {
  /** Whether the plugin takes several images in one frame. Each frame costs the page more than the images in it do. */
  bundles = false;
  readonly #images = new Map<string, Uint8Array>();
  #heard = false;
  #stopWatch?: () => void;
  #stopDrain?: () => void;
  readonly #socket: Socket;
  readonly #clock: Clock;
  readonly #events: ChannelEvents;

  constructor(socket: Socket, clock: Clock, events: ChannelEvents) {
    this.#socket = socket;
    this.#clock = clock;
    this.#events = events;
    socket.onopen = () => events.opened();
    socket.onclose = () => this.#lose();
    socket.onmessage = ({ data }) => {
      this.#heard = true;
      const frame = typeof data === "string" ? decodeText(pluginFrame, data) : undefined;
      if (frame) events.frame(frame);
    };
    this.#watch();
  }

  send(frame: ModuleFrame): void {
    if (this.#socket.readyState !== this.#socket.OPEN) return;
    // Earlier images go first: the plugin keeps each under the settings that its key has when it comes.
    this.#drainUnlessBusy();
    const text = encodeText(frame);
    if (text === undefined) console.warn("Deckhand | A message was too large to send to the deck", frame);
    else if (this.#socket.bufferedAmount > MAX_UNSENT_BYTES) this.#lose();
    else this.#socket.send(text);
  }

  /** While the socket is busy, only the newest image of each key waits. */
  sendImage(context: string, jpeg: Uint8Array): void {
    if (jpeg.length > MAX_IMAGE_BYTES) return console.warn("Deckhand | An image was too large for a key", context);
    if (this.#images.size === 0) queueMicrotask(() => this.#drainUnlessBusy());
    this.#images.set(context, jpeg);
  }

  dropImages(): void {
    this.#images.clear();
  }

  close(): void {
    this.#stopWatch?.();
    this.#stopDrain?.();
    this.#socket.onopen = this.#socket.onclose = this.#socket.onmessage = null;
    this.#socket.close();
  }

  #drainUnlessBusy(): void {
    if (!this.#stopDrain) this.#drain();
  }

  #drain(): void {
    this.#stopDrain = undefined;
    if (this.#socket.readyState !== this.#socket.OPEN) return;
    while (this.#images.size > 0) {
      if (this.#socket.bufferedAmount > BUSY_BYTES) {
        this.#stopDrain = this.#clock.after(DRAIN_POLL_MS, () => this.#drain());
        return;
      }
      const frames = [...this.#images].slice(0, this.bundles ? MAX_BUNDLED : 1).map(([context, jpeg]) => {
        this.#images.delete(context);
        return encodeImage(context, jpeg);
      });
      const [first, second] = frames;
      this.#socket.send((first && !second ? first : encodeBundle(frames)).buffer);
    }
  }

  /** After the computer has slept, a socket can look open with nobody at the other end. */
  #watch(): void {
    this.#heard = false;
    this.#stopWatch = this.#clock.after(SILENCE_LIMIT_MS, () => (this.#heard ? this.#watch() : this.#lose()));
  }

  #lose(): void {
    this.close();
    this.#events.lost();
  }
}
