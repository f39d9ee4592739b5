import { setTimeout as sleep } from "node:timers/promises";
import type { Browser, Frame, Locator, Page } from "playwright-core";
import { setPath, type Settings } from "../../form";
import type { Key } from "../../sandbox/deck/types";
import { runSandbox } from "../run-sandbox";

const QUIET_MS = 900;
/** A key shows its text first, and new art may follow much later. */
export const ART_MS = 3000;
const MARGIN = 10;
const COLUMN_WIDTH = 94;

/** An action, and its settings by dotted id. */
export type KeySpec = [action: string, settings?: Settings];

/** One frame of an animation, and how long it shows. */
export interface Shot {
  png: Buffer;
  ms: number;
}

export interface Picture {
  /** The sandbox's flags. */
  flags: string[];
  /** Gives a PNG, or the frames of an animation. */
  take(stage: Stage): Promise<Buffer | Shot[]>;
}

/** Leaves only the deck and its inspector, side by side, with the table below them. */
const DECK_FIRST = `
  main { display: flex; flex-direction: column-reverse; height: auto }
  #table { width: 1280px; height: 760px }
  .side { flex-direction: row; align-items: start; padding: ${MARGIN}px; border: 0; background: none }
  .side > header, .editor > :first-child, .heading, #hints { display: none }
  .device { --column: ${COLUMN_WIDTH}px; width: calc(var(--columns) * var(--column) + 28px); box-shadow: none }
  .editor { display: block; flex: none; min-height: 0 }
  #inspector { flex: none; width: 380px; height: 600px }`;

/** Leaves only a window of Foundry's, with the deck to its right. */
const WINDOW_FIRST = `${DECK_FIRST} main { flex-direction: row } .side { padding-left: 0 }`;
const WINDOW_ALONE = "body { background: #16181d } body > :not(.application) { display: none !important }";

/** The sandbox's page, to be played and photographed. Code for the table is text, since it needs Foundry's globals. */
export class Stage {
  private constructor(
    readonly page: Page,
    readonly table: Frame,
    private readonly url: string,
  ) {}

  static async shoot(browser: Browser, { flags, take }: Picture): Promise<Buffer | Shot[]> {
    const sandbox = await runSandbox(flags);
    const page = await browser.newPage({ viewport: { width: 1440, height: 1400 }, colorScheme: "dark" });
    try {
      await page.goto(sandbox.url);
      const table = await (await page.waitForSelector("#table")).contentFrame();
      if (!table) throw new Error("The sandbox's page has no table.");
      await table.waitForFunction("globalThis.game?.ready");
      return await take(new Stage(page, table, sandbox.url));
    } finally {
      await page.close();
      await sandbox.stop();
    }
  }

  /** Runs statements on the table, where `token(name)` is the first token document of that name. */
  run<Result = void>(code: string): Promise<Result> {
    return this.table.evaluate(`(async (token) => { ${code} })((name) => canvas.scene.tokens.getName(name))`);
  }

  select(name: string): Promise<void> {
    return this.run(`token(${JSON.stringify(name)}).object.control({ releaseOthers: true })`);
  }

  /** Starts a combat of all tokens with these names, in this order, and makes every die roll three quarters. */
  startCombat(...names: string[]): Promise<void> {
    return this.run(`
      CONFIG.Dice.randomUniform = () => 0.2501;
      const combat = await Combat.implementation.create({ scene: canvas.scene.id, active: true });
      const tokens = ${JSON.stringify(names)}.flatMap((name) => canvas.scene.tokens.filter((each) => each.name === name));
      const entry = ({ id, actorId }, at) => ({ tokenId: id, sceneId: canvas.scene.id, actorId, initiative: 20 - 2 * at });
      await combat.createEmbeddedDocuments("Combatant", tokens.map(entry));
      await combat.startCombat();`);
  }

  /** Opens one of Deckhand's windows from Foundry's settings, and hides the rest of the table. */
  async openWindow(menu: string, height?: number): Promise<Locator> {
    await this.page.addStyleTag({ content: WINDOW_FIRST });
    await this.table.addStyleTag({ content: WINDOW_ALONE });
    await this.run(`new (game.settings.menus.get("deckhand.${menu}").type)().render({ force: true })`);
    const window = this.table.locator("body > .application");
    const place = `inset: ${MARGIN}px auto auto ${MARGIN}px !important; max-height: ${height ?? 740}px !important`;
    await this.table.addStyleTag({ content: `body > .application { ${place} }` });
    const width = (await window.boundingBox())?.width ?? 0;
    await this.page.addStyleTag({ content: `#table { width: ${width + 2 * MARGIN}px }` });
    return window;
  }

  /** Shows the table as on a laptop, with the keyboard's focus in it. */
  async showTable(): Promise<void> {
    await this.page.addStyleTag({ content: `${DECK_FIRST} .side { display: none }` });
    await this.run("window.focus()");
  }

  /** Types keys on the table, no faster than the HUD takes them. */
  async type(...keys: string[]): Promise<void> {
    for (const key of keys) {
      await sleep(QUIET_MS);
      await this.page.keyboard.press(key);
    }
  }

