import { beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { startSandbox } from "../../../support/sandbox";
import { HABITS, useHabits } from "./habits";

const seat = useHabits();
const run = (script, argument?) => seat.page.evaluate(script, argument);
const rebuild = () => run(() => Hooks.callAll("forceUpdateTokenActionHud"));

test("an inactive module keeps flags under its own id, and no other may", async () => {
  const seen = await run(async () => {
    await game.user.setFlag("habits-hud", "roll", 3);
    const stored = [game.user.getFlag("habits-hud", "roll"), game.user.flags["habits-hud"].roll];
    await game.user.unsetFlag("habits-hud", "roll");
    return [...stored, game.user.getFlag("habits-hud", "roll"), await failure(game.user.setFlag("stranger", "a", 1))];
  });
  expect(seen).toEqual([3, 3, undefined, expect.stringContaining("not currently active")]);
});

test("a ready listener from the handshake runs once, with the module's settings in place", async () => {
  expect(await run(() => [habits.ready, notes()])).toEqual([["calm"], []]);
  const active = await startSandbox(["--blank", "--system", "homebrew", "--module", HABITS]);
  onTestFinished(() => active.stop());
  const page = await active.openTable();
  await expect.poll(() => page.evaluate("habits.ready")).toEqual(["calm"]);
  expect(active.pageErrors).toEqual([]);
});

test("a lent text yields to the module's own under the same key", async () => {
  const texts = ["macros.rest", "utility", "dialog.button.yes"];
  expect(await run((keys) => keys.map((key) => game.i18n.localize(`tokenActionHud.${key}`)), texts)).toEqual([
    "Take a nap",
    "Utility",
    "Yes",
  ]);
});

test("Core's tooltips setting follows ours, and what Core stored stays", async () => {
  for (const [ours, theirs] of [
    ["none", "none"],
    ["names", "nameOnly"],
    ["full", "full"],
  ]) {
    await run((value) => game.settings.set("deckhand", "hudTooltips", value), ours);
    expect(await run(async () => (await action("Brann", "tooltips")).name)).toBe(`${theirs},${theirs}`);
  }
  expect(await run(() => Object.keys(localStorage).filter((key) => key.includes("hud-core")))).toEqual([]);
});

test("addGroup names a group of the layout, which then takes its actions", async () => {
  expect(await run(() => group("Brann", "fight_rank1"))).toMatchObject({
    name: "Fire magic",
    actions: [{ name: "Spark" }],
  });
});

describe("a build that reads the selection late", () => {
  const seenBy = (...names) =>
    run((all) => Promise.all(all.map(async (name) => (await action(name, "selected")).name)), names);
  beforeEach(async () => {
    await seat.select("Brann");
    onTestFinished(() => run(() => void (habits.wait = () => undefined)));
  });

  test("finds its own token after any number of awaits", async () => {
    await run(
      () =>
        void (habits.wait = async () => {
          for (let turn = 0; turn < 5000; turn++) await undefined;
        }),
    );
    await rebuild();
    expect(await seenBy("Pike", "Ilyra")).toEqual(["Pike", "Ilyra"]);
  });

  test("finds its own token after a real wait, beside other builds, while Foundry finds the user's", async () => {
    await run(() => {
      habits.outside = new Set();
      const look = () => habits.outside.add(canvas.tokens.controlled[0].name);
      habits.wait = () => new Promise((resolve) => setTimeout(() => resolve(look())));
    });
    await rebuild();
    expect(await seenBy("Pike", "Ilyra", "Brann")).toEqual(["Pike", "Ilyra", "Brann"]);
    expect(await run(() => [...habits.outside])).toEqual(["Brann"]);
  });
});

describe("a key that is bound to a numbered action", () => {
  const arm = (...names) =>
    run(async (all) => {
      const { actor } = token("Pike");
      await actor.deleteEmbeddedDocuments(
        "Item",
        actor.items.map(({ id }) => id),
      );
      await actor.createEmbeddedDocuments(
        "Item",
        all.map((name) => ({ name, type: "weapon" })),
      );
      habits.clicks.length = 0;
    }, names);
  const lose = (name) =>
    run(
      (each) =>
        token("Pike")
          .actor.items.getName(each)
          .delete()
          .then(() => {}),
      name,
    );
  /** Without `withValue`, as the release stored it. */
  async function bind(nestId, name, withValue = false) {
    const { id, encodedValue } = await run(
      async ([home, wanted]) => (await group("Pike", home)).actions.find((each) => each.name === wanted),
      [nestId, name],
    );
    const dropped = { id, name, group: nestId, ...(withValue && { value: encodedValue }) };
    await seat.select("Pike");
    await seat.put(0, 0, "hud", { source: "action", "action.id": id, "action.dropped": dropped });
    await seat.text(0).toBe(name);
  }
  async function runs(click) {
    await seat.deck.press(0, 0);
    await seat.value("habits.clicks").toEqual([click]);
  }
  const isOff = (text) => seat.face(0).toMatchObject({ text, dim: true });

  test.each([[["Axe", "Bow"]], [["Axe", "Bow", "Club"]]])("follows it when %j loses its first", async (names) => {
    await arm(...names);
    await bind("fight_weapons", "Bow");
    await lose("Axe");
    await runs("attack Bow");
  });

  test("does nothing once it is gone, though another has its number", async () => {
    await arm("Axe", "Bow", "Club");
    await bind("fight_weapons", "Bow");
    await lose("Bow");
    await isOff("Bow");
  });

  test("does not take the same item's action in another group", async () => {
    await arm("Bow");
    await bind("fight_weapons", "Bow", true);
    await run(() =>
      token("Pike")
        .actor.items.getName("Bow")
        .setFlag("habits-hud", "isStowed", true)
        .then(() => {}),
    );
    await isOff("Bow");
  });

  test("follows a count in its name, and a new name if it has the action's value", async () => {
    await arm("Axe", "Bow");
    await bind("pack_purse", "Gold: 9");
    await run(() => void (habits.gold = 4));
    await rebuild();
    await seat.text(0).toBe("Gold: 4");
    await bind("fight_weapons", "Bow", true);
    await lose("Axe");
    await run(() =>
      token("Pike")
        .actor.items.getName("Bow")
        .update({ name: "Old Faithful" })
        .then(() => {}),
    );
    await seat.text(0).toBe("Old Faithful");
  });

  test("survives a group whose id is new at each build", async () => {
    await bind(await run(async () => (await group("Pike", "impact_vow")).groups[1].nestId), "Return");
    await run(() => void (habits.clicks.length = 0));
    await rebuild();
    await runs("vow Return");
  });

  test("a click on an action from an earlier build does not run its successor", async () => {
    const outcome = await run(async () => {
      habits.extra = [{ id: 0, name: "Kick", encodedValue: "move|0" }];
      Hooks.callAll("forceUpdateTokenActionHud");
      const kick = await action("Pike", "Kick");
      habits.extra = [{ id: 0, name: "Flee", encodedValue: "move|0" }];
      Hooks.callAll("forceUpdateTokenActionHud");
      return failure(game.deckhand.trigger(token("Pike"), kick));
    });
    expect(outcome).toContain("Action not found");
  });
});

describe("keys", () => {
  const shown = async () => (await seat.faces()).filter(({ text }) => text).sort((a, b) => a.column - b.column);
  const art = () =>
    expect.poll(async () => (await shown()).map(({ text, icons }) => `${text}: ${icons[0]?.source.split("fa-")[1]}`));
  async function show(settings, extra: object[] = []) {
    await run((actions) => void (habits.extra = actions), extra);
    await rebuild();
    await seat.select("Brann");
    for (let column = 0; column < 5; column++) await seat.put(column, 0, "hud", settings);
  }

  test("folders differ in icon and colour, and a word inside another lends no icon", async () => {
    await show({});
    await art().toEqual(["Fight: hand-fist", "Pack: p", "Impacts: person-falling", "Other: o"]);
    expect(new Set((await shown()).map(({ icons }) => icons[0].color)).size).toBe(4);
  });

  test("untitled rows stand in their parent, and a sign says what it does to what", async () => {
    await show({ source: "group", "group.name": "vow" });
    await art().toEqual([
      "Avenge: flag",
      "Mark progress\nAvenge: caret-right",
      "Return: flag",
      "Mark progress\nReturn: caret-right",
    ]);
    await run(() => void (habits.clicks.length = 0));
    await seat.deck.press(2, 0);
    await seat.value("habits.clicks").toEqual(["vow Return"]);
  });

  test("icon1 to icon3 are the picture of an action that has none, and otherwise its markers", async () => {
    const icons = { icon1: '<i class="fas fa-fire"></i>', icon3: '<img src="icons/svg/sun.svg">' };
    await show({ source: "group", "group.name": "extra" }, [
      { id: "bare", name: "Bare", ...icons },
      { id: "drawn", name: "Drawn", img: "icons/svg/d20.svg", ...icons },
    ]);
    await seat.face(0).toMatchObject({ icons: [{ source: "fas fa-fire" }], markers: ["icons/svg/sun.svg"] });
    await seat
      .face(1)
      .toMatchObject({ icons: [{ source: "icons/svg/d20.svg" }], markers: ["fas fa-fire", "icons/svg/sun.svg"] });
  });

  test("a tick in an info becomes the ring, and an id's own part chooses the icon", async () => {
    await show({ source: "group", "group.name": "extra" }, [
      { id: "status_healing", name: "Soin", info1: { text: "🔘" } },
    ]);
    await seat.face(0).toMatchObject({ text: "Soin", border: "#f5b93c", icons: [{ source: "fas fa-kit-medical" }] });
  });

  test("a module's rules for Core's classes show on keys and on the HUD", async () => {
    const states = ["spent", "expert", "dire", "plain"];
    await show(
      { source: "group", "group.name": "extra" },
      states.map((id) => ({ id, name: id, cssClass: `habits-${id}` })),
    );
    await expect
      .poll(async () => (await shown()).map(({ text, dim, border, markers }) => [text, !!dim, border, markers?.[0]]))
      .toEqual([
        ["spent", true, undefined, "fas fa-ban"],
        ["expert", false, "rgb(0, 60, 90)", undefined],
        ["dire", false, "rgb(255, 80, 80)", undefined],
        ["plain", false, undefined, undefined],
      ]);
    await seat.page.locator("#deckhand-hud .dh-tab", { hasText: "Other" }).click();
    const styleOf = (selector) =>
      seat.page.locator(`#deckhand-hud ${selector}`).evaluate((element) => {
        const { textDecorationLine, borderTopColor, backgroundImage } = getComputedStyle(element);
        return [textDecorationLine, borderTopColor, backgroundImage];
      });
    expect(await styleOf(".habits-spent .dh-name")).toContain("line-through");
    expect(await styleOf(".habits-plain .dh-name")).not.toContain("line-through");
    expect(await styleOf(".habits-plain")).toEqual(["none", expect.any(String), "none"]);
    expect(await styleOf(".habits-expert")).toContain("rgb(0, 60, 90)");
  });
});
