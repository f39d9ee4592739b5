import { readFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import { afterAll, beforeAll, expect, test } from "vitest";
import { MODEL_IDS, MODELS } from "../../src/sandbox/deck/models";
import { Seat } from "../support/game";
import { startSandbox } from "../support/sandbox";

const plugin = unzipSync(readFileSync(new URL("../../dist/org.deckhand.foundry.streamDeckPlugin", import.meta.url)));
const packed = (name: string) => plugin[`org.deckhand.foundry.sdPlugin/${name}`];
const json = (bytes: Uint8Array) => JSON.parse(strFromU8(bytes));
const manifest = json(packed("manifest.json"));

/** The keys and dials of the profile that the plugin file holds for a model. */
function bundledKeys(model: string) {
  const profiles = manifest.Profiles.filter(({ DeviceType }) => DeviceType === MODELS[model].type);
  expect(profiles).toHaveLength(1);
  const files = Object.entries(unzipSync(packed(`${profiles[0].Name}.streamDeckProfile`)));
  const pages = files.filter(([name]) => /\/Profiles\/\w+\/manifest\.json$/.test(name));
  return pages
    .flatMap(([, bytes]) => json(bytes).Controllers)
    .flatMap(({ Type: controller, Actions }) =>
      Object.entries(Actions).map(([place, { UUID, Settings: settings }]) => {
        const [column, row] = place.split(",").map(Number);
        return { controller, column, row, action: UUID.replace("org.deckhand.foundry.", ""), settings };
      }),
    );
}

const seat = new Seat();
beforeAll(async () => {
  seat.sandbox = await startSandbox(["--device", "plus"]);
  await seat.join();
});
afterAll(() => seat.sandbox.stop());

test("the sandbox starts with the keys of the bundled profile", async () => {
  expect(await seat.deck.keys()).toMatchObject(bundledKeys("plus"));
});

test.each(MODEL_IDS)("the %s profile fills its deck, and has tokens, a pool and combat", (model) => {
  const { columns, rows, dials } = MODELS[model];
  const keys = bundledKeys(model);
  const grid = (controller: string, width: number, height: number) =>
    Array.from({ length: width * height }, (_, at) => ({
      controller,
      column: at % width,
      row: Math.floor(at / width),
    }));
  expect(keys).toMatchObject([...grid("Keypad", columns, rows), ...grid("Encoder", dials, 1)]);
  expect(keys.some(({ settings }) => settings.source === "tokens" || settings.function === "cycle")).toBe(true);
  expect(keys.filter(({ action, settings }) => action === "hud" && !settings.source).length).toBeGreaterThan(2);
  expect(keys.map(({ action }) => action)).toContain("combattracker");
});

test("no key of any profile shows an error, before or in a fight", async () => {
  let count = bundledKeys("plus").length;
  for (const model of MODEL_IDS.filter((each) => each !== "plus")) {
    const deck = seat.deck.on((await seat.deck.plugIn(model)).id);
    for (const { column, row, action, settings } of bundledKeys(model)) await deck.put(column, row, action, settings);
    count += bundledKeys(model).length;
  }
  const showing = (text: string) => expect.poll(async () => (await seat.faces()).filter((f) => f.text === text).length);
  const errors = async () => (await seat.faces()).flatMap(({ error }) => error ?? []);
  await seat.value("game.deckhand.faces().length").toBe(count);
  await seat.select();
  await showing("Start combat").toBe(MODEL_IDS.length);
  expect(await errors()).toEqual([]);

  await seat.deck.pressDial(2);
  await showing("Start combat").toBe(0);
  await seat.select("Ilyra");
  await showing("Inventory").toBe(MODEL_IDS.length);
  expect(await errors()).toEqual([]);
  expect(seat.sandbox.pageErrors).toEqual([]);
});

test("each action has a glyph and a key colour of its own", () => {
  const parts = (pattern: RegExp, files: string[]) =>
    new Set(files.map((file) => pattern.exec(strFromU8(packed(`${file}.svg`)))![1]));
  const [icons, keys] = [manifest.Actions.map(({ Icon }) => Icon), manifest.Actions.map((a) => a.States[0].Image)];
  expect(parts(/ d="([^"]+)"/, [manifest.CategoryIcon, ...icons]).size).toBe(9);
  expect(parts(/<rect [^>]*fill="([^"]+)"/, keys).size).toBe(8);
});
