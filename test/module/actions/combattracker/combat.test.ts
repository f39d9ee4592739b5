import { expect, test } from "vitest";
import { useSeat } from "../../../support/game";
import { badge, doing, hp, ON, ring, spin } from "../support";

const seat = useSeat(["--device", "plus"]);
const press = (name: string, own = {}) => seat.press("combattracker", doing(name, own));
const place = () => seat.value("[game.combat?.round, game.combat?.turn]");
const nth = (nr: number) => ({ combatTrackerMode: "combatants", "combatants.nr": nr, "display.name": true });
const rolled = () => seat.value("game.combat.turns.filter((c) => c.initiative !== null).map((c) => c.name).sort()");

test("tokens join and leave, and the keys count who has yet to roll", async () => {
  await press("nextRound");
  await seat.error(0).toMatch(/^No encounter/);
  await seat.select("Brann", "Cindermaw");
  await press("tokens");
  await seat.face(0).toMatchObject({ text: "Leave combat", border: ON });
  await seat.deck.press(0, 0);
  await seat.value("game.combat.combatants.size").toBe(0);
  await press("tokens", { mode: "add", who: "scene" });
  await seat.value("game.combat.combatants.size").toBe(6);
  await seat.face(0).toMatchObject({ text: "Join combat", dim: true });
  await seat.select("Pike");
  await press("tokens", { mode: "remove" });
  await seat.face(0).toMatchObject({ text: "Leave combat", dim: true });
  await seat.value(`token("Pike").inCombat`).toBe(false);
  await press("tokens");
  await seat.value(`token("Pike").inCombat`).toBe(true);

  await seat.select("Cindermaw");
  await press("initiative", { who: "selected" });
  await rolled().toEqual(["Cindermaw"]);
  await seat.put(0, 0, "combattracker", doing("initiative", { who: "npcs" }));
  const waiting = await seat.run("return game.combat.turns.filter((c) => c.isNPC && c.initiative === null).length");
  await badge(seat).toBe(String(waiting));
  await Promise.all([seat.deck.press(0, 0), seat.deck.press(0, 0)]);
  await seat.value("game.combat.turns.every((c) => c.isNPC === (c.initiative !== null))").toBe(true);
  await press("initiative", { who: "pcs" });
  await seat.face(0).toMatchObject({ text: "PC initiative", dim: true });
  await seat.value("game.messages.size").toBe(6);
});

test("an empty key starts the combat and passes turns, and quick presses add up", async () => {
  await seat.put(1, 0, "combattracker", doing("round"));
  await seat.text(1).toBe("No combat");
  await seat.put(0, 0, "combattracker");
  await seat.text(0).toBe("Start combat");
  for (let presses = 0; presses < 3; presses++) await seat.deck.press(0, 0);
  await place().toEqual([1, 2]);
  await seat.text(0).toBe("Next turn");
  await seat.text(1).toBe("Round 1\n3/6");
  await press("previousTurn");
  await place().toEqual([1, 1]);
  await seat.face(0).toMatchObject({ text: "Previous turn", badges: [{ text: "R1" }] });
  await press("nextRound");
  await place().toEqual([2, 0]);
  await badge(seat).toBe("R2");
  await press("previousRound");
  await seat.value("game.combat.round").toBe(1);
  await seat.face(0).toMatchObject({ text: "Previous round", badges: [{ text: "R1" }] });
});

test("a dial loses no turn, stops at the first, and selects its combatant", async () => {
  // The rolls were random.
  await seat.run(`const others = game.combat.combatants.filter(({ name }) => name !== "Cindermaw");
    for (const [index, each] of others.entries()) await each.update({ initiative: 20 - 2 * index });
    await token("Cindermaw").combatant.update({ initiative: 17 })`);
  await seat.putDial(0, "combattracker");
  await spin(seat, 0, -9);
  await place().toEqual([1, 0]);
  await spin(seat, 0, 8);
  await place().toEqual([2, 2]);
  await seat.strip(0).toMatchObject({ text: "Cindermaw\n3/6" });
  await seat.deck.pressDial(0);
  await seat.value("canvas.tokens.controlled.map((t) => t.id).join() === game.combat.combatant.tokenId").toBe(true);
  await seat.putDial(1, "combattracker", { "dial.mode": "round" });
  await spin(seat, 1, 2);
  await seat.strip(1).toMatchObject({ text: "Round 4\n1/6" });
});

