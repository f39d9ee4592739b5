import type { Page } from "playwright-core";
import { expect } from "vitest";
import type { DeckClient } from "../../support/deck-client";

export const click = (page: Page, name: string) =>
  page.locator("#deckhand-status").getByRole("button", { name }).click();
export const reaches = (page: Page, state: string) => page.locator(`.deckhand-link[data-state=${state}]`).waitFor();
export const openStatus = (page: Page) =>
  page.evaluate("void new (game.settings.menus.get('deckhand.status').type)().render({ force: true })");

export const keyImage = async (deck: DeckClient) => (await deck.key(0, 0)).image ?? "";
export const notice = (deck: DeckClient) => deck.notice();

/** Pairs as a user does, having checked that the deck shows the page's site and code. */
export async function pair(page: Page, deck: DeckClient) {
  await reaches(page, "unpaired");
  await click(page, "Pair");
  const code = await page.locator(".deckhand-link-code").innerText();
  await expect.poll(() => notice(deck)).toContain(code + new URL(page.url()).host);
  await deck.holdToPair();
  await reaches(page, "connected");
  await expect.poll(() => keyImage(deck)).toMatch(/^data:image\/jpeg/);
}
