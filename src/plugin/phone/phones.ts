import { phone as strings } from "../../../lang/en/plugin.json";
import type { FromPhone } from "../../link/phone/messages";
import { createInvitation, isInvitation, readPhones } from "../../link/phone/stored";
import type { PhoneFrame, PhonesSummary } from "../../link/protocol";
import type { Device } from "../../link/session";
import type { Store } from "../store";
import type { Connection } from "./connection";
import type { Door } from "./door";
import { DEFAULT_PHONE_PORT, homeAddresses, type PhoneNetwork } from "./network";
import { PhoneDeck, type KeyEvents } from "./phone-deck";
import { Roster } from "./roster";

/** Also how soon a change of this computer's address is noticed. */
const REVIEW_MS = 1000;
/** Words of a user agent that name a phone in the list. */
const MAKES = /iPhone|iPad|Android/;

export interface PhoneEvents extends KeyEvents {
  hasGame(): boolean;
  /** The summary or the devices may have changed. */
  changed(): void;
  warn(message: string, cause: unknown): void;
}

/** Phones and tablets as decks. It listens only while one is enrolled or invited. */
export class Phones {
  readonly #decks = new Map<string, PhoneDeck>();
  #door?: Door;
  #review?: NodeJS.Timeout;
  readonly #roster: Roster;
  readonly #network: PhoneNetwork;
  readonly #events: PhoneEvents;

  constructor(store: Store, network: PhoneNetwork, events: PhoneEvents) {
    this.#roster = new Roster(store.phones, (phones) => {
      store.setPhones(phones);
      // Not at once: a change may be half made, and a revoked phone has yet to be told.
      queueMicrotask(() => this.#followRoster());
    });
    this.#network = network;
    this.#events = events;
    queueMicrotask(() => this.#followRoster());
  }

  get devices(): Device[] {
    return [...this.#decks.values()].map(({ device }) => device);
  }

  get summary(): PhonesSummary {
    const { name: door, port } = this.#door?.state ?? {};
    const { address } = this.#network;
    const addresses = door !== "open" ? [] : address ? [address] : homeAddresses();
    const { secret, expires = 0 } = this.#roster.invitations.at(-1) ?? {};
    return {
      enrolled: this.#roster.phones.map(({ id, name, created, keys }) => {
        return { id, name, created, connected: this.#decks.has(id), changedKeys: Object.keys(keys).length };
      }),
      isFull: this.#roster.isFull,
      pages: addresses.map((each) => `http://${each}:${port}/`),
      invitation: secret && door === "open" ? { secret, expires } : undefined,
      takenPort: door === "portTaken" ? port : undefined,
    };
  }

  command(frame: PhoneFrame): void {
    switch (frame.type) {
      case "invitePhone":
        return this.#roster.isFull ? undefined : this.#roster.invite(createInvitation());
      case "cancelInvitation":
        return this.#roster.cancelInvitations();
      case "revokePhone":
        this.#roster.remove(frame.id);
        return this.#decks.get(frame.id)?.connection?.dismiss("revoked");
      case "resetPhone":
        this.#roster.setKeys(frame.id, {});
        return this.#decks.get(frame.id)?.layOut();
    }
  }

  /** The host, which holds every secret anyway, can invite a phone by writing to the settings. */
  adoptInvitations(stored: unknown): void {
    for (const invitation of readPhones(stored).invitations.filter(isInvitation)) this.#roster.invite(invitation);
  }

  gameChanged(): void {
    for (const deck of this.#decks.values()) {
      deck.forgetLabels();
      deck.connection?.send({ type: "game", connected: this.#events.hasGame() });
    }
  }

  #followRoster(): void {
    clearTimeout(this.#review);
    if (this.#roster.secrets.length > 0) {
      this.#open().catch((error: unknown) => this.#events.warn("Could not listen for phones.", error));
    } else {
      this.#door?.close();
      this.#door = undefined;
      this.#roster.setPort(undefined);
    }
    if (this.#roster.invitations.length > 0) this.#review = setTimeout(() => this.#followRoster(), REVIEW_MS).unref();
    else this.#roster.cancelInvitations();
    this.#events.changed();
  }

  async #open(): Promise<void> {
    const { Door } = await import("./door");
    if (this.#door || this.#roster.secrets.length === 0) return;
    const { address = "0.0.0.0", port } = this.#network;
    this.#door = new Door({
      address,
      port: port || (this.#roster.port ?? port ?? DEFAULT_PHONE_PORT),
      mayMove: () => !port && this.#roster.phones.length === 0,
      changed: () => {
        if (this.#door?.state.name === "open") this.#roster.setPort(this.#door.state.port);
        this.#events.changed();
      },
      secrets: () => this.#roster.secrets,
      hello: (...args) => this.#welcome(...args),
      message: (connection, message) => {
        const [, deck] = this.#entryOf(connection) ?? [];
        if (message.type === "input") deck?.input(message);
        else if (message.type === "screen") deck?.turn(message.screen);
        else deck?.heard();
      },
      closed: (connection) => this.#closed(connection),
    });
  }

  #welcome(connection: Connection, secret: string, hello: Extract<FromPhone, { type: "hello" }>): boolean {
    const kind = MAKES.exec(connection.userAgent)?.[0] ?? strings.kinds[hello.screen.size];
    const known = this.#roster.phones.find((phone) => phone.secret === secret);
    const phone = known ?? this.#roster.enrol(secret, kind, hello.previous);
    if (!phone) return false;
    if (!known) connection.send({ type: "enrolled", secret: phone.secret });
    const deck = this.#decks.get(phone.id) ?? new PhoneDeck(phone, this.#roster, this.#events);
    this.#decks.set(phone.id, deck);
    connection.ping();
    connection.send({ type: "game", connected: this.#events.hasGame() });
    deck.attach(connection, hello.screen);
    this.#events.changed();
    return true;
  }

  #closed(connection: Connection): void {
    const [id, deck] = this.#entryOf(connection) ?? [];
    if (!id) return;
    deck?.removeKeys();
    this.#decks.delete(id);
    this.#events.changed();
  }

  #entryOf(connection: Connection): [string, PhoneDeck] | undefined {
    return [...this.#decks].find(([, deck]) => deck.connection === connection);
  }
}
