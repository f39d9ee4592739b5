import { describe, expect, test } from "vitest";
import { useModules } from "../module/compat/adapters/modules";
import { openStatus, pair, reaches } from "../module/link/status-page";
import { useSeat, type Seat } from "../support/game";
import { expectRedraw, GREEN, middleOf } from "../support/images";

const art = useModules()("art", { "green 1.svg": GREEN, "blue.svg": GREEN.replace("#0f0", "#00f") });
const HP = `token("Cindermaw").actor.system.attributes.hp.value`;
const TAP_OR_HOLD = {
  "tokenMode.stats.mode": "bar1",
  "tokenMode.keyUp.mode": "bar1",
  "tokenMode.keyUp.bar1.change": -1,
  "tokenMode.hold.mode": "bar1",
  "tokenMode.hold.bar1.change": -10,
};

async function expectArtToFollow(seat: Seat) {
  await seat.select("Brann");
  await seat.put(0, 0, "token");
  const middle = async () => seat.page.evaluate(middleOf, (await seat.deck.key(0, 0)).image);
  for (const [file, color] of Object.entries({ "green 1.svg": [0, 1, 0], "blue.svg": [0, 0, 1] })) {
    await seat.run(`await token("Brann").update({ "texture.src": "modules/art/${file}" })`);
    await expect.poll(middle).toEqual(color);
  }
}

async function expectHold(seat: Seat) {
  await seat.select("Cindermaw");
  await seat.put(0, 0, "token", TAP_OR_HOLD);
  const before = await seat.page.evaluate(HP);
  await seat.deck.down(0, 0);
  await seat.value(HP).toBe(before - 10);
  await seat.deck.up(0, 0);
  await expectRedraw(seat.deck, 0, 0, () => seat.deck.press(0, 0));
  await seat.value(HP).toBe(before - 11);
}

async function expectSearch(seat: Seat) {
  await seat.select("Brann");
  await seat.page.locator(".dh-tab").first().waitFor();
  await seat.page.keyboard.press("Control+k");
  await seat.page.locator("#deckhand-hud input:focus").waitFor();
  await seat.page.keyboard.press("Escape");
}

async function reload(seat: Seat) {
  await seat.page.reload();
  await seat.page.waitForFunction("globalThis.game?.ready", undefined, { polling: 25 });
}

describe.each(["--cdn", "--route-prefix=vtt"])("a game hosted with %s", (flag) => {
  const seat = useSeat([flag, "--unpaired", "--module", art]).withLiveTable();

  test("pairs, and finds the plugin again after it restarts", async () => {
    await seat.deck.put(0, 0, "token");
    await openStatus(seat.page);
    await pair(seat.page, seat.deck);
    await seat.deck.restartPlugin();
    await expectRedraw(seat.deck, 0, 0, () => seat.select("Brann"));
    await seat.page.locator("#deckhand-status [data-action=close]").click();
  });

  test("draws a module's art, and each change of it", () => expectArtToFollow(seat));
  test("tells a hold from a tap", () => expectHold(seat));
  test("searches the HUD on Ctrl+K", () => expectSearch(seat));

  test("opens every window with its texts and styles, and needs no fallback", async () => {
    const names = await seat.run(`return [...game.settings.menus.keys()].filter((key) => key.startsWith("deckhand."))`);
    expect(names.length).toBeGreaterThan(3);
    for (const name of names) {
      await seat.run(`await new (game.settings.menus.get("${name}").type)().render({ force: true })`);
    }
    await expect.poll(() => seat.page.locator(".application[id^=deckhand] .window-content").count()).toBe(names.length);
    expect(await seat.page.locator("body").innerText()).not.toMatch(/DECKHAND\.\w|background workers/);
    await seat
      .value(`getComputedStyle(document.querySelector("#deckhand-hud")).getPropertyValue("--dh-button")`)
      .not.toBe("");
  });
});

describe("a game", () => {
  const seat = useSeat(["--module", art]).withLiveTable();

  test("that adds a query to the module's script runs it once", async () => {
    await seat.page.addInitScript(() => {
      const { set } = Object.getOwnPropertyDescriptor(HTMLScriptElement.prototype, "src");
      Object.defineProperty(HTMLScriptElement.prototype, "src", {
        set(src) {
          set.call(this, `${src}?v=1`);
        },
      });
    });
    await reload(seat);
    await expectSearch(seat);
    await openStatus(seat.page);
    await reaches(seat.page, "connected");
    const loaded = await seat.run(`return performance.getEntriesByType("resource").map(({ name }) => name)`);
    expect(loaded.filter((name) => name.includes("/deckhand.js"))).toEqual([expect.stringMatching(/\?v=1$/)]);
  });

  test("whose policy forbids workers says so once, and its keys still work", async () => {
    await seat.page.addInitScript(() => {
      const policy = { httpEquiv: "Content-Security-Policy", content: "worker-src 'none'" };
      addEventListener("DOMContentLoaded", () =>
        document.head.append(Object.assign(document.createElement("meta"), policy)),
      );
    });
    await reload(seat);
    await expect.poll(() => seat.page.getByText("background workers").count()).toBe(1);
    await expectArtToFollow(seat);
    await expectHold(seat);
    expect(seat.page.workers()).toEqual([]);
  });
});