  async deck<Result>(method: string, route: string, body?: unknown): Promise<Result> {
    const response = await fetch(new URL(`deck/${route}`, this.url), { method, body: JSON.stringify(body) });
    if (!response.ok) throw new Error(`${method} ${route}: ${await response.text()}`);
    return (await response.json()) as Result;
  }

  /** Puts rows of keys, and then dials, on the deck. */
  async lay(rows: KeySpec[][], dials: KeySpec[] = []): Promise<void> {
    const put = (route: string, [action, flat = {}]: KeySpec): Promise<unknown> => {
      const settings: Settings = {};
      for (const [id, value] of Object.entries(flat)) setPath(settings, id, value);
      return this.deck("PUT", route, { action, settings });
    };
    for (const [row, keys] of rows.entries()) {
      for (const [column, key] of keys.entries()) await put(`keys/${column}/${row}`, key);
    }
    for (const [dial, key] of dials.entries()) await put(`dials/${dial}`, key);
  }

  /** Once the keys have come to rest. Lines are joined by spaces. */
  async keyThatSays(label: RegExp): Promise<Key> {
    await this.settle();
    const faces = await this.run<(Key & { text: string })[]>("return game.deckhand.faces()");
    const keys = faces.filter(({ controller }) => controller === "Keypad");
    const key = keys.findLast(({ text }) => label.test(text.replaceAll("\n", " ")));
    if (!key) throw new Error(`No key says ${label}. They say: ${JSON.stringify(keys.map(({ text }) => text))}`);
    return key;
  }

  /** Presses the keys that show these texts, one after the other. */
  async press(...labels: RegExp[]): Promise<void> {
    for (const label of labels) {
      const key = await this.keyThatSays(label);
      for (const verb of ["down", "up"]) await this.deck("POST", `keys/${key.column}/${key.row}/${verb}`);
    }
  }

  /** Waits until every key has an image, and none has had a new one for a while. */
  async settle(quietMs = QUIET_MS): Promise<void> {
    for (let before = "", tries = 0; tries < 30; tries++) {
      const keys = await this.deck<Key[]>("GET", "keys");
      const now = keys.map(({ updates }) => updates).join();
      if (tries > 0 && now === before && keys.every(({ image }) => image)) return;
      before = now;
      await sleep(quietMs);
    }
    throw new Error("The keys did not come to rest.");
  }

  /** The box that holds all of these. */
  async snap(...parts: Locator[]): Promise<Buffer> {
    await Promise.all(parts.map((part) => part.waitFor()));
    await this.settle();
    const boxes = (await Promise.all(parts.map((part) => part.boundingBox()))).filter((box) => box !== null);
    const x = Math.max(0, Math.min(...boxes.map((box) => box.x)) - MARGIN);
    const y = Math.max(0, Math.min(...boxes.map((box) => box.y)) - MARGIN);
    const width = Math.max(...boxes.map((box) => box.x + box.width)) + MARGIN - x;
    const height = Math.max(...boxes.map((box) => box.y + box.height)) + MARGIN - y;
    return this.page.screenshot({ clip: { x, y, width, height }, animations: "disabled" });
  }

  /** Joins screenshots from left to right. */
  async row(shots: Buffer[]): Promise<Buffer> {
    const images = shots.map((shot) => `<img src="data:image/png;base64,${shot.toString("base64")}">`).join("");
    await this.page.setContent(`<div style="display: inline-flex; gap: 4px; background: #16181d">${images}</div>`);
    return this.page.locator("div").screenshot();
  }

  get device(): Locator {
    return this.page.locator(".device");
  }

  async snapDeck(columnWidth = COLUMN_WIDTH): Promise<Buffer> {
    await this.page.addStyleTag({ content: `${DECK_FIRST} .device { --column: ${columnWidth}px }` });
    await this.settle(ART_MS);
    return this.snap(this.device);
  }

  /** The deck beside its first key's settings, down to the field with the id `last`. `section` is opened at the top. */
  async snapInspector(last: string, section?: string): Promise<Buffer> {
    await this.page.addStyleTag({ content: DECK_FIRST });
    await this.settle(ART_MS);
    await this.device.locator(".screen").first().click({ button: "right" });
    const inspector = this.page.frameLocator("#inspector iframe");
    const heading = inspector.getByText(section ?? "Connected to Foundry", { exact: true });
    if (section) await heading.click();
    const field = inspector.locator(`[name="${last}"]:visible`);
    await field.waitFor();
    const panel = this.page.locator(".details");
    const [from, to] = await Promise.all([(section ? heading : panel).boundingBox(), field.boundingBox()]);
    if (!from || !to) throw new Error(`The inspector does not show ${last}.`);
    await this.page.addStyleTag({ content: `#inspector { height: ${Math.round(to.y + to.height - from.y) + 5}px }` });
    if (section) await heading.evaluate((element) => element.scrollIntoView());
    await this.page.mouse.move(0, 0);
    return this.snap(this.device, panel);
  }
}
