// What users stored with a release opens whole. The samples were made by its build: never edit one.
import { readFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { getPath } from "../../src/form";
import { fieldsOf } from "../../src/form/walk";
import { answer, openPresets } from "../module/actions/custom/support";
import { startPlugin, startTab } from "../plugin/rig";
import { useSeat } from "../support/game";
import { actorFlags, sample } from "./names";

const read = (name: string) => JSON.parse(readFileSync(sample(name), "utf8"));
const { settings, userFlags } = read("settings.json");
const seat = useSeat(["--device", "plus", ...actorFlags()]);
const stored = (key: string) => seat.value(`game.settings.get("deckhand", "${key}")`);
const hud = (selector: string) => seat.page.locator(`#deckhand-hud ${selector}`);

async function choose(click: () => Promise<void>, name: string) {
  const [chooser] = await Promise.all([seat.page.waitForEvent("filechooser"), click()]);
  await chooser.setFiles(sample(name));
}

async function expectLayout() {
  const named = await seat.page.evaluate(async () => {
    const { groups } = await game.deckhand.actions(token("Brann"));
    const names = (group) => group?.actions.map(({ name }) => name);
    const [kit, best] = ["Kit", "Best"].map((wanted) => groups.find(({ name }) => name === wanted));
    return { weapons: names(kit?.groups.find(({ nestId }) => nestId === "inventory_weapons")), best: names(best) };
  });
  expect(named).toEqual({ weapons: ["Old Faithful"], best: ["Old Faithful"] });
}

beforeAll(async () => {
  await seat.page.evaluate(
    async (saved) => {
      for (const [key, value] of Object.entries(saved.settings)) {
        // Without Deckhand's help: some are registered only once a deck or an adapter has started.
        if ((game.settings.settings.get(`deckhand.${key}`)?.scope ?? "client") === "client") {
          localStorage.setItem(`deckhand.${key}`, JSON.stringify(value));
        } else await game.settings.set("deckhand", key, value);
      }
      await game.user.update({ flags: { deckhand: saved.userFlags } });
    },
    { settings, userFlags },
  );
  await seat.page.reload();
  await seat.page.waitForFunction("globalThis.game?.ready && game.deckhand.settingsConfig('token').length > 0");
  await seat.select("Brann");
});

test("settings and flags are in use, and stay as they were", async () => {
  await expectLayout();
  await expect.poll(() => hud("").boundingBox()).toMatchObject({ x: 197, y: 397 });
  await seat.value(`game.deckhand.permissions.rolesFor("Token.Edit")`).toEqual([false, true, true, true]);
  await seat.value(`game.deckhand.Utils.getUserFlag("pinned")`).toEqual(["a"]);

  await seat.put(0, 0, "token", { "selection.syncToken": "global" });
  await seat.value("game.deckhand.buttons()[0].subjects()[0]?.token.name").toBe("Ilyra");
  await seat.put(1, 0, "custom", { "preset.name": "Hover" });
  await seat.text(1).toBe("Up 10");
  await seat.deck.press(1, 0);
  await seat.value(`token("Brann").elevation`).toBe(10);

  for (const [key, value] of Object.entries(settings)) await stored(key).toEqual(value);
  await seat.value("game.user.flags.deckhand").toMatchObject(userFlags);
  expect(await seat.page.locator("#notifications .warning, #notifications .error").allTextContents()).toEqual([]);
});

test("the world's layout holds for a user without one, and an exported layout imports", async () => {
  await seat.run(`await game.user.setFlag("deckhand", "layout", "")`);
  await expectLayout();
  await seat.run(`await game.settings.set("deckhand", "defaultLayout", {})`);
  await hud('[data-click="options"]').click();
  await choose(() => hud('[data-focus="import"]').click(), "layout-export.json");
  await seat.value(`JSON.parse(game.user.getFlag("deckhand", "layout") || "0")`).toEqual(read("layout-export.json"));
  await expectLayout();
});

test.each(["yaml", "json"])("presets that were exported as %s import", async (format) => {
  await seat.run(`await game.settings.set("deckhand", "presets", { version: 1, presets: [{ name: "Höhe" }] })`);
  const window = await openPresets(seat);
  await expect.poll(() => window.textContent()).toContain(settings.webhookHosts.origins[0]);
  await choose(() => window.getByRole("button", { name: "Import" }).click(), `presets-export.${format}`);
  await answer(seat, "yes");
  await stored("presets").toEqual(settings.presets);
});

test("every value of a key still has its field, and the key opens unchanged", async () => {
  const leaves = (value, id = "") =>
    typeof value === "object" ? Object.keys(value).flatMap((key) => leaves(value[key], id ? `${id}.${key}` : key)) : id;
  for (const { controller, action, settings: saved } of read("keys.json")) {
    const place = controller === "Keypad" ? "keys/0/0" : "dials/0";
    await seat.deck.clear();
    await (controller === "Keypad" ? seat.put(0, 0, action, saved) : seat.putDial(0, action, saved));
    await expect.poll(async () => (await seat.deck.request("GET", place)).image).toContain("image/jpeg");
    const { form, inUse } = await seat.page.evaluate(
      (id) =>
        JSON.parse(
          JSON.stringify({ form: game.deckhand.settingsConfig(id), inUse: game.deckhand.buttons()[0].settings }),
        ),
      action,
    );
    expect(fieldsOf(form).map(({ field }) => field.id)).toEqual(expect.arrayContaining(leaves(saved)));
    for (const id of leaves(saved)) expect(getPath(inUse, id), id).toEqual(getPath(saved, id));
    expect((await seat.deck.request("GET", place)).settings).toEqual(saved);
    expect((await seat.faceAt(0, 0, controller)).error, JSON.stringify(saved)).toBeUndefined();
  }
});

test("a pairing connects", async () => {
  const { globalSettings, clientSettings } = read("pairing.json");
  const credential = clientSettings["deckhand.pairing"];
  await startTab(await startPlugin({ stored: globalSettings, credential })).reaches("connected");
});
