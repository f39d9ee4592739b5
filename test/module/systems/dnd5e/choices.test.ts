// Whatever the system's dialogs would ask, the keys ask.
import { describe, expect, test } from "vitest";
import { ACTORS_2024, export2024Flags } from "../../../support/actors";
import { settled, useSpecialists, VERSIONS } from "./table";

const feature = (nameId: string) => ({ mode: "features", featureMode: { selection: { mode: "nameId", nameId } } });

describe.each(VERSIONS)("dnd5e %s", (version) => {
  const { seat, open, rolled, answer, dialog } = useSpecialists(version);
  const slots = (level: number) => `token("Sorrel").actor.system.spells.spell${level}.value`;
  const refill = () =>
    seat.run(`await token("Sorrel").actor.longRest({ dialog: false }); await token("Sorrel").actor.endConcentration()`);

  test("an amount is chosen within what is left, and comes first the next time", async () => {
    const pool = await open("Hale", "bonus-actions", 10);
    await pool.walk("Warm Palms", "+5", "+2", "7");
    await rolled().toEqual(["7 healing"]);
    await seat.value(`item("Hale", "Warm Palms").system.uses.value`).toBe(18);
    await settled();
    await pool.walk("Warm Palms");
    await pool.face("7").toMatchObject({ text: "7\nAgain" });
    expect(await seat.run(`return (await action("Hale", "Warm Palms")).amount`)).toEqual({ min: 1, max: 18, last: 7 });
  });

  test("a damage type is chosen, comes first the next time, and its roll belongs to the card", async () => {
    const pool = await open("Nettle", "other-actions");
    await pool.walk("Low Blow", "Piercing");
    await rolled().toEqual(["3d6 piercing"]);
    await pool.shows().toEqual(["<", "Piercing", "Acid", "Slashing"]);
    const [card, { flags, system }] = await seat.run("return game.messages.map((message) => message.toObject())");
    expect([flags.dnd5e?.originatingMessage, system.origin]).toEqual(
      version === "5" ? [card._id, undefined] : [undefined, card._id],
    );
  });

  test("a key that cannot ask says so, and opens the dialog", async () => {
    await seat.select("Nettle");
    await seat.put(1, 0, "hud", { source: "action", "action.id": "Low Blow" });
    await seat.text(1).toBe("Low Blow\nOn screen");
    await seat.deck.press(1, 0);
    await answer("roll-configuration", "normal");
    await seat.select("Hale");
    await seat.put(0, 0, "token", feature("Warm Palms"));
    await seat.text(0).toBe("Warm Palms\nOn screen");
    await seat.deck.press(0, 0);
    await answer("activity-usage", "use");
    await rolled().toEqual(["3d6 piercing", "1 healing"]);
  });

  test("ammunition is chosen, and the last of it still counts for the damage", async () => {
    const pool = await open("Nettle", "weapons");
    await pool.face("Shortbow").toMatchObject({ gauges: [{ value: 13 }] });
    await pool.walk("Shortbow", "Barbed Arrows", "Attack");
    await seat.value(`item("Nettle", "Barbed Arrows")?.name`).toBeUndefined();
    await seat.text(0).toBe("Shortbow");
    await settled();
    await pool.press("Damage");
    await rolled().toEqual(["1d20 + 4 + 3 + 2", "1d6 + 4 + 2 piercing"]);
    // The system remembers the arrows that are gone, and would shoot none.
    await seat.run(`await click("Nettle", "Shortbow", { deck: true })`);
    await seat.value(`item("Nettle", "Arrows").system.quantity`).toBe(11);
    await seat.run(`await item("Nettle", "Arrows").update({ "system.quantity": 0 })`);
    await expect(seat.run(`await click("Nettle", "Shortbow", { deck: true })`)).rejects.toThrow("No Arrows left");
  });

  test("the last scroll keeps its Damage key, and cannot be used again", async () => {
    const pool = await open("Nettle", "consumables");
    await pool.walk("Scorched Scroll", "Attack");
    await seat
      .value(`[item("Nettle", "Scorched Scroll"), item("Nettle", "Cinder Dart")]`)
      .toEqual([undefined, undefined]);
    // The key shows its roll for a while, and only then that it is off.
    await pool.face("Attack").toMatchObject({ text: expect.stringMatching(/\n\d+$/) });
    await seat
      .value(
        `action("Nettle", "Scorched Scroll").then(({ steps }) => steps.actions.find(({ name }) => name === "Attack").cssClass)`,
      )
      .toContain("disabled");
    await pool.press("Damage");
    await rolled().toEqual([expect.stringContaining("1d20"), "4d6 fire"]);
    await expect(seat.run(`await click("Nettle", "Scorched Scroll", { deck: true })`)).rejects.toThrow("is used up");
  });

  test("a tool rolls its check, and a feature its formula", async () => {
    await seat.run(
      `await click("Nettle", "Lockpicks", { deck: true }); await click("Hale", "Rousing Word", { deck: true })`,
    );
    await rolled().toEqual(["1d20 + 4 + 3", "1d8"]);
    expect(await seat.run("return game.messages.find(({ isRoll }) => isRoll).rolls[0].options.target")).toBe(15);
  });

  test("a check with several skills rolls the chosen one", async () => {
    await (await open("Hale", "active-features")).walk("Read Tracks", "Survival");
    await seat.value("lastMessage()?.flavor").toBe("Wisdom (Survival) Check");
  });

  test("a wand casts higher for more charges, and points become the chosen slot", async () => {
    const pool = await open("Sorrel", "activation_actions", 16);
    await pool.walk("Dart Wand", "3rd Level");
    await rolled().toEqual(["5d4 force"]);
    await seat.value(`item("Sorrel", "Dart Wand").system.uses.value`).toBe(4);
    await pool.walk("<", "Wellspring", "2");
    await seat.value(`[item("Sorrel", "Wellspring").system.uses.value, ${slots(2)}]`).toEqual([3, 4]);
    await refill();
  });

  test("a free cast spends no slot, and Free Use holds for one use", async () => {
    const pool = await open("Sorrel", "spells-spell2");
    await pool.walk("Stout Heart", "No Slot");
    await pool.shows().toEqual(["<", "Cast", "Healing", "Free Use"]);
    await pool.press("Cast");
    await rolled().toEqual(["5 healing"]);
    expect(await seat.run(`return ${slots(2)}`)).toBe(3);
    await seat.run(`await click("Hale", "Free Use"); await click("Hale", "Rebuke", { deck: true })`);
    expect(await seat.run(`return (await action("Hale", "Rebuke")).uses`)).toEqual({ value: 2, max: 2 });
    await seat.run(`await click("Hale", "Rebuke", { deck: true })`);
    await seat.value(`action("Hale", "Rebuke").then(({ uses }) => uses)`).toEqual({ value: 1, max: 2 });
  });

  test("one concentration is ended for another, or kept, and its effect's key ends it", async () => {
    const held = () => seat.value(`[...token("Sorrel").actor.concentration.items].map(({ name }) => name)`);
    await seat.run(`await click("Sorrel", "Thorn Ward", { deck: true })`);
    const pool = await open("Sorrel", "spells-spell2");
    await pool.walk("Pale Beam", "2nd Level", "Don't Concentrate", "Cast");
    await seat.value(slots(2)).toBe(2);
    await held().toEqual(["Thorn Ward"]);
    await pool.walk("<", "End Thorn Ward", "Cast");
    await held().toEqual(["Pale Beam"]);
    await pool.shows().toEqual(["<", "Cast", "Damage", "Free Use"]);
    await seat.run(`await click("Sorrel", "Concentrating: Pale Beam", { deck: true })`);
    await seat.value(`token("Sorrel").actor.effects.size`).toBe(0);
    await refill();
  });

  test("a follow-up has the level of its casting, and asks for that only if it is not known", async () => {
    const pool = await open("Sorrel", "spells-spell1");
    await pool.walk("Slow Venom", "Sting", "2nd Level");
    await rolled().toEqual(["2d4 poison"]);
    const cast = (name: string) => `item("Sorrel", "${name}").system.activities.contents[0]
      .use({ spell: { slot: "spell3" } }, { configure: false })`;
    await seat.run(`await ${cast("Slow Venom")}; await ${cast("Clinging Frost")}`);
    const followUp = (name: string) => `(await action("Sorrel", "${name}")).steps.actions[1]`;
    const press = (name: string) =>
      seat.run(`await game.deckhand.trigger(token("Sorrel"), ${followUp(name)}, { deck: true })`);
    expect(await seat.run(`return ${followUp("Slow Venom")}.steps`)).toBeUndefined();
    await press("Slow Venom");
    // As a casting in another browser would leave it.
    await seat.run(`await [...token("Sorrel").actor.concentration.effects][0].setFlag("dnd5e", "scaling", 3)`);
    await press("Clinging Frost");
    await rolled().toEqual(["2d4 poison", "3d4 poison", "4d6 cold"]);
    expect(await seat.run("return game.messages.contents.at(-2).system.scaling")).toBe(3);
    await refill();
  });

  test("an area is placed, or not", async () => {
    const pool = await open("Sorrel", "spells-spell1");
    await pool.walk("Fan of Sparks", "2nd Level");
    await pool.face("Place Area").toMatchObject({ text: "Place Area\nOn screen" });
    await pool.press("Place Area");
    await answer("area-placement", "place");
    await rolled().toEqual(["4d6 fire"]);
    await pool.press("No Area");
    await rolled().toEqual(["4d6 fire", "4d6 fire"]);
    await refill();
  });

  test("a summons offers the profiles of its level, and places the chosen one", async () => {
    const pool = await open("Sorrel", "spells-spell2");
    await pool.walk("Call Kin", "2nd Level");
    await pool.shows().toEqual(["<", "Otter", "Heron"]);
    await pool.walk("<", "3rd Level", "Bear", "Medium", "Fey");
    await answer("token-placement", "place");
    await seat.value(`token("Bear")?.flags.dnd5e.summon`).toMatchObject({ creatureSize: "med", creatureType: "fey" });
    await refill();
  });

  test("an enchantment takes the profile of its level", async () => {
    const pool = await open("Sorrel", "spells-spell2");
    await pool.walk("Keen Edge", "3rd Level");
    const chosen = `item("Sorrel", "Keen Edge").effects.get(lastMessage()?.flags.dnd5e?.use?.enchantmentProfile)?.name`;
    await seat.value(chosen).toBe("Keen +2");
    await refill();
  });

  test("a use that waits for its browser holds up no other key", async () => {
    const pool = await open("Sorrel", "active-features");
    await pool.walk("Borrowed Skin", "Swimmer");
    await dialog("compendium-browser").waitFor();
    const profile = `item("Sorrel", "Borrowed Skin").system.activities.contents[0].profiles[1]._id`;
    expect(await seat.run(`return lastMessage().flags.dnd5e.transform.profile === ${profile}`)).toBe(true);
    await seat.run(`await click("Sorrel", "Inspiration", { deck: true })`);
    expect(await seat.run(`return token("Sorrel").actor.system.attributes.inspiration`)).toBe(true);
    await answer("compendium-browser", "select");
  });

  test("a short rest spends the chosen hit dice first", async () => {
    const pool = await open("Hale", "rests");
    await pool.walk("Short Rest", "Spend d6");
    await rolled().toEqual(["max(1, 1d6 + 2)"]);
    await seat.value(`token("Hale").actor.system.attributes.hd.bySize`).toEqual({ d10: 3, d6: 1 });
    expect(await seat.run(`return token("Hale").actor.system.attributes.hp.value`)).toBeGreaterThan(22);
    await pool.press("Rest");
    await seat.value(`item("Hale", "Vigil").system.uses.value`).toBe(2);
  });

  test("a facility's order opens its dialog", async () => {
    const pool = await open("Hale", "active-features");
    await pool.face("Orchard").toMatchObject({ text: "Orchard\nOn screen" });
    await pool.press("Orchard");
    await answer("activity-usage", "use");
    await seat.value("game.messages.size").toBe(1);
  });

  if (version === "6")
    test("a form is chosen, and left, on the keys alone", async () => {
      const pool = await open("Sorrel", "active-features");
      const forms = () => seat.value(`token("Sorrel").actor.effects.map(({ name }) => name)`);
      await pool.walk("Night Sky");
      await pool.face("Chalice").toMatchObject({ text: "Chalice" });
      await pool.press("Chalice");
      await forms().toEqual(["Chalice"]);
      await pool.shows().toEqual(["<", "Chalice", "Archer", "No Form"]);
      await settled();
      await pool.press("No Form");
      await forms().toEqual([]);
    });

  if (version === "6")
    test("an attack remembers its ability for the damage, and a teleport is planned", async () => {
      const pool = await open("Nettle", "weapons");
      await pool.walk("Stiletto", "Strength");
      await seat.value(`JSON.stringify(item("Nettle", "Stiletto").flags)`).toContain("str");
      await pool.press("Attack");
      await rolled().toEqual(["1d20 + 1 + 3"]);
      await pool.press("Damage");
      await rolled().toEqual(["1d20 + 1 + 3", "1d4 + 1 piercing"]);
      await seat.select("Sorrel");
      await seat.run(`void click("Sorrel", "Blink Step", { deck: true })`);
      await answer("token-placement", "place");
    });
});

