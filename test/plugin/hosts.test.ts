// The packed plugin and its inspector, under the habits of each deck app.
import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { useSeat, type Seat } from "../support/game";
import { openStatus } from "../module/link/status-page";

const devices = (seat: Seat) => expect.poll(() => seat.page.locator("[data-fact=devices]").innerText());
const places = (seat: Seat) =>
  expect.poll(async () => (await seat.faces()).map(({ column, row }) => `${column}/${row}`).sort());

describe("OpenDeck", () => {
  const seat = useSeat(["--host", "opendeck", "--device", "mini"]);

  /** The app's window, without the table that the sandbox shows beside it. */
  async function openApp(prepare?: (page: Page) => Promise<unknown>) {
    const app = await seat.sandbox.openPage("deck/link");
    await app.route("**/table*", (route) => route.abort());
    await prepare?.(app);
    await app.goto(seat.sandbox.url);
    const select = (place: string) => app.getByRole("button", { name: `Key ${place}:` }).click({ button: "right" });
    return { app, select, inspector: app.frameLocator("#inspector iframe:visible") };
  }

  test("a deck counts as plugged in though a new plugin is never told so", async () => {
    await openStatus(seat.page);
    await devices(seat).toBe("Stream Deck Mini (3 × 2)");
  });

  test("a key's lists are fresh at each visit, and hidden inspectors are silent", async () => {
    for (const column of [0, 1, 2]) await seat.put(column, 0, "macro");
    const hellos: string[] = [];
    const { app, select, inspector } = await openApp(async (page) => {
      await page.clock.install();
      page.on("websocket", (socket) =>
        socket.on(
          "framesent",
          ({ payload }) => payload.includes('"hello"') && hellos.push(JSON.parse(`${payload}`).context),
        ),
      );
    });
    const visit = async (place: string) => {
      await select(place);
      await inspector.getByText("Changes are saved").waitFor();
    };
    await visit("0/0");
    await visit("1/0");
    await seat.run(`game.deckhand.registerSystem({ systemId: "dnd5e", moduleId: "later",
      actions: { macro: { settingsConfig: () => [{ id: "own", type: "textbox", label: "Added later" }] } } })`);
    await inspector.getByLabel("Added later").waitFor();
    await visit("0/0");
    await expect.poll(() => inspector.getByLabel("Added later").count()).toBe(1);

    await app.clock.runFor(10_000);
    await visit("1/0");
    expect(hellos).not.toContain((await seat.deck.key(2, 0)).context);
    expect(await inspector.getByRole("button", { name: "Use the starter layout" }).count()).toBe(0);
    await app.close();
  });

  test("after Reload, only one profile's keys are in the game, and a press finds the one that is shown", async () => {
    await seat.deck.switchProfile("Other");
    for (const column of [0, 1, 2]) await seat.put(column, 1, "hud", { source: "tokens" });
    await seat.deck.switchProfile("Default");
    await seat.put(0, 0, "hud", { source: "tokens" });
    await seat.put(0, 1, "other");
    await seat.run("await game.togglePause(false, { broadcast: true })");
    await seat.deck.restartPlugin();
    await places(seat).toEqual(["0/1", "1/1", "2/1"]);
    await expect.poll(() => seat.deck.notice(0, 1)).toContain("Press towake");

    await seat.deck.press(0, 1);
    await places(seat).toEqual(["0/0", "0/1"]);
    await expect.poll(async () => (await seat.deck.key(0, 0)).image).toMatch(/^data:image\/jpeg/);
    expect(await seat.run("return game.paused")).toBe(false);
    await seat.deck.press(0, 1);
    await seat.value("game.paused").toBe(true);
  });

  test("a click on Revoke counts though the plugin reports in the middle of it", async () => {
    await seat.put(0, 0, "other");
    const inspector = await seat.sandbox.openInspector(0, 0);
    await inspector.getByText("Changes are saved").waitFor();
    await inspector.getByText("Connection", { exact: true }).click();
    await inspector.getByRole("button", { name: /^Revoke/ }).hover();
    await inspector.mouse.down();
    await seat.page.close();
    await inspector.getByText("Foundry is not connected").waitFor();
    await inspector.getByRole("button", { name: /^Revoke/ }).hover();
    await inspector.mouse.up();
    await expect.poll(() => seat.deck.notice()).toContain("Notpaired");
  });
});

describe("Elgato's app", () => {
  const seat = useSeat(["--device", "virtual"]);

  test("a resized deck is noticed, and gets the starter layout of its new size", async () => {
    await openStatus(seat.page);
    await devices(seat).toBe("Virtual Stream Deck (5 × 3)");
    await seat.deck.resize(8, 5);
    await devices(seat).toBe("Virtual Stream Deck (8 × 5)");

    await seat.put(0, 0, "macro", { mine: true });
    const inspector = await seat.sandbox.openInspector(0, 0);
    await inspector.getByRole("button", { name: "Use the starter layout" }).click();
    await seat.value("game.deckhand.faces().length").toBe(32);
    await seat.deck.switchProfile("Default");
    expect(await seat.deck.keys()).toMatchObject([{ action: "macro", settings: { mine: true } }]);
  });

  test("the inspector says that its deck is unplugged, and shows the form once it is back", async () => {
    await seat.put(0, 0, "token");
    await seat.deck.cable(false);
    const inspector = await seat.sandbox.openInspector(0, 0);
    await expect.poll(() => inspector.getByRole("status").first().innerText()).toContain("This deck is unplugged");
    await seat.deck.cable(true);
    await expect.poll(() => inspector.locator("select:visible").count()).toBeGreaterThan(0);
  });
});
