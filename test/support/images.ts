import { expect } from "vitest";
import type { DeckClient } from "./deck-client";

/** A picture that is green all over. */
export const GREEN =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><path d="M0 0h1v1H0" fill="#0f0"/></svg>';

/** Runs in a page: the middle of a key's JPEG, with each of red, green and blue as 0 or 1. */
export async function middleOf(url: string | null) {
  if (!url?.startsWith("data:image/jpeg")) return undefined;
  const context = new OffscreenCanvas(144, 144).getContext("2d");
  context.drawImage(await createImageBitmap(await (await fetch(url)).blob()), 0, 0);
  return [...context.getImageData(72, 72, 1, 1).data.slice(0, 3)].map((value) => Math.round(value / 255));
}

/** Waits for the key to have an image from the game, acts, and waits for another. `faces()` can be right without. */
export async function expectRedraw(deck: DeckClient, column: number, row: number, act: () => Promise<unknown>) {
  const image = async () => (await deck.key(column, row)).image ?? "";
  const isDrawn = (url: string) => url.startsWith("data:image/jpeg");
  let before = "";
  await expect.poll(async () => isDrawn((before = await image()))).toBe(true);
  await act();
  await expect.poll(() => image().then((url) => isDrawn(url) && url !== before)).toBe(true);
}
