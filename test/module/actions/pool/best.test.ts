// The starter's pools, in a game system that Deckhand does not know, with an adapter that marks nothing.
import { afterEach, beforeAll, beforeEach, expect, test } from "vitest";
import { useSeat } from "../../../support/game";
import { Reader } from "../../../support/reader";
import { placePool } from "./support";

const seat = useSeat(["--system", "homebrew", "--device", "standard"]);
const GROUPS = ["Arms", "Tricks", "", "", ""];
const [TOKENS, ACTIONS] = [0, 1];
const SELECTED =
  "canvas.tokens.controlled.map(({ id }) => game.combat.turns.findIndex(({ tokenId }) => tokenId === id))";
const health = (name: string) => seat.value(`token("${name}").actor.system.attributes.hp`);
let reader: Reader;

/** Two goblins, a player's Brann, Cindermaw, and so on. */
const fight = () =>
  seat.run(`const combat = await Combat.create({ scene: canvas.scene.id, active: true });
    const names = ["Goblin Wrecker", "Brann", "Cindermaw", "Ilyra", "Pike"];
    const tokens = names.flatMap((name) => canvas.scene.tokens.filter((token) => token.name === name));
    const joining = tokens.map((token, at) => ({ tokenId: token.id, sceneId: canvas.scene.id, initiative: 20 - at }));
    await combat.createEmbeddedDocuments("Combatant", joining);
    await combat.startCombat();`);
const goTo = (round: number, turn: number) => seat.run(`await game.combat.update(${JSON.stringify({ round, turn })})`);
const names = (row: number) => expect.poll(async () => (await reader.labels(row)).map((label) => label.split(" ")[0]));

beforeAll(() =>
  seat.run(`const { ActionHandler, RollHandler, SystemManager, registerSystem } = game.deckhand;
    const group = (name) => ({ id: name, nestId: name, name, type: "system" });
    const named = (...names) => names.map((name) => ({ id: name, name, encodedValue: name }));
    class Actions extends ActionHandler {
      buildSystemActions() {
        this.addActions([...named("Axe", "Bow"), { ...named("Pour")[0], amount: { min: 1, max: 30 } }], { id: "Arms" });
        this.addActions(named(..."ABCDEFGHIJKL"), { id: "Tricks" });
      }
    }
    class Rolls extends RollHandler {
      handleActionClick(event, value) {
        log.push([value, this.amount, this.isRightClick && "right"].filter(Boolean).join(" "));
      }
    }
    registerSystem({ systemId: "homebrew", moduleId: "probe", SystemManager: class extends SystemManager {
      getActionHandler() { return new Actions(); }
      getRollHandler() { return new Rolls(); }
      registerDefaults() { return { layout: [group("Arms"), group("Tricks")] }; }
    } })`),
);

beforeEach(async () => {
  await seat.run("globalThis.log = []; if (game.combat) await game.combat.delete(); canvas.tokens.releaseAll()");
  reader = await Reader.plugIn(seat, "standard");
});
afterEach(() => reader.unplug());

test("the turn is followed, but not to a player's token, and only while a key asks for it", async () => {
  await names(TOKENS).toEqual(["Brann", "Ilyra", "Pike", "", ""]);
  await reader.row(2).toEqual(["Hit points", "Scenes", "Music", "More", "Start combat"]);
  await fight();
  await seat.value(SELECTED).toEqual([0]);
  await names(TOKENS).toEqual(["Goblin", "Goblin", "Brann", "Cindermaw", ">"]);

  await seat.run(`token("Pike").object.setTarget(true)`);
  await reader.press("Next turn");
  await seat.value(`[${SELECTED}, game.user.targets.size]`).toEqual([[1], 0]);
  await reader.press("Next turn");
  await seat.value(`[game.combat.turn, ${SELECTED}]`).toEqual([2, [1]]);

  await seat.run("await game.combat.turns[0].update({ defeated: true })");
  await names(TOKENS).toEqual(["Goblin", "Brann", "Cindermaw", "Ilyra", ">"]);
  await goTo(1, 5);
  await names(TOKENS).toEqual(["Pike", "Goblin", "", "", ">"]);

  await reader.deck.put(4, 2, "combattracker");
  await seat.value("game.deckhand.buttons().some(({ settings }) => settings.follow)").toBe(false);
  await goTo(1, 3);
  await seat.value(SELECTED).toEqual([1]);
});

