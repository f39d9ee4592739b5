import path from "node:path";
import type { Page } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { startSandbox, type Sandbox } from "../../../support/sandbox";

let sandbox: Sandbox;
let table: Page;
const face = (column: number) =>
  expect.poll(() => table.evaluate(`game.deckhand.faces().find((face) => face.column === ${column})`));
const putPantry = (column: number, pantry: object) => sandbox.deck.put(column, 0, "token", { mode: "pantry", pantry });

beforeAll(async () => {
  sandbox = await startSandbox(["--blank", "--module", path.join(import.meta.dirname, "fixture")]);
  table = await sandbox.openTable();
  await table.waitForFunction("told.length > 0");
  await table.evaluate("void canvas.tokens.placeables[0].control()");
});
afterAll(() => sandbox.stop());

test("an active module is told once, whenever it began to listen", async () => {
  expect(await table.evaluate("told")).toEqual(["script", "init", "ready"]);
  const facts = "[materialDeck === game.materialDeck, materialDeck.systems.map((each) => each.systemId)]";
  expect(await table.evaluate(facts)).toEqual([true, ["dnd5e"]]);
});

test("a stat replaces ours, is called as a method, and reads a hidden setting at an unknown anchor", async () => {
  await sandbox.deck.put(0, 0, "token", { tokenMode: { stats: { mode: "HP" } } });
  const gauge = { value: 0, max: 8 };
  await face(0).toMatchObject({
    text: "0",
    gauges: [
      { style: "heart", ...gauge },
      { style: "box", ...gauge },
    ],
  });
  expect(await table.evaluate("JSON.stringify(materialDeck.settingsConfig.token)")).toContain("pantry.role");
});

test("one key sets the page's order, and another redraws keys that it finds by device", async () => {
  await putPantry(1, { shared: true });
  await putPantry(2, { role: "setOrder" });
  await putPantry(3, { role: "next" });
  await face(1).toMatchObject({ text: "Cheese" });
  await face(2).toMatchObject({ border: "#111111" });
  await sandbox.deck.press(2, 0);
  await face(1).toMatchObject({ text: "Apple" });
  await face(2).toMatchObject({ border: "#FFFF00" });
  await sandbox.deck.press(3, 0);
  await face(1).toMatchObject({ text: "Bread" });
});

test("a combat tracker key may write to its settings, and read the token action's colours", async () => {
  await sandbox.deck.put(5, 0, "combattracker");
  await face(5).toMatchObject({ text: expect.stringContaining("token #FFFF00") });
});

test("the inspector shows the module's form, with a borrowed label", async () => {
  await putPantry(4, {});
  const inspector = await sandbox.openInspector(4, 0);
  await expect.poll(() => inspector.getByText("By name or id").isVisible()).toBe(true);
  await inspector.close();
});

test("a mode switcher is used up only when it has something to reset to", async () => {
  const result = await table.evaluate(`{
    let fired = 0;
    Hooks.on("modeChanged", () => fired++);
    const mode = new materialDeck.Helpers.ModeSwitcher("normal", "modeChanged");
    const seen = [mode.get(true)];
    mode.set("advantage", "normal");
    seen.push(mode.get(), mode.get(true), mode.get(true));
    mode.set("disadvantage", "none");
    [...seen, mode.get(true), mode.get(true), fired];
  }`);
  expect(result).toEqual(["normal", "advantage", "advantage", "normal", "disadvantage", "disadvantage", 3]);
});

test.each([
  [`[Helpers.stringIncludes("Cure Wounds", "wOUND"), Helpers.stringIncludes("Mace", "")]`, [true, false]],
  [`Helpers.capitalizeFirstLetter("two words")`, "Two words"],
  [`["2.10.0", "2.9.0", "2.8"].map((v) => Helpers.compareVersions(v, "2.9.0"))`, [true, true, false]],
  [`["13", "15"].map(Helpers.compatibleCore)`, [true, false]],
  [`["5.0.0", "6"].map(Helpers.compatibleSystem)`, [true, false]],
  [`[moduleEnabled, holdTime, permissions.getPermissions(["Token.All"], "and")]`, [true, 500, true]],
  [`overlays.get(overlays.getList("wound")[0].value).overlays.find((step) => 0.4 <= step.value).alpha`, 0.35],
  [`[overlays.getList("other"), overlays.get("unknown")]`, [[], { overlays: [] }]],
  [`game.i18n.localize("MATERIALDECK.Overlays.Wound")`, "Wound overlay"],
])("%s", async (expression, expected) => {
  expect(await table.evaluate(`with (materialDeck) { ${expression} }`)).toEqual(expected);
});

test("a notification stays text", async () => {
  await table.evaluate(`materialDeck.notify("warn", "<b>Mace</b> cannot be thrown")`);
  await expect.poll(() => table.getByText("<b>Mace</b> cannot be thrown").isVisible()).toBe(true);
  expect(sandbox.pageErrors).toEqual([]);
});
