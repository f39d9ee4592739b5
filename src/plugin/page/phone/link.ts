import { decodeText } from "../../../link/framing";
import {
  PHONE_HEARTBEAT_MS,
  PHONE_SOCKET_PATH,
  toPhone,
  UNKNOWN_SECRET,
  type FromPhone,
  type PhoneInput,
  type Screen,
  type ToPhone,
} from "../../../link/phone/messages";
import { knock, type Wire } from "../../../link/phone/wire";
import { randomHex } from "../../../link/proof";
import type { Secrets } from "./secrets";

const RETRY_MS = { first: 250, longest: 3000 };
/** A socket that died with the Wi-Fi looks open. */
const SILENCE_MS = 5000;

/** Why there is no link. */
export type Trouble = "lost" | "uninvited" | "badInvitation" | "unknown" | "revoked" | "replaced";

export interface LinkParts {
  secrets: Secrets;
  screen(): Screen;
  message(message: ToPhone): void;
  /** The socket has gone, and with it every press. With no trouble, another is being opened. */
  down(trouble?: Trouble): void;
}

/** The phone's end of the link: shakes hands, and comes back whenever it is cut off. */
export class PhoneLink {
  #socket?: WebSocket;
  #wire?: Wire;
  /** The plugin's clock, less this page's. */
  #skew = 0;
  #heardAt = 0;
  #retryMs = RETRY_MS.first;
  /** The next attempt, or the end of the wait for a frame. */
  #timer?: number;
  readonly #parts: LinkParts;

  constructor(parts: LinkParts) {
    this.#parts = parts;
  }

  /** Starts again at once. */
  connect(): void {
    const { invitation, own } = this.#parts.secrets;
    const secret = invitation ?? own;
    this.#end(secret ? undefined : "uninvited");
    if (!secret) return;
    const { frame, finish } = knock(secret);
    // Firefox delays a socket by up to a minute after failures at the same path.
    const socket = (this.#socket = new WebSocket(`ws://${location.host}${PHONE_SOCKET_PATH}/${randomHex(4)}`));
    socket.binaryType = "arraybuffer";
    socket.onopen = () => socket.send(frame);
    socket.onclose = ({ code }) => (code === UNKNOWN_SECRET ? this.#refused() : this.#retry());
    socket.onmessage = ({ data }: MessageEvent<ArrayBuffer>) => {
      this.#watch();
      if (this.#wire) return this.#receive(this.#wire.open(new Uint8Array(data)));
      this.#wire = finish(new Uint8Array(data));
      if (this.#wire) this.send({ type: "hello", screen: this.#parts.screen(), previous: invitation && own });
      else this.#retry();
    };
    this.#watch();
  }

  /** Connects unless the plugin was heard just now. */
  wake(): void {
    if (!this.#wire || Date.now() - this.#heardAt > 2 * PHONE_HEARTBEAT_MS) this.connect();
  }

  /** Without a link it is dropped, never kept for later. */
  send(message: FromPhone): void {
    if (this.#wire) this.#socket?.send(this.#wire.seal(message));
  }

  input(key: string, kind: PhoneInput["kind"]): void {
    this.send({ type: "input", key, kind, time: Math.round(performance.now() + this.#skew) });
  }

  #receive(json: string | undefined): void {
    if (json === undefined) return this.#retry();
    const message = decodeText(toPhone, json);
    [this.#retryMs, this.#heardAt] = [RETRY_MS.first, Date.now()];
    if (!message) return;
    switch (message.type) {
      case "ping":
        this.#skew = message.time - performance.now();
        return this.send({ type: "pong" });
      case "enrolled":
        this.#parts.secrets.keep(message.secret);
        return this.#parts.secrets.dropInvitation();
      case "goodbye":
        if (message.reason === "revoked") this.#parts.secrets.keep(undefined);
        return this.#end(message.reason);
      default:
        return this.#parts.message(message);
    }
  }

  /** The phone's own secret stays, or anyone on the network could erase it. */
  #refused(): void {
    const { secrets } = this.#parts;
    if (!secrets.invitation) return this.#end("unknown");
    secrets.dropInvitation();
    // The link of a used invitation may well be opened again, from the camera or the history.
    if (secrets.own) this.connect();
    else this.#end("badInvitation");
  }

  #watch(): void {
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => this.#retry(), SILENCE_MS);
  }

  #retry(): void {
    this.#end("lost");
    this.#timer = window.setTimeout(() => this.connect(), this.#retryMs);
    this.#retryMs = Math.min(this.#retryMs * 2, RETRY_MS.longest);
  }

  #end(trouble?: Trouble): void {
    clearTimeout(this.#timer);
    if (this.#socket) this.#socket.onopen = this.#socket.onmessage = this.#socket.onclose = null;
    this.#socket?.close();
    this.#socket = this.#wire = undefined;
    this.#parts.down(trouble);
  }
}
