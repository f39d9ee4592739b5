// What the real actors show. The expected values are those of the README beside them.
import { beforeAll, describe, expect, test } from "vitest";
import { placePool } from "../../actions/pool/support";
import { actorFlags, ACTORS } from "../../../support/actors";
import { useSeat } from "../../../support/game";
import { expectCalls, forbidDialogs, NO_DIALOG, onPress, onToken, stat, TO_CARD, watchSystem } from "./support";

const REAL = [
  ["Akra", "akra", 9, 16, "+3 +0 +1 −1 +2 −1", 30, 47],
  ["Zanna", "zanna", 8, 11, "−1 +1 +2 +3 +1 +0", 25, 36],
  ["Randal", "randal", 12, 19, "+3 +2 +2 −1 +1 +0", 30, 27],
  ["Sefris", "sefris-2024-level-5", 43, 15, "+1 +2 +3 +0 −1 +3", 30, 62],
  ["Goblin", "goblin", 7, 15, "−1 +2 +0 +0 −1 −1", 30, 5],
  ["Adult Red Dragon", "adult-red-dragon", 256, 19, "+8 +0 +7 +3 +1 +5", 40, 11],
  ["Lich", "lich", 135, 17, "+0 +3 +3 +5 +2 +3", 30, 36],
  ["Wolf", "wolf", 11, 13, "+1 +2 +1 −4 +1 −2", 40, 3],
] as const;
const ABILITIES = ["str", "dex", "con", "int", "wis", "cha"];

