import { readFileSync } from "node:fs";
import { afterAll, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { startSandbox } from "../../support/sandbox";
import { formulasOf, freshToken } from "./fresh-token";

const HP = "[@attributes.hp.value]";
let sandbox, table, goblin;

beforeAll(async () => {
  sandbox = await startSandbox(["--blank"]);
  table = await sandbox.openTable();
});
beforeEach(async () => {
  goblin = await freshToken(table, "Goblin Wrecker");
});
afterAll(async () => {
  await sandbox.stop();
  expect(sandbox.pageErrors).toEqual([]);
});

const face = (column) => table.evaluate((at) => game.deckhand.faces().find(({ column }) => column === at), column);
const addMacro = (name, command) =>
  table.evaluate(async (data) => void (await Macro.create(data)), { name, command, type: "script" });

describe("docs/formulas.md", () => {
  const manual = readFileSync(new URL("../../../docs/formulas.md", import.meta.url), "utf8");
  const cellsOf = (line) => line.split("|").map((cell) => cell.trim().replace(/^`|`$/g, ""));
  const tables = manual.match(/(^\|.*\n)+/gm)!.map((text) => text.trim().split("\n").map(cellsOf));

  /** The rows of the tables that have this heading, from its column on if it is not the result of a formula. */
  function rows(heading, from = 1) {
    const found = tables.filter(([head]) => head.includes(heading)).flatMap((lines) => lines.slice(2));
    if (found.length === 0) throw new Error(`No table has the heading ${heading}.`);
    return found.map((cells) => cells.slice(from, -1));
  }

  test.each(rows("Shows"))("%s shows %s", async (source, text) => expect(await goblin.display(source)).toBe(text));

  test.each(rows("Then"))("after %s, %s is %s", async (source, path, text) => {
    expect(await goblin.run(source)).toBeUndefined();
    expect(await goblin.display(`[${path}]`)).toBe(text);
  });

  test.each(rows("Fails with"))("%s fails with %s", async (source, words) => {
    expect((await goblin.run(source)).message).toContain(words);
    expect(await goblin.display(`${HP} [@token.elevation]`)).toBe("10 0");
  });

  test("the macro statements pass what the page says", async () => {
    for (const name of ["moveToken", "Test Macro"]) {
      await addMacro(name, "(globalThis.calls ??= []).push([args, scope.amount, token === subject.object]);");
    }
    for (const [source] of rows("Statement")) expect(await goblin.run(source)).toBeUndefined();
    expect(await table.evaluate("calls")).toEqual([
      [[1, 0], undefined, true],
      [["two words", "Goblin Wrecker"], undefined, true],
      [[], 5, true],
    ]);
  });

  test("the other examples are valid", async () => {
    for (const [source] of rows("Example", 3)) {
      if (source.includes("-=")) expect(await goblin.run(source)).toBeUndefined();
      else expect(await goblin.display(source)).not.toMatch(/[@{]/);
    }
  });
});

describe("writes", () => {
  test("fifty quick presses add up", async () => {
    await Promise.all(
      Array.from({ length: 50 }, () => goblin.run("[@token.elevation] ++; [@attributes.hp.temp] += 2")),
    );
    expect(await goblin.display("[@token.elevation] [@attributes.hp.temp]")).toBe("50 100");
  });

  test("an active effect is not applied twice", async () => {
    await table.evaluate(async () => {
      const changes = [{ key: "system.abilities.str.value", mode: 2, value: "4" }];
      await subject.actor.createEmbeddedDocuments("ActiveEffect", [{ name: "Might", changes }]);
    });
    expect(await goblin.evaluate("@abilities.str.value")).toBe(13);
    await goblin.run("[@abilities.str.value] ++; [@abilities.str.value] = [@abilities.str.value] + 1");
    expect(await goblin.evaluate("@abilities.str.value")).toBe(15);
  });

  test("a macro may run a formula of its own, and its failure is reported", async () => {
    await addMacro("Inner", `await game.deckhand.formula.run("${HP} -= 2", { token });`);
    await addMacro("Broken", 'throw new Error("boom");');
    const failure = await goblin.run(`${HP} --; @macro Inner; ${HP} --; @macro Broken; ${HP} = 0`);
    expect(failure).toMatchObject({ code: "macroFailed", message: expect.stringContaining("boom") });
    expect(await goblin.evaluate(HP)).toBe(6);
  });

  test("a vetoed write is reported, and an unchanged value is no error", async () => {
    await table.evaluate(() => void Hooks.once("preUpdateActor", () => false));
    expect(await goblin.run(`${HP} = 1`)).toMatchObject({ code: "discarded" });
    expect(await goblin.run(`${HP} = 10; [@attributes.ac.value] = 13`)).toBeUndefined();
    expect(await goblin.run("[@scene.name] = Mine")).toMatchObject({ code: "readOnly" });
  });

  test("a compiled expression reads variables synchronously", async () => {
    const names = await table.evaluate(async () => {
      const isWanted = await game.deckhand.formula.compile('@item.type == "weapon" and contains(@item.name, "bow")');
      return subject.actor.items.filter((item) => isWanted({ variables: { item } })).map(({ name }) => name);
    });
    expect(names).toEqual(["Shortbow"]);
  });
});

describe("keys", () => {
  beforeEach(() => sandbox.deck.clear());

  test("a formula typed into the inspector drives a key", async () => {
    await sandbox.deck.put(0, 0, "token", { tokenMode: { stats: { mode: "custom" }, keyUp: { mode: "custom" } } });
    const inspector = await sandbox.openInspector(0, 0);
    const [stat, press] = [0, 1].map((index) => inspector.locator(".assisted:visible").nth(index));
    const result = (field) => expect.poll(() => field.locator(".result").textContent());

    await stat.locator("textarea").fill("HP [@attributes.hp.valeu]");
    await result(stat).toContain("Did you mean @attributes.hp.value?");
    await stat.locator("textarea").fill("HP [@attributes.hp.va");
    await stat.getByRole("option", { name: "value" }).click();
    await inspector.keyboard.type("]");
    await result(stat).toBe("HP 10");
    await press.locator("textarea").fill(`${HP} -= 2`);
    await result(press).toBe("@attributes.hp.value: 10 → 8");
    await expect
      .poll(() => table.evaluate("game.deckhand.buttons()[0].settings.tokenMode.keyUp.custom.formula"))
      .toBe(`${HP} -= 2`);
    await expect.poll(async () => (await face(0)).text).toContain("HP 10");

    await sandbox.deck.press(0, 0);
    await expect.poll(async () => (await face(0)).text).toContain("HP 8");
    await inspector.close();
  });

  test("a key follows derived values and the scene, and a bad formula spoils only its own", async () => {
    const stat = (formula) => ({ tokenMode: { stats: { mode: "custom", custom: { formula } } } });
    await sandbox.deck.put(0, 0, "token", stat("[@abilities.dex.mod] at [@scene.environment.darknessLevel]"));
    await sandbox.deck.put(1, 0, "token", stat("{{ flor(1) }}"));
    await expect
      .poll(() => face(1))
      .toMatchObject({ text: "Unknown function.", error: expect.stringContaining("Did you mean floor?") });
    await goblin.run("[@abilities.dex.value] = 20");
    await expect.poll(async () => (await face(0)).text).toContain("5 at 0");
    await table.evaluate(async () => void (await canvas.scene.update({ "environment.darknessLevel": 0.5 })));
    await expect.poll(async () => (await face(0)).text).toContain("5 at 0.5");
  });

  test("a custom look overrules the key, and a key that is not visible is blank and ignores presses", async () => {
    const low = (text) => `{{ ${HP} < 10 ? "${text}" : "" }}`;
    const change = (formula) => ({ keyUp: { mode: "custom", custom: { formula } } });
    await sandbox.deck.put(1, 0, "token", { tokenMode: change("[@token.elevation] ++") });
    await sandbox.deck.put(0, 0, "token", {
      tokenMode: change(`${HP} --`),
      iconOverride: low("fas fa-skull"),
      look: {
        ...{ title: `Left: {{ ${HP} }}`, textColor: "yellow", background: low("#400"), border: low("red") },
        gauge: { value: `{{ ${HP} }}`, max: "10", style: "heart" },
        badges: { topRight: "{{ @attributes.ac.value }}", topLeft: low("!") },
        visible: `{{ ${HP} > 8 }}`,
      },
    });
    await expect.poll(() => face(0)).toMatchObject({ text: "Left: 10", badges: [{ corner: "topRight", text: "13" }] });
    expect((await face(0)).border).toBeUndefined();

    await sandbox.deck.press(0, 0);
    await expect
      .poll(() => face(0))
      .toMatchObject({
        ...{ text: "Left: 9", textColor: "yellow", background: "#400", border: "red" },
        icons: [{ source: "fas fa-skull" }],
        gauges: [{ style: "heart", value: 9, max: 10 }],
        badges: [{ text: "!" }, { text: "13" }],
      });

    await sandbox.deck.press(0, 0);
    await expect.poll(() => face(0)).toMatchObject({ text: "", icons: [] });
    // Both keys write through one queue, so the second's result shows that the first has had its turn.
    await sandbox.deck.press(0, 0);
    await sandbox.deck.press(1, 0);
    await expect.poll(() => goblin.evaluate("@token.elevation")).toBe(1);
    expect(await goblin.evaluate(HP)).toBe(8);
  });
});

test("a player reaches nothing hidden, and changes only what they own", async () => {
  await table.evaluate(async () => {
    const tokens = ["Drowned Sailor", "Cindermaw", "Brann"].map((name) => canvas.scene.tokens.getName(name));
    await tokens[1].update({ displayName: CONST.TOKEN_DISPLAY_MODES.ALWAYS });
    const combatants = await TokenDocument.createCombatants(tokens);
    for (const [index, combatant] of combatants.entries()) await combatant.update({ initiative: 20 - index });
    await game.combat.startCombat();
  });
  const page = await sandbox.openTable({ role: "player" });
  await page.evaluate(() => {
    globalThis.subject = canvas.scene.tokens.getName("Brann");
    canvas.scene.tokens.getName("Cindermaw").object.setTarget(true);
  });
  const player = formulasOf(page);
  const [sailorId, dragonId] = await page.evaluate(() => [
    canvas.scene.tokens.getName("Drowned Sailor").id,
    game.actors.getName("Cindermaw").id,
  ]);
  const secrets = [
    `@scene.tokens.${sailorId}.name`,
    "@token.parent.tokens.drowned-sailor.x",
    "@scene.tokens.cindermaw.actor.system.attributes.hp.value",
    "@scene.tokens.cindermaw.baseActor.name",
    "@combat.combatant.name",
    "@combat.current.tokenId",
    "@combat.nextCombatant.actor.name",
  ];
  for (const path of secrets) {
    expect([await goblin.display(`[${path}]`), await player.display(`[${path}]`)], path).toEqual([
      expect.not.stringMatching(/^–$/),
      "–",
    ]);
  }
  const dead = [`@actor.collection.${dragonId}.name`, "@user.targets.0.actor.name", "@token.layer.placeables.size"];
  for (const path of [...dead, "@actor.sheet.title", "@actor.update.name", "@scene.tokens.cindermaw.delta"]) {
    expect(await player.display(`[${path}]`), path).toBe("–");
  }
  expect(await player.display("[@combat.turns] / [@user.targets] / [@combat.round]")).toBe(
    "Cindermaw, Brann / Cindermaw / 1",
  );
  expect(await player.evaluate("@scene.tokens.size")).toBe((await goblin.evaluate("@scene.tokens.size")) - 1);

  const before = await player.evaluate(HP);
  expect(await player.run(`${HP} --; [@scene.tokens.cindermaw.elevation] = 5`)).toMatchObject({ code: "notOwner" });
  expect(await player.run(`${HP} --; @macro Inner`)).toMatchObject({ code: "noMacro" });
  expect(await player.run(`${HP} --`)).toBeUndefined();
  expect(await player.evaluate(HP)).toBe(before - 1);
});
