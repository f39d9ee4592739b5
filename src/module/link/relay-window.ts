import { RELAY_CONNECT, RELAY_PATH, RELAY_READY, relayOrigin, sizeOf } from "../../link/relay-window";
import type { FromRelay, ToRelay } from "../../link/relay-window";
import type { Clock } from "../base/clock";
import type { Socket } from "./channel";

/** A window that closes may not get to say so. */
const CLOSED_POLL_MS = 500;

/** A socket whose real end is in the relay window. */
class RelayedSocket implements Socket {
  readonly OPEN = WebSocket.OPEN;
  readyState: number = WebSocket.CONNECTING;
  bufferedAmount = 0;
  onopen: Socket["onopen"] = null;
  onclose: Socket["onclose"] = null;
  onmessage: Socket["onmessage"] = null;
  readonly #port: MessagePort;

  constructor(port: MessagePort) {
    this.#port = port;
    port.onmessage = ({ data: message }: MessageEvent<FromRelay | undefined>) => {
      switch (message?.type) {
        case "open":
          this.readyState = this.OPEN;
          return this.onopen?.(new Event("open"));
        case "message":
          return this.onmessage?.(new MessageEvent("message", { data: message.data }));
        case "sent":
          return void (this.bufferedAmount -= message.size);
        case "close":
          return this.onclose?.(new CloseEvent("close"));
      }
    };
  }

  send(data: string | ArrayBuffer): void {
    this.bufferedAmount += sizeOf(data);
    this.#port.postMessage({ type: "send", data } satisfies ToRelay, typeof data === "string" ? [] : [data]);
  }

  close(): void {
    this.readyState = WebSocket.CLOSED;
    this.#port.postMessage({ type: "close" } satisfies ToRelay);
    this.#port.close();
  }
}

/** The game's hold on the relay window. */
export class RelayWindow {
  readonly #origin: string;
  readonly #listening = new AbortController();
  readonly #clock: Clock;
  #stopPoll?: () => void;
  #window: Window | null = null;
  #hasLoaded = false;

  /** `changed` runs when the window has loaded, and when the user has closed it. */
  constructor(port: number, clock: Clock, changed: () => void) {
    this.#clock = clock;
    this.#origin = relayOrigin(port);
    const { signal } = this.#listening;
    const hear = ({ source, origin, data }: MessageEvent): void => {
      if (!this.#window || source !== this.#window || origin !== this.#origin || data !== RELAY_READY) return;
      this.#hasLoaded = true;
      this.#watch(changed);
      changed();
    };
    addEventListener("message", hear, { signal });
    // After a reload nobody would have a hold on it.
    addEventListener("pagehide", () => this.#close(), { signal });
  }

  get isReady(): boolean {
    return this.#hasLoaded && this.#window?.closed === false;
  }

  /** Must run within the user's click. False if the browser refused. */
  open(): boolean {
    this.#close();
    this.#window = window.open(this.#origin + RELAY_PATH, "_blank", "popup,width=380,height=170");
    return this.#window !== null;
  }

  connect(): Socket {
    const { port1, port2 } = new MessageChannel();
    this.#window?.postMessage(RELAY_CONNECT, this.#origin, [port2]);
    return new RelayedSocket(port1);
  }

  stop(): void {
    this.#listening.abort();
    this.#close();
  }

  #watch(closed: () => void): void {
    this.#stopPoll?.();
    this.#stopPoll = this.#clock.after(CLOSED_POLL_MS, () => (this.#window?.closed ? closed() : this.#watch(closed)));
  }

  #close(): void {
    this.#stopPoll?.();
    this.#window?.close();
    [this.#window, this.#hasLoaded] = [null, false];
  }
}
