// Thumbnails that outlast the tab, in IndexedDB. It is only a cache: whatever fails here is loaded the slow way.
import { createStore, del, get, set, update } from "idb-keyval";
import { ART_SIZE, type ArtRef } from "./source";
import { delay, type Art, type Shelf } from "./store";
import { createSurface } from "./surface";

/** A new format, or a new way to shrink art, takes a new number. */
const VERSION = 2;
/** At most 75 MB. Raw pixels are read faster than any encoding is decoded. */
const MOST_KEPT = 400;
/** After a reload, the art that was used last is read before any key asks for it. */
const READ_AHEAD = 48;
const ORDER = "order";
const READ_PATIENCE_MS = 1000;
/** Writing waits until the keys are drawn. */
const WRITE_AFTER_MS = 500;
const LONGEST_WAIT_MS = 5000;

interface Kept extends Omit<Art, "bitmap"> {
  version: number;
  pixels: ImageData;
}

const isFile = ({ address }: ArtRef): boolean => address.startsWith("http");

export function openShelf(isDrawing: () => boolean): Shelf {
  const store = createStore("deckhand-art", "thumbnails");

  /** Moves an address to the end of the order, and throws out the oldest. */
  async function touch(address: string): Promise<void> {
    let dropped: string[] = [];
    const reorder = (old: string[] = []): string[] => {
      const order = [...old.filter((each) => each !== address), address];
      dropped = order.splice(0, order.length - MOST_KEPT);
      return order;
    };
    await update(ORDER, reorder, store);
    await Promise.all(dropped.map((each) => del(each, store)));
  }

  async function take(address: string): Promise<Art | undefined> {
    const kept = await get<Kept>(address, store);
    if (kept?.version !== VERSION) return undefined;
    return { role: kept.role, stamp: kept.stamp, bitmap: await createImageBitmap(kept.pixels) };
  }

  const ahead = get<string[]>(ORDER, store)
    .then((order = []) => order.slice(-READ_AHEAD).reverse())
    .catch(() => [])
    .then((latest) => new Map(latest.map((address) => [address, take(address).catch(() => undefined)])));

  async function read({ address }: ArtRef): Promise<Art | undefined> {
    const early = await ahead;
    const reading = early.get(address) ?? take(address);
    early.delete(address);
    const art = await reading;
    if (art) later(() => touch(address));
    return art;
  }

  async function write({ address }: ArtRef, { bitmap, ...rest }: Art): Promise<void> {
    const surface = createSurface(ART_SIZE, ART_SIZE);
    surface.drawImage(bitmap, 0, 0);
    const kept: Kept = { ...rest, version: VERSION, pixels: surface.getImageData(0, 0, ART_SIZE, ART_SIZE) };
    // In this order, a tab that closes in between leaves nothing that the order does not list.
    await touch(address);
    await set(address, kept, store);
  }

  let queue: Promise<unknown> = Promise.resolve();
  /** One at a time, so that a draw never waits for many. */
  function later(work: () => Promise<void>): void {
    const deadline = performance.now() + LONGEST_WAIT_MS;
    queue = Promise.all([queue, delay(WRITE_AFTER_MS)])
      .then(async () => {
        while (isDrawing() && performance.now() < deadline) await delay(WRITE_AFTER_MS);
        await work();
      })
      .catch(() => undefined);
  }

  return {
    read: async (ref) =>
      isFile(ref) ? Promise.race([read(ref), delay(READ_PATIENCE_MS)]).catch(() => undefined) : undefined,
    write: (ref, art) => void (isFile(ref) && later(() => write(ref, art))),
  };
}
