// Token keys and dials.
import { beforeEach, expect, test } from "vitest";
import { onPress, stat, usePf2e } from "./support";

const { seat, value, run } = usePf2e(["--device", "plus"]);
const hp = (name: string) => value(`actor("${name}").hitPoints.value`);
const UNDO = { function: "undo" };

beforeEach(() => seat.select("Brann"));

async function shown(...keys: object[]) {
  for (const [index, key] of keys.entries()) await seat.put(index % 4, Math.floor(index / 4), "token", key);
  return expect.poll(async () =>
    (await seat.faces())
      .sort((a, b) => a.row - b.row || a.column - b.column)
      .map(({ text }) => text.split("\n").at(-1)),
  );
}

async function undo() {
  await seat.put(3, 1, "other", UNDO);
  await seat.deck.press(3, 1);
}

test("stats show, and follow conditions", async () => {
  const keys = await shown(
    stat("HP"),
    stat("AC"),
    stat("ShieldHP"),
    stat("Save", { save: "will" }),
    stat("Perception"),
    stat("Speed"),
    stat("HeroPoints"),
    stat("Condition"),
  );
  await keys.toEqual(["47/47", "20", "20/20", "+8", "+8", "25", "1/3", "0"]);
  await run(`await actor("Brann").increaseCondition("frightened", { value: 2 })`);
  await keys.toEqual(["47/47", "18", "20/20", "+6", "+6", "25", "1/3", "2"]);
  await seat.select("Cindermaw");
  await keys.toEqual(["85/85", "22", "–", "+11", "+12", "Fly 60", "–", "0"]);
  await seat.select("Ilyra");
  await (
    await shown(stat("Focus"), stat("Skill", { skill: "arcana" }), stat("Init"), stat("TempHP"))
  ).toEqual(["2/2", "+11", "+6", "0", "+6", "25", "1/3", "0"]);
});

test("the vitals hold the same", async () => {
  const vitals = await run(
    `return game.deckhand.registrations().find(({ rules }) => rules).rules.vitals(actor("Brann"))`,
  );
  expect(vitals.hp).toEqual({ value: 47, max: 47, temp: 0 });
  expect(vitals.stats.map(({ label, value }) => `${label} ${value}`).join()).toBe(
    "AC 18,Speed 25,Shield 20/20,Hero 1/3,Perc +6,Fort +8,Ref +6,Will +6",
  );
  expect(vitals.conditions).toMatchObject([{ name: "Frightened", value: 2 }]);
});

test("a condition key lights, switches, and is undone", async () => {
  await seat.press("token", onPress("status", { id: "frightened" }));
  await value(`conditions("Brann")`).toEqual([]);
  const dark = await seat.faceAt(0);
  await seat.put(3, 1, "other", UNDO);
  await seat.text(3, 1).toMatch(/− Frightened/);
  await seat.deck.press(3, 1);
  await value(`conditions("Brann")`).toEqual(["Frightened 2"]);
  await seat.face(0).not.toEqual(dark);
  await seat.press("token", onPress("valuedCondition", { change: -1 }));
  await value(`conditions("Brann")`).toEqual(["Frightened 1"]);
  await seat.press("token", onPress("status", { id: "removeAll" }));
  await value(`conditions("Brann")`).toEqual([]);
  await seat.press("token", onPress("status", { id: "persistent-damage" }));
  await value("notices().join()").toMatch(/needs a type and an amount/);
});

test("keys roll for all the selected, in the open or in secret", async () => {
  await seat.select("Brann", "Pike");
  await seat.press("token", onPress("roll", { mode: "save", save: "reflex" }));
  await value("chat().sort()").toEqual(["Reflex = 23", "Reflex = 26"]);
  await seat.select("Pike");
  await seat.press("token", onPress("roll", { mode: "skill", skill: "stealth", secret: true }));
  await value("[chat()[2], game.messages.contents[2]?.whisper.length]").toEqual(["Stealth = 26", 1]);
  await seat.press("token", onPress("roll", { mode: "recovery" }));
  await value("notices()").toContain("Pike is not dying.");
});

