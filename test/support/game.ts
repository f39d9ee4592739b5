import type { Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, beforeEach, expect } from "vitest";
import type { DeckClient } from "./deck-client";
import { startSandbox, type Sandbox } from "./sandbox";

/** Dotted ids to nested settings, as a key stores them. */
export function nest(flat: Record<string, unknown>) {
  const settings = {};
  for (const [id, value] of Object.entries(flat)) {
    const parts = id.split(".");
    const last = parts.pop()!;
    parts.reduce((holder, part) => (holder[part] ??= {}), settings)[last] = value;
  }
  return settings;
}

/** One user at the table, with the deck. In page code, `token(name)` is the first token document of that name. */
export class Seat {
  page!: Page;
  sandbox!: Sandbox;
  #isStill = true;

  /** For tests that use the stand-in's own map, chat or sidebar. Redrawing these is a sixth of a test's work. */
  withLiveTable() {
    this.#isStill = false;
    return this;
  }

  get deck(): DeckClient {
    return this.sandbox.deck;
  }

  /** Joins as this user, in place of the one before, and waits for the deck. */
  async join(role: "gm" | "player" = "gm") {
    await this.page?.context().close();
    this.page = await this.sandbox.openTable({ role, isStill: this.#isStill });
    const defineToken = () => void (globalThis.token = (name) => game.scenes.active.tokens.getName(name));
    await this.page.addInitScript(defineToken);
    await this.page.evaluate(defineToken);
  }

  /** Runs statements in the page and waits for them. Gives what they `return`. */
  run = (code: string) => this.page.evaluate(`(async () => { ${code} })()`);
  /** `await seat.value("game.paused").toBe(true)` waits for the expression to get there. */
  value = (expression: string) => expect.poll(() => this.page.evaluate(expression));

  select = (...names: string[]) =>
    this.page.evaluate((wanted) => {
      canvas.tokens.releaseAll();
      const tokens = wanted.flatMap((name) => canvas.tokens.placeables.filter((each) => each.name === name));
      for (const each of tokens) each.control({ releaseOthers: false });
    }, names);

  faces = () => this.page.evaluate(() => game.deckhand.faces());
  faceAt = async (column: number, row = 0, controller = "Keypad") =>
    (await this.faces()).find((face) => face.column === column && face.row === row && face.controller === controller);
  face = (column: number, row = 0) => expect.poll(() => this.faceAt(column, row));
  text = (column: number, row = 0) => expect.poll(async () => (await this.faceAt(column, row))?.text);
  error = (column: number, row = 0) => expect.poll(async () => (await this.faceAt(column, row))?.error ?? "");
  strip = (dial: number) => expect.poll(() => this.faceAt(dial, 0, "Encoder"));

  /** Waits until the module has seen the deck blank. Keys that go and come at once would keep their open group. */
  async clear() {
    const contexts = (await this.deck.keys()).map(({ context }) => context);
    await this.page.evaluate((old) => {
      const isBlank = () => !globalThis.game?.deckhand?.buttons().some(({ context }) => old.includes(context));
      globalThis.cleared = new Promise((done) => {
        if (isBlank()) return done(0);
        const id = Hooks.on("deckhand.keysChanged", () => isBlank() && done(Hooks.off("deckhand.keysChanged", id)));
      });
    }, contexts);
    await this.deck.clear();
    await this.page.evaluate("cleared");
  }

  /** Places a key with settings by dotted id, and waits until the module has it. */
  async put(column: number, row: number, action: string, settings: Record<string, unknown> = {}) {
    await this.#arrived(await this.deck.put(column, row, action, nest(settings)));
  }

  async putDial(dial: number, action: string, settings: Record<string, unknown> = {}) {
    await this.#arrived(await this.deck.putDial(dial, action, nest(settings)));
  }

  /** Places a key at 0, 0 and presses it. */
  async press(action: string, settings: Record<string, unknown>) {
    await this.put(0, 0, action, settings);
    await this.deck.press(0, 0);
  }

  #arrived({ context }) {
    const isThere = (wanted) => game.deckhand.buttons().some((button) => button.context === wanted);
    return this.page.waitForFunction(isThere, context, { polling: 10 });
  }
}

/** One sandbox for the file or `describe` block. Each test starts with a blank deck and must raise no page error. */
export function useSeat(flags: string[] | (() => string[]) = [], role: "gm" | "player" = "gm") {
  const seat = new Seat();
  beforeAll(async () => {
    seat.sandbox = await startSandbox(["--blank", ...(Array.isArray(flags) ? flags : flags())]);
    await seat.join(role);
  });
  beforeEach(() => seat.clear());
  afterEach(() => expect(seat.sandbox.pageErrors.splice(0)).toEqual([]));
  afterAll(() => seat.sandbox.stop());
  return seat;
}
