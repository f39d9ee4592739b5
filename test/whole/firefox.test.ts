import { once } from "node:events";
import { createServer } from "node:http";
import type { Browser, Page } from "puppeteer-core";
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { RELAY_CONNECT, RELAY_READY } from "../../src/link/relay-window";
import { notice } from "../module/link/status-page";
import { FIREFOX, launchFirefox } from "../support/firefox";
import { nest } from "../support/game";
import { expectRedraw, GREEN, middleOf } from "../support/images";
import { startSandbox, type Sandbox } from "../support/sandbox";

const BRANN = `canvas.tokens.placeables.find(({ name }) => name === "Brann")`;
const HP = `${BRANN}.actor.system.attributes.hp.value`;

describe.skipIf(!FIREFOX)("in Firefox", () => {
  let sandbox: Sandbox;
  let browser: Browser;
  let page: Page;
  const errors: unknown[] = [];
  const value = (expression: string) => expect.poll(() => page.evaluate(expression));
  const text = (selector: string) => `document.querySelector("${selector}")?.textContent ?? ""`;

  async function join(url: string) {
    await page.goto(`${url}table`);
    await page.waitForFunction("globalThis.game?.ready", { polling: 50 });
    await page.evaluate(`void ${BRANN}.control()`);
  }

  beforeAll(async () => {
    // One browser serves both cases: the game at 127.0.0.1 is exempt, as our notice advises, and at localhost it is not.
    const preferences = {
      "privacy.resistFingerprinting": true,
      "privacy.resistFingerprinting.exemptedDomains": "127.0.0.1",
    };
    [sandbox, browser] = await Promise.all([
      startSandbox(["--blank", "--cdn", "--device", "plus"]),
      launchFirefox(preferences),
    ]);
    [page] = await browser.pages();
    // Firefox reports each refused socket as an error of the page.
    page.on("pageerror", (error) => /establish a connection/.test(error.message) || errors.push(error));
    await join(sandbox.url);
  });
  afterEach(() => expect(errors.splice(0)).toEqual([]));
  afterAll(() => Promise.all([browser?.close(), sandbox?.stop()]));

  test("a key draws its token's art, and keys and dials change the game", async () => {
    const { deck } = sandbox;
    await page.evaluate(`void ${BRANN}.document.update({ "texture.src": "data:image/svg+xml;base64,${btoa(GREEN)}" })`);
    await deck.put(0, 0, "token");
    await expect.poll(async () => page.evaluate(middleOf, (await deck.key(0, 0)).image)).toEqual([0, 1, 0]);

    const before = await page.evaluate(HP);
    const hit = { "tokenMode.keyUp.mode": "bar1", "tokenMode.keyUp.bar1.change": -1 };
    await deck.put(1, 0, "token", nest({ "tokenMode.stats.mode": "bar1", ...hit }));
    await expectRedraw(deck, 1, 0, () => deck.press(1, 0));
    await value(HP).toBe(before - 1);

    await deck.putDial(0, "token", nest({ "tokenMode.dial.mode": "bar1" }));
    await value("game.deckhand.faces().length").toBe(3);
    await expectRedraw(deck, 1, 0, () => deck.rotate(0, -1));
    await value(HP).toBe(before - 2);
  });

  // Firefox holds a socket back, for up to a minute, after failures at the same host, port and path.
  test("no try for a missing plugin repeats the address of a failed one", async () => {
    const paths: string[] = [];
    const refuser = createServer().on("upgrade", ({ url }, socket) => {
      paths.push(new URL(url, sandbox.url).pathname);
      socket.destroy();
    });
    await once(refuser.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void refuser.close());
    const usePort = (port: number) => page.evaluate(`void game.settings.set("deckhand", "port", ${port})`);
    await usePort(refuser.address().port);
    await expect.poll(() => new Set(paths).size).toBeGreaterThanOrEqual(3);
    await usePort((await sandbox.deck.link()).port);
    await expect.poll(async () => page.evaluate(middleOf, (await sandbox.deck.key(0, 0)).image)).toEqual([0, 1, 0]);
  });

  test("the relay window carries frames, each socket at an address of its own", async () => {
    const address = `http://127.0.0.1:${(await sandbox.deck.link()).port}/relay`;
    await page.evaluate(
      async (address, READY) => {
        globalThis.relay = open(address);
        await new Promise((done) => addEventListener("message", ({ data }) => data === READY && done(0)));
      },
      address,
      RELAY_READY,
    );
    const relay = (await browser.pages()).find((each) => each !== page)!;
    onTestFinished(() => relay.close());
    await relay.evaluate(() => {
      globalThis.paths = [];
      globalThis.WebSocket = new Proxy(WebSocket, {
        construct: (Socket, [url]) => (paths.push(new URL(url).pathname), new Socket(url)),
      });
    });
    const greet = (CONNECT) =>
      new Promise((answer) => {
        const { port1, port2 } = new MessageChannel();
        const hello = JSON.stringify({ type: "hello", protocol: 1, nonce: "0".repeat(32) });
        port1.onmessage = ({ data }) =>
          data.type === "open"
            ? port1.postMessage({ type: "send", data: hello })
            : data.type === "sent" || answer(data);
        globalThis.relay.postMessage(CONNECT, "*", [port2]);
      });
    for (let tries = 0; tries < 2; tries++) {
      expect(await page.evaluate(greet, RELAY_CONNECT)).toMatchObject({ type: "message" });
    }
    expect(new Set(await relay.evaluate("paths")).size).toBe(2);
  });

  test("a game that resists fingerprinting pairs, says why it cannot draw, and sends no stripes", async () => {
    await join(sandbox.url.replace("127.0.0.1", "localhost"));
    await page.evaluate(() => {
      globalThis.warnings = [];
      ui.notifications.notify = (message, type) => type === "info" || warnings.push(message);
    });
    await page.evaluate("void new (game.settings.menus.get('deckhand.status').type)().render({ force: true })");
    await page.locator("#deckhand-status button[data-action=pair]").click();
    await value(text(".deckhand-link-code")).not.toBe("");
    const code = (await page.evaluate(text(".deckhand-link-code"))).trim();
    await expect.poll(() => notice(sandbox.deck)).toContain(code);
    await sandbox.deck.holdToPair();
    await value(text("#deckhand-status")).toContain("exemptedDomains");
    expect(await page.evaluate("warnings")).toEqual([expect.stringContaining("exemptedDomains")]);
    expect((await sandbox.deck.key(0, 0)).image).not.toMatch(/^data:image\/jpeg/);
  });
});