test("keys hold still for a turn, and on the next one start what was done in one press", async () => {
  await fight();
  await goTo(1, 3);
  await reader.press("Arms", "Bow", "Axe", "<");
  await seat.value("log").toEqual(["Bow", "Axe"]);
  await reader.row(ACTIONS).toEqual(GROUPS);

  await reader.open("Arms");
  await goTo(2, 0);
  await reader.row(ACTIONS).toEqual(GROUPS);
  await goTo(2, 3);
  await reader.row(ACTIONS).toEqual(["Bow", "Axe", "Arms", "Tricks", ""]);
  await reader.press("Axe");
  await seat.value("log").toEqual(["Bow", "Axe", "Axe"]);
  await reader.row(ACTIONS).toEqual(["Bow", "Axe", "Arms", "Tricks", ""]);
  await goTo(3, 3);
  await reader.row(ACTIONS).toEqual(["Axe", "Bow", "Arms", "Tricks", ""]);
});

test("a hold pins for one actor or for all its copies, unpins, and still offers the right-click", async () => {
  const hold = (label: string) => reader.hold(label, () => reader.shows().toContain("Right-click"));
  await fight();
  for (const [action, choice] of [
    ["Axe", "Pin"],
    ["Bow", "Pin for all copies"],
  ]) {
    await reader.open("Arms");
    await hold(action);
    await reader.press(choice);
    await reader.row(ACTIONS).toContain("Arms");
  }
  await reader.row(ACTIONS).toEqual(["Axe", "Bow", "Arms", "Tricks", ""]);
  await goTo(1, 1);
  await reader.row(ACTIONS).toEqual(["Bow", "Arms", "Tricks", "", ""]);
  expect((await reader.keys())[5].badges).toMatchObject([{ text: "★" }]);

  await hold("Bow");
  await reader.press("Right-click");
  await hold("Bow");
  await reader.press("Unpin for all copies");
  await reader.row(ACTIONS).toEqual(GROUPS);
  await seat.value("log").toEqual(["Bow right"]);
});

test("a long list borrows all but Next turn and gives it back; a stored pool borrows nothing", async () => {
  await seat.select("Pike");
  await reader.row(ACTIONS).toEqual(GROUPS);
  await reader.begin();
  const before = await reader.labels();
  await reader.press("Tricks");
  await reader.shows().toEqual(["<", ..."ABCDEFGHIJKL", "", "Start combat"]);
  await reader.press("A", "<");
  await reader.shows().toEqual(before);
  await seat.value("[log, canvas.tokens.controlled[0].name]").toEqual([["A"], "Pike"]);

  await seat.put(0, 1, "other", { function: "undo" });
  const stored = await placePool(seat, 4);
  await stored.press("Tricks");
  await stored.shows().toEqual(["<", "A", "B", ">"]);
  expect((await seat.faces()).filter(({ text }) => text === "Undo")).toHaveLength(1);
});

test("the pad types a step's amount, within its range", async () => {
  await seat.select("Ilyra");
  await reader.press("Arms", "Pour", "2", "9");
  await reader.shows().toContain("29 OK");
  expect((await reader.keys()).filter(({ label, dim }) => /^\d$/.test(label) && !dim)).toEqual([]);
  await reader.press("⌫", "7", "27 OK");
  await seat.value("log").toEqual(["Pour 27"]);
  await reader.shows().toContain("Start combat");
});

test("the pad gives temporary points and hurts through the first bar, as one step to undo", async () => {
  await seat.run(`for (const [name, value] of [["Ilyra", 32], ["Cindermaw", 133]])
    await token(name).actor.update({ "system.attributes.hp": { value, max: value, temp: 0 } })`);
  await seat.select("Ilyra", "Cindermaw");
  await reader.press("2 tokens", "1", "2", "12 Damage");
  await health("Ilyra").toMatchObject({ value: 20 });
  await health("Cindermaw").toMatchObject({ value: 121 });
  await reader.row(2).toContain("More");
  await reader.open("More");
  await reader.press(/^2 tokens/);
  await health("Ilyra").toMatchObject({ value: 32 });
  await health("Cindermaw").toMatchObject({ value: 133 });

  await reader.press("<", "2 tokens", "5", "5 Temp");
  await health("Ilyra").toMatchObject({ value: 32, temp: 5 });
});

test("a player's own turn selects their token, and their menu has nothing that they may not do", async () => {
  await fight();
  await seat.join("player");
  await seat.select();
  await reader.open("More");
  await reader.shows().toEqual(expect.arrayContaining(["Tokens", "Macros", "End turn"]));
  for (const label of ["Previous turn", "End combat", "Pause", "Music"]) await reader.shows().not.toContain(label);

  const gm = await seat.sandbox.openTable({ role: "gm" });
  await gm.evaluate("game.combat.update({ turn: 2 }).then(() => 0)");
  await seat.value(SELECTED).toEqual([2]);
});
