import { expect } from "vitest";
import { starterFor } from "../../src/profiles/starter";
import { MODELS, type ModelId } from "../../src/sandbox/deck/models";
import type { DeckClient } from "./deck-client";
import type { Seat } from "./game";

const SIGNS = { "fas fa-arrow-left": "<", "fas fa-angles-right": ">", "fas fa-delete-left": "⌫" };

const labelOf = (face) => SIGNS[face.icons[0]?.source] ?? face.text.replaceAll("\n", " ");
const fits = (label: string, wanted: string | RegExp) =>
  typeof wanted === "string" ? label === wanted : wanted.test(label);

/** A user at one deck, who finds keys only by reading them, and counts their presses. */
export class Reader {
  presses = 0;

  constructor(
    private readonly seat: Seat,
    readonly deck: DeckClient,
    readonly device: string,
  ) {}

  /** Plugs in a deck with its untouched starter. */
  static async plugIn(seat: Seat, model: ModelId) {
    const { id } = await seat.deck.plugIn(model);
    const reader = new Reader(seat, seat.deck.on(id), id);
    const keys = starterFor(MODELS[model]);
    for (const { controller, column, row, action, settings } of keys) {
      await (controller === "Encoder"
        ? reader.deck.putDial(column, action, settings)
        : reader.deck.put(column, row, action, settings));
    }
    await expect.poll(async () => (await reader.faces()).length).toBe(keys.length);
    return reader;
  }

  unplug = () => this.seat.deck.unplug(this.device);

  faces = async () => (await this.seat.faces()).filter(({ device }) => device === this.device);

  /** In reading order. Back is `<`, the next page `>`, and the lines of a text are joined by spaces. */
  async keys() {
    const keys = (await this.faces()).filter(({ controller }) => controller === "Keypad");
    return keys.map((face) => ({ ...face, label: labelOf(face) })).sort((a, b) => a.row - b.row || a.column - b.column);
  }

  labels = async (row?: number) =>
    (await this.keys()).filter((key) => row === undefined || key.row === row).map(({ label }) => label);
  row = (row: number) => expect.poll(() => this.labels(row));
  shows = () => expect.poll(() => this.labels());

  /** Starts a count, once keys that the game has just changed take presses again. */
  async begin() {
    await this.#ready();
    this.presses = 0;
  }

  async press(...labels: (string | RegExp)[]) {
    for (const label of labels) {
      const { column, row } = await this.#aim(label);
      await this.deck.press(column, row);
    }
  }

  async hold(label: string | RegExp, until: () => Promise<unknown>) {
    const { column, row } = await this.#aim(label);
    await this.deck.down(column, row);
    await until();
    await this.deck.up(column, row);
  }

  /** Opens More and turns pages until the label shows, and presses it. */
  async seek(wanted: string | RegExp) {
    for (let labels = await this.labels(); !labels.some((label) => fits(label, wanted)); labels = await this.labels()) {
      expect(this.presses, `presses without finding ${wanted} in ${labels}`).toBeLessThan(20);
      await this.open(labels.includes(">") && labels.includes("<") ? ">" : "More");
    }
    await this.press(wanted);
  }

  /** Presses, and waits until all the keys that this changes have. */
  async open(label: string | RegExp) {
    await this.changing(() => this.press(label));
  }

  async changing(act: () => Promise<unknown>) {
    const before = JSON.stringify(await this.faces());
    await act();
    await expect.poll(async () => JSON.stringify(await this.faces())).not.toBe(before);
    await this.#ready();
  }

  /** Like a user, it does not press a key in the moment in which that changes. */
  async #aim(wanted: string | RegExp) {
    let key;
    const look = async () => {
      const find = async () => (await this.keys()).findLast(({ label }) => fits(label, wanted));
      const seen = await find();
      if (!seen) return `no ${wanted} in ${await this.labels()}`;
      await this.#ready(seen);
      key = await find();
      return key?.column === seen.column && key?.row === seen.row;
    };
    await expect.poll(look).toBe(true);
    this.presses++;
    return key;
  }

  /** One key, or all. */
  #ready(place?: { column: number; row: number }) {
    const isReady = ([device, at]) =>
      game.deckhand
        .buttons()
        .filter((key) => key.device.id === device)
        .filter(({ position }) => !at || (position.column === at.column && position.row === at.row))
        .every((key) => key.isReady);
    return this.seat.page.waitForFunction(isReady, [this.device, place], { polling: 10 });
  }
}
