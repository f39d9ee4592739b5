import { setTimeout as sleep } from "node:timers/promises";
import type CDP from "chrome-remote-interface";
import { MODULE_ID } from "../link/names";
import { seedLink } from "../link/seed";
import { startDeck } from "../sandbox/deck";
import type { Deck } from "../sandbox/deck/deck";
import type { Assignment } from "../sandbox/deck/types";
import { freePort } from "../sandbox/loopback";
import type { TableOptions } from "../sandbox/mount";
import { loadRelease } from "../sandbox/release";
import { SandboxServer } from "../sandbox/server";
import { startTable } from "../sandbox/table/server";
import { DIST } from "../tools/bundle";
import { artMount, type ArtFile } from "./art";
import { evaluate, startBrowser } from "./browser";
import { KEYS, START_MARK, type Stage } from "./contract";
import type { Kit } from "./kit";
import { traceMainThread, type MainThread } from "./trace";

/** Large art can arrive with gaps of over half a second. */
const QUIET_MS = 1200;
const PATIENCE_MS = 20_000;

export interface RigOptions {
  kit: Kit;
  /** In place of the generated portraits. */
  art?: ArtFile[];
  table?: Partial<TableOptions>;
  isBaseline?: boolean;
  hasHud?: boolean;
  /** The number of XL decks. With none, the deck is switched off. */
  decks?: number;
  keyAt?(slot: number): Assignment;
}

/** Times are in milliseconds from Foundry's hook. */
export interface Sample extends MainThread {
  /** Until every key has had its first image, and its last. */
  first: number;
  wall: number;
  bytes: number;
}

type Step = "select" | "changeNumbers" | "nextTurn";

const now = (): number => performance.timeOrigin + performance.now();
export const cardKey = (slot: number): Assignment => ({ action: "token", settings: { mode: "card", slot } });

/** A table in a browser of its own, a plugin process and a virtual deck, with a stopwatch across all three. */
export class Rig {
  tab!: CDP.Client;
  deck!: Deck;
  /** When each key got its images, since the last measurement began. */
  readonly arrivals = new Map<string, number[]>();
  readonly #server = new SandboxServer();
  #closeBrowser?: () => Promise<void>;

  /** Runs `use` with a rig of its own. */
  static async with<T>(options: RigOptions, use: (rig: Rig) => Promise<T>): Promise<T> {
    const rig = new Rig();
    try {
      await rig.#start(options);
      return await use(rig);
    } finally {
      await rig.#closeBrowser?.();
      await rig.#server.close();
    }
  }

  call<Name extends keyof Stage>(
    name: Name,
    ...args: Parameters<Stage[Name]>
  ): Promise<Awaited<ReturnType<Stage[Name]>>> {
    return evaluate(this.tab, `bench.${name}(...${JSON.stringify(args)})`);
  }

  images(): string {
    return [...this.deck.keys.values()].map(({ image }) => image).join();
  }

  async reload(): Promise<void> {
    await this.#load(() => this.tab.Page.reload({}));
  }

  /** Waits until every key has been redrawn, and then until the deck is quiet. */
  redraw(step: Step, name: string): Promise<void> {
    const keys = [...this.deck.keys.values()];
    // The arrow of a pool stays as it is.
    const due = keys.length - new Set(keys.filter(({ action }) => action === "hud").map(({ device }) => device)).size;
    return this.#untilDrawn(due, () => (step === "nextTurn" ? this.call(step) : this.call(step, name)));
  }

  measure(step: Step, name: string): Promise<Sample> {
    return this.#sample(() => this.redraw(step, name));
  }

  /** For a change that reaches only some keys. */
  measureAny(act: () => Promise<void>): Promise<Sample> {
    return this.#sample(() => this.#untilDrawn(1, act));
  }

  async pressFirstKey(): Promise<void> {
    await this.call("startTiming");
    for (const key of [...this.deck.keys.values()].slice(0, 1)) {
      for (const isDown of [true, false]) this.deck.press(key, isDown);
    }
  }

