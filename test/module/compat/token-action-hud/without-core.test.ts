import { cp, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import type { Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { startSandbox, type Sandbox } from "../../../support/sandbox";
import { addHelpers, FIXTURE, openTable } from "../../tree/harness";

let sandbox: Sandbox;
let page: Page;
let folder: string;

// An active module of 2023, and an inactive one of today that requires Core, as real ones do.
beforeAll(async () => {
  folder = await mkdtemp(path.join(tmpdir(), "deckhand-tah-"));
  await cp(FIXTURE, folder, { recursive: true });
  const manifest = JSON.parse(await readFile(path.join(folder, "module.json"), "utf8"));
  const relationships = { requires: [{ id: "token-action-hud-core", type: "module" }] };
  await writeFile(path.join(folder, "module.json"), JSON.stringify({ ...manifest, relationships }));
  const legacy = path.join(import.meta.dirname, "legacy-module");
  // A waiting click is known by the addresses in its call stack, which a CDN changes.
  sandbox = await startSandbox(["--blank", "--cdn", "--module", legacy, "--inactive-module", folder]);
  page = await openTable(sandbox);
});
afterAll(() => Promise.all([sandbox.stop(), rm(folder, { recursive: true })]));

const run = (script: () => unknown) => page.evaluate(script);

describe("an active module with the names of 2023", () => {
  test("builds its actions", async () => {
    expect(await run(() => group("Brann", "main_moves"))).toMatchObject({
      info1: { text: "old" },
      actions: [{ name: "Brann bows" }],
      groups: [{ settings: { showTitle: false }, actions: [{ name: "Brann", encodedValue: "main|moves" }] }],
    });
    expect(await run(() => names(["Brann", "Pike"], "main_moves_tricks"))).toEqual(["Brann+Pike"]);
    expect(await run(() => notes())).toEqual([]);
  });

  test("handles clicks", async () => {
    const clicks = await run(async () => {
      for (const modifiers of [{}, { rightClick: true, shift: true }, { rightClick: true }])
        await press("Pike", "wave", modifiers);
      return legacyClicks;
    });
    expect(clicks).toEqual([
      ["Pike", "main|moves", false, false, false, false],
      ["Pike", "main|moves", true, true, true, false],
    ]);
    await expect.poll(() => run(() => sheets().length)).toBe(1);
  });
});

describe("an inactive module that the GM ticks", () => {
  beforeAll(async () => {
    await run(() => game.settings.set("deckhand", "adapters", { version: 1, modules: ["token-action-hud-fixture"] }));
    await page.reload();
    await page.waitForFunction("globalThis.game?.ready");
    await addHelpers(page);
  });

  test("makes the very first tree, with its texts and Core's", async () => {
    const top = await run(async () => (await game.deckhand.actions(token("Brann"))).groups.map(({ name }) => name));
    expect(top).toEqual(["Gear", "Rolls", "Utility"]);
    expect(await run(() => action("Brann", "Longsword"))).toMatchObject({ tooltip: { content: "<b>weapon</b>" } });
    expect(await run(() => names("Brann", "utility_token"))).toEqual(["Add to Combat", "Make Invisible"]);
    expect(await run(() => game.deckhand.trees.styles())).toMatchObject({ fixture: { class: "tah-style-fixture" } });
  });

  test("gets clicks for unselected tokens, through the roll handler that the GM chose", async () => {
    const clicks = await run(async () => {
      token("Brann").control();
      await press("Pike", "save|might", { alt: true });
      await game.settings.set("deckhand", "rollHandler", "other");
      await press(["Pike", "Ilyra"], "check|might");
      return tahFixture.clicks;
    });
    expect(clicks).toMatchObject([
      { handler: "core", kind: "save", actors: ["Pike"], isAlt: true },
      { handler: "other", kind: "check", actors: ["Pike", "Ilyra"], isAlt: false },
    ]);
  });

  test("a click that waits still finds its own tokens, while Foundry finds the user's", async () => {
    const seen = await run(async () => {
      let selected;
      token("Brann").control();
      tahFixture.dialog = async () => {
        selected = await new Promise((resolve) => setTimeout(() => resolve(canvas.tokens.controlled)));
      };
      await press(["Pike", "Ilyra"], "save|might");
      tahFixture.dialog = undefined;
      return [
        tahFixture.clicks.at(-1).actors,
        selected.map(({ name }) => name),
        Object.hasOwn(canvas.tokens, "controlled"),
      ];
    });
    expect(seen).toEqual([["Pike", "Ilyra"], ["Brann"], false]);
  });

  test("gets hovers and group clicks", async () => {
    const seen = await run(async () => {
      const { trees } = game.deckhand;
      const tree = await trees.get([subject("Brann")]);
      for (const isOver of [true, false]) trees.hover(tree, await action("Brann", "save|might"), isOver);
      await trees.clickGroup(tree, tree.groups[1], { rightClick: true });
      return [tahFixture.hovers.map(({ isHover }) => isHover), tahFixture.groupClicks];
    });
    expect(seen).toEqual([[true, false], ["rolls"]]);
  });

  test("is built again when its setting changes", async () => {
    await run(() => game.settings.set("token-action-hud-fixture", "showItems", false));
    expect(await run(() => names("Brann", "gear_weapons"))).toEqual([]);
  });

  test("lets other modules cancel a click", async () => {
    const added = await run(async () => {
      const before = tahFixture.clicks.length;
      Hooks.once("tokenActionHudCoreActionClick", () => false);
      for (let turn = 0; turn < 2; turn++) await press("Pike", "save|might");
      return tahFixture.clicks.length - before;
    });
    expect(added).toBe(1);
  });

  test("a repeated handshake is ignored, a newer version is warned of, and an extender added once stays", async () => {
    const seen = await run(async () => {
      Hooks.call("tokenActionHudSystemReady", game.modules.get("a-legacy-hud"));
      await actions("Brann");
      const { moduleId } = game.deckhand.trees.source();
      class Extender extends game.deckhand.ActionHandlerExtender {
        extendActionHandler() {
          this.addActions([{ id: this.actor.name }], { id: "weapons" });
        }
      }
      Hooks.once("tokenActionHudCoreAddActionHandlerExtenders", (handler) =>
        handler.addActionHandlerExtender(new Extender()),
      );
      const { api } = game.modules.get("token-action-hud-fixture");
      Hooks.call("tokenActionHudSystemReady", { id: "future", api: { ...api, requiredCoreModuleVersion: "3.0" } });
      return [moduleId, await names("Brann", "gear_weapons"), await names("Pike", "gear_weapons"), notes()];
    });
    expect(seen).toEqual([
      "token-action-hud-fixture",
      ["Brann"],
      ["Pike"],
      [expect.stringMatching(/future.*Core 3\.0/)],
    ]);
    expect(sandbox.pageErrors).toEqual([]);
  });
});
