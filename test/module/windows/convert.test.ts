import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { CASES, TOKEN } from "../../convert/cases";
import { keysIn, old, PAUSE, profileOf } from "../../convert/profile";
import { useSeat } from "../../support/game";

const seat = useSeat();
const window = () => seat.page.locator("#deckhand-convert");
const click = (name: string) => window().getByRole("button", { name }).click();

async function choose(bytes: Uint8Array) {
  await seat.run(`await new (game.settings.menus.get("deckhand.convertMenu").type)().render(true)`);
  const [chooser] = await Promise.all([seat.page.waitForEvent("filechooser"), click("Choose a profile")]);
  await chooser.setFiles({ name: "Mine.streamDeckProfile", mimeType: "application/zip", buffer: Buffer.from(bytes) });
}

async function saved(button: string) {
  const [download] = await Promise.all([seat.page.waitForEvent("download"), click(button)]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

test("a profile is converted in the window, and its keys work on the deck", async () => {
  const scene = (nr) =>
    old("scene", { function: "sceneControl", sceneControl: { selectionMode: "visible", onPress: "view", nr } });
  const torch = old(
    "token",
    { ...TOKEN, "tokenMode.keyUp": { mode: "vision", light: { dimRadius: "40" } } },
    { Title: "Torch" },
  );
  const markup = old("external", {}, { Title: "<b>FX</b>" });
  await choose(profileOf([PAUSE, torch, scene("1"), scene("2"), old("scene", { function: "offset" }), markup]));
  await expect.poll(() => window().getByRole("status").innerText()).toContain("5 of 6 Material Deck keys converted");
  expect(await window().locator("[data-section=lost]").innerText()).toContain("<b>FX</b> (row 1, key 6)");
  expect(String((await saved("Save the report")).bytes)).toContain("It controls another module.");

  const { name, bytes } = await saved("Save the profile");
  expect(name).toBe("Mine (Deckhand).streamDeckProfile");
  const keys = keysIn(bytes).slice(0, 5);
  expect(keys[1].Name).toBe("Token");
  await seat.run(`await Scene.create({ name: "Attic", navigation: false }); game.togglePause(false)`);
  for (const [column, { UUID, Settings }] of keys.entries())
    await seat.put(column, 0, UUID.split(".").at(-1), Settings);
  await seat.select("Pike");
  await expect
    .poll(async () => (await seat.faces()).map(({ text }) => text))
    .toEqual(["Pause", "Torch", "The Gannet's Deck", "Wreckers' Cove", ""]);
  await seat.deck.press(1, 0);
  await seat.value(`token("Pike").light.dim`).toBe(40);
  await seat.deck.press(0, 0);
  await seat.value("game.paused").toBe(true);
  await seat.deck.press(2, 0);
  await seat.value("canvas.scene.name").toBe("The Gannet's Deck");
});

test("a wrong file is named with the cause, and nothing is offered to save", async () => {
  await choose(Buffer.from("Buy dice"));
  await expect
    .poll(() => window().getByRole("alert").innerText())
    .toMatch(/Mine.streamDeckProfile\s+This is not a Stream Deck profile/);
  expect(await window().locator("footer button").allInnerTexts()).toEqual(["Choose a profile"]);
});

test("every setting that the converter writes is one that the key's form has", async () => {
  await seat.put(0, 0, "token");
  const written = CASES.flatMap(([action, , ours, newAction = action]) =>
    Object.entries(ours).map((entry) => [newAction, ...entry]),
  );
  const unknown = await seat.page.evaluate((all) => {
    const fields = (setting) => [
      setting,
      ...[...(setting.settings ?? []), ...(setting.rows ?? []).flat()].flatMap(fields),
    ];
    const values = (options) => options.flatMap(({ value, children }) => (children ? values(children) : value));
    // These name a document of the user's own world.
    const isPicker = (id) => /\.(id|playlist)$/.test(id);
    const takes = (id, value) => (field) =>
      field.id === id && (!field.options || isPicker(id) || values(field.options).includes(value));
    return all.filter(
      ([action, id, value]) => !game.deckhand.settingsConfig(action).flatMap(fields).some(takes(id, value)),
    );
  }, written);
  expect(unknown).toEqual([]);
});
