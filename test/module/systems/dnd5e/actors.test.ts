// What actors show.
import { beforeAll, describe, expect, test } from "vitest";
import { placePool } from "../../actions/pool/support";
import { actorFlags } from "../../../support/actors";
import { useSeat } from "../../../support/game";
import { expectCalls, forbidDialogs, NO_DIALOG, onPress, onToken, stat, toCard, watchSystem } from "./support";
import { keysOf, testWholeActors } from "./whole-actors";

const COMPANY = [
  ["Oswin", "oswin", 9, 16, "+3 +0 +1 −1 +2 −1", 30, 10],
  ["Tamsin", "tamsin", 8, 11, "−1 +1 +2 +3 +1 +0", 25, 8],
  ["Garrick", "garrick", 12, 19, "+3 +2 +2 −1 +1 +0", 30, 21],
  ["Vesper", "vesper", 43, 12, "+1 +2 +3 +0 −1 +3", 30, 8],
  ["Bog Imp", "imp", 7, 15, "−1 +2 +0 +0 −1 −1", 30, 4],
  ["Ash Wyrm", "wyrm", 240, 19, "+8 +0 +7 +3 +1 +5", 40, 4],
  ["Pale Regent", "regent", 135, 17, "+0 +3 +3 +5 +2 +3", 30, 11],
  ["Moor Hound", "hound", 11, 13, "+1 +2 +1 −4 +1 −2", 40, 1],
] as const;

