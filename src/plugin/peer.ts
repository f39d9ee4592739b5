import type { WebSocket } from "ws";
import {
  decodeBundle,
  decodeImage,
  decodeText,
  encodeText,
  MAX_HANDSHAKE_BYTES,
  MAX_UNSENT_BYTES,
} from "../link/framing";
import { prove, randomHex, verify, type Challenge } from "../link/proof";
import {
  HEARTBEAT_MS,
  moduleFrame,
  PROTOCOL_VERSION,
  SILENCE_LIMIT_MS,
  type ModuleFrame,
  type PluginFrame,
} from "../link/protocol";
import type { Pairing } from "../link/stored";
import type { Caller } from "./listener";
import type { Store } from "./store";

const FRAMES_PER_HEARTBEAT = { unproven: 30, proven: 20_000 };

export interface PeerEvents {
  /** From a client of our protocol version that has no pairing. */
  pairingFrame(peer: Peer, type: "pair" | "cancelPair"): void;
  proven(peer: Peer): void;
  /** Only ever from a proven client, as are images. */
  frame(peer: Peer, frame: ModuleFrame): void;
  image(peer: Peer, context: string, jpeg: Uint8Array): void;
  closed(peer: Peer): void;
  warn(message: string): void;
}

type Stage =
  | { name: "new" | "incompatible" | "unpaired" | "closed" }
  | { name: "challenged"; pairing: Pairing; challenge: Challenge }
  | { name: "proven"; pairing: Pairing; tab?: string };

/** One client's socket: its handshake, its heartbeat and its limits. */
export class Peer {
  readonly origin: string;
  readonly browser: string;
  #stage: Stage = { name: "new" };
  #silentMs = 0;
  #frames = 0;
  #hasWarned = false;
  readonly #heartbeat = setInterval(() => this.#beat(), HEARTBEAT_MS).unref();
  readonly #socket: WebSocket;
  readonly #store: Store;
  readonly #events: PeerEvents;

  constructor(socket: WebSocket, { origin, browser }: Caller, store: Store, events: PeerEvents) {
    this.origin = origin;
    this.browser = browser;
    this.#socket = socket;
    this.#store = store;
    this.#events = events;
    socket.on("message", (data: Buffer, isBinary) => this.#receive(data, isBinary));
    socket.on("error", () => this.close());
    socket.on("close", () => this.close());
  }

  /** The id of the pairing that the client has proved, if any. */
  get pairingId(): string | undefined {
    return this.#stage.name === "proven" ? this.#stage.pairing.id : undefined;
  }

  /** Names the tab behind a proven client, over all its sockets. */
  get tab(): string | undefined {
    const stage = this.#stage;
    return stage.name === "proven" && stage.tab ? stage.pairing.id + stage.tab : undefined;
  }

  /** False if the frame is too large to send. */
  send(frame: PluginFrame): boolean {
    const text = encodeText(frame);
    if (text === undefined) return false;
    if (this.#socket.bufferedAmount > MAX_UNSENT_BYTES) this.#socket.terminate();
    else this.#socket.send(text);
    return true;
  }

  unpair(): void {
    this.#stage = { name: "unpaired" };
    this.send({ type: "unpaired" });
  }

  close(): void {
    if (this.#stage.name === "closed") return;
    this.#stage = { name: "closed" };
    clearInterval(this.#heartbeat);
    this.#socket.terminate();
    this.#events.closed(this);
  }

  #beat(): void {
    this.#frames = 0;
    this.#silentMs += HEARTBEAT_MS;
    if (this.#silentMs > SILENCE_LIMIT_MS) this.close();
    else if (this.#stage.name !== "new") this.send({ type: "ping" });
  }

  #receive(data: Buffer, isBinary: boolean): void {
    if (this.#stage.name === "closed") return;
    const proven = this.#stage.name === "proven";
    this.#silentMs = 0;
    const parts = (proven && isBinary && decodeBundle(data)) || [data];
    this.#frames += parts.length;
    if (this.#frames > FRAMES_PER_HEARTBEAT[proven ? "proven" : "unproven"]) return this.close();
    if (proven) return parts.forEach((part) => this.#receiveProven(isBinary ? part : data.toString()));
    const frame = isBinary || data.length > MAX_HANDSHAKE_BYTES ? undefined : decodeText(moduleFrame, data.toString());
    if (!frame || !this.#shakeHands(frame)) this.close();
  }

  #receiveProven(data: Uint8Array | string): void {
    const content = typeof data === "string" ? decodeText(moduleFrame, data) : decodeImage(data);
    if (!content) this.#warnOnce();
    else if ("jpeg" in content) this.#events.image(this, content.context, content.jpeg);
    else this.#events.frame(this, content);
  }

  /** A flood must not fill the log. */
  #warnOnce(): void {
    if (!this.#hasWarned) this.#events.warn(`Ignoring frames from ${this.origin} that this version cannot read.`);
    this.#hasWarned = true;
  }

  /** False if the frame has no place at this stage. */
  #shakeHands(frame: ModuleFrame): boolean {
    const stage = this.#stage;
    if (frame.type === "hello") {
      this.#greet(frame);
    } else if (frame.type === "proof" && stage.name === "challenged") {
      const { pairing, challenge } = stage;
      const revoked = !this.#store.find(pairing.id, this.origin);
      if (revoked || !verify(frame.proof, pairing.secret, "module", challenge)) return false;
      this.#stage = { name: "proven", pairing, tab: frame.tab };
      this.#events.proven(this);
    } else if ((frame.type === "pair" || frame.type === "cancelPair") && stage.name === "unpaired") {
      this.#events.pairingFrame(this, frame.type);
    } else {
      return frame.type === "pong" && stage.name !== "new";
    }
    return true;
  }

  #greet(hello: Extract<ModuleFrame, { type: "hello" }>): void {
    if (hello.protocol !== PROTOCOL_VERSION) {
      this.#stage = { name: "incompatible" };
      return void this.send({ type: "incompatible", protocol: PROTOCOL_VERSION });
    }
    const pairing = this.#store.find(hello.pairing, this.origin);
    if (!pairing) return this.unpair();
    const nonce = randomHex(16);
    const challenge = { origin: this.origin, port: this.#store.port, moduleNonce: hello.nonce, pluginNonce: nonce };
    this.#stage = { name: "challenged", pairing, challenge };
    this.send({ type: "challenge", nonce, proof: prove(pairing.secret, "plugin", challenge), time: Date.now() });
  }
}
