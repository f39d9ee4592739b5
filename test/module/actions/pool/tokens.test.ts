import { expect, test } from "vitest";
import { wildcard } from "../../../../src/module/actions/pool/filter/patterns";
import { useSeat } from "../../../support/game";
import { placePool } from "./support";

const seat = useSeat();
const GOBLIN = "Goblin Wrecker";
const GOBLINS = [`${GOBLIN} 1`, `${GOBLIN} 2`];
const rule = (number: number, kind: string, conditions: string) => ({
  [`filter.rule${number}.kind`]: kind,
  [`filter.rule${number}.conditions`]: conditions,
});

test("a token key shows portrait, name, health, conditions and whose turn it is; a press selects", async () => {
  await seat.run(`const order = { Pike: 20, "Drowned Sailor": 15, Brann: 10, Cindermaw: 5 };
    for (const [name, initiative] of Object.entries(order)) {
      await token(name).toggleCombatant();
      await token(name).combatant.update({ initiative });
    }
    await token("Pike").actor.toggleStatusEffect("prone");
    await token("Pike").actor.update({ "system.attributes.hp": { value: 20, max: 25 } });
    await token("Brann").actor.update({ "system.attributes.hp": { value: 10, max: 40 } });
    await token("Ilyra").actor.update({ "system.attributes.hp": { value: 30, max: 30 } });
    await game.combat.startCombat()`);
  const pool = await placePool(seat, 5, { source: "combatants" });
  await pool.shows().toEqual(["Pike", "Drowned Sailor", "Brann", "Cindermaw"]);
  await pool.face("Pike").toMatchObject({
    text: "Pike\n20/25",
    icons: [{ source: await seat.run(`return token("Pike").texture.src`) }],
    gauges: [{ value: 20, max: 25 }],
    markers: [expect.stringContaining("prone")],
    border: "#f5b93c",
  });
  await seat.run("await game.combat.nextTurn()");
  await expect
    .poll(async () => (await pool.faces()).map(({ border }) => Boolean(border)))
    .toEqual([false, true, false, false, false]);
  await pool.press("Cindermaw");
  await seat.value("canvas.tokens.controlled.map(({ name }) => name)").toEqual(["Cindermaw"]);
});

test("a press can make a token the page-wide one", async () => {
  const pool = await placePool(seat, 3, { source: "party", "party.press": "share" });
  await seat.put(0, 1, "token", { "display.name": true, "selection.syncToken": "page" });
  await pool.press("Ilyra");
  await seat.text(0, 1).toBe("Ilyra");
  await pool.face("Ilyra").toMatchObject({ border: "#6cb8ff" });
});

test.each([
  ["a wildcard", rule(1, "include", "name: gob*ker"), GOBLINS],
  ["a regular expression", rule(1, "include", "name: /^[bc]/i"), ["Brann", "Cindermaw"]],
  [
    "all conditions of a rule",
    rule(1, "include", "type: character\r\nsystem.attributes.hp.value\u00a0>= 20"),
    ["Ilyra", "Pike"],
  ],
  [
    "any one rule",
    { ...rule(1, "include", "name = Pike"), ...rule(2, "include", "state: hidden") },
    ["Drowned Sailor", "Pike"],
  ],
  ["not", rule(1, "include", "disposition: not hostile\nnot name: Pike"), ["Brann", "Ilyra"]],
  ["an exclusion", { ...rule(1, "exclude", "type: npc"), ...rule(2, "exclude", "health: < 50%") }, ["Ilyra", "Pike"]],
  ["single quotes", rule(1, "include", "type: 'character'\nname: ‘P*’"), ["Pike"]],
  ["a comparison the other way round", rule(1, "include", "type: character\nhealth => 50"), ["Ilyra", "Pike"]],
  ["a list, on one line with another", rule(1, "include", "type: vehicle, character and health =< 49%"), ["Brann"]],
  ["an expression", rule(1, "include", '{{ has("prone") or @token.width > 1 }}'), ["Cindermaw", "Pike"]],
  [
    "a sort and a limit",
    { "filter.sort": "{{ @token.x }}", "filter.descending": true, "filter.limit": "2" },
    ["Cindermaw", "Drowned Sailor"],
  ],
  ["the wounded allies example", { "filter.example": "woundedAllies" }, ["Brann", "Pike"]],
  [
    "a pattern that would backtrack for ever",
    rule(1, "include", "{{ @token.hidden }}\nnot system.details.biography.value: /(a+)+$/"),
    ["Drowned Sailor"],
  ],
])("filters by %s", async (_, filter, names) => {
  await seat.run(
    `await token("Drowned Sailor").actor.update({ "system.details.biography.value": "a".repeat(200) + "!" })`,
  );
  const pool = await placePool(seat, 3, { source: "tokens", ...filter });
  await pool.shows().toEqual(names);
});

