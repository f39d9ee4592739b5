import { readFile } from "node:fs/promises";
import type { Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { startSandbox, type Sandbox } from "../../support/sandbox";
import { openTable } from "./harness";

let sandbox: Sandbox;
let page: Page;

beforeAll(async () => {
  sandbox = await startSandbox(["--blank", "--system", "homebrew"]);
  page = await openTable(sandbox);
  // The HUD would build the selection's tree too, and these tests count builds.
  await page.evaluate(() => game.settings.set("deckhand", "hudShown", "never"));
  // The last adapter to register wins, so each test brings its own.
  await page.evaluate(() => {
    const api = game.deckhand;
    let count = 0;
    globalThis.adapt = ({ build, click, manager, roller }) => {
      class Actions extends api.ActionHandler {}
      class Rolls extends api.RollHandler {}
      Object.assign(Actions.prototype, build && { buildSystemActions: build });
      Object.assign(Rolls.prototype, click && { handleActionClick: click }, roller);
      const main = { id: "main", name: "Main", groups: [{ id: "list", name: "List", type: "system" }] };
      class SystemManager extends api.SystemManager {}
      Object.assign(SystemManager.prototype, {
        getActionHandler: () => new Actions(),
        getRollHandler: () => new Rolls(),
        registerDefaults: () => ({ layout: [main] }),
        ...manager?.({ Actions, Rolls }),
      });
      api.registerSystem({ systemId: "homebrew", moduleId: `adapter-${++count}`, SystemManager });
    };
    globalThis.LIST = { id: "list" };
    globalThis.gate = () => {
      let open;
      return Object.assign(new Promise((resolve) => (open = resolve)), { open: () => open() });
    };
  });
});
afterAll(() => sandbox.stop());

const run = (script: () => unknown) => page.evaluate(script);

describe("building", () => {
  test("an adapter that cannot start leaves the generic one, and is named", async () => {
    const kind = await run(async () => {
      adapt({ manager: () => ({ registerDefaults: () => ({}) }) });
      await actions("Brann");
      return game.deckhand.trees.source().kind;
    });
    expect(kind).toBe("generic");
    expect(await run(() => notes())).toEqual([expect.stringMatching(/adapter-1.*registerDefaults must return/)]);
  });

  test("the guide's adapter works as printed", async () => {
    const guide = await readFile(new URL("../../../docs/hud-adapters.md", import.meta.url), "utf8");
    await page.evaluate(/```js\n(.*?)```/s.exec(guide)![1]!);
    const message = await run(async () => {
      Hooks.callAll("deckhand.ready", game.deckhand);
      await press("Brann", "Warhammer");
      const { speaker, flavor } = game.messages.contents.at(-1);
      return [speaker.alias, flavor];
    });
    expect(message).toEqual(["Brann", "Warhammer"]);
  });

  test("a builder that never ends still gives a tree", async () => {
    const shown = await run(() => {
      adapt({
        build() {
          this.addActions([{ id: "early" }], LIST);
          return gate();
        },
      });
      return names("Brann", "main_list");
    });
    expect(shown).toEqual(["early"]);
  });

  test("adds, updates and removes groups", async () => {
    const list = await run(() => {
      adapt({
        build() {
          for (const id of ["a", "a_b", "gone"]) this.addGroup({ id, name: id }, LIST);
          this.addGroup({ id: "a", name: "ignored" }, LIST);
          this.addGroup({ id: "off", defaultSelected: false }, LIST);
          this.updateGroup({ id: "a_b", name: "Renamed", settings: { style: "tab", sort: true } });
          this.removeGroup({ id: "gone" });
          this.addGroupInfo({ id: "a", info: { info1: { text: 0 }, info2: { text: "" } } });
          this.addActions([{ id: 1, name: "old" }, { id: "b" }, { id: 1, name: "z" }], { id: "a" });
          this.addActions([{ id: "z" }, { id: "b" }, { id: "no", systemSelected: false }], { id: "a_b" });
          this.addActions([{ id: "lost" }], { id: "unknown" });
        },
      });
      return group("Brann", "main_list");
    });
    expect(list.groups).toMatchObject([
      {
        nestId: "main_list_a",
        name: "a",
        type: "system-derived",
        info1: { text: "0" },
        actions: [{ id: "1", name: "z" }, { id: "b" }],
      },
      { nestId: "main_list_a_b", name: "Renamed", style: "tab", actions: [{ id: "b" }, { id: "z" }] },
    ]);
    expect(list.groups[0]).not.toHaveProperty("info2");
  });

  test("works out which item an action stands for", async () => {
    const found = await run(async () => {
      adapt({
        build() {
          const [a, b] = ["Shield", "Longsword"].map((name) => this.actor.items.getName(name).id);
          const values = [`cast|${a}>${b}`, `cast%7C${b}%3E1`, "none"].map((encodedValue) => ({ encodedValue }));
          this.addActions([{ id: a }, ...values, { id: b, uuid: this.actor.uuid }], LIST);
        },
      });
      return (await actions("Brann")).map(({ uuid }) => (uuid ? fromUuidSync(uuid).name : null));
    });
    expect(found).toEqual(["Shield", "Longsword", "Longsword", null, "Brann"]);
  });

  test("a throwing builder or an odd action costs only itself, and is told once", async () => {
    const seen = await run(async () => {
      class Extender extends game.deckhand.ActionHandlerExtender {
        extendActionHandler() {
          this.addActions([{ id: `extra for ${this.actionHandler.actor.name}` }], LIST);
        }
      }
      adapt({
        build() {
          this.addActionHandlerExtender(new Extender());
          this.addActions([null, { name: "no id" }, { id: "odd", steps: { actions: 5 } }, { id: "good" }], LIST);
          throw new Error("<b>boom</b>");
        },
      });
      await actions("Pike");
      return [await names("Brann", "main_list"), notes().filter((note) => note.includes("<b>boom</b>")).length];
    });
    expect(seen).toEqual([["good", "extra for Brann"], 1]);
  });

  test("late actions appear, each with its own actor, even from a handler that is handed out twice", async () => {
    await run(async () => {
      globalThis.late = gate();
      adapt({
        build() {
          void late.then(() => this.addActions([{ id: this.actor.name }], LIST));
        },
        manager({ Actions }) {
          const only = new Actions();
          return { getActionHandler: () => only };
        },
      });
      await Promise.all([actions("Brann"), actions("Pike")]);
      const changed = new Promise((resolve) => Hooks.once("deckhand.treesChanged", resolve));
      late.open();
      await changed;
    });
    expect(await run(() => Promise.all(["Brann", "Pike"].map((name) => names(name, "main_list"))))).toEqual([
      ["Brann"],
      ["Pike"],
    ]);
  });

  test("rebuilds only a tree that changed, and only when it is asked for", async () => {
    const seen = await run(async () => {
      const builds = [];
      adapt({
        build() {
          builds.push(this.actor.name);
          if (this.actor.name === "Pike") this.rebuildOn("weatherChanged");
        },
      });
      const both = () => Promise.all(["Brann", "Pike"].map((name) => game.deckhand.trees.get([subject(name)])));
      const after = async (change) => (await change(), await both(), builds.splice(0).join());
      const { document, actor } = token("Brann");
      const [first] = await both();
      builds.length = 0;
      return {
        moved: await after(() => document.update({ x: document.x + 100, rotation: 90, elevation: 5 })),
        selected: await after(() => token("Brann").control()),
        macro: await after(() => Macro.create({ name: "New" })),
        isSame: (await both())[0] === first,
        item: await after(async () => {
          for (const sort of [1, 2, 3]) await actor.items.getName("Shield").update({ sort });
        }),
        hidden: await after(() => document.update({ hidden: true })),
        own: await after(() => Hooks.callAll("weatherChanged")),
        forced: await after(() => Hooks.callAll("forceUpdateTokenActionHud")),
      };
    });
    expect(seen).toEqual({
      moved: "",
      selected: "",
      macro: "",
      isSame: true,
      item: "Brann",
      hidden: "Brann",
      own: "Pike",
      forced: "Brann,Pike",
    });
  });

  test("forgets the oldest trees", async () => {
    const builds = await run(async () => {
      let count = 0;
      adapt({ build: () => count++ });
      const actors = await Actor.createDocuments(
        Array.from({ length: 65 }, (_, index) => ({ name: `A${index}`, type: "npc" })),
      );
      for (const actor of [...actors, actors[64], actors[0]]) await actions(actor);
      return count;
    });
    expect(builds).toBe(66);
  });
});

describe("clicking", () => {
  test("a slow click keeps its actor, its modifiers and its action", async () => {
    const clicks = await run(async () => {
      const [seen, slow] = [[], gate()];
      adapt({
        build() {
          this.addActions([{ id: "a", encodedValue: "x|a" }, { id: "b" }], LIST);
        },
        async click(event, value) {
          const tag = event.currentTarget.tagName;
          if (this.isShift) await slow;
          seen.push([this.actor.name, this.action.id, value, this.isShift, event.type, tag]);
          slow.open();
        },
      });
      await Promise.all([press("Brann", "a", { shift: true }), press("Pike", "b", { rightClick: true })]);
      return seen;
    });
    expect(clicks).toEqual([
      ["Pike", "b", null, false, "contextmenu", "BUTTON"],
      ["Brann", "a", "x|a", true, "click", "BUTTON"],
    ]);
  });

  test("an adapter that reads the selection finds the tree's tokens, and the user's selection stays", async () => {
    const seen = await run(async () => {
      const log = [];
      const note = (tokens) => log.push(tokens.map(({ name }) => name).join());
      adapt({
        build() {
          note(canvas.tokens.controlled);
          this.addActions([{ id: "a" }], LIST);
        },
        async click() {
          await null;
          note(canvas.tokens.controlled);
          log.push(game.keyboard.isModifierActive("Alt"));
          await fetch(location.href);
          note(game.deckhand.Utils.getControlledTokens());
        },
      });
      token("Cindermaw").control();
      await press(["Ilyra", "Pike"], "a", { alt: true });
      note(canvas.tokens.controlled);
      return [...log, game.keyboard.downKeys.size];
    });
    expect(seen).toEqual(["Ilyra,Pike", "Ilyra,Pike", true, "Ilyra,Pike", "Cindermaw", 0]);
  });

  test("tells namesakes apart, runs steps, and refuses what the tree lacks", async () => {
    const seen = await run(async () => {
      const clicks = [];
      adapt({
        build() {
          this.addActions([{ id: "str", system: { kind: "check" } }], { id: "main" });
          const steps = [{ id: "slot", uses: { value: 1, max: 2 }, system: { kind: "step" } }];
          this.addActions([{ id: "str", system: { kind: "save" }, steps }, { id: this.actor.name }], LIST);
        },
        click() {
          clicks.push(this.action.system.kind);
        },
      });
      const [save, own] = JSON.parse(JSON.stringify((await group("Brann", "main_list")).actions));
      const { trigger } = game.deckhand;
      await trigger(token("Brann"), save);
      await trigger(token("Brann"), save.steps.actions[0]);
      const forged = [own, { id: "str", system: { kind: "other" } }, { id: "Pike", encodedValue: "delete|all" }, null];
      const refusals = await Promise.all(forged.map((each) => failure(trigger(token("Pike"), each))));
      return [clicks, save.steps.actions[0].uses, [...new Set(refusals)]];
    });
    expect(seen).toEqual([["save", "step"], { value: 1, max: 2 }, [expect.stringMatching(/^Action not found/)]]);
  });

  test("goes through onClick, or else extenders and pre-roll handlers, and names a failure", async () => {
    const seen = await run(async () => {
      const log = [];
      const { PreRollHandler, RollHandlerExtender } = game.deckhand;
      const stage = (name) => (_event, value) => (log.push(name), value === name);
      adapt({
        build() {
          this.addActions(
            ["pre", "ext", "last"].map((id) => ({ id, encodedValue: id })),
            LIST,
          );
          this.addActions([{ id: "own", onClick: () => log.push(`own ${this.isCtrl}`) }], LIST);
        },
        click: () => Promise.reject(new Error("no dice")),
        manager: ({ Rolls }) => ({
          getRollHandler() {
            const handler = new Rolls();
            handler.addPreRollHandler(Object.assign(new PreRollHandler(), { prehandleActionEvent: stage("pre") }));
            handler.addRollHandlerExtender(
              Object.assign(new RollHandlerExtender(), { handleActionClick: stage("ext") }),
            );
            return handler;
          },
        }),
      });
      for (const id of ["own", "pre", "ext"]) await press("Brann", id, { ctrl: true });
      return [[...log], await failure(press("Brann", "last"))];
    });
    expect(seen).toEqual([["own true", "pre", "pre", "ext"], expect.stringMatching(/adapter-\d+.*no dice/)]);
  });

  test("runs what a layout added, and nothing once the token is gone", async () => {
    const seen = await run(async () => {
      const { trees } = game.deckhand;
      let runs = 0;
      const added = { id: "added", name: "Added", onClick: () => runs++ };
      trees.arrangeWith((tree) => ({ ...tree, groups: [{ ...tree.groups[0], actions: [added] }] }));
      const tree = await trees.get([subject("Cindermaw")]);
      await trees.trigger(tree, added);
      await token("Cindermaw").document.delete();
      return [await failure(trees.trigger(tree, added)), runs];
    });
    expect(seen).toEqual([expect.stringMatching(/^Token gone/), 1]);
    expect(sandbox.pageErrors).toEqual([]);
  });
});
