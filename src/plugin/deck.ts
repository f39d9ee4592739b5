import { LRUCache } from "lru-cache";
import type { KeyInfo } from "../link/session";
import type { Host, HostKey } from "./host";
import { drawNotice, type Notice } from "./notices";
import { Painter } from "./painter";

const CACHE_CHARACTERS = 16 * 1024 * 1024;

interface PlacedKey {
  key: HostKey;
  painter: Painter;
  /** Another key has taken its place, though the host has not said that this one is gone. */
  covered?: boolean;
}

/** Whether a deck cannot show both at once. */
function areRivals({ info: a, profile }: HostKey, { info: b, profile: otherProfile }: HostKey): boolean {
  if (a.device !== b.device) return false;
  if (profile !== otherProfile) return true;
  if (!a.position || !b.position || a.controller !== b.controller) return false;
  return a.position.column === b.position.column && a.position.row === b.position.row;
}

/** In OpenDeck a context names a place, not an action, so it does not identify an image on its own. */
function cacheKey({ context, action, settings }: KeyInfo): string {
  return JSON.stringify([context, action, settings]);
}

/** The keys that the host shows, and what is painted on each. */
export class Deck {
  readonly #slots = new Map<string, PlacedKey>();
  readonly #unplugged = new Set<string>();
  /** The game's last images, so that a page comes back at once while the module redraws it. */
  readonly #images = new LRUCache<string, string>({
    maxSize: CACHE_CHARACTERS,
    sizeCalculation: (image, key) => image.length + key.length,
  });
  readonly #host: Host;
  readonly #noticeFor: (context: string) => Notice | undefined;

  /** A key for which `noticeFor` gives nothing is left to the game. */
  constructor(host: Host, noticeFor: (context: string) => Notice | undefined) {
    this.#host = host;
    this.#noticeFor = noticeFor;
  }

  get keys(): HostKey[] {
    return [...this.#slots.values()].map(({ key }) => key).filter(({ info }) => this.shows(info.context));
  }

  shows(context: string): boolean {
    const slot = this.#slots.get(context);
    return slot !== undefined && !slot.covered && !this.#unplugged.has(slot.key.info.device);
  }

  isUnplugged(device: string): boolean {
    return this.#unplugged.has(device);
  }

  /** Makes room for a new key, and returns those that it pushes out. OpenDeck's Reload announces every profile's keys. */
  coverRivals(key: HostKey): HostKey[] {
    const rivals = [...this.#slots.values()].filter((slot) => !slot.covered && areRivals(slot.key, key));
    for (const slot of rivals) {
      slot.covered = true;
      this.#repaint(slot);
    }
    return rivals.map((slot) => slot.key);
  }

  /** If this key is covered: itself, and the rest of its profile. */
  coveredWith(context: string): HostKey[] {
    const slot = this.#slots.get(context);
    if (!slot?.covered) return [];
    const { profile, info } = slot.key;
    if (profile === undefined) return [slot.key];
    return [...this.#slots.values()]
      .map(({ key }) => key)
      .filter((key) => key.profile === profile && key.info.device === info.device);
  }

  get(context: string): HostKey | undefined {
    return this.#slots.get(context)?.key;
  }

  imageOf(context: string): string | undefined {
    return this.#slots.get(context)?.painter.image;
  }

  add(key: HostKey): void {
    const { context, device } = key.info;
    this.remove(context);
    this.#unplugged.delete(device);
    const painter = new Painter((image) => {
      key.setImage(image);
      this.#host.tellInspector({ type: "image", image }, context);
    });
    this.#slots.set(context, { key, painter });
    this.#repaint({ key, painter });
  }

  remove(context: string): void {
    this.#slots.get(context)?.painter.stop();
    this.#slots.delete(context);
  }

  setSettings(key: HostKey, settings: KeyInfo["settings"]): void {
    const image = this.#images.get(cacheKey(key.info));
    key.info = { ...key.info, settings };
    // The module sends no image if the new settings give the same face.
    if (image) this.#images.set(cacheKey(key.info), image);
  }

  /** Returns the keys that came or went with the device. */
  setPlugged(device: string, plugged: boolean): HostKey[] {
    if (plugged !== this.#unplugged.has(device)) return [];
    if (plugged) this.#unplugged.delete(device);
    else this.#unplugged.add(device);
    const keys = [...this.#slots.values()]
      .filter(({ key, covered }) => !covered && key.info.device === device)
      .map(({ key }) => key);
    if (plugged) for (const key of keys) this.add(key);
    return keys;
  }

  /** The notice of this key, or of all, may have changed. */
  repaint(context?: string): void {
    for (const slot of context ? [this.#slots.get(context)] : this.#slots.values()) if (slot) this.#repaint(slot);
  }

  showImage(context: string, jpeg: Uint8Array): void {
    const slot = this.#slots.get(context);
    if (!slot) return;
    this.#images.set(cacheKey(slot.key.info), `data:image/jpeg;base64,${Buffer.from(jpeg).toString("base64")}`);
    this.#repaint(slot);
  }

  forgetImages(): void {
    this.#images.clear();
  }

  #repaint({ key: { info }, painter, covered }: PlacedKey): void {
    if (!info.position) return;
    const notice: Notice | undefined = covered ? { kind: "covered" } : this.#noticeFor(info.context);
    const image = notice ? drawNotice(notice, info.controller) : this.#images.get(cacheKey(info));
    if (image) painter.show(image);
  }
}
