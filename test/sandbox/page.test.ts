import type { Page } from "playwright-core";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { startSandbox, type Sandbox } from "../support/sandbox";

let sandbox: Sandbox;
let page: Page;

const slot = (name: string) => page.getByRole("button", { name: new RegExp(`^${name}:`) });
const inTable = (code: string) => page.frame({ url: /\/table/ })!.evaluate(code);
const hitPoints = () =>
  inTable("canvas.tokens.controlled[0].document.getBarAttribute('bar1').value") as Promise<number>;

beforeAll(async () => {
  sandbox = await startSandbox(["--device", "plus"]);
  page = await sandbox.openPage("");
  await vi.waitFor(async () => expect(await inTable("game.ready")).toBe(true), { timeout: 30_000 });
});
afterAll(() => sandbox.stop());

test("a click on a key hurts the selected token, and the page shows the key's new image", async () => {
  await inTable("void canvas.tokens.placeables[0].control()");
  await expect.poll(() => inTable("game.deckhand.faces().length")).toBe((await sandbox.deck.keys()).length);
  const before = await hitPoints();
  await sandbox.deck.put(3, 0, "token", {
    tokenMode: { stats: { mode: "bar1" }, keyUp: { mode: "bar1", bar1: { change: -1 } } },
  });
  await expect.poll(async () => (await sandbox.deck.key(3, 0)).updates).toBeGreaterThan(0);
  await page.getByRole("button", { name: "Key 3/0: Token" }).click();
  await expect.poll(hitPoints).toBe(before - 1);
  const shown = () => slot("Key 3/0").locator("img").getAttribute("src");
  await expect.poll(async () => (await shown()) === (await sandbox.deck.key(3, 0)).image).toBe(true);
});

test("a right-click shows the key's real inspector", async () => {
  await sandbox.deck.put(0, 0, "token");
  await page.getByRole("button", { name: "Key 0/0: Token" }).click({ button: "right" });
  await expect.poll(() => page.frameLocator("#inspector iframe").locator("select:visible").count()).toBeGreaterThan(0);
});

test("keys are added from the palette, swapped by dragging and removed", async () => {
  await sandbox.deck.clear();
  await sandbox.deck.put(0, 0, "token", { kept: true });
  await page
    .locator("#palette")
    .getByRole("button", { name: /^Macro/ })
    .dragTo(slot("Key 1/1"));
  const layout = async () => (await sandbox.deck.keys()).map((key) => `${key.column}/${key.row} ${key.action}`);
  await expect.poll(layout).toEqual(["0/0 token", "1/1 macro"]);

  await page.getByRole("button", { name: "Edit keys" }).click();
  await slot("Key 0/0").dragTo(page.getByRole("button", { name: "Key 1/1: Macro" }));
  await expect.poll(layout).toEqual(["0/0 macro", "1/1 token"]);
  expect((await sandbox.deck.key(1, 1)).settings).toMatchObject({ kept: true });

  await slot("Key 0/0").click();
  await page.getByRole("button", { name: "Remove" }).click();
  await expect.poll(layout).toEqual(["1/1 token"]);
  expect(sandbox.pageErrors).toEqual([]);
});
