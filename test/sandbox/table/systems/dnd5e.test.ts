import { beforeEach, describe, expect, test } from "vitest";
import { useDnd5e } from "./use-dnd5e";

describe.each([
  [13, "rollMode", "blindroll", "publicroll"],
  [14, "messageMode", "blind", "public"],
])("on v%i", (foundry, setting, blind, open) => {
  const table = useDnd5e({ foundry });
  const run = (script, argument?) => table.gm.evaluate(script, argument);
  const dialog = (kind) => table.gm.locator(`dialog.${kind}`);

  beforeEach(() =>
    run(() => {
      globalThis.QUIET = { configure: false };
      globalThis.activity = (name, item) => actor(name).items.getName(item).system.activities.contents[0];
    }),
  );

  test("a roll has its actor's bonus and name, and the chat's privacy", async () => {
    const message = await run(
      async ([setting, blind, open]) => {
        await game.settings.set("core", setting, blind);
        await actor("Pike").rollSkill({ skill: "ste", advantage: true }, QUIET);
        await game.settings.set("core", setting, open);
        const { speaker, blind: hidden, whisper, rolls } = game.messages.contents.at(-1);
        return [speaker.alias, hidden, whisper.length, rolls[0].formula];
      },
      [setting, blind, open],
    );
    expect(message).toEqual(["Pike", true, 1, "2d20kh + 4 + 6"]);
  });

  test("effects add up as formulas, and every way to work out armour class takes them", async () => {
    const values = await run(async () => {
      const add = (value) => ({ key: "system.attributes.ac.bonus", mode: 2, value });
      const [effect] = await actor("Pike").createEmbeddedDocuments("ActiveEffect", [
        { name: "Ward", changes: [add("1"), add("+2")] },
      ]);
      const values = ["default", "mage", "unarmoredMonk", "natural", "flat"].map(
        (calc) =>
          actor("Pike").clone({ system: { attributes: { ac: { calc, flat: 12 } } } }).system.attributes.ac.value,
      );
      await effect.delete();
      return values;
    });
    expect(values).toEqual([18, 20, 18, 15, 12]);
  });

  if (foundry === 13) return;

  test("the demo encounter is prepared", async () => {
    const rows = await run(() =>
      game.actors.map(({ name, system: { attributes } }) => [name, attributes.hp.max, attributes.ac.value]),
    );
    expect(rows).toEqual([
      ["Brann", 49, 18],
      ["Ilyra", 32, 12],
      ["Pike", 33, 15],
      ["Goblin Wrecker", 10, 13],
      ["Drowned Sailor", 19, 13],
      ["Cindermaw", 133, 17],
    ]);
  });

  test("classes pool their spell slots", async () => {
    const slots = await run(() => {
      const caster = (name, levels, progression) => ({
        name,
        type: "class",
        system: { levels, spellcasting: { progression } },
      });
      const items = [caster("A", 3, "full"), caster("B", 4, "half"), caster("C", 3, "pact")].map((item) => ({
        ...item,
        _id: item.name,
      }));
      const { spells } = new CONFIG.Actor.documentClass({ name: "Many", type: "character", items }).system;
      return [spells.spell1.max, spells.spell3.max, spells.spell4.max, spells.pact.max, spells.pact.level];
    });
    expect(slots).toEqual([4, 2, 0, 2, 2]);
  });

  test("damage takes temporary hit points first, heeds traits only when typed, and bloodies", async () => {
    const steps = await run(async () => {
      const sailor = actor("Drowned");
      const steps = [];
      const note = () => steps.push([sailor.system.attributes.hp.value, sailor.system.attributes.hp.temp]);
      await sailor
        .applyTempHP(5)
        .then(() => sailor.applyTempHP(2))
        .then(note);
      await sailor.modifyTokenAttribute("attributes.hp", -6, true, true).then(note);
      await sailor
        .applyDamage([
          { value: 9, type: "poison" },
          { value: 5, type: "bludgeoning" },
        ])
        .then(note);
      return steps;
    });
    expect(steps).toEqual([
      [19, 5],
      [18, 0],
      [8, 0],
    ]);
    await expect.poll(() => run(() => actor("Drowned").statuses.has("bloodied"))).toBe(true);
  });

  test("exhaustion is stale when its update resolves, and an immunity drops a status", async () => {
    expect(
      await run(
        async () => (await actor("Brann").update({ "system.attributes.exhaustion": 2 })).system.attributes.exhaustion,
      ),
    ).toBe(0);
    await expect.poll(() => run(() => actor("Brann").system.attributes.movement.walk)).toBe(20);
    await run(() =>
      actor("Brann")
        .longRest({ dialog: false })
        .then(() => {}),
    );
    await expect.poll(() => run(() => actor("Brann").system.attributes.exhaustion)).toBe(1);
    expect(
      await run(() =>
        actor("Drowned")
          .toggleStatusEffect("poisoned")
          .then(() => actor("Drowned").statuses.has("poisoned")),
      ),
    ).toBe(false);
  });

  test("a roll asks unless told not to, gives null when dismissed, and throws on an event without a target", async () => {
    const rolled = run(() => actor("Pike").rollSavingThrow({ ability: "dex" }));
    await dialog("roll-configuration").press("Escape");
    expect(await rolled).toBeNull();
    await expect(run(() => actor("Pike").rollSkill({ skill: "ste", event: { shiftKey: true } }))).rejects.toThrow(
      "closest",
    );
  });

  test("false erases the disadvantage that a skill has of its own", async () => {
    const modes = await run(async () => {
      await actor("Ilyra").update({ "system.skills.ath.roll.mode": -1 });
      const roll = async (config) =>
        (await actor("Ilyra").rollSkill({ skill: "ath", ...config }, QUIET))[0].options.advantageMode;
      return [await roll({}), await roll({ advantage: true }), await roll({ disadvantage: false })];
    });
    expect(modes).toEqual([-1, 0, 0]);
  });

  test("a quiet use still asks about its follow-up roll, which is raised by the slot", async () => {
    await run(() =>
      activity("Ilyra", "Magic Missile")
        .use({ spell: { slot: "spell3" } }, QUIET)
        .then(() => {}),
    );
    await dialog("roll-configuration").getByText("Normal").click();
    await expect.poll(() => run(() => game.messages.contents.at(-1).rolls[0]?.formula)).toBe("5d4 + 3");
    expect(await run(() => actor("Ilyra").system.spells.spell3.value)).toBe(1);
  });

  test("a spell can be prepared by its 4.x field", async () => {
    const stored = await run(async () => {
      const spell = await actor("Ilyra").items.getName("Feather Fall").update({ "system.preparation.prepared": true });
      return spell.toObject().system;
    });
    expect(stored).toMatchObject({ method: "spell", prepared: 1 });
    expect(stored).not.toHaveProperty("preparation");
  });

  test("a full attack needs no dialog", async () => {
    const formulas = await run(async () => {
      const bite = activity("Cindermaw", "Bite");
      await bite.use({ subsequentActions: false }, QUIET);
      const rolls = [await bite.rollAttack({}, QUIET), await bite.rollDamage({ isCritical: true }, QUIET)];
      return [bite.item.labels.toHit, ...rolls.map(([roll]) => roll.formula)];
    });
    expect(formulas).toEqual(["+8", "1d20 + 5 + 3", "4d10 + 5"]);
    expect(await dialog("dnd5e2").count()).toBe(0);
  });

  test("uses, legendary actions and potions are spent, and a use without them is refused", async () => {
    const outcome = await run(async () => {
      const use = async (name, item) => Boolean(await activity(name, item).use({ subsequentActions: false }, QUIET));
      return [
        await use("Cindermaw", "Cinder Breath"),
        await use("Cindermaw", "Cinder Breath"),
        await use("Cindermaw", "Wing Gust").then(() => actor("Cindermaw").system.resources.legact.value),
        await use("Pike", "Healing Potion").then(() => actor("Pike").items.getName("Healing Potion").system.quantity),
      ];
    });
    expect(outcome).toEqual([true, false, 2, 1]);
  });

  test("an item with two activities asks which, even when told not to ask", async () => {
    const used = run(async () => {
      const activities = Object.fromEntries(
        ["Pull", "Push"].map((name) => [name, { _id: name, name, type: "utility" }]),
      );
      const system = { activities, identified: false, unidentified: { name: "Odd Stick" } };
      const [item] = await actor("Pike").createEmbeddedDocuments("Item", [{ name: "Wand", type: "equipment", system }]);
      const { message } = await item.use({}, QUIET);
      return [item.name, message.flags.dnd5e.activity.id];
    });
    await dialog("activity-choice").getByText("Push").click();
    expect(await used).toEqual(["Odd Stick", "Push"]);
  });

  test("damage to a concentrating caster asks for a save", async () => {
    await run(() =>
      activity("Ilyra", "Web")
        .use({}, QUIET)
        .then(() => actor("Ilyra").applyDamage(24))
        .then(() => {}),
    );
    await expect.poll(() => run(() => game.messages.contents.at(-1).content)).toBe("DC 12 Concentration");
  });

  test("initiative adds the combatant, and death saves count only at 0 hit points", async () => {
    const outcome = await run(async () => {
      CONFIG.Dice.randomUniform = () => 0.5;
      await actor("Pike").rollInitiativeDialog({ advantage: true }, QUIET);
      const { formula } = game.messages.contents.at(-1).rolls[0];
      const early = await actor("Pike").rollDeathSave({}, QUIET);
      await actor("Pike").applyDamage(99);
      await actor("Pike").rollDeathSave({}, QUIET);
      return [
        formula,
        game.combat.combatants.contents[0].initiative,
        early,
        actor("Pike").system.attributes.death.success,
      ];
    });
    expect(outcome).toEqual(["2d20kh + 4", 14, null, 1]);
  });

  test("a player rests only while the GM allows it", async () => {
    const player = await table.join("player");
    const rest = () => player.evaluate(async () => (await game.user.character.shortRest({ dialog: false }))?.type);
    expect(await rest()).toBe("short");
    await run(() => game.settings.set("dnd5e", "allowRests", false));
    await expect.poll(rest).toBeUndefined();
  });
});
