import type { Page } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { startSandbox, type Sandbox } from "../support/sandbox";

let sandbox: Sandbox;
beforeAll(async () => {
  sandbox = await startSandbox(["--unpaired", "--blank"]);
  await sandbox.deck.put(0, 0, "token");
});
afterAll(() => sandbox.stop());

const keyImage = async () => (await sandbox.deck.key(0, 0)).image ?? "";
const notice = async () => atob((await keyImage()).split(",")[1] ?? "");
const click = (page: Page, name: string) => page.locator("#deckhand-status").getByRole("button", { name }).click();
const reaches = (page: Page, state: string) => page.locator(`.deckhand-link[data-state=${state}]`).waitFor();
const openStatus = (page: Page) =>
  page.evaluate("void new (game.settings.menus.get('deckhand.status').type)().render({ force: true })");

test("a user pairs, takes over in a second tab, revokes and switches off", async () => {
  const first = await sandbox.openTable();
  await openStatus(first);
  await reaches(first, "unpaired");
  await click(first, "Pair");
  const code = await first.locator(".deckhand-link-code").innerText();
  await expect.poll(notice).toContain(`>${code}<`);
  await sandbox.deck.press(0, 0);
  await reaches(first, "connected");
  await expect.poll(keyImage).toMatch(/^data:image\/jpeg/);

  const second = await sandbox.openTable({ context: first.context() });
  await openStatus(second);
  await click(second, "Take over");
  await reaches(first, "waiting");
  await second.close();
  await reaches(first, "connected");

  await click(first, "Revoke");
  await reaches(first, "unpaired");
  await expect.poll(notice).toContain("Click Pair");

  await click(first, "Switch the deck off");
  await reaches(first, "off");
  const linkUrl = `ws://127.0.0.1:${(await sandbox.deck.link()).port}/`;
  const sockets: string[] = [];
  first.on("websocket", (socket) => sockets.push(socket.url()));
  await first.reload();
  await first.waitForFunction("globalThis.game?.ready");
  await openStatus(first);
  await reaches(first, "off");
  expect(sockets).not.toContain(linkUrl);
  await click(first, "Switch the deck on");
  await reaches(first, "unpaired");
  expect(sockets).toContain(linkUrl);
  expect(sandbox.pageErrors).toEqual([]);
});
