// A touch browser at a phone's size, with the packed plugin and the module at the table.
import axe from "axe-core";
import jsQR from "jsqr";
import { afterEach, beforeAll, expect, test } from "vitest";
import { click, openStatus } from "../module/link/status-page";
import { hpOf, loadDice, startCombat } from "../support/fight";
import { useSeat } from "../support/game";
import { Phone } from "../support/phone";
import { Player, target } from "../support/player";
import { Reader } from "../support/reader";

const seat = useSeat();
let phone: Phone;
let reader: Reader;
let scanned: string;

const status = (selector = "") => seat.page.locator(`#deckhand-status ${selector}`);
const invite = async () => (await seat.deck.request<{ url: string }>("POST", "phone")).url;
const grid = (of = phone) => expect.poll(async () => (await of.grid()).map((row) => row.length));
const hitPoints = (name: string) => seat.value(`token("${name}").getBarAttribute("bar1").value`);
const closeWindows = () =>
  seat.run(`for (const id of ["status", "deck"]) await foundry.applications.instances.get("deckhand-" + id)?.close()`);

/** Reads the code from a picture of the window, as a camera would. */
async function scan() {
  await status("svg").waitFor();
  // Of the page, since the window may be drawn anew meanwhile.
  await seat.page.evaluate(() =>
    document.querySelector(".deckhand-link-phones svg")?.scrollIntoView({ block: "center" }),
  );
  const picture = await seat.page.screenshot();
  const { pixels, width, height } = await seat.page.evaluate(async (base64) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]));
    const { width, height } = image;
    const surface = new OffscreenCanvas(width, height).getContext("2d")!;
    surface.drawImage(image, 0, 0);
    return { pixels: surface.getImageData(0, 0, width, height).data, width, height };
  }, picture.toString("base64"));
  return jsQR(pixels, width, height)!.data;
}

async function violations(page, within: string) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate((root) => window.axe.run(root, { preload: false }), within);
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}

/** Hides or shows the page, as locking and unlocking the screen does. */
const setHidden = (hidden: boolean) =>
  phone.page.evaluate((value) => {
    Object.defineProperty(document, "hidden", { value, configurable: true });
    document.dispatchEvent(new Event("visibilitychange"));
    Reflect.deleteProperty(document, "hidden");
  }, hidden);

beforeAll(async () => {
  await openStatus(seat.page);
  await click(seat.page, "Add a phone");
  scanned = await scan();
  expect(await violations(seat.page, ".deckhand-link-phones")).toEqual([]);
  phone = await Phone.open(seat, scanned);
  await phone.reaches("playing");
  await seat.page.waitForFunction("game.deckhand.faces().length === 24");
  reader = new Reader(seat, phone, (await seat.faces())[0].device);
});
afterEach(closeWindows);

test("a phone enrols from the QR code, and its keys are buttons named by their text", async () => {
  expect(scanned).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/#[0-9a-f]{64}$/);
  expect(phone.page.url()).toBe(scanned.split("#")[0]);
  await expect.poll(() => status(".deckhand-link-phones").innerText()).toMatch(/Add a phone\s+Phone\s+Connected/);
  expect(await status("[data-fact=devices]").innerText()).toContain("Phone (4 × 6)");
  await grid().toEqual([4, 4, 4, 4, 4, 4]);

  await phone.key(/^Ilyra/).tap();
  await seat.value("canvas.tokens.controlled.map(({ name }) => name)").toEqual(["Ilyra"]);
  expect(await phone.key("Pike 14/33").getAttribute("aria-description")).toBe("50%");
  await expect.poll(() => phone.page.locator('img[src^="data:image/jpeg"]').count()).toBe(24);
  expect(await violations(phone.page, "html")).toEqual([]);

  // By keyboard, and as a screen reader clicks.
  await phone.key(/^Brann/).press("Enter");
  await seat.value("canvas.tokens.controlled[0].name").toBe("Brann");
  await phone.key(/^Pike/).dispatchEvent("click");
  await seat.value("canvas.tokens.controlled[0].name").toBe("Pike");
});

