import type { WebSocket } from "ws";
import { isPhoneFrame, type ModuleFrame, type PhoneFrame, type PhonesSummary } from "../link/protocol";
import type { ToPlugin } from "../link/session";
import type { Caller } from "./listener";
import { PairingDesk } from "./pairing-desk";
import { Peer, type PeerEvents } from "./peer";
import type { Store } from "./store";

const MAX_UNPROVEN = { perOrigin: 8, inAll: 64 };

export interface ClientEvents {
  /** Where a request to pair can be shown now. */
  promptPlace(): "keys" | "terminal" | undefined;
  phones(): PhonesSummary;
  /** Only ever from a proven client. */
  phoneFrame(frame: PhoneFrame): void;
  /** Another client has the deck now, or none. */
  holderChanged(): void;
  /** The prompt or the list of pairings changed. */
  changed(): void;
  /** Only ever from the client that has the deck, as are images. */
  message(message: ToPlugin): void;
  image(context: string, jpeg: Uint8Array): void;
  warn(message: string): void;
}

/** Everyone connected: who may pair, who has the deck, and who waits for it. */
export class Clients {
  readonly #peers = new Set<Peer>();
  /** Proven clients. The first has the deck. */
  #line: Peer[] = [];
  readonly #desk = new PairingDesk(() => this.#events.changed());
  readonly #store: Store;
  readonly #version: string;
  readonly #events: ClientEvents;

  readonly #peerEvents: PeerEvents = {
    pairingFrame: (peer, type) => {
      const place = this.#events.promptPlace();
      if (type === "cancelPair") this.#desk.withdraw(peer);
      else if (this.holder) this.#desk.ask(peer, "inUse");
      else this.#desk.ask(peer, place ? undefined : "noKey", place === "terminal" || undefined);
    },
    proven: (peer) => {
      this.#desk.withdraw(peer);
      this.#store.noteBrowser(peer.pairingId, peer.browser);
      this.#sendAbout(peer);
      this.#joinLine(peer);
      this.#desk.refuse("inUse");
    },
    frame: (peer, frame) => this.#receive(peer, frame),
    image: (peer, context, jpeg) => {
      if (peer === this.holder) this.#events.image(context, jpeg);
    },
    closed: (peer) => {
      this.#peers.delete(peer);
      this.#desk.withdraw(peer);
      this.#setLine(this.#line.filter((other) => other !== peer));
    },
    warn: (message) => this.#events.warn(message),
  };

  constructor(store: Store, version: string, events: ClientEvents) {
    this.#store = store;
    this.#version = version;
    this.#events = events;
  }

  get holder(): Peer | undefined {
    return this.#line[0];
  }

  get prompt(): PairingDesk["prompt"] {
    return this.#desk.prompt;
  }

  /** A page that opens socket after socket pushes out its own first. */
  admit(socket: WebSocket, caller: Caller): void {
    const unproven = [...this.#peers].filter((peer) => !peer.pairingId);
    const fromOrigin = unproven.filter((peer) => peer.origin === caller.origin);
    if (fromOrigin.length >= MAX_UNPROVEN.perOrigin) fromOrigin[0]?.close();
    else if (unproven.length >= MAX_UNPROVEN.inAll) unproven[0]?.close();
    this.#peers.add(new Peer(socket, caller, this.#store, this.#peerEvents));
  }

  acceptPairing(): void {
    this.#desk.accept((pairing) => this.#store.add(pairing));
  }

  declinePairing(): void {
    this.#desk.decline();
  }

  revoke(id: string): void {
    this.#store.remove(id);
    for (const peer of this.#line) if (peer.pairingId === id) peer.unpair();
    this.#setLine(this.#line.filter((peer) => peer.pairingId));
    this.announce();
    this.#events.changed();
  }

  /** Tells every proven client of the pairings and the phones. */
  announce(): void {
    for (const peer of this.#line) this.#sendAbout(peer);
  }

  closeAll(): void {
    this.#setLine([]);
    for (const peer of this.#peers) peer.close();
  }

  #receive(peer: Peer, frame: ModuleFrame): void {
    if (frame.type === "session" && peer === this.holder) {
      this.#events.message(frame.message);
    } else if (frame.type === "revoke") {
      this.revoke(frame.id);
    } else if (frame.type === "takeOver" && peer !== this.holder) {
      this.holder?.send({ type: "waiting" });
      this.#setLine([peer, ...this.#line.filter((other) => other !== peer)]);
    } else if (isPhoneFrame(frame)) {
      this.#events.phoneFrame(frame);
    }
  }

  /** A tab that gave up on a half-open socket must not wait behind it. */
  #joinLine(peer: Peer): void {
    const earlier = this.#line.find(({ tab }) => tab && tab === peer.tab);
    this.#setLine(earlier ? this.#line.map((other) => (other === earlier ? peer : other)) : [...this.#line, peer]);
    earlier?.close();
    if (peer !== this.holder) peer.send({ type: "waiting" });
  }

  #setLine(line: Peer[]): void {
    const before = this.holder;
    this.#line = line;
    if (this.holder === before) return;
    this.holder?.send({ type: "granted" });
    this.#events.holderChanged();
  }

  #sendAbout(peer: Peer): void {
    const [pairings, phones] = [this.#store.list(), this.#events.phones()];
    peer.send({ type: "about", version: this.#version, pairings, phones, takesBundles: true });
  }
}
