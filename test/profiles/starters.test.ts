import { readFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import { afterAll, beforeAll, expect, test } from "vitest";
import { starterFor } from "../../src/profiles/starter";
import { MODEL_IDS, MODELS } from "../../src/sandbox/deck/models";
import { Seat } from "../support/game";
import { startSandbox } from "../support/sandbox";

const plugin = unzipSync(readFileSync(new URL("../../dist/org.deckhand.foundry.streamDeckPlugin", import.meta.url)));
const packed = (name: string) => plugin[`org.deckhand.foundry.sdPlugin/${name}`];
const json = (bytes: Uint8Array) => JSON.parse(strFromU8(bytes));
const manifest = json(packed("manifest.json"));

/** The keys and dials of the profile that the plugin file holds for a model. */
function bundledKeys(model: string) {
  const profiles = manifest.Profiles.filter(
    ({ DeviceType, AutoInstall }) => AutoInstall && DeviceType === MODELS[model].type,
  );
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
  expect(keys.some(({ settings }) => settings.source === "combatants" || settings.menu?.tokens)).toBe(true);
  expect(keys.filter(({ action, settings }) => action === "hud" && !settings.source).length).toBeGreaterThan(2);
  expect(keys.map(({ action }) => action)).toContain("combattracker");
});

test.each(manifest.Profiles.map(({ Name }) => Name))(
  "%s is zipped as the app exports it, and is a release file",
  (name: string) => {
    const zip = Buffer.from(packed(`${name}.streamDeckProfile`));
    const entries = Object.keys(unzipSync(zip));
    // In the central directory, which comes last, an entry's attributes are 8 bytes before its name.
    const attributesOf = (entry: string) => zip.readUInt32LE(zip.lastIndexOf(`${entry}PK`) - 8);
    const pages = entries.filter((entry) => /\/Profiles\/\w+\/$/.test(entry));
    expect(pages).toHaveLength(2);
    for (const page of pages) expect(entries).toContain(`${page}Images/`);
    for (const entry of entries) expect([entry, attributesOf(entry)]).toEqual([entry, entry.endsWith("/") ? 0x10 : 0]);

    const { Controllers } = json(unzipSync(zip)[`${pages[0]}manifest.json`]);
    const second = name.includes("Neo") ? ["Neo"] : name.includes("Plus") ? ["Encoder"] : [];
    expect(Controllers.map(({ Type }) => Type)).toEqual(["Keypad", ...second]);
    const published = new URL(`../../dist/${name.replaceAll(" ", "-")}.streamDeckProfile`, import.meta.url);
    expect(readFileSync(published).equals(zip)).toBe(true);
  },
);

test("a grid of any size gets a starter that fits it, with a key for the next turn", () => {
  for (let size = 0; size < 12 * 12; size++) {
    const [columns, rows] = [(size % 12) + 1, Math.floor(size / 12) + 1];
    const keys = starterFor({ columns, rows });
    expect(
      keys.filter(({ controller, column, row }) => controller !== "Keypad" || column >= columns || row >= rows),
    ).toEqual([]);
    expect(new Set(keys.map(({ column, row }) => `${column}/${row}`)).size).toBe(keys.length);
    expect(keys).toContainEqual(expect.objectContaining({ action: "combattracker", settings: { follow: true } }));
    expect(keys).toHaveLength(columns * rows);
  }
});

test("no key of any profile shows an error, before or in a fight, to a GM or a player", async () => {
  let count = bundledKeys("plus").length;
  for (const model of MODEL_IDS.filter((each) => each !== "plus")) {
    const deck = seat.deck.on((await seat.deck.plugIn(model)).id);
    for (const { controller, column, row, action, settings } of bundledKeys(model)) {
      await (controller === "Encoder"
        ? deck.putDial(column, action, settings)
        : deck.put(column, row, action, settings));
    }
    count += bundledKeys(model).length;
  }
  const showing = (text: string) => expect.poll(async () => (await seat.faces()).filter((f) => f.text === text).length);
  const errors = async () => (await seat.faces()).flatMap(({ error }) => error ?? []);
  await seat.value("game.deckhand.faces().length").toBe(count);
  await seat.select();
  await showing("Start combat").toBe(MODEL_IDS.length);
  expect(await errors()).toEqual([]);

  await seat.deck.press(3, 1);
  await showing("Next turn").toBe(MODEL_IDS.length);
  await seat.select("Ilyra");
  await showing("Select a token").toBe(0);
  expect(await errors()).toEqual([]);

  await seat.join("player");
  await showing("End turn").toBe(MODEL_IDS.length);
  await seat.value("game.deckhand.faces().length").toBe(count);
  await seat.run("canvas.tokens.placeables.find((token) => token.isOwner).control()");
  await showing("Select a token").toBe(0);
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
