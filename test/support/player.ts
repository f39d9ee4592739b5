import { isDeepStrictEqual } from "node:util";
import { expect } from "vitest";
import { SETTLE_MS } from "../../src/module/keys/showing";
import type { ModelId } from "../../src/sandbox/deck/models";
import type { Seat } from "./game";
import { Reader } from "./reader";

type Label = string | RegExp;

const NEXT = /^(Next|End) turn$/;
const MOST_PAGES = 12;
const fits = (label: string, wanted: Label) => (typeof wanted === "string" ? label === wanted : wanted.test(label));

const isAt = (key, place) => key.column === place?.column && key.row === place.row;

/** A target's key has its name, and then its distance. */
export const target = (name: string) => new RegExp(`^${name} \\d+ ft$`);

/** The keys that roll from the page of targets. */
const ROLLS = [target(".+"), /^Go\b/];

/** Plays turns on an untouched starter, in any game system. It knows no key's place, and turns pages as it must. */
export class Player {
  /** The last key that was pressed, as it looked then. */
  #last?: { column: number; row: number; label: string };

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
    let key;
    const look = async () => {
      const keys = await this.reader.keys();
      key = keys.findLast(({ label }) => fits(label, wanted));
      return key ? true : `no ${wanted} in ${keys.map(({ label }) => label)}`;
    };
    await expect.poll(look).toBe(true);
    return key;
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
        await this.#pause(await this.sees(way));
        await this.reader.press(way);
        if (way === wanted) break;
      }
    }
  }

  /** Passes the turn, and waits for that action of the token whose turn it is then. */
  async nextTurn(action: Label) {
    const turn = () => this.seat.run("return `${game.combat.round} ${game.combat.turn}`");
    const before = await turn();
    await this.take(NEXT);
    await expect.poll(turn).not.toBe(before);
    await this.seat.value("game.combat.combatant.token.object.controlled").toBe(true);
    await this.reader.shows().not.toContain("<");
    await this.sees(action);
    this.#last = undefined;
  }

  /** A key that has changed under the finger takes a press at once for the second half of a double one. */
  async #pause(key) {
    const last = this.#last;
    this.#last = key;
    const hasChanged = isAt(key, last) && key.label !== last.label;
    if (hasChanged) await this.seat.page.waitForTimeout(SETTLE_MS);
  }

  /** The label itself or, once the last press has shown its effect, the key that leads on. */
  async #wayTo(wanted: Label) {
    let way: Label | undefined;
    const isAtRest = (device) => game.deckhand.buttons().every((key) => key.device.id !== device || key.isReady);
    const look = async () => {
      const keys = await this.reader.keys();
      const labels = keys.map(({ label }) => label);
      const found = keys.findLast(({ label }) => fits(label, wanted));
      const onward = labels.includes("<") ? ">" : "More";
      const isUnanswered =
        !/^\d$/.test(this.#last?.label ?? "") && keys.some((key) => isDeepStrictEqual(key, this.#last));
      const mayGoOn = async () =>
        !isUnanswered &&
        !keys.some(({ dim, label }) => dim && label && String(wanted).startsWith(label)) &&
        labels.includes(onward) &&
        !labels.includes("Rolling…") &&
        (await this.seat.page.evaluate(isAtRest, this.reader.device)) &&
        isDeepStrictEqual(await this.reader.keys(), keys);
      // The page of targets has a Damage key of its own.
      if (isUnanswered && ROLLS.some((label) => label.test(this.#last.label)))
        return `no answer to ${this.#last.label}`;
      // A dim one will be ready soon, as Apply is after Damage.
      way = found ? (found.dim ? undefined : wanted) : (await mayGoOn()) ? onward : undefined;
      return way ? true : `no ${wanted} in ${labels}`;
    };
    await expect.poll(look).toBe(true);
    return way;
  }
}
