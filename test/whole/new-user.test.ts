// docs/setup.md, step by step, in a hosted game and with OpenDeck. Each name that is clicked must stand in that file.
import { readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { reaches } from "../module/link/status-page";
import { Seat } from "../support/game";
import { expectRedraw } from "../support/images";
import { startSandbox } from "../support/sandbox";

const GUIDE = readFileSync(new URL("../../docs/setup.md", import.meta.url), "utf8");

function named(name: string) {
  expect(GUIDE).toContain(`**${name}**`);
  return name;
}

test("a new user gets from an enabled module to a key that hurts the selected token", async () => {
  const seat = new Seat().withLiveTable();
  seat.sandbox = await startSandbox(["--cdn", "--host", "opendeck", "--device", "mini", "--blank", "--unpaired"]);
  onTestFinished(() => seat.sandbox.stop());
  await seat.join();
  const { page, deck } = seat;
  const click = (name: string) => page.getByRole("button", { name, exact: true }).dispatchEvent("click");
  // The sandbox switches the deck on, which a new user's browser has not.
  await seat.run(`await game.settings.set("deckhand", "deckEnabled", false)`);

  await seat.run(`ui.sidebar.changeTab("settings", "primary")`);
  await click(named("Configure Settings"));
  await click(named("Connect a deck"));
  await click(named("Switch the deck on"));
  await reaches(page, "unpaired");
  await click(named("Save Changes"));
  await page.locator("#settings-config").waitFor({ state: "detached" });

  const app = await seat.sandbox.openPage("deck/link");
  await app.route("**/table*", (route) => route.abort());
  await app.goto(seat.sandbox.url);
  const action = app.locator("#palette").getByRole("button", { name: named("Token") });
  await action.dragTo(app.getByRole("button", { name: "Key 0/0:" }));
  const inspector = app.frameLocator("#inspector iframe");
  await inspector.getByText("Foundry is not connected").waitFor();

  await click(named("Pair"));
  const code = await page.locator(".deckhand-link-code").innerText();
  await expect.poll(() => deck.notice()).toBe(named("Hold to pair") + code + new URL(page.url()).host);
  await deck.holdToPair();
  await reaches(page, "connected");
  await expect.poll(() => page.locator("[data-fact=devices]").innerText()).toContain("Mini");

  await seat.select();
  await expectRedraw(deck, 0, 0, () => seat.select("Ilyra"));
  await expect.poll(() => page.locator("[data-step][data-done=false]").count()).toBe(0);

  const hitPoints = () => page.evaluate(() => token("Ilyra").getBarAttribute("bar1").value);
  const before = await hitPoints();
  await inspector.locator('[name="tokenMode.stats.mode"]').selectOption("bar1");
  await inspector.locator('[name="tokenMode.keyUp.mode"]').selectOption("bar1");
  await inspector.locator('[name="tokenMode.keyUp.bar1.change"]').fill("-3");
  await page.waitForFunction(() => Number(game.deckhand.buttons()[0].settings.tokenMode.keyUp.bar1.change) === -3);
  await expectRedraw(deck, 0, 0, () => deck.press(0, 0));
  await expect.poll(hitPoints).toBe(before - 3);
  expect(seat.sandbox.pageErrors).toEqual([]);
});