test("keys raise a shield and spend points", async () => {
  await seat.press("token", onPress("raiseShield"));
  await value(`actor("Brann").armorClass.value`).toBe(22);
  await seat.press("token", onPress("heroPoints", { change: 5 }));
  await value(`actor("Brann").system.resources.heroPoints.value`).toBe(3);
  await seat.press("token", onPress("focus"));
  await value("notices()").toContain("Brann has no such points.");
});

test("typed damage meets immunities, weaknesses and resistances, after temporary hit points", async () => {
  await seat.select("Drowned Sailor");
  const presses = [
    ["damage", { amount: 7, type: "slashing" }, 28],
    ["damage", { amount: 2, type: "fire" }, 23],
    ["heal", { amount: 4 }, 27],
  ] as const;
  for (const [mode, own, left] of presses) {
    await seat.press("token", onPress(mode, own));
    await hp("Drowned Sailor").toBe(left);
  }
  await seat.press("token", onPress("damage", { amount: 9, type: "cold" }));
  await value("chat().at(-1)").toBe("Drowned Sailor takes 0 damage.");
  await seat.press("token", onPress("tempHP", { amount: 5 }));
  await value(`actor("Drowned Sailor").hitPoints.temp`).toBe(5);
  await seat.press("token", onPress("damage", { amount: 6 }));
  await value(`actor("Drowned Sailor").hitPoints`).toMatchObject({ value: 26, temp: 0 });
});

test("undo is the system's own, and stands a felled creature up again", async () => {
  const state = () => value(`[actor("Cindermaw").hitPoints.value, token("Cindermaw").combatant.isDefeated]`);
  await run(`await token("Cindermaw").toggleCombatant()`);
  await seat.select("Cindermaw");
  await seat.press("token", onPress("damage", { amount: 99 }));
  await state().toEqual([0, true]);
  await seat.press("token", onPress("heal", { amount: 3 }));
  await state().toEqual([3, false]);
  await value("chat().length").toBe(2);
  await undo();
  await state().toEqual([0, true]);
  await undo();
  await state().toEqual([85, false]);
  await value("game.messages.map(({ flags }) => flags.pf2e.appliedDamage.isReverted)").toEqual([true, true]);
});

test("what the chat's own button has taken back is not given back twice", async () => {
  await run(`await actor("Brann").update({ "system.attributes.hp.value": 30 })`);
  await seat.press("token", onPress("damage", { amount: 5 }));
  await value("chat().length").toBe(1);
  await run(`const [message] = game.messages; await actor("Brann").undoDamage(message.flags.pf2e.appliedDamage);
    await message.update({ "flags.pf2e.appliedDamage.isReverted": true })`);
  await seat.put(3, 1, "other", UNDO);
  await seat.text(3, 1).toMatch(/−5/);
  await seat.deck.press(3, 1);
  await seat.text(3, 1).not.toMatch(/−5/);
  expect(await run(`return actor("Brann").hitPoints.value`)).toBe(30);
});

test("a spin of a dial is one change, one message and one undo step", async () => {
  await seat.putDial(0, "token", { "tokenMode.dial.mode": "bar1" });
  await Promise.all([-1, -2, -4].map((ticks) => seat.deck.rotate(0, ticks)));
  await hp("Brann").toBe(23);
  await value("chat()").toEqual(["Brann takes 7 damage."]);
  await seat.strip(0).toMatchObject({ text: expect.stringContaining("23/47") });
  await undo();
  await hp("Brann").toBe(30);
});

test("dials turn a condition's value and points", async () => {
  await seat.select("Ilyra");
  await seat.putDial(0, "token", {
    "tokenMode.dial": { mode: "valuedCondition", valuedCondition: { condition: "sickened" } },
  });
  await seat.putDial(1, "token", { "tokenMode.dial.mode": "focus" });
  await seat.putDial(2, "token", { "tokenMode.dial.mode": "heroPoints" });
  for (const [dial, ticks] of [
    [0, 3],
    [0, -1],
    [1, -1],
    [2, 1],
  ])
    await seat.deck.rotate(dial, ticks);
  for (const [dial, text] of ["Sickened 2", "1/2", "2/3"].entries())
    await seat.strip(dial).toMatchObject({ text: expect.stringContaining(text) });
});