test("upright, the number pad is laid out as a phone's", async () => {
  await seat.select("Ilyra");
  await reader.open("32/32");
  const rows = await Promise.all([1, 2, 3, 4].map(async (row) => (await reader.labels(row)).join(" ")));
  expect(rows).toEqual(["1 2 3 Damage", "4 5 6 Heal", "7 8 9 Temp", "< 0 ⌫ "]);
  await Promise.all(["Back Ilyra", "Erase"].map((name) => phone.key(name).waitFor()));
  await reader.press("1", "2", "⌫", "4", "14 Damage");
  await hitPoints("Ilyra").toBe(18);
});

test("a monster's turn takes five presses", async () => {
  await loadDice(seat, 0.75);
  await startCombat(seat.page, "Pike", "Goblin Wrecker", "Brann");
  await seat.select("Pike");
  const player = new Player(seat, reader);
  await reader.begin();
  await player.nextTurn("Dagger");
  await player.take("Dagger", target("Brann"), "Damage", "Apply Brann");
  await seat.value(hpOf("Brann")).toEqual([38 - 5]);
  expect(reader.presses).toBe(5);
  await phone.key("Brann Hit 19").waitFor();
  await seat.run("await game.combat.delete()");
  await reader.row(1).toEqual(["", "", "", ""]);
});

test("a hold opens a token's actions", async () => {
  await reader.hold(/^Pike/, () => phone.key(/^Back Pike/).waitFor());
  await reader.open("<");
});

test("a dropped actor is bound, and stays so when the phone is turned and the plugin restarts", async () => {
  await seat.run(`await new (game.settings.menus.get("deckhand.deck").type)().render({ force: true })`);
  const dataTransfer = await seat.page.evaluateHandle(() => {
    const drag = new DataTransfer();
    drag.setData("text/plain", JSON.stringify({ type: "Token", uuid: token("Cindermaw").uuid }));
    return drag;
  });
  const mirror = seat.page.locator("#deckhand-deck").getByRole("region", { name: "Phone" });
  await mirror.getByRole("button", { name: "Row 2, column 4:" }).dispatchEvent("drop", { dataTransfer });
  await phone.key(/^Cindermaw/).waitFor();

  await phone.page.setViewportSize({ width: 750, height: 360 });
  await grid().toEqual([8, 8, 8]);
  await seat.text(7, 0).toContain("Cindermaw");
  await seat.deck.restartPlugin();
  await seat.text(7, 0).toContain("Cindermaw");
  await phone.reaches("playing");
  await reader.press(/^Cindermaw/);
  await seat.value("canvas.tokens.controlled[0]?.name").toBe("Cindermaw");

  await phone.page.setViewportSize({ width: 390, height: 664 });
  await seat.text(3, 1).toContain("Cindermaw");
  await openStatus(seat.page);
  await click(seat.page, "Reset keys of Phone");
  await seat.text(3, 1).toBe("");
});

test("a hold lasts as long as the finger, and sliding off, locking the screen or losing the page cancels a press", async () => {
  await seat.select("Brann");
  await seat.page.evaluate(() => {
    const key = game.deckhand.buttons().find(({ position }) => position.column === 3 && position.row === 1);
    const input = key.input.bind(key);
    globalThis.inputs = [];
    key.input = (event) => (inputs.push(event.kind), input(event));
  });
  const inputs = () => seat.value("inputs.join(' ')");

  await phone.down(3, 1);
  // Longer than the silence after which the plugin, or the module, gives a press up.
  await phone.page.waitForTimeout(1800);
  await phone.up();
  await inputs().toBe("down up");

  await seat.run("inputs.length = 0");
  await phone.down(3, 1);
  await phone.slideTo(1, 1);
  await phone.up();
  await phone.down(3, 1);
  await setHidden(true);
  await phone.up();
  await setHidden(false);
  await phone.down(3, 1);
  await inputs().toBe("down cancel down cancel down");
  await phone.page.reload();
  await inputs().toBe("down cancel down cancel down cancel");
  await phone.up();
  await phone.reaches("playing");
});