describe.skipIf(!ACTORS_2024).each(VERSIONS)("real exports on dnd5e %s", (version) => {
  const actors = () => export2024Flags("krusk-level-5", "riswynn-level-5", "lich");
  const { seat, open, rolled } = useSpecialists(version, [], actors);

  test("Lay on Hands heals a chosen 7, and Sneak Attack rolls piercing", async () => {
    await (await open("Krusk", "active-features", 10)).walk("Lay on Hands", "Heal", "+5", "+2", "7");
    await rolled().toEqual(["7 healing"]);
    await (await open("Riswynn", "active-features", 16)).walk("Sneak Attack", "Piercing");
    await rolled().toEqual(["7 healing", "3d6 piercing"]);
  });

  test("Sacred Weapon shows what is left of Channel Divinity", async () => {
    expect(await seat.run(`return (await action("Krusk", "Sacred Weapon")).uses`)).toEqual({ value: 2, max: 2 });
  });

  test("the lich's spells show their own uses a day", async () => {
    const uses = (name: string) => seat.run(`return (await action("Lich", "${name}")).uses?.max`);
    const names = ["Animate Dead", "Chain Lightning", "Fireball", "Spellcasting"];
    expect(await Promise.all(names.map(uses))).toEqual([2, 1, undefined, undefined]);
  });
});