test("a rule gives its matches a look", async () => {
  const look = { ...rule(1, "look", "health < 50"), "filter.rule1.background": "#aa0000" };
  const pool = await placePool(seat, 3, { source: "party", ...look });
  await expect
    .poll(async () => (await pool.faces()).map(({ background }) => background))
    .toEqual(["#aa0000", undefined, undefined]);
});

test("a bad rule gets a message in the inspector and on its own keys", async () => {
  await seat.put(0, 0, "hud", { source: "tokens", ...rule(1, "include", "health < 1,5") });
  await seat.put(1, 0, "hud", { source: "party" });
  await seat.error(0).toBe("Bad rule 1. Line 1: “1,5” is not a number. Write it like 50 or 1.5.");
  await seat.text(1).toContain("Brann");

  const inspector = await seat.sandbox.openInspector(0, 0);
  await inspector.getByText("Filter and sort").click();
  const conditions = inspector.getByLabel("Conditions").first();
  const answers = {
    "name: /(?=x)/": "cannot be used",
    "type: npc\nGoblin": "Line 2: write a field and a test",
    "nmae: Pike": "Nothing here has “nmae”",
    "type: monster": "Matches 0 of 7. Here “type” is: character, npc.",
    "name: Gob*": `Matches 2 of 7. ${GOBLIN}`,
  };
  for (const [typed, answer] of Object.entries(answers)) {
    await conditions.fill(typed);
    await inspector.getByText(answer).waitFor();
  }
  await seat.text(0).toContain(GOBLIN);
  await inspector.close();
});

test.each([
  ["*", "", true],
  ["a*a", "a", false],
  ["*b*b", "abb", true],
  ["tasha's*", "Tasha’s Laughter", true],
  ["a.c", "abc", false],
])("the wildcard %s on “%s” gives %s", (pattern, text, matches) => {
  expect(wildcard(pattern)(text)).toBe(matches);
});

test("a player's pools leave out hidden tokens and combatants, and others' health", async () => {
  await seat.run(`await token("Cindermaw").combatant.update({ hidden: true });
    await canvas.scene.updateEmbeddedDocuments("Token", canvas.scene.tokens.map(({ id }) => ({ _id: id, displayName: 50 })))`);
  await seat.join("player");
  const tokens = await placePool(seat, 8, { source: "tokens" });
  const combatants = await placePool(seat, 4, { source: "combatants" }, { row: 1 });
  const spying = await placePool(
    seat,
    4,
    { source: "tokens", ...rule(1, "include", "@token.actor.system.attributes.hp.value > 0") },
    { row: 2 },
  );
  await tokens.shows().toEqual(["Brann", "Cindermaw", ...GOBLINS, "Ilyra", "Pike"]);
  await combatants.shows().toEqual(["Pike", "Brann"]);
  await spying.shows().toEqual(["Brann", "Ilyra", "Pike"]);
  const dragon = (await tokens.faces())[1];
  expect([dragon.text, dragon.gauges]).toEqual(["Cindermaw", undefined]);

  await tokens.press("Cindermaw");
  await seat.value("[...game.user.targets].map(({ name }) => name)").toEqual(["Cindermaw"]);
});
