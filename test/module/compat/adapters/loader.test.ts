import type { Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { startSandbox, type Sandbox } from "../../../support/sandbox";
import { FOR_MATERIAL_DECK, openMenu, tick, useModules } from "./modules";

const write = useModules();
const relationships = FOR_MATERIAL_DECK;
const LOG = "const log = (line) => (globalThis.heard ??= []).push(line);";
const adapter = (id: string, main: string, manifest = {}) =>
  write(id, { "main.js": main }, { relationships, ...manifest });

const good = write(
  "good",
  {
    "classic.js": `(globalThis.heard ??= []).push("classic");`,
    "main.js": `${LOG}
      log("script " + typeof materialDeck.registerSystem + " " + game.i18n.localize("GOOD.Both"));
      Hooks.once("MaterialDeck_Ready", () => log("announced"));
      Hooks.on("ready", () => log("ready"));
      Hooks.on("init", () => { log("init"); Hooks.once("setup", () => log("setup")); });
      Hooks.once("i18nInit", () => log("i18nInit"));`,
    "good.css": "body { --good: yes; }",
    "en.json": JSON.stringify({ GOOD: { English: "Shield" }, "GOOD.Both": "Sword" }),
    "de.json": JSON.stringify({ GOOD: { Both: "Schwert" } }),
  },
  {
    relationships,
    scripts: ["classic.js"],
    styles: ["good.css"],
    languages: [
      { lang: "en", path: "modules/good/en.json" },
      { lang: "de", path: "de.json" },
    ],
  },
);
const FAULTY = {
  "throws-at-load": adapter("throws-at-load", `${LOG} Hooks.once("init", () => log("half")); throw Error("no start");`),
  "throws-in-init": adapter("throws-in-init", `Hooks.once("init", async () => { throw Error("no init"); });`),
  "throws-when-told": adapter("throws-when-told", `Hooks.once("MaterialDeck_Ready", () => { throw "no hello"; });`),
  "bad-classic": write("bad-classic", { "a.js": `throw Error("no classic");` }, { relationships, scripts: ["a.js"] }),
  "no-file": write("no-file", {}, { relationships, scripts: ["gone.js"] }),
  "old-one": adapter(
    "old-one",
    `Hooks.once("MaterialDeck_Ready", () =>
      game.materialDeck.registerSystem({ systemId: "dnd5e", moduleId: "old-one", system: class {} }));`,
    { relationships: { requires: [{ id: "MaterialDeck" }] } },
  ),
};
const others = [
  adapter("elsewhere", `${LOG} log("elsewhere");`, { relationships: { ...relationships, systems: [{ id: "pf2e" }] } }),
  write("unrelated", { "main.js": `${LOG} log("unrelated");` }),
];
const bystander = write("bystander", {
  "main.js": `globalThis.bystander = 0; for (const hook of ["init", "ready"]) Hooks.on(hook, () => globalThis.bystander++);`,
});
const inactive = (...folders: string[]) => folders.flatMap((folder) => ["--inactive-module", folder]);
const GOOD_START = ["classic", "script function Sword", "init", "i18nInit", "setup", "ready", "announced"];

let sandbox: Sandbox;
let gm: Page;
const heard = (page: Page) => expect.poll(() => page.evaluate("globalThis.heard"));

beforeAll(async () => {
  const flags = inactive(...Object.values(FAULTY), good, ...others);
  sandbox = await startSandbox(["--blank", "--module", bystander, ...flags]);
  gm = await sandbox.openTable();
});
afterAll(() => sandbox.stop());

test("the window lists this system's adapters, and nothing loads until the GM chooses", async () => {
  const window = await openMenu(gm, "adapters");
  const names = await window.locator("input").evaluateAll((boxes) => boxes.map((box) => box.getAttribute("name")));
  expect(names.sort()).toEqual([...Object.keys(FAULTY), "good"].sort());
  expect(await gm.evaluate("[globalThis.heard, game.materialDeck]")).toEqual([undefined, undefined]);
  expect(await gm.evaluate(`game.settings.menus.get("deckhand.adapters").restricted`)).toBe(true);
  await window.locator("[data-action=close]").click();
});

test("a ticked module starts on every client, in Foundry's order, and stays inactive", async () => {
  const player = await sandbox.openTable({ role: "player" });
  await tick(gm, ["good"]);
  for (const page of [gm, player]) {
    await heard(page).toEqual(GOOD_START);
    const facts = `[bystander, game.modules.get("good").active, game.modules.has("materialdeck-premium")]`;
    expect(await page.evaluate(facts)).toEqual([2, false, false]);
    await expect.poll(() => page.evaluate(`getComputedStyle(document.body).getPropertyValue("--good")`)).toBe("yes");
  }

  await player.evaluate(`game.settings.set("core", "language", "de")`);
  await player.reload();
  await heard(player).toEqual(GOOD_START.with(1, "script function Schwert"));
  expect(await player.evaluate(`game.i18n.localize("GOOD.English")`)).toBe("Shield");
  await player.close();
});

test("each failing module is named, and stops no other", async () => {
  await tick(gm, Object.keys(FAULTY));
  await gm.reload();
  await heard(gm).toEqual(GOOD_START);
  await gm.getByText(/The no-file.*gone.js/).waitFor();
  const window = await openMenu(gm, "adapters");
  const notes = await window.locator("li[data-state=failed] .deckhand-note").allTextContents();
  const causes = ["no start", "no init", "no hello", "no classic", "gone.js", "written for Material Deck 1"];
  expect(notes).toEqual(causes.map((cause) => expect.stringContaining(cause)));
  await window.locator("[data-action=close]").click();
});

test("on a hosting service, adapters load with their styles and texts, and one that fails is still named", async () => {
  const flags = ["--blank", "--cdn", "--route-prefix", "vtt", ...inactive(good, FAULTY["bad-classic"])];
  const hosted = await startSandbox(flags);
  onTestFinished(() => hosted.stop());
  const page = await hosted.openTable();
  await tick(page, ["good", "bad-classic"]);
  await heard(page).toEqual(GOOD_START);
  await expect.poll(() => page.evaluate(`getComputedStyle(document.body).getPropertyValue("--good")`)).toBe("yes");
  await page.getByText(/The bad-classic.*no classic/).waitFor();
});

test("an unticked module is gone after a reload, and the setting keeps what it does not know", async () => {
  const stored = { version: 2, later: true, modules: ["good", "uninstalled"] };
  await gm.evaluate(`game.settings.set("deckhand", "adapters", ${JSON.stringify(stored)})`);
  await tick(gm, ["good"], false);
  await gm.reload();
  await gm.waitForFunction("globalThis.game?.ready");
  expect(await gm.evaluate(`game.settings.get("deckhand", "adapters")`)).toEqual({
    ...stored,
    modules: ["uninstalled"],
  });
  expect(await (await openMenu(gm, "adapters")).locator("li:not([data-state=off])").count()).toBe(0);
  expect(await gm.evaluate("globalThis.heard")).toBeUndefined();
});

test("while Material Deck is active, Deckhand supplies and loads nothing", async () => {
  const waiting = write("waiting", { "main.js": `${LOG} Hooks.once("MaterialDeck_Ready", () => log("told"));` });
  const core = write("materialdeck-premium", {});
  const own = await startSandbox(["--blank", "--module", core, "--module", waiting, ...inactive(good)]);
  try {
    const table = await own.openTable();
    await table.evaluate(`game.settings.set("deckhand", "adapters", { version: 1, modules: ["good"] })`);
    const window = await openMenu(table, "adapters");
    expect(await window.locator("input").isDisabled()).toBe(true);
    expect(await table.evaluate("[globalThis.heard, game.materialDeck]")).toEqual([undefined, undefined]);
  } finally {
    await own.stop();
  }
});
