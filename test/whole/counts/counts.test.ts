// How much work the deck does, in images and builds. Times are the benchmark's.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, beforeEach, expect, test } from "vitest";
import { placePool } from "../../module/actions/pool/support";
import { useSeat } from "../../support/game";

const folder = mkdtempSync(path.join(tmpdir(), "deckhand-counts-"));
const paint = (color: string) =>
  writeFileSync(
    path.join(folder, "art.svg"),
    `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><path d="M0 0h9v9H0z" fill="${color}"/></svg>`,
  );
paint("red");
writeFileSync(path.join(folder, "module.json"), JSON.stringify({ id: "restless", esmodules: ["main.js"] }));
writeFileSync(path.join(folder, "main.js"), readFileSync(new URL("restless.js", import.meta.url)));

const seat = useSeat(["--module", folder]);
afterAll(() => rmSync(folder, { recursive: true }));

const HP = { "tokenMode.stats.mode": "bar1" };
const of = (name: string) => ({ "selection.mode": "tokenName", "selection.name": name });
const image = async (column: number) => (await seat.deck.key(column, 0)).image;

/** The columns of the images that the module has sent since the last call, once all that is under way is done. */
async function drawn() {
  // Keys are drawn in order, so a change to the marker key comes after whatever was due before it.
  // The first round lets resting keys wake, and the second comes after them.
  for (let round = 0; round < 2; round++) {
    const before = await image(7);
    await seat.run(`await token("Cindermaw").update({ name: "Cindermaw", "flags.restless.beat": Math.random() })`);
    await expect.poll(() => image(7)).not.toBe(before);
  }
  return seat.run(`return counts.drawn.splice(0).filter((place) => place !== "7/0").sort()`);
}

beforeEach(async () => {
  await seat.select("Brann");
  await seat.put(0, 0, "token", HP);
  await seat.put(1, 0, "token", { "display.name": true });
  await seat.put(2, 0, "token", { ...HP, ...of("Pike") });
  await seat.put(3, 0, "token", { ...HP, ...of("Brann"), mode: "restless" });
  const beat = { mode: "custom", custom: { formula: "[@token.flags.restless.beat]" } };
  await seat.put(7, 0, "token", { ...of("Cindermaw"), "display.icon": "none", "tokenMode.stats": beat });
  const pool = await placePool(seat, 3, {}, { row: 1 });
  await pool.find("Wait");
  // Until art has arrived, a key may still get a second image.
  await expect.poll(drawn).toEqual([]);
  await seat.run("counts.builds = counts.updates = 0");
});

test("one change of hit points redraws only the keys that show them", async () => {
  await seat.run(`const { actor } = token("Brann");
    await actor.update({ "system.attributes.hp.value": actor.system.attributes.hp.value - 1 })`);
  expect(await drawn()).toEqual(["0/0", "3/0"]);
  await seat.value("counts.builds").toBe(1);
});

test("an idle table and 100 moves and turns send no image and build no tree, though an adapter hears them", async () => {
  expect(await drawn()).toEqual([]);
  await seat.run(`
    const { x } = token("Brann")._source;
    for (let step = 1; step <= 100; step++) await token("Brann").update({ x: x + (step % 2), rotation: step * 3 });`);
  expect(await drawn()).toEqual([]);
  const { builds, updates } = await seat.run("return counts");
  expect(builds).toBe(0);
  expect(updates).toBeGreaterThan(10);
});

test("going back to a token gives the same images, and builds no tree", async () => {
  await seat.select("Pike");
  await expect.poll(drawn).toEqual([]);
  const first = await image(0);
  await seat.select("Brann");
  await expect.poll(() => image(0)).not.toBe(first);
  await seat.run("counts.builds = 0");
  await seat.select("Pike");
  await expect.poll(() => image(0)).toBe(first);
  await seat.value("counts.builds").toBe(0);
});

test("art outlasts a reload without its file, and a replaced file reaches the key", async () => {
  const kept = `new Promise((resolve) => (indexedDB.open("deckhand-art").onsuccess = ({ target }) =>
    (target.result.transaction("thumbnails").objectStore("thumbnails").getAllKeys().onsuccess =
      (event) => resolve(event.target.result.join()))))`;
  await seat.run(`await token("Pike").update({ "texture.src": "modules/restless/art.svg" })`);
  await seat.value(kept).toContain("art.svg");
  const red = await image(2);

  async function reload() {
    await seat.page.reload();
    await seat.value(`globalThis.counts?.drawn.includes("2/0")`).toBe(true);
  }
  rmSync(path.join(folder, "art.svg"));
  await reload();
  await expect.poll(() => image(2)).toBe(red);

  paint("blue");
  await reload();
  await expect.poll(() => image(2)).toBe(red);
  await expect.poll(() => image(2)).not.toBe(red);
});

test("a user with no deck loads none of the deck's code", async () => {
  const scripts = `performance.getEntriesByType("resource").map(({ name }) => name).filter((name) => name.includes("deckhand/scripts"))`;
  const loaded = async () => {
    const names = await seat.page.evaluate(scripts);
    return (await Promise.all(names.map(async (name) => (await fetch(name)).text()))).join();
  };
  const DECK_CODE = ["new WebSocket", "render.crashed", "tokenMode.keyUp"];
  for (const sign of DECK_CODE) expect(await loaded()).toContain(sign);

  await seat.run(`await game.settings.set("deckhand", "deckEnabled", false)`);
  await seat.page.reload();
  await seat.page.waitForFunction("globalThis.game?.ready");
  await seat.select("Brann");
  await seat.page.locator("#deckhand-hud .dh-tab").first().waitFor();
  const code = await loaded();
  expect(DECK_CODE.filter((sign) => code.includes(sign))).toEqual([]);
});
