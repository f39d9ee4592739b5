import { expect } from "vitest";
import { SETTLE_MS } from "../../src/module/keys/showing";
import type { ModelId } from "../../src/sandbox/deck/models";
import type { Seat } from "./game";
import { Reader } from "./reader";

type Label = string | RegExp;

const NEXT = /^(Next|End) turn$/;
const MOST_PAGES = 12;
const fits = (label: string, wanted: Label) => (typeof wanted === "string" ? label === wanted : wanted.test(label));

/** A target's key has its name, and then its distance. */
export const target = (name: string) => new RegExp(`^${name} \\d+ ft$`);

/** Plays turns on an untouched starter, in any game system. It knows no key's place, and turns pages as it must. */
export class Player {
  /** What the keys showed at the last press, to tell when that has had its effect. */
  #before?: string;
  #lastKey?: { column: number; row: number; label: string };

  constructor(
    private readonly seat: Seat,
    readonly reader: Reader,
  ) {}

  static async sitDown(seat: Seat, model: ModelId) {
    return new Player(seat, await Reader.plugIn(seat, model));
  }

  leave = () => this.reader.unplug();

  /** Waits for a key with this label, and gives its face. */
  async sees(wanted: Label) {
    const find = async () => (await this.reader.keys()).findLast(({ label }) => fits(label, wanted));
    await expect.poll(async () => ((await find()) ? true : `no ${wanted} in ${await this.reader.labels()}`)).toBe(true);
    return find();
  }

  /** The presses that `play` takes. */
  async count(play: () => Promise<unknown>) {
    const before = this.reader.presses;
    await play();
    return this.reader.presses - before;
  }

  /** Presses each label in turn, wherever it has to look for it. */
  async take(...labels: Label[]) {
    for (const wanted of labels) {
      for (let pages = 0; ; pages++) {
        const way = await this.#wayTo(wanted);
        expect(pages, `pages turned without finding ${wanted}`).toBeLessThan(MOST_PAGES);
        this.#before = JSON.stringify(await this.reader.faces());
        await this.#pause(await this.sees(way));
        await this.reader.press(way);
        if (way === wanted) break;
      }
    }
  }

  /** Passes the turn, and waits until the token whose turn it is then has been selected. */
  async nextTurn() {
    const turn = () => this.seat.run("return `${game.combat.round} ${game.combat.turn}`");
    const before = await turn();
    await this.take(NEXT);
    await expect.poll(turn).not.toBe(before);
    await this.seat.value("game.combat.combatant.token.object.controlled").toBe(true);
    await this.reader.shows().not.toContain("<");
  }

  /** A key that has changed under the finger takes a press at once for the second half of a double one. */
  async #pause(key) {
    const last = this.#lastKey;
    this.#lastKey = key;
    const hasChanged = key.column === last?.column && key.row === last.row && key.label !== last.label;
    if (hasChanged) await this.seat.page.waitForTimeout(SETTLE_MS);
  }

  /** The label itself, or else the key that leads on, once the keys have come to rest. */
  async #wayTo(wanted: Label) {
    let way: Label | undefined;
    const isAtRest = (device) => game.deckhand.buttons().every((key) => key.device.id !== device || key.isReady);
    const look = async () => {
      const wasAtRest = await this.seat.page.evaluate(isAtRest, this.reader.device);
      const keys = await this.reader.keys();
      const labels = keys.map(({ label }) => label);
      // A dim one will be ready soon, as Apply is after Damage.
      const found = keys.findLast(({ label }) => fits(label, wanted));
      const isStale = !wasAtRest || labels.includes("Rolling…") || JSON.stringify(await this.reader.faces()) === this.#before;
      const onward = labels.includes("<") ? ">" : "More";
      way = found ? (found.dim ? undefined : wanted) : !isStale && labels.includes(onward) ? onward : undefined;
      return way ? true : `no ${wanted} in ${labels}`;
    };
    await expect.poll(look).toBe(true);
    return way;
  }
}
