import { isDeepStrictEqual } from "node:util";
import type { PhoneInput, Screen, ToPhone } from "../../link/phone/messages";
import { isSavedKey, type Phone } from "../../link/phone/stored";
import { HELD_SILENCE_MS, LATE_MS } from "../../link/protocol";
import type { Device, KeyInput } from "../../link/session";
import type { HostKey } from "../host";
import type { Connection } from "./connection";
import { layoutFor, type Layout, type Slot } from "./layout";
import type { Roster } from "./roster";

/** A phone's keys come, go and are pressed as any deck's are. */
export interface KeyEvents {
  keyAppeared(key: HostKey): void;
  keyGone(context: string): void;
  input(context: string, input: KeyInput): void;
}

type Face = Extract<ToPhone, { type: "image" | "label" }>;

/** One connected phone as a device. It outlasts a change of socket, so that an open group or step stays open. */
export class PhoneDeck {
  #connection?: Connection;
  #screen?: Screen;
  #layout: Layout = { columns: 0, rows: 0, slots: [] };
  /** In reading order. */
  #keys: string[] = [];
  readonly #faces = new Map<string, Face>();
  readonly #down = new Set<string>();
  #silence?: NodeJS.Timeout;
  readonly #phone: Pick<Phone, "id" | "name">;
  readonly #roster: Roster;
  readonly #events: KeyEvents;

  constructor(phone: Pick<Phone, "id" | "name">, roster: Roster, events: KeyEvents) {
    this.#phone = phone;
    this.#roster = roster;
    this.#events = events;
  }

  get connection(): Connection | undefined {
    return this.#connection;
  }

  get device(): Device {
    const { columns, rows } = this.#layout;
    return { id: `phone-${this.#phone.id}`, name: this.#phone.name, columns, rows };
  }

  attach(connection: Connection, screen: Screen): void {
    const earlier = this.#connection;
    this.#connection = connection;
    earlier?.dismiss("replaced");
    this.#cancelPresses();
    if (!isDeepStrictEqual(screen, this.#screen)) return this.turn(screen);
    this.#sendKeys();
    for (const face of this.#faces.values()) connection.send(face);
  }

  turn(screen: Screen): void {
    if (isDeepStrictEqual(screen, this.#screen)) return;
    this.#screen = screen;
    this.layOut();
  }

  /** Starts afresh from the starter and the saved keys. */
  layOut(): void {
    if (!this.#screen) return;
    this.removeKeys();
    this.#layout = layoutFor(this.#screen);
    // A list may borrow other keys once the phone is turned, so no press or image from before may count.
    const way = this.#screen.upright ? "upright" : "sideways";
    const keys = new Map(this.#layout.slots.map((slot) => [`${way}.${slot.place}`, slot]));
    this.#keys = [...keys.keys()];
    this.#sendKeys();
    for (const [key, slot] of keys) this.#events.keyAppeared(this.#createKey(key, slot));
  }

  removeKeys(): void {
    this.#cancelPresses();
    this.#faces.clear();
    for (const key of this.#keys.splice(0)) this.#events.keyGone(this.#contextOf(key));
  }

  /** Another game has the deck, or none. */
  forgetLabels(): void {
    for (const [name, { type }] of this.#faces) if (type === "label") this.#faces.delete(name);
  }

  input({ key, kind, time }: PhoneInput): void {
    if (!this.#keys.includes(key)) return;
    const isLate = Date.now() - time > LATE_MS;
    if (kind === "down" && !isLate) {
      this.#down.add(key);
      this.#events.input(this.#contextOf(key), { kind });
    } else if (this.#down.delete(key)) {
      this.#events.input(this.#contextOf(key), { kind: isLate ? "cancel" : kind });
    }
    if (isLate) this.#alert(key);
    this.heard();
  }

  /** A phone speaks often while a key is down. Without that, a lost release would leave a hold repeating. */
  heard(): void {
    clearTimeout(this.#silence);
    if (this.#down.size === 0) return;
    this.#silence = setTimeout(() => {
      for (const key of this.#down) this.#alert(key);
      this.#cancelPresses();
    }, HELD_SILENCE_MS).unref();
  }

  #cancelPresses(): void {
    clearTimeout(this.#silence);
    for (const key of this.#down) this.#events.input(this.#contextOf(key), { kind: "cancel" });
    this.#down.clear();
  }

  #createKey(key: string, slot: Slot): HostKey {
    const saved = this.#savedKeys()[slot.place];
    const { action, settings } = isSavedKey(saved) ? saved : slot.starter;
    const [context, device] = [this.#contextOf(key), this.device.id];
    return {
      info: { context, device, controller: "Keypad", position: slot.position, action, settings, onPhone: true },
      hasScreen: true,
      setImage: (image) => this.#show({ type: "image", key, image }),
      setLabel: ({ text, detail }) => this.#show({ type: "label", key, text, detail }),
      setSettings: (changed) => {
        const { [slot.place]: before, ...others } = this.#savedKeys();
        const now = { ...(isSavedKey(before) && before), action, settings: changed };
        this.#roster.setKeys(
          this.#phone.id,
          isDeepStrictEqual(now, slot.starter) ? others : { ...others, [slot.place]: now },
        );
      },
      setTriggers: () => undefined,
      alert: () => this.#alert(key),
    };
  }

  #savedKeys(): Phone["keys"] {
    return this.#roster.find(this.#phone.id)?.keys ?? {};
  }

  #contextOf(key: string): string {
    return `${this.device.id}.${key}`;
  }

  #sendKeys(): void {
    this.#connection?.send({ type: "keys", columns: this.#layout.columns, keys: this.#keys });
  }

  #show(face: Face): void {
    this.#faces.set(`${face.type} ${face.key}`, face);
    this.#connection?.send(face);
  }

  #alert(key: string): void {
    this.#connection?.send({ type: "alert", key });
  }
}