describe.skipIf(!ACTORS)("real actors", () => {
  const seat = useSeat(() => actorFlags(...REAL.map(([, file]) => file)));
  beforeAll(() => watchSystem(seat));
  forbidDialogs(seat);
  const texts = (count: number) =>
    expect.poll(async () => {
      const faces = (await seat.faces()).sort((a, b) => a.row - b.row || a.column - b.column);
      return faces.slice(0, count).map(({ text }) => text.split("\n")[0]);
    });
  const putAll = async (keys: object[]) => {
    for (const [index, key] of keys.entries()) await seat.put(index % 8, Math.floor(index / 8), "token", key);
  };

  describe("the tree", () => {
    test.each(REAL)("of %s holds every item, check and condition", async (name, ...facts) => {
      const seen = await seat.page.evaluate(async (who) => {
        const all = await groups(who);
        const offered = new Set(all.flatMap(({ actions }) => actions.map(({ uuid }) => uuid)));
        const { items } = token(who).actor;
        const count = (id) => all.find((group) => group.id === id)?.actions.length;
        return {
          items: items.size,
          // Classes and the like do nothing, and a scroll stands for its spell.
          missing: items
            .filter(({ type }) => !["class", "subclass", "race", "background"].includes(type))
            .filter(({ uuid, system }) => !offered.has(uuid) && !system.linkedActivity)
            .map((each) => each.name),
          counts: ["abilities", "saves", "skills", "rests"].map(count),
          statuses: await namesIn(who, "conditions"),
          combat: await namesIn(who, "combat"),
          untranslated: JSON.stringify(all, ["name", "actions", "steps", "groups"]).match(/(DECKHAND|DND5E)\.[\w.]+/g),
          notices: notices(),
        };
      }, name);
      expect(seen).toEqual({
        items: facts.at(-1),
        missing: [],
        counts: [6, 7, 18, 2],
        statuses: expect.arrayContaining(["Prone", "Exhaustion", "Exhaustion +1"]),
        combat: ["Initiative", "Death Save"],
        untranslated: null,
        notices: [],
      });
    });

    test.each([
      ["Randal", "bonus-actions", ["Second Wind"]],
      ["Zanna", "reactions", ["Shield"]],
      ["Goblin", "weapons", ["Scimitar", "Shortbow"]],
      ["Adult Red Dragon", "legendary-actions", ["Detect", "Tail Attack", "Wing Attack"]],
      ["Sefris", "tool-checks", ["Thieves' Tools"]],
      ["Lich", "spells-spell9", ["Power Word Kill"]],
    ])("of %s has in %s: %j", async (name, group, names) => {
      expect((await seat.run(`return namesIn("${name}", "${group}")`)).sort()).toEqual(names);
    });

    test.each([
      ["Akra", { spell0: "", spell1: "2/2" }],
      ["Sefris", { spell0: "", pact: "2/2", item: "" }],
      ["Lich", Object.fromEntries(["", 4, 3, 3, 3, 3, 1, 1, 1, 1].map((n, at) => [`spell${at}`, n && `${n}/${n}`]))],
    ])("of %s has spells by level, with slots", async (name, slots) => {
      const seen = await seat.run(`return (await groups("${name}")).find(({ id }) => id === "spells").groups
        .map(({ id, info1 }) => [id.slice(7), info1?.text ?? ""])`);
      expect(seen).toEqual(Object.entries(slots));
    });

    test("gives innate and at-will spells groups of their own, and casts them without a slot", async () => {
      const change = (a, b) =>
        seat.run(`await item("Lich", "Blight").update({ "system.method": "${a}" });
          await item("Lich", "Shield").update({ "system.method": "${b}" })`);
      await change("innate", "atwill");
      await seat.value(`namesIn("Lich", "spells-innate")`).toEqual(["Blight"]);
      await seat.value(`namesIn("Lich", "spells-atwill")`).toEqual(["Shield"]);
      await seat.press("hud", { ...onToken("Lich"), source: "action", "action.id": "Shield" });
      await expectCalls(seat, ["Shield", "use", { create: false }, NO_DIALOG]);
      await change("spell", "spell");
    });

    test("dims unprepared spells, or leaves them out by option", async () => {
      expect(await seat.run(`return (await action("Zanna", "Sleep")).cssClass`)).toBe("disabled");
      await seat.run(`await game.settings.set("deckhand", "preparedSpellsOnly", true)`);
      await seat
        .value(`namesIn("Zanna", "spells-spell1").then((names) => names.sort())`)
        .toEqual(["Alarm", "Find Familiar", "Mage Armor", "Magic Missile"]);
      await seat.run(`await game.settings.set("deckhand", "preparedSpellsOnly", false)`);
    });
  });

  describe("stats", () => {
    test("are the README's for every actor", async () => {
      await putAll([
        stat("HP"),
        stat("AC"),
        stat("Speed"),
        ...ABILITIES.map((ability) => stat("AbilityMod", { ability })),
      ]);
      for (const [name, , hp, ac, modifiers, walk] of REAL) {
        await seat.select(name);
        await texts(9).toEqual([`${hp}/${hp}`, `${ac}`, `${walk} ft`, ...modifiers.split(" ")]);
      }
    });

    test("hold slots, legendary actions, saves, skills and the rest", async () => {
      const slots = (level) => stat("Spellcasting", { spellcasting: { mode: "spellSlots", slots: level } });
      const cases = [
        ["Akra", slots("spell1"), "2/2"],
        ["Sefris", slots("pact"), "2/2"],
        ["Lich", slots("spell1"), "4/4"],
        ["Lich", stat("Spellcasting", { spellcasting: { mode: "dc" } }), "20"],
        ["Lich", stat("LegendaryActions"), "3/3"],
        ["Adult Red Dragon", stat("LegendaryResistances"), "3/3"],
        ["Adult Red Dragon", stat("Save", { ability: "con" }), "+13"],
        ["Adult Red Dragon", stat("SkillPassive", { skill: "prc" }), "23"],
        ["Adult Red Dragon", stat("TempHP"), "0"],
        ["Goblin", stat("Skill", { skill: "ste" }), "+6"],
        ["Goblin", stat("Init"), "+2"],
        ["Goblin", stat("Ability", { ability: "dex" }), "14"],
        ["Sefris", stat("HitDice"), "5/5"],
        ["Sefris", stat("Prof"), "+3"],
        ["Randal", stat("Currency", { currency: "all" }), "12\u00a0gp 3\u00a0cp"],
        ["Wolf", slots("spell1"), "–"],
      ];
      await seat.run(
        `await token("Randal").actor.update({ "system.currency": { pp: 0, gp: 12, ep: 0, sp: 0, cp: 3 } })`,
      );
      await putAll(cases.map(([name, settings]) => ({ ...onToken(name), ...settings })));
      await texts(cases.length).toEqual(cases.map((each) => each[2]));
    });

    test("and presses that share an icon have a caption", async () => {
      await seat.select("Goblin");
      const save = { ...stat("Save", { ability: "dex" }), "display.icon": "stats" };
      const bare = (...press) => ({ ...onPress(...press), "display.icon": "onPress" });
      const roll = bare("roll", { mode: "skill", skill: "ste", type: "advantage" });
      await putAll([save, { ...save, "display.name": true }, roll, bare("damage", { amount: 5 })]);
      for (const [column, text] of ["DEX Save\n+2", "Goblin\n+2", "Stealth ▲", "−5"].entries())
        await seat.text(column).toBe(text);
    });

    test("and presses are on a combat tracker key too", async () => {
      await seat.run(`await token("Wolf").toggleCombatant()`);
      await seat.press("combattracker", {
        combatTrackerMode: "combatants",
        ...stat("AC"),
        ...onPress("roll", { mode: "save" }),
      });
      await seat.text(0).toBe("13");
      await expectCalls(seat, ["Wolf", "rollSavingThrow", { ability: "str" }, NO_DIALOG]);
      await seat.run("await game.combat.delete()");
    });

    test.each(["heart", "bar", "box"])("draw hit points as a %s", async (style) => {
      await seat.put(0, 0, "token", { ...onToken("Wolf"), ...stat("HP", { hp: { mode: style } }) });
      await seat.face(0).toMatchObject({ gauges: [{ style, value: 11, max: 11 }] });
    });
  });

  describe("filter examples", () => {
    const example = (name: string) => placePool(seat, 8, { "filter.example": name, "filter.flat": true });
    const sorted = (pool) => expect.poll(async () => (await pool.labels()).filter(Boolean).sort());

    test("prepared spells with a slot left", async () => {
      await seat.select("Akra");
      const pool = await example("preparedSpells");
      await sorted(pool).toEqual(["Bless", "Cure Wounds", "Detect Magic", "Guiding Bolt", "Healing Word"]);
      await seat.run(`await token("Akra").actor.update({ "system.spells.spell1.value": 0 })`);
      await sorted(pool).not.toContain("Bless");
      await seat.run(`await token("Akra").actor.update({ "system.spells.spell1.value": 2 })`);
      await sorted(pool).toContain("Bless");

      // Only the slots up to level 1 are left.
      await seat.run(
        `for (let n = 2; n < 10; n++) await token("Lich").actor.update({ ["system.spells.spell" + n + ".value"]: 0 })`,
      );
      await seat.select("Lich");
      await sorted(pool).toEqual(["Detect Magic", "Magic Missile", "Shield", "Thunderwave"]);
      await seat.select("Sefris");
      await sorted(pool).toContain("Hex");
    });

    test("bonus actions", async () => {
      await seat.select("Akra");
      const pool = await example("bonusActions");
      await sorted(pool).toEqual(["Healing Word", "Sanctuary", "Shield of Faith"]);
      await seat.select("Randal");
      await sorted(pool).toEqual(["Second Wind"]);
    });
  });

  describe("item modes", () => {
    const PATHS = { inventory: "inventoryMode", features: "featureMode", spellbook: "spellbookMode" };
    const key = (mode: string, own: object) => ({ mode, [PATHS[mode]]: own });
    const named = (nameId: string) => ({ selection: { mode: "nameId", nameId } });
    const weapon = (nr: number) => key("inventory", { mode: "weapon", selection: { nr, order: "name" } });

    test("pick by order, name or id, with a box of uses", async () => {
      await seat.select("Randal");
      const id = await seat.run(`return item("Randal", "Longbow").id`);
      await putAll([
        weapon(1),
        key("inventory", named("longSWORD")),
        key("inventory", named(id)),
        key("features", { mode: "bonus" }),
        { ...onToken("Lich"), ...key("spellbook", { mode: "spell9" }) },
        { ...onToken("Sefris"), ...key("spellbook", named("Fireball")) },
        weapon(9),
      ]);
      await texts(7).toEqual(["Handaxe", "Longsword", "Longbow", "Second Wind", "Power Word Kill", "Fireball", ""]);
      await seat.face(3).toMatchObject({ gauges: [{ style: "box", value: 1, max: 1 }] });
      await seat.face(5).toMatchObject({ gauges: [{ style: "box", value: 2, max: 2 }] });
    });

    test("a feature's press spends its use and rolls", async () => {
      await seat.select("Randal");
      await seat.press("token", key("features", named("Second Wind")));
      await expectCalls(
        seat,
        ["Second Wind", "use", { create: false, subsequentActions: false }, NO_DIALOG],
        ["Second Wind", "rollDamage", { isCritical: false }, NO_DIALOG, TO_CARD],
      );
      await seat.face(0).toMatchObject({ gauges: [{ value: 0, max: 1 }] });
    });

    test("a spell is cast with the lowest slot left, and says so when none is", async () => {
      await seat.select("Zanna");
      await seat.put(0, 0, "token", key("spellbook", named("Mage Armor")));
      for (let presses = 0; presses < 3; presses++) await seat.deck.press(0, 0);
      await seat.error(0).toBe("No spell slot is left for Mage Armor.");
      const cast = ["Mage Armor", "use", { create: false, spell: { slot: "spell1" } }, NO_DIALOG];
      await expectCalls(seat, cast, cast);
      await seat.face(0).toMatchObject({ gauges: [{ value: 0, max: 2 }] });
    });

    test("a press equips or prepares, and names what it cannot do", async () => {
      await seat.select("Akra");
      await seat.press("token", key("inventory", { ...named("Shield"), keyUp: { mode: "equip" } }));
      await seat.value(`token("Akra").actor.system.attributes.ac.value`).toBe(14);
      await seat.press("token", key("spellbook", { ...named("Bane"), keyUp: { mode: "prepare" } }));
      await seat.value(`item("Akra", "Bane").system.prepared`).toBe(1);
      await seat.press("token", key("inventory", { ...named("Shield"), keyUp: { mode: "attack" } }));
      await seat.error(0).toContain("Shield makes no attack roll");
      await seat.press("token", key("inventory", named("Lance")));
      await seat.error(0).toContain("has no “Lance”");
    });

    test("offsets scroll every list, or one", async () => {
      await seat.select("Randal");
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