test("a combatant's key is a token key, with a ring on its turn", async () => {
  await seat.run(`await game.combat.delete();
    for (const [name, initiative] of [["Drowned Sailor", 20], ["Brann", 15], ["Cindermaw", 10]]) {
      await token(name).toggleCombatant();
      await token(name).combatant.update({ initiative });
    }
    await game.combat.startCombat()`);
  const before = await seat.run(`return ${hp("Brann")}`);
  await seat.put(1, 0, "combattracker", { combatTrackerMode: "currentCombatant", "display.name": true });
  await seat.put(2, 0, "combattracker", nth(4));
  const onDeck = { combatTrackerMode: "currentCombatant", "currentCombatant.offset": 1, "display.name": true };
  await seat.put(3, 0, "combattracker", onDeck);
  await seat.press("combattracker", { ...nth(2), "tokenMode.keyUp.mode": "bar1" });
  await seat.value(hp("Brann")).toBe(before - 1);
  await seat.text(1).toBe("Drowned Sailor");
  await seat.face(2).toMatchObject({ text: "Nobody", dim: true });
  await ring(seat).toBeUndefined();
  await seat.run("await game.combat.nextTurn()");
  await ring(seat).toBe(ON);
  await seat.text(1).toBe("Brann");
  await seat.face(3).toMatchObject({ text: "Cindermaw", badges: [{ text: "10" }] });
  await seat.run("await game.combat.previousTurn()");
});

test("a player sees no hidden combatant, and ends only their own turn", async () => {
  await seat.join("player");
  await seat.put(1, 0, "combattracker", nth(1));
  await seat.put(2, 0, "combattracker", { combatTrackerMode: "currentCombatant", "display.name": true });
  await seat.put(3, 0, "combattracker", doing("round"));
  await seat.text(1).toBe("Brann");
  await seat.text(2).toBe("Nobody");
  await seat.text(3).toBe("Round 1");
  await press("nextRound");
  await seat.text(0).toBe("Not allowed");
  await press("nextTurn");
  await seat.error(0).toMatch(/^Not your turn/);
  await place().toEqual([1, 0]);

  await seat.run("await game.combat.nextTurn()");
  await seat.put(0, 0, "combattracker", doing("endTurn"));
  await ring(seat).toBe(ON);
  await seat.deck.press(0, 0);
  await seat.text(3).toBe("Round 1\n2/2");
});

test("ending takes a second press, and only one if the key is also set to ask", async () => {
  await seat.join("gm");
  await seat.press("combattracker", { ...doing("end"), confirm: true });
  await seat.text(0).toBe("End combat\nPress again");
  expect(await seat.run("return game.combats.size")).toBe(1);
  await seat.deck.press(0, 0);
  await seat.value("game.combats.size").toBe(0);

  await seat.select("Brann", "Pike");
  await press("start");
  await seat.face(0).toMatchObject({ text: "Round 1", border: ON });
  await seat.value("game.combat.combatants.size").toBe(2);
  const current = await seat.run("return game.combat.combatant.name");
  await press("initiative", { who: "current" });
  await rolled().toEqual([current]);
  await seat.text(0).toBe("Roll current");
  await press("end");
  await seat.text(0).toBe("End combat\nPress again");
  await press("end", { confirm: "dialog" });
  await seat.page.click("dialog [data-action=yes]");
  await seat.value("game.combats.size").toBe(0);
});
