import { readFile } from "node:fs/promises";
import type { Locator } from "playwright-core";
import { beforeAll, beforeEach, describe, expect, test } from "vitest";
import { useSeat } from "../../support/game";
import { answer, notices, openPresets, reset } from "../actions/custom/support";

const seat = useSeat();
const stored = (key: string) => seat.value(`game.settings.get("deckhand", "${key}")`);
const store = (key: string, value: unknown) =>
  seat.page.evaluate(([name, to]) => game.settings.set("deckhand", name, to), [key, value]);

/** The server answers no write of a setting until the returned function is called. */
async function stallServer() {
  await seat.page.evaluate(() => {
    const { promise, resolve } = Promise.withResolvers();
    const { set } = Object.getPrototypeOf(game.settings);
    globalThis.stall = { resolve, writes: 0 };
    game.settings.set = (...args) => (stall.writes++, promise.then(() => set.apply(game.settings, args)));
  });
  return () => seat.run("delete game.settings.set; stall.resolve()");
}

beforeEach(() => reset(seat));

describe("presets", () => {
  let window: Locator;
  const click = (name: string) => window.getByRole("button", { name, exact: true }).click();

  async function save(text: string) {
    await window.locator("textarea").fill(text);
    await window.getByRole("status").getByText("No faults").waitFor();
    await click("Save");
  }

  async function importFile(content: object) {
    const [chooser] = await Promise.all([seat.page.waitForEvent("filechooser"), click("Import…")]);
    await chooser.setFiles({ name: "mine.json", mimeType: "text/plain", buffer: Buffer.from(JSON.stringify(content)) });
  }

  beforeAll(async () => void (window = await openPresets(seat)));
  beforeEach(async () => {
    await store("presets", { version: 1, presets: [] });
    await click("New preset");
  });

  test("two that are saved while the server is slow are both kept", async () => {
    const resume = await stallServer();
    await save("name: First");
    await seat.value("stall.writes").toBe(1);
    await save("name: Second");
    await resume();
    await stored("presets").toEqual({ version: 1, presets: [{ name: "First" }, { name: "Second" }] });
  });

  test("a newer library is set aside before a save replaces it", async () => {
    const newer = { version: 2, presets: { Mine: { on: [] } } };
    await store("presets", newer);
    await notices(seat).toContain("cannot read all of your presets. A newer Deckhand stored it (format 2)");
    await save("name: First");
    await stored("presets").toEqual({ version: 1, presets: [{ name: "First" }] });
    await seat.run(`await new (game.settings.menus.get("deckhand.status").type)().render(true)`);
    const started = seat.page.waitForEvent("download");
    await seat.page.getByRole("button", { name: "Download set-aside data" }).click();
    const text = await readFile(await (await started).path(), "utf8");
    expect(JSON.parse(text)).toEqual({ presets: [JSON.stringify(newer)] });
    await seat.run(`await foundry.applications.instances.get("deckhand-status").close()`);
  });

  test("an import over a renamed preset leaves its keys working", async () => {
    await store("presets", { version: 1, presets: [{ name: "Fly", formerly: ["Hover"], title: "Old" }] });
    await seat.put(0, 0, "custom", { "preset.name": "Hover" });
    await importFile({ name: "Fly", title: "New", press: [{ delay: 0 }] });
    await answer(seat, "yes");
    await seat.text(0).toBe("New");
  });
});

test("two permissions that are saved while the server is slow are both kept", async () => {
  const resume = await stallServer();
  await seat.run(`for (const id of ["A.one", "A.two"]) void game.deckhand.permissions.save({ [id]: [true] })`);
  await resume();
  await stored("permissions").toEqual({ version: 1, roles: { "A.one": [true], "A.two": [true] } });
});

test("a tab follows the shared token that another tab chose, and keeps its other choices", async () => {
  const shared = (name: string) => ({
    "selection.mode": "tokenName",
    "selection.name": name,
    "selection.syncToken": "global",
  });
  await seat.put(0, 0, "token", shared("Brann"));
  await seat.value(`localStorage["deckhand.deviceSync"]`).toContain("Brann");
  // Tabs share their storage and nothing else, so this is all that the first one sees of the second.
  await seat.run(`const other = JSON.parse(localStorage["deckhand.deviceSync"].replace("Brann", "Pike"));
    other.groups.elsewhere = { a: 1 };
    localStorage["deckhand.deviceSync"] = JSON.stringify(other)`);
  await seat.put(1, 0, "token", shared("Ilyra"));
  await expect.poll(async () => (await seat.deck.key(1, 0)).settings.selection.name).toBe("Pike");
  await seat.put(2, 0, "hud", shared("Ilyra"));
  await seat.value(`localStorage["deckhand.deviceSync"]`).toMatch(/Pike.*elsewhere.*Ilyra/);
});
