import type { WebSocket } from "ws";
import { decodeText, MAX_UNSENT_BYTES } from "../../link/framing";
import { fromPhone, PHONE_HEARTBEAT_MS, UNKNOWN_SECRET, type FromPhone, type ToPhone } from "../../link/phone/messages";
import { answerKnock, type Answer } from "../../link/phone/wire";
import { SILENCE_LIMIT_MS } from "../../link/protocol";

/** What a phone may send between two heartbeats, and save up for a burst. */
const ALLOWANCE = { perBeat: 100, most: 500 };
/** A turn of the screen replaces every key in the game, so it counts as many frames. */
const SCREEN_COST = 50;
/** How long a closing socket may take to send its last words. */
const GOODBYE_MS = 1000;

type Hello = Extract<FromPhone, { type: "hello" }>;

export interface ConnectionEvents {
  secrets(): string[];
  /** The phone has shown that it has this secret, which may have been revoked or spent since it knocked. */
  hello(connection: Connection, secret: string, hello: Hello): boolean;
  /** Only after a `hello` that was accepted. */
  message(connection: Connection, message: Exclude<FromPhone, Hello>): void;
  closed(connection: Connection): void;
}

/** One phone's socket: its handshake, its heartbeat and its limits. */
export class Connection {
  readonly userAgent: string;
  #answer?: Answer;
  #stage: "knocking" | "proven" | "closed" = "knocking";
  #allowance = ALLOWANCE.most;
  #silentMs = 0;
  readonly #heartbeat = setInterval(() => this.#beat(), PHONE_HEARTBEAT_MS).unref();
  readonly #socket: WebSocket;
  readonly #events: ConnectionEvents;

  constructor(socket: WebSocket, userAgent: string, events: ConnectionEvents) {
    this.userAgent = userAgent;
    this.#socket = socket;
    this.#events = events;
    socket.on("message", (data: Buffer, isBinary) => this.#receive(data, isBinary));
    socket.on("ping", (data) => this.#spend(1) && this.#stage === "proven" && socket.pong(data));
    socket.on("pong", () => this.#spend(1));
    socket.on("error", () => this.#close());
    socket.on("close", () => this.#close());
  }

  send(message: ToPhone): void {
    if (this.#stage === "closed" || !this.#answer) return;
    // The close comes as an event, and not in the middle of whatever is sending.
    if (this.#socket.bufferedAmount > MAX_UNSENT_BYTES) this.#socket.terminate();
    else this.#socket.send(this.#answer.wire.seal(message));
  }

  ping(): void {
    this.send({ type: "ping", time: Date.now() });
  }

  dismiss(reason: Extract<ToPhone, { type: "goodbye" }>["reason"]): void {
    this.send({ type: "goodbye", reason });
    // The phone hangs up when it reads this. A browser drops a message that it has not delivered by the close.
    this.#close(GOODBYE_MS);
  }

  #refuse(): void {
    this.#socket.close(UNKNOWN_SECRET);
    this.#close(GOODBYE_MS);
  }

  /** Nothing more is read or sent, even while the socket lingers. */
  #close(lingerMs = 0): void {
    if (this.#stage === "closed") return;
    this.#stage = "closed";
    clearInterval(this.#heartbeat);
    if (lingerMs) setTimeout(() => this.#socket.terminate(), lingerMs).unref();
    else this.#socket.terminate();
    this.#events.closed(this);
  }

  #beat(): void {
    this.#allowance = Math.min(ALLOWANCE.most, this.#allowance + ALLOWANCE.perBeat);
    this.#silentMs += PHONE_HEARTBEAT_MS;
    if (this.#silentMs > SILENCE_LIMIT_MS) this.#close();
    else if (this.#stage === "proven") this.ping();
  }

  /** False if the socket is closed, or is now for sending too much. */
  #spend(cost: number): boolean {
    if ((this.#allowance -= cost) < 0) this.#close();
    return this.#stage !== "closed";
  }

  #receive(frame: Buffer, isBinary: boolean): void {
    if (!this.#spend(1)) return;
    if (!isBinary) return this.#close();
    if (!this.#answer) return this.#answerKnock(frame);
    const json = this.#answer.wire.open(frame);
    if (json === undefined) return this.#close();
    this.#silentMs = 0;
    const message = decodeText(fromPhone, json);
    if (this.#stage === "knocking") {
      if (message?.type !== "hello") return this.#close();
      this.#stage = "proven";
      if (!this.#events.hello(this, this.#answer.secret, message)) this.#refuse();
    } else if (message && message.type !== "hello" && this.#spend(message.type === "screen" ? SCREEN_COST : 0)) {
      this.#events.message(this, message);
    }
  }

  #answerKnock(frame: Buffer): void {
    this.#answer = answerKnock(frame, this.#events.secrets());
    if (this.#answer) this.#socket.send(this.#answer.reply);
    else this.#refuse();
  }
}
