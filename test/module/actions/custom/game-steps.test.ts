import { beforeEach, expect, test } from "vitest";
import { doing, hp } from "../support";
import { useSeat } from "../../../support/game";
import { answer, climb, elevation, HERO, reset, steps } from "./support";

const seat = useSeat(["--device", "plus"]);
const UNDO = 1;
const step = (action: string, name: string, own = {}) => ({ action, settings: doing(name, own) });
const hurt = { action: "token", settings: { "tokenMode.keyUp.mode": "bar1" } };
const darkness = "canvas.scene._source.environment.darknessLevel";

beforeEach(() => reset(seat).then(() => seat.put(UNDO, 0, "other", doing("undo"))));

test("steps run the table, and those with a subject get the key's and not the selection", async () => {
  const press = [
    step("audio", "track", { id: "War Drums" }),
    step("combattracker", "start"),
    { wait: "@combat.started" },
    step("combattracker", "nextRound"),
    step("other", "dice", { formula: "@abilities.str.value" }),
    step("other", "chat", { text: "{{ @token.name }} wakes" }),
    step("macro", "named", { name: "Roll a d20" }),
    step("combattracker", "end"),
    step("other", "pause"),
  ];
  await seat.press("custom", { ...steps({ press }), "selection.mode": "tokenName", "selection.name": "Cindermaw" });
  await seat.value("game.messages.map((message) => message.alias)").toEqual(Array(3).fill("Cindermaw"));
  expect(
    await seat.run(`const [roll, line] = game.messages.contents;
      return [roll.rolls[0].total, line.content, game.combat.round, game.playlists.getName("Battle").playing]`),
  ).toEqual([21, "Cindermaw wakes", 2, true]);
  await answer(seat, "yes");
  await seat.value("[game.combats.size, game.paused]").toEqual([0, true]);
});

test("one undo takes back all that a press changed, across steps and delays", async () => {
  const state = `[token("${HERO}")._source.elevation, ${hp(HERO)}, ${darkness}]`;
  await seat.press("custom", steps({ press: [climb(5), hurt, { delay: 0.01 }, step("scene", "darkness"), hurt] }));
  await seat.value(state).toEqual([5, 8, 1]);
  await seat.text(UNDO).toBe(`${HERO} 1\n−2`);
  await seat.deck.press(UNDO, 0);
  await seat.value(state).toEqual([0, 10, 0]);
  await seat.face(UNDO).toMatchObject({ text: "Undo", dim: true });
});

test("what is written while a sequence waits is not its to undo", async () => {
  await seat.press("custom", steps({ press: [climb(5), { wait: "@attributes.hp.value == 4" }, climb(5)] }));
  await elevation(seat).toBe(5);
  await seat.run(`await game.deckhand.formula.run("[@attributes.hp.value] = 4", { token: token("${HERO}") })`);
  await elevation(seat).toBe(10);
  await seat.deck.press(UNDO, 0);
  await elevation(seat).toBe(0);
  await seat.face(UNDO).toMatchObject({ text: "Undo", dim: true });
  await seat.value(hp(HERO)).toBe(4);
});

test("a game system's own press is undone too", async () => {
  await seat.select("Brann");
  await seat.press("token", { "tokenMode.keyUp.mode": "damage", "tokenMode.keyUp.damage.amount": 7 });
  await seat.text(UNDO).toBe("Brann\n−7");
  await seat.deck.press(UNDO, 0);
  await seat.text(UNDO).toBe("Undo");
  await seat.value(hp("Brann")).toBe(38);

  await seat.press("custom", steps({ press: [{ use: "Second Wind" }] }));
  await seat.text(UNDO).toBe("Second Wind\n−1");
  await seat.deck.press(UNDO, 0);
  await seat.value(`token("Brann").actor.items.getName("Second Wind").system.uses.spent`).toBe(0);
});
