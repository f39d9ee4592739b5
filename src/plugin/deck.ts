import { LRUCache } from "lru-cache";
import type { KeyInfo } from "../link/session";
import type { Host, HostKey } from "./host";
import { drawNotice, type Notice } from "./notices";
import { Painter } from "./painter";

const CACHE_CHARACTERS = 16 * 1024 * 1024;

interface Slot {
  key: HostKey;
  painter: Painter;
}

/** In OpenDeck a context names a place, not an action, so it does not identify an image on its own. */
function cacheKey({ context, action, settings }: KeyInfo): string {
  return JSON.stringify([context, action, settings]);
}

/** The keys that the host shows, and what is painted on each. */
export class Deck {
  readonly #slots = new Map<string, Slot>();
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
    return [...this.#slots.values()].map(({ key }) => key).filter((key) => !this.#unplugged.has(key.info.device));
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
    const keys = [...this.#slots.values()].map(({ key }) => key).filter((key) => key.info.device === device);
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

  #repaint({ key: { info }, painter }: Slot): void {
    if (!info.position) return;
    const notice = this.#noticeFor(info.context);
    const image = notice ? drawNotice(notice, info.controller) : this.#images.get(cacheKey(info));
    if (image) painter.show(image);
  }
}
