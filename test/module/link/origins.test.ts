import { once } from "node:events";
import { get } from "node:http";
import type { Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { WebSocket } from "ws";
import { RELAY_CONNECT, RELAY_READY } from "../../../src/link/relay-window";
import { startSandbox, type Sandbox } from "../../support/sandbox";
import { startHosting } from "./hosting";
import { click, keyImage, notice, openStatus, pair, reaches } from "./status-page";

let sandbox: Sandbox;
let hosting: Awaited<ReturnType<typeof startHosting>>;
let relayHost: string;
beforeAll(async () => {
  sandbox = await startSandbox(["--unpaired", "--blank"]);
  await sandbox.deck.put(0, 0, "token", { tokenMode: { stats: { mode: "bar1" }, keyUp: { mode: "bar1" } } });
  hosting = await startHosting(sandbox.url);
  relayHost = `127.0.0.1:${(await sandbox.deck.link()).port}`;
});
afterAll(() => Promise.all([hosting.stop(), sandbox.stop()]));

async function visit(address: string) {
  const context = await hosting.browser.newContext();
  onTestFinished(async () => {
    await context.close();
    await expect.poll(() => notice(sandbox.deck)).toMatch(/Open your|Click Pair/);
    expect(sandbox.pageErrors).toEqual([]);
  });
  return sandbox.openPage(address, context);
}

async function join(origin: string, prepare?: (page: Page) => Promise<unknown>) {
  const page = await visit(`${origin}/blank`);
  await prepare?.(page);
  await page.goto(`${origin}/table`);
  await page.waitForFunction("globalThis.game?.ready");
  await openStatus(page);
  return page;
}

async function openRelay(page: Page) {
  await reaches(page, "needsRelay");
  const [popup] = await Promise.all([page.waitForEvent("popup"), click(page, "Open the relay window")]);
  return popup;
}

test.each(["localhost", "lanHttp", "lanHttps"] as const)("%s connects with no address typed", async (site) => {
  await pair(await join(hosting.origins[site]), sandbox.deck);
});

test("public https says that its permission is refused, and connects by itself once it is granted", async () => {
  const page = await join(hosting.origins.publicHttps, (blank) => blank.context().grantPermissions([]));
  await reaches(page, "blocked");
  await page.context().grantPermissions(["local-network-access"]);
  await pair(page, sandbox.deck);
});

test("public http works through the relay window, and needs one click after a close or a reload", async () => {
  const { deck } = sandbox;
  const page = await join(hosting.origins.publicHttp, (blank) =>
    // A headless window is never hidden, so this one loses what a hidden one would have throttled.
    blank.context().addInitScript(() => {
      if (location.pathname === "/relay") window.setTimeout = window.setInterval = requestAnimationFrame = () => 0;
    }),
  );
  let relay = await openRelay(page);
  await pair(page, deck);
  expect(await relay.getByRole("status").innerText()).toContain(hosting.origins.publicHttp);
  expect(await page.locator(".deckhand-link-pairings").innerText()).toContain(hosting.origins.publicHttp);

  const hitPoints = () => page.evaluate("canvas.tokens.placeables[0].actor.system.attributes.hp.value");
  const [before, blank] = [await hitPoints(), await keyImage(deck)];
  await page.evaluate("void canvas.tokens.placeables[0].control()");
  await expect.poll(() => keyImage(deck)).not.toBe(blank);
  await deck.press(0, 0);
  await expect.poll(hitPoints).toBe(before - 1);

  await page.evaluate("void (globalThis.oldKey = game.deckhand.buttons()[0])");
  await deck.restartPlugin();
  await page.waitForFunction("game.deckhand.buttons().some((key) => key !== oldKey)");

  await relay.close();
  relay = await openRelay(page);
  await reaches(page, "connected");
  await page.reload();
  await expect.poll(() => relay.isClosed()).toBe(true);
  await openRelay(page);
  await reaches(page, "connected");
});

test("the relay speaks for its opener's real origin, whatever the opener claims, and cannot be framed", async () => {
  const { publicHttp: claimed, otherPublicHttp: real } = hosting.origins;
  const page = await visit(`${real}/blank`);
  const address = `http://${relayHost}/relay`;
  const script = async ([address, claimed, READY, CONNECT]) => {
    const relay = open(`${address}#origin=${claimed}`, claimed);
    await new Promise((done) => addEventListener("message", ({ data }) => data === READY && done(0)));
    const { port1, port2 } = new MessageChannel();
    const send = (frame) => port1.postMessage({ type: "send", origin: claimed, data: JSON.stringify(frame) });
    port1.onmessage = ({ data }) => {
      if (data.type !== "open") return;
      send({ type: "hello", protocol: 1, nonce: "0".repeat(32), origin: claimed });
      send({ type: "pair" });
    };
    relay.postMessage(CONNECT, "*", [port2]);
  };
  await page.evaluate(script, [address, claimed, RELAY_READY, RELAY_CONNECT]);
  await expect.poll(() => notice(sandbox.deck)).toContain(new URL(real).host);

  // From localhost, since the browser would keep a public page from framing it in any case.
  const framer = await visit(`${hosting.origins.localhost}/blank`);
  const failure = framer.waitForEvent("requestfailed");
  await framer.evaluate(
    (src) => document.body.append(Object.assign(document.createElement("iframe"), { src })),
    address,
  );
  expect((await failure).failure()?.errorText).toContain("BLOCKED_BY_RESPONSE");
  await page.context().close();
});

test("the plugin serves the relay under its own address only, and lets no other page name a site", async () => {
  const status = async (path: string, host: string) =>
    (await once(get(`http://${relayHost}${path}`, { headers: { host } }), "response"))[0].resume().statusCode;
  expect([await status("/relay", relayHost), await status("/plugin.js", relayHost)]).toEqual([200, 404]);
  expect(await status("/relay", relayHost.replace("127.0.0.1", "game.test"))).toBe(403);

  for (const [path, origin] of [
    ["/relay?origin=http://game.test", "http://other.test"],
    ["/relay/any?origin=http://game.test", "http://other.test"],
    ["/relay?origin=null", `http://${relayHost}`],
    ["/", `http://${relayHost}`],
  ]) {
    await expect(once(new WebSocket(`ws://${relayHost}${path}`, { origin }), "open")).rejects.toThrow("hang up");
  }
});
