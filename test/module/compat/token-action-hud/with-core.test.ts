import path from "node:path";
import type { Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { startSandbox, type Sandbox } from "../../../support/sandbox";
import { FIXTURE, openTable } from "../../tree/harness";

let sandbox: Sandbox;
let page: Page;

beforeAll(async () => {
  sandbox = await startSandbox([
    "--blank",
    "--system",
    "homebrew",
    "--module",
    path.join(import.meta.dirname, "fake-core"),
    "--module",
    FIXTURE,
  ]);
  page = await openTable(sandbox);
});
afterAll(() => sandbox.stop());

const run = (script: () => unknown) => page.evaluate(script);

describe("with Core active", () => {
  test("builds for unselected tokens while Core's HUD is off, and leaves Core alone", async () => {
    await run(() => game.settings.set("token-action-hud-core", "enable", false));
    expect(await run(() => names("Brann", "gear_weapons"))).toEqual(["Longsword", "Warhammer"]);
    const sword = await run(() => action("Brann", "Longsword"));
    expect(sword).toHaveProperty("uuid");
    expect(sword).not.toHaveProperty("tooltip");
    expect(
      await run(() => [game.deckhand.trees.source().kind, fakeCore.saves, "hud" in game.tokenActionHud.hudManager]),
    ).toEqual(["core", 0, false]);
  });

  test("reads each of Core's layout files once, however often it builds", async () => {
    const reads = await run(async () => {
      for (let turn = 0; turn < 3; turn++) {
        await token("Pike").actor.update({ "flags.world.turn": turn });
        await Promise.all([actions("Pike"), actions("Brann")]);
      }
      return fakeCore.reads;
    });
    expect(reads).toEqual(["actor", "user", "actor"]);
  });

  test("clicks run on the tree's tokens, as the right one of two namesakes, and no key stays down", async () => {
    const clicks = await run(async () => {
      token("Brann").control();
      await press("Pike", "save|might", { shift: true });
      await press("Brann", "check|might");
      tahFixture.dialog = () => fetch(location.href);
      await press(["Pike", "Ilyra"], "save|might", { rightClick: true });
      return tahFixture.clicks;
    });
    expect(clicks).toMatchObject([
      { actors: ["Pike"], kind: "save", isShift: true },
      { actors: ["Brann"], kind: "check", isShift: false },
      { actors: ["Pike", "Ilyra"], kind: "save", isRightClick: true },
    ]);
    expect(await run(() => action(["Pike", "Ilyra"], "might"))).toMatchObject({ info1: { text: "2" } });
  });

  test("hides the tree's token, not the selected one", async () => {
    await run(() => press("Pike", "toggleVisibility"));
    expect(await run(() => ["Brann", "Pike"].map((name) => token(name).document.hidden))).toEqual([false, true]);
  });

  test("follows the user's layout in Core, without making new managers", async () => {
    const managers = await run(async () => {
      await game.settings.set("token-action-hud-core", "enable", true);
      await actions("Pike");
      Object.assign(fakeCore, { names: { gear: "Kit" }, hidden: ["Longsword"] });
      // Core's own manager alone hears of an edit.
      await game.tokenActionHud.hudManager.init();
      Hooks.callAll("tokenActionHudCoreHudUpdated");
      return fakeCore.managers;
    });
    expect(await run(async () => (await group("Pike", "gear")).name)).toBe("Kit");
    expect(await run(() => names("Brann", "gear_weapons"))).toEqual(["Warhammer"]);
    expect(await run(() => fakeCore.managers)).toBe(managers);
  });

  test("keeps what was built before a throw, and shows and runs a late action with a number for its id", async () => {
    const seen = await run(async () => {
      let handler;
      let ran = "nothing";
      fakeCore.afterBuild = ({ actionHandler }) => ((handler = actionHandler), Promise.reject(new Error("boom")));
      await actions("Ilyra");
      fakeCore.afterBuild = undefined;
      handler.addActions([{ id: 7, name: "Late", onClick: () => (ran = "click"), onHover: () => (ran = "hover") }], {
        id: "saves",
      });
      const saves = await names("Ilyra", "rolls_saves");
      await press("Ilyra", "Late");
      return [saves, ran];
    });
    expect(seen).toEqual([["Might", "Late"], "click"]);
  });

  test("gives nothing to a role that Core does not allow", async () => {
    const player = await openTable(sandbox, "player");
    const count = () => player.evaluate(async () => (await actions("Brann")).length);
    expect(await count()).toBeGreaterThan(0);
    await run(() => game.settings.set("token-action-hud-core", "allow", "2"));
    await expect.poll(count).toBe(0);
  });

  test("says once that Core is not as expected, and falls back", async () => {
    const seen = await run(async () => {
      fakeCore.afterBuild = (manager) => (manager.hud = { tabs: [] });
      Hooks.callAll("forceUpdateTokenActionHud");
      const trees = await Promise.all([action("Brann", "Longsword"), actions("Pike")]);
      Hooks.callAll("tokenActionHudReady");
      await actions("Ilyra");
      return [
        trees[0].name,
        game.deckhand.trees.source().moduleId,
        notes().filter((note) => note.includes("cannot read")).length,
      ];
    });
    expect(seen).toEqual(["Longsword", "deckhand", 1]);
    expect(sandbox.pageErrors).toEqual([]);
  });
});
