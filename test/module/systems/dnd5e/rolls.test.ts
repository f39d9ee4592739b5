// The exact arguments that reach the system.
import { beforeAll, describe, expect, test } from "vitest";
import { placePool } from "../../actions/pool/support";
import { actorFlags } from "../../../support/actors";
import { useSeat } from "../../../support/game";
import { expectCalls, forbidDialogs, NO_DIALOG, onPress, stat, toCard, watchSystem } from "./support";

const ROLLS_ITSELF = { create: false, subsequentActions: false };

describe.each(["5", "6"])("dnd5e %s", (version) => {
  const TO_CARD = toCard(version);
  const seat = useSeat(() => [
    "--system-version",
    version,
    ...actorFlags("garrick", "tamsin", "vesper", "regent", "hound", "imp", "imp"),
  ]);
  beforeAll(() => watchSystem(seat));
  forbidDialogs(seat);
  const pressAction = (id: string) => seat.press("hud", { source: "action", "action.id": id });
  const formula = () => seat.value("lastMessage().rolls[0]?.formula");
  const group = (name: string) => placePool(seat, 16, { source: "group", "group.name": name });

  describe("d20 tests", () => {
    test.each([
      ["ability-str", "rollAbilityCheck", { ability: "str" }],
      ["save-wis", "rollSavingThrow", { ability: "wis" }],
      ["skill-ste", "rollSkill", { skill: "ste" }],
      ["tool-thief", "rollToolCheck", { tool: "thief" }],
      ["concentration", "rollConcentration", {}],
      ["deathSave", "rollDeathSave", {}],
      ["initiative", "rollInitiativeDialog", {}],
    ])("%s from a pool opens no dialog, and from the screen passes its event", async (id, method, config) => {
      await seat.select("Vesper");
      await pressAction(id);
      await expectCalls(seat, ["Vesper", method, config, NO_DIALOG]);
      if (id === "initiative") {
        await seat.value(`token("Vesper").combatant?.initiative`).toBeTypeOf("number");
        await seat.run("await game.combat.delete()");
      }
      await seat.run(`await click("Vesper", "${id}", { shift: true })`);
      await expectCalls(seat, ["Vesper", method, { ...config, event: "event" }, {}]);
    });

    test.each([
      ["normal", {}, "1d20 + 2"],
      ["advantage", { advantage: true }, "2d20kh + 2"],
      ["disadvantage", { disadvantage: true }, "2d20kl + 2"],
    ])("a token key rolls %s", async (type, edge, rolled) => {
      await seat.select("Moor Hound");
      await seat.press("token", onPress("roll", { mode: "save", ability: "dex", type }));
      await expectCalls(seat, ["Moor Hound", "rollSavingThrow", { ability: "dex", ...edge }, NO_DIALOG]);
      await formula().toBe(rolled);
    });

    test("a token key leaves the default roll to the system's dialog", async () => {
      await seat.select("Moor Hound");
      await seat.press("token", onPress("roll", { mode: "skill", skill: "prc", type: "default" }));
      await expectCalls(seat, ["Moor Hound", "rollSkill", { skill: "prc" }, {}]);
      await seat.page.locator("dialog.roll-configuration [data-action=normal]").click();
      await seat.page.locator("dialog.roll-configuration").waitFor({ state: "detached" });
    });

    test.each([
      ["a pool", () => pressAction("save-con")],
      ["a token key", () => seat.press("token", onPress("roll", { mode: "save", ability: "con" }))],
    ])("from %s, several tokens each roll as their own speaker", async (_, press) => {
      await seat.select("Bog Imp", "Garrick");
      const { before, ids } = await seat.run(
        "return { before: game.messages.size, ids: canvas.tokens.controlled.map(({ id }) => id).sort() }",
      );
      expect(ids).toHaveLength(3);
      await press();
      await seat
        .value(`game.messages.contents.slice(${before}).map(({ speaker }) => speaker.token).sort()`)
        .toEqual(ids);
    });

    test("several tokens are brought to the same condition, and offer no items", async () => {
      const prone = () => seat.value(`canvas.tokens.controlled.map(({ actor }) => actor.statuses.has("prone"))`);
      await seat.select("Bog Imp");
      await seat.run(`await token("Bog Imp").actor.toggleStatusEffect("prone")`);
      await pressAction("prone");
      await prone().toEqual([true, true]);
      await seat.deck.press(0, 0);
      await prone().toEqual([false, false]);
      expect(await seat.run(`return namesIn("Bog Imp", "weapons")`)).toEqual([]);
    });
  });

  describe("a full attack from a pool", () => {
    const by = (ability: string) => (version === "6" ? { ability } : {});
    test("grip, attack, damage and critical", async () => {
      await seat.select("Garrick");
      const pool = await placePool(seat, 16);
      await pool.walk("Inventory", "Weapons", "Longsword", "Two-Handed");
      await seat.value(`JSON.stringify(item("Garrick", "Longsword").flags)`).toContain("twoHanded");
      await pool.press("Advantage");
      await expectCalls(
        seat,
        ["Longsword", "use", ROLLS_ITSELF, NO_DIALOG],
        ["Longsword", "rollAttack", { advantage: true }, NO_DIALOG, TO_CARD],
      );
      await formula().toBe("2d20kh + 3 + 2");
      for (const [label, isCritical, rolled] of [
        ["Damage", false, "1d10 + 3"],
        ["Critical", true, "2d10 + 3"],
      ]) {
        await pool.press(label);
        const config = { isCritical, attackMode: "twoHanded", ...by("str") };
        await expectCalls(seat, ["Longsword", "rollDamage", config, NO_DIALOG, {}]);
        await formula().toBe(rolled);
      }
    });

    test("a bow spends an arrow, which counts for the damage", async () => {
      await seat.select("Garrick");
      const arrows = `token("Garrick").actor.items.find(({ system }) => system.type?.value === "ammo")`;
      const [name, count] = await seat.run(`return [${arrows}.name, ${arrows}.system.quantity]`);
      const pool = await group("weapons");
      await pool.walk("Longbow", "Attack");
      await seat.value(`${arrows}.system.quantity`).toBe(count - 1);
      await seat.run("calls.length = 0");
      await pool.press("Damage");
      const config = { isCritical: false, attackMode: "twoHanded", ammunition: name, ...by("dex") };
      await expectCalls(seat, ["Longbow", "rollDamage", config, NO_DIALOG, {}]);
    });

    test("of two activities, one is chosen on the deck", async () => {
      await seat.select("Moor Hound");
      const pool = await group("actions");
      await pool.walk("Bite", "Attack", "Disadvantage");
      await expectCalls(
        seat,
        ["Bite", "use", ROLLS_ITSELF, NO_DIALOG],
        ["Bite", "rollAttack", { disadvantage: true }, NO_DIALOG, TO_CARD],
      );
    });

    test("a spell is cast with the chosen slot, and its damage is raised", async () => {
      await seat.select("Pale Regent");
      const pool = await group("spells-spell3");
      await pool.walk("Ember Bloom", "5th Level");
      await expectCalls(
        seat,
        ["Ember Bloom", "use", { create: false, spell: { slot: "spell5" } }, NO_DIALOG],
        ["Ember Bloom", "rollDamage", { isCritical: false }, NO_DIALOG, TO_CARD],
      );
      await formula().toBe("10d6");
      await seat.value(`token("Pale Regent").actor.system.spells.spell5.value`).toBe(2);
    });

    test("a formula that reads the spell's level is raised too", async () => {
      await seat.run(`await token("Tamsin").actor.update({ "system.spells.spell2": { override: 1, value: 1 } })`);
      await seat.run(`
        const sleep = item("Tamsin", "Drowse");
        const [{ id, damage }] = Object.values(sleep._source.system.activities).map((each) => ({ ...each, id: each._id }));
        const part = { ...damage.parts[0], custom: { enabled: true, formula: "1d8 + @item.level" }, scaling: { mode: "" } };
        await sleep.update({ ["system.activities." + id + ".damage.parts"]: [part] });`);
      await seat.select("Tamsin");
      const pool = await group("spells-spell1");
      await pool.walk("Drowse", "2nd Level");
      await formula().toBe("1d8 + 2");
    });

    test("a pact slot pays once for several rays", async () => {
      await seat.select("Vesper");
      const pool = await group("spells-pact");
      await pool.walk("Three Embers", "Attack");
      await expectCalls(
        seat,
        ["Three Embers", "use", { ...ROLLS_ITSELF, spell: { slot: "pact" } }, NO_DIALOG],
        ["Three Embers", "rollAttack", {}, NO_DIALOG, TO_CARD],
      );
      await pool.press("Attack Again");
      await expectCalls(seat, ["Three Embers", "rollAttack", {}, NO_DIALOG, {}]);
      await seat.value(`token("Vesper").actor.system.spells.pact.value`).toBe(1);
    });

    test("a ritual spends no slot", async () => {
      await seat.select("Tamsin");
      const pool = await group("spells-spell1");
      await pool.walk("Tripwire", "Ritual");
      await expectCalls(seat, ["Tripwire", "use", { create: false, consume: { spellSlot: false } }, NO_DIALOG]);
    });

    test("a click on the screen goes the system's usual way", async () => {
      await seat.run(`void click("Garrick", "Canteen")`);
      await seat.value("calls[0]").toEqual(["item Canteen", "use", { event: "event" }]);
      await seat.page.locator("dialog.activity-usage [data-action=use]").click();
      await seat.page.locator("dialog.activity-usage").waitFor({ state: "detached" });
    });
  });

  describe("health", () => {
    const hp = () =>
      seat.value(`(({ value, temp }) => [value, temp])(token("Pale Regent").actor.system.attributes.hp)`);

    test("damage takes temporary hit points first, and a type respects immunity", async () => {
      await seat.select("Pale Regent");
      for (const [settings, call, after] of [
        [onPress("tempHP", { amount: 5 }), ["applyTempHP", 5], [135, 5]],
        [onPress("damage", { amount: 8 }), ["applyDamage", 8], [132, 0]],
        [onPress("damage", { amount: 8, type: "poison" }), ["applyDamage", [{ value: 8, type: "poison" }]], [132, 0]],
        [onPress("heal", { amount: 2 }), ["applyDamage", -2], [134, 0]],
      ]) {
        await seat.press("token", settings);
        await expectCalls(seat, ["Pale Regent", ...call]);
        await hp().toEqual(after);
      }
    });

    test("quick presses of exhaustion add up, and it stops at 0", async () => {
      await seat.select("Garrick");
      await seat.put(0, 0, "token", { ...stat("Exhaustion"), ...onPress("exhaustion", { change: 1 }) });
      await seat.put(1, 0, "token", onPress("exhaustion", { change: -5 }));
      for (let presses = 0; presses < 3; presses++) await seat.deck.press(0, 0);
      await seat.text(0).toBe("3");
      await seat.deck.press(1, 0);
      await seat.text(0).toBe("0");
      await seat.value(`token("Garrick").actor.statuses.has("exhaustion")`).toBe(false);
    });

    test("an effect is switched off and on", async () => {
      await seat.select("Garrick");
      const [effect] = await seat.run(`return namesIn("Garrick", "effects")`);
      const pool = await group("effects");
      for (const ac of [18, 19]) {
        await pool.press(effect);
        await seat.value(`token("Garrick").actor.system.attributes.ac.value`).toBe(ac);
      }
    });

    test.each(["shortRest", "longRest"])("%s opens no dialog", async (rest) => {
      await seat.select("Tamsin");
      await pressAction(rest);
      await expectCalls(seat, ["Tamsin", rest, { dialog: false }]);
    });
  });
});