describe.each(["5", "6"])("actors on dnd5e %s", (version) => {
  const seat = useSeat(() => ["--system-version", version, ...actorFlags(...COMPANY.map(([, file]) => file))]);
  beforeAll(() => watchSystem(seat));
  forbidDialogs(seat);
  const { texts, putAll } = keysOf(seat);
  testWholeActors(seat, COMPANY);

  describe("the tree", () => {
    test.each([
      ["Garrick", "bonus-actions", ["Catch Breath"]],
      ["Tamsin", "reactions", ["Glass Parry"]],
      ["Bog Imp", "weapons", ["Reed Knife", "Sling"]],
      ["Ash Wyrm", "legendary-actions", ["Sniff", "Tail Sweep"]],
      ["Vesper", "tool-checks", ["Thieves' Tools"]],
      ["Pale Regent", "spells-spell9", ["Last Word"]],
    ])("of %s has in %s: %j", async (name, group, names) => {
      expect((await seat.run(`return namesIn("${name}", "${group}")`)).sort()).toEqual(names);
    });

    test.each([
      ["Oswin", { spell0: "", spell1: "2/2" }],
      ["Vesper", { spell0: "", pact: "2/2", item: "" }],
      [
        "Pale Regent",
        Object.fromEntries(["", 4, 3, 3, 3, 3, 1, 1, 1, 1].map((n, at) => [`spell${at}`, n && `${n}/${n}`])),
      ],
    ])("of %s has spells by level, with slots", async (name, slots) => {
      const seen = await seat.run(`return (await groups("${name}")).find(({ id }) => id === "spells").groups
        .map(({ id, info1 }) => [id.slice(7), info1?.text ?? ""])`);
      expect(seen).toEqual(Object.entries(slots));
    });

    test("gives innate and at-will spells groups of their own, and casts them without a slot", async () => {
      const change = (a, b) =>
        seat.run(`await item("Pale Regent", "Wither").update({ "system.method": "${a}" });
          await item("Pale Regent", "Glass Parry").update({ "system.method": "${b}" })`);
      await change("innate", "atwill");
      await seat.value(`namesIn("Pale Regent", "spells-innate")`).toEqual(["Wither"]);
      await seat.value(`namesIn("Pale Regent", "spells-atwill")`).toEqual(["Glass Parry"]);
      await seat.press("hud", { ...onToken("Pale Regent"), source: "action", "action.id": "Glass Parry" });
      await expectCalls(seat, ["Glass Parry", "use", { create: false }, NO_DIALOG]);
      await change("spell", "spell");
    });

    test("dims unprepared spells, or leaves them out by option", async () => {
      expect(await seat.run(`return (await action("Tamsin", "Drowse")).cssClass`)).toBe("disabled");
      await seat.run(`await game.settings.set("deckhand", "preparedSpellsOnly", true)`);
      await seat
        .value(`namesIn("Tamsin", "spells-spell1").then((names) => names.sort())`)
        .toEqual(["Second Skin", "Seeking Darts", "Tripwire"]);
      await seat.run(`await game.settings.set("deckhand", "preparedSpellsOnly", false)`);
    });
  });

  describe("stats", () => {
    test("hold slots, legendary actions, saves, skills and the rest", async () => {
      const slots = (level) => stat("Spellcasting", { spellcasting: { mode: "spellSlots", slots: level } });
      const cases = [
        ["Oswin", slots("spell1"), "2/2"],
        ["Vesper", slots("pact"), "2/2"],
        ["Pale Regent", slots("spell1"), "4/4"],
        ["Pale Regent", stat("Spellcasting", { spellcasting: { mode: "dc" } }), "20"],
        ["Pale Regent", stat("LegendaryActions"), "3/3"],
        ["Ash Wyrm", stat("LegendaryResistances"), "3/3"],
        ["Ash Wyrm", stat("Save", { ability: "con" }), "+13"],
        ["Ash Wyrm", stat("SkillPassive", { skill: "prc" }), "23"],
        ["Ash Wyrm", stat("TempHP"), "0"],
        ["Bog Imp", stat("Skill", { skill: "ste" }), "+6"],
        ["Bog Imp", stat("Init"), "+2"],
        ["Bog Imp", stat("Ability", { ability: "dex" }), "14"],
        ["Vesper", stat("HitDice"), "5/5"],
        ["Vesper", stat("Prof"), "+3"],
        ["Garrick", stat("Currency", { currency: "all" }), "12\u00a0gp 3\u00a0cp"],
        ["Moor Hound", slots("spell1"), "–"],
      ];
      await seat.run(
        `await token("Garrick").actor.update({ "system.currency": { pp: 0, gp: 12, ep: 0, sp: 0, cp: 3 } })`,
      );
      await putAll(cases.map(([name, settings]) => ({ ...onToken(name), ...settings })));
      await texts(cases.length).toEqual(cases.map((each) => each[2]));
    });

    test("and presses that share an icon have a caption", async () => {
      await seat.select("Bog Imp");
      const save = { ...stat("Save", { ability: "dex" }), "display.icon": "stats" };
      const bare = (...press) => ({ ...onPress(...press), "display.icon": "onPress" });
      const roll = bare("roll", { mode: "skill", skill: "ste", type: "advantage" });
      await putAll([save, { ...save, "display.name": true }, roll, bare("damage", { amount: 5 })]);
      for (const [column, text] of ["DEX Save\n+2", "Bog Imp\n+2", "Stealth ▲", "−5"].entries())
        await seat.text(column).toBe(text);
    });

    test("and presses are on a combat tracker key too", async () => {
      await seat.run(`await token("Moor Hound").toggleCombatant()`);
      await seat.press("combattracker", {
        combatTrackerMode: "combatants",
        ...stat("AC"),
        ...onPress("roll", { mode: "save" }),
      });
      await seat.text(0).toBe("13");
      await expectCalls(seat, ["Moor Hound", "rollSavingThrow", { ability: "str" }, NO_DIALOG]);
      await seat.run("await game.combat.delete()");
    });

    test.each(["heart", "bar", "box"])("draw hit points as a %s", async (style) => {
      await seat.put(0, 0, "token", { ...onToken("Moor Hound"), ...stat("HP", { hp: { mode: style } }) });
      await seat.face(0).toMatchObject({ gauges: [{ style, value: 11, max: 11 }] });
    });
  });

  describe("filter examples", () => {
    const example = (name: string) => placePool(seat, 8, { "filter.example": name, "filter.flat": true });
    const sorted = (pool) => expect.poll(async () => (await pool.labels()).filter(Boolean).sort());

    test("prepared spells with a slot left", async () => {
      await seat.select("Oswin");
      const pool = await example("preparedSpells");
      await sorted(pool).toEqual(["Hearten", "Kind Word", "Mend Flesh"]);
      await seat.run(`await token("Oswin").actor.update({ "system.spells.spell1.value": 0 })`);
      await sorted(pool).not.toContain("Hearten");
      await seat.run(`await token("Oswin").actor.update({ "system.spells.spell1.value": 2 })`);
      await sorted(pool).toContain("Hearten");

      // Only the slots up to level 1 are left.
      await seat.run(
        `for (let n = 2; n < 10; n++) await token("Pale Regent").actor.update({ ["system.spells.spell" + n + ".value"]: 0 })`,
      );
      await seat.select("Pale Regent");
      await sorted(pool).toEqual(["Glass Parry", "Seeking Darts"]);
      await seat.select("Vesper");
      await sorted(pool).toContain("Ill Omen");
    });

    test("bonus actions", async () => {
      await seat.select("Oswin");
      const pool = await example("bonusActions");
      await sorted(pool).toEqual(["Haven", "Kind Word"]);
      await seat.select("Garrick");
      await sorted(pool).toEqual(["Catch Breath"]);
    });
  });

  describe("item modes", () => {
    const PATHS = { inventory: "inventoryMode", features: "featureMode", spellbook: "spellbookMode" };
    const key = (mode: string, own: object) => ({ mode, [PATHS[mode]]: own });
    const named = (nameId: string) => ({ selection: { mode: "nameId", nameId } });
    const weapon = (nr: number) => key("inventory", { mode: "weapon", selection: { nr, order: "name" } });

    test("pick by order, name or id, with a box of uses", async () => {
      await seat.select("Garrick");
      const id = await seat.run(`return item("Garrick", "Longbow").id`);
      await putAll([
        weapon(1),
        key("inventory", named("longSWORD")),
        key("inventory", named(id)),
        key("features", { mode: "bonus" }),
        { ...onToken("Pale Regent"), ...key("spellbook", { mode: "spell9" }) },
        { ...onToken("Vesper"), ...key("spellbook", named("Ember Bloom")) },
        weapon(9),
      ]);
      await texts(7).toEqual(["Handaxe", "Longsword", "Longbow", "Catch Breath", "Last Word", "Ember Bloom", ""]);
      await seat.face(3).toMatchObject({ gauges: [{ style: "box", value: 1, max: 1 }] });
      await seat.face(5).toMatchObject({ gauges: [{ style: "box", value: 2, max: 2 }] });
    });

    test("a feature's press spends its use and rolls", async () => {
      await seat.select("Garrick");
      await seat.press("token", key("features", named("Catch Breath")));
      await expectCalls(
        seat,
        ["Catch Breath", "use", { create: false, subsequentActions: false }, NO_DIALOG],
        ["Catch Breath", "rollDamage", { isCritical: false }, NO_DIALOG, toCard(version)],
      );
      await seat.face(0).toMatchObject({ gauges: [{ value: 0, max: 1 }] });
    });

    test("a spell is cast with the lowest slot left, and says so when none is", async () => {
      await seat.select("Tamsin");
      await seat.put(0, 0, "token", key("spellbook", named("Second Skin")));
      for (let presses = 0; presses < 3; presses++) await seat.deck.press(0, 0);
      await seat.error(0).toBe("No spell slot is left for Second Skin.");
      const cast = ["Second Skin", "use", { create: false, spell: { slot: "spell1" } }, NO_DIALOG];
      await expectCalls(seat, cast, cast);
      await seat.face(0).toMatchObject({ gauges: [{ value: 0, max: 2 }] });
    });

    test("a press equips or prepares, and names what it cannot do", async () => {
      await seat.select("Oswin");
      await seat.press("token", key("inventory", { ...named("Shield"), keyUp: { mode: "equip" } }));
      await seat.value(`token("Oswin").actor.system.attributes.ac.value`).toBe(14);
      await seat.press("token", key("spellbook", { ...named("Dismay"), keyUp: { mode: "prepare" } }));
      await seat.value(`item("Oswin", "Dismay").system.prepared`).toBe(1);
      await seat.press("token", key("inventory", { ...named("Shield"), keyUp: { mode: "attack" } }));
      await seat.error(0).toContain("Shield makes no attack roll");
      await seat.press("token", key("inventory", named("Lance")));
      await seat.error(0).toContain("has no “Lance”");
    });

    test("offsets scroll every list, or one", async () => {
      await seat.select("Garrick");
      const offset = (mode, value) => ({ mode: "offsets", offsetMode: { offset: { mode, value } } });
      const spells = key("spellbook", { mode: "offset", offset: { mode: "increment", value: 5 } });
      await putAll([
        weapon(1),
        offset("display", 0),
        offset("increment", 1),
        offset("set", 2),
        offset("increment", -5),
        spells,
      ]);
      for (const [column, shown] of [
        [2, ["Longbow", "1"]],
        [3, ["Longsword", "2"]],
        [4, ["Handaxe", "0"]],
      ]) {
        await seat.deck.press(column, 0);
        await texts(2).toEqual(shown);
      }
      await seat.put(6, 0, "token", key("spellbook", { mode: "offset", offset: { mode: "display" } }));
      await seat.deck.press(5, 0);
      await seat.text(6).toBe("5");
      await texts(2).toEqual(["Handaxe", "0"]);
    });
  });
});