test("the used link lets no other phone in, a tablet gets its own starter, and a second tab takes over", async () => {
  const tablet = await Phone.open(seat, scanned, { width: 1024, height: 700 });
  await tablet.reaches("badInvitation");
  await grid(tablet).toEqual([]);
  expect(await violations(tablet.page, "html")).toEqual([]);
  await tablet.page.goto(await invite());
  await tablet.reaches("playing");
  await grid(tablet).toEqual([10, 10, 10, 10]);
  await expect.poll(seat.faces).toHaveLength(64);
  await tablet.close();
  await expect.poll(seat.faces).toHaveLength(24);

  const second = await seat.sandbox.openPage(scanned, phone.page.context());
  await phone.reaches("replaced");
  await phone.key("Use it here").tap();
  await phone.reaches("playing");
  await second.close();
});

test("a screen that was locked for long comes back as soon as it is unlocked, and so does a silent link", async () => {
  await phone.page.clock.setFixedTime(Date.now());
  await setHidden(true);
  await phone.page.clock.setFixedTime(Date.now() + 600_000);
  await Promise.all([phone.page.waitForEvent("websocket"), setHidden(false)]);
  await phone.reaches("playing");
  await Promise.all([phone.page.waitForEvent("websocket"), phone.page.clock.fastForward(5000)]);
  await phone.reaches("playing");
  await reader.press(/^Pike/);
  await seat.value("canvas.tokens.controlled[0]?.name").toBe("Pike");
});

test("it says when the game is gone, and a revoked phone is cut off for good", async () => {
  await seat.run(`await game.settings.set("deckhand", "deckEnabled", false)`);
  await phone.reaches("noGame");
  await expect.poll(() => phone.page.locator('img[src^="data:image/jpeg"]').count()).toBe(0);
  await seat.run(`await game.settings.set("deckhand", "deckEnabled", true)`);
  await phone.key(/^Pike/).waitFor();

  await openStatus(seat.page);
  await click(seat.page, "Revoke Phone");
  await phone.reaches("revoked");
  await grid().toEqual([]);
  await expect.poll(seat.faces).toEqual([]);
  await phone.page.reload();
  await phone.reaches("uninvited");
});

test("the window says what to do about an old plugin, a second address, no network, a taken port and a terminal", async () => {
  let tell!: (frame: object) => void;
  await seat.page.routeWebSocket(`ws://127.0.0.1:${(await seat.deck.link()).port}/*`, (game) => {
    tell = (frame) => game.send(JSON.stringify(frame));
    game.connectToServer().onMessage((text) => {
      const frame = { ...JSON.parse(String(text)), phones: undefined };
      tell(frame.type === "pairRefused" ? { type: "pairCode", code: "1234", inTerminal: true } : frame);
    });
  });
  await seat.page.reload();
  await seat.page.waitForFunction("globalThis.game?.ready");
  await openStatus(seat.page);
  const says = (text: string) => status(".deckhand-link").getByText(text).waitFor();
  await says("Update the plugin");
  expect(await status(".deckhand-link-phones :is(button, svg)").count()).toBe(0);

  const about = (phones: object) =>
    tell({ type: "about", version: "1", pairings: [], phones: { enrolled: [], isFull: false, pages: [], ...phones } });
  const invitation = { secret: "ab".repeat(32), expires: Date.now() };
  about({ invitation, pages: ["http://127.0.0.1:1/", "http://127.0.0.1:2/"] });
  await click(seat.page, "Try another address");
  await expect.poll(() => status("input[readonly]").inputValue()).toBe(`http://127.0.0.1:2/#${invitation.secret}`);
  about({ invitation });
  await says("no home network");
  about({ takenPort: 17432 });
  await says("another program has port 17432");

  await seat.run(`await game.settings.set("deckhand", "pairing", {});
    for (const on of [false, true]) await game.settings.set("deckhand", "deckEnabled", on)`);
  await says("deckhand phone");
  await click(seat.page, "Pair");
  await says("Confirm in the terminal");
});