  async #untilDrawn(due: number, act: () => Promise<void>): Promise<void> {
    this.arrivals.clear();
    await act();
    for (const deadline = now() + PATIENCE_MS; this.arrivals.size < due; await sleep(50)) {
      if (now() > deadline) throw new Error(`Only ${this.arrivals.size} of ${due} keys were redrawn.`);
    }
    await this.settle();
  }

  async #sample(during: () => Promise<void>): Promise<Sample> {
    const mainThread = await traceMainThread(this.tab, during);
    const { startedAt, bytes } = await this.call("timing");
    const times = [...this.arrivals.values()];
    const first = Math.max(...times.map((each) => Math.min(...each))) - startedAt;
    return { ...mainThread, bytes, first, wall: Math.max(...times.flat()) - startedAt };
  }

  /** What the main thread does by itself in the time after `change`. */
  async measureIdle(change: () => Promise<void>, ms: number): Promise<MainThread> {
    await change();
    return traceMainThread(this.tab, async () => {
      await evaluate(this.tab, `void performance.mark("${START_MARK}")`);
      await sleep(ms);
    });
  }

  async settle(): Promise<void> {
    const began = now();
    while (now() - Math.max(began, ...[...this.arrivals.values()].flat()) < QUIET_MS) await sleep(100);
  }

  async #start({ kit, art, table: own, isBaseline, hasHud, decks = 1, keyAt = cardKey }: RigOptions): Promise<void> {
    const server = this.#server;
    await server.listen(0);
    const port = await freePort();
    const { globalSettings, clientSettings } = seedLink({ origin: server.origin, port, paired: true });
    clientSettings[`${MODULE_ID}.deckEnabled`] = !isBaseline && decks > 0;
    clientSettings[`${MODULE_ID}.hudShown`] = hasHud ? "always" : "never";
    const release = await loadRelease(DIST, server.origin);
    server.mount(release.mount);

    const plugin = isBaseline ? kit.baselinePlugin : release.plugin;
    const deck = await startDeck({ plugin, device: "xl", blank: true, globalSettings, pagePort: server.port });
    server.mount(deck);
    this.deck = deck.deck;
    this.#layOut(decks, keyAt);

    const modules = [{ folder: kit.moduleFolder, active: true }];
    const table = { system: "simple", foundry: 14, role: "gm", ...own } as const;
    const { manifestUrl } = release;
    server.mount(
      await startTable({ ...table, actorFiles: [], modules, manifestUrl, clientSettings }, `${DIST}/sandbox/table`),
    );

    ({ tab: this.tab, close: this.#closeBrowser } = await startBrowser());
    const url = `${server.origin}/table?still${isBaseline ? `&baseline=${port}` : ""}`;
    await this.tab.Page.enable();
    await this.#load(() => this.tab.Page.navigate({ url }));

    server.mount(await artMount((index) => this.call("portrait", index), art));
  }

  #layOut(decks: number, keyAt: (slot: number) => Assignment): void {
    const { deck } = this;
    while (deck.devices.size < decks) deck.plugIn("xl");
    for (const { id, columns } of [...deck.devices.values()].slice(0, decks)) {
      for (let at = 0; at < KEYS; at++) {
        const place = { column: at % columns, row: Math.floor(at / columns) };
        deck.put({ device: id, controller: "Keypad", ...place }, keyAt(deck.keys.size));
      }
    }
    deck.on("key", ({ context }) => this.arrivals.set(context, [...(this.arrivals.get(context) ?? []), now()]));
  }

  async #load(navigate: () => Promise<unknown>): Promise<void> {
    await Promise.all([this.tab.Page.loadEventFired(), navigate()]);
    const isReady = `globalThis.bench?.isReady(${this.deck.keys.size})`;
    for (const deadline = now() + PATIENCE_MS; !(await evaluate(this.tab, isReady)); await sleep(50)) {
      if (now() > deadline) throw new Error("The table did not get ready.");
    }
    await this.settle();
  }
}
