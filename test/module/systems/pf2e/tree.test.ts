// What the tree offers, and what each kind of action does when a deck presses it.
import { describe, expect, test } from "vitest";
import { usePf2e } from "./support";

const { value, run, refused, answer } = usePf2e();

describe("attacks", () => {
  test("strikes have three penalties, damage, critical damage and their other usages", async () => {
    await value(`list("Brann", "strikes")`).toEqual([
      "Cutlass +11",
      "Gutting Knife Draw",
      "Gutting Knife (thrown) Draw off",
      "Unarmed Attack +5",
    ]);
    await value(`steps("Brann", "Cutlass")`).toEqual([
      "Attack +11",
      "Second attack +6",
      "Third attack +1",
      "Damage",
      "Critical damage",
      "Piercing",
      "Sheathe",
      "Drop",
    ]);
    await run(`for (const step of ["Attack", "Third attack", "Damage", "Critical damage"]) await press("Brann", ["Cutlass", step]);
      await press("Brann", ["Unarmed Attack", "Second attack"])`);
    await value("chat()").toEqual([
      "Attack: Cutlass = 26",
      "Attack: Cutlass = 16",
      "Damage: Cutlass = 10",
      "Damage: Cutlass = 20",
      "Attack: Unarmed Attack = 16",
    ]);
  });

  test("the HUD has the same steps as a list", async () => {
    await run(`await press("Brann", "Cutlass: Piercing"); await press("Brann", "Cutlass: Damage")`);
    await value("game.messages.contents[0].rolls[0].instances[0].type").toBe("piercing");
    await value(`list("Brann", "Cutlass")`).toContain("Piercing on");
  });

  test("a press on a sheathed weapon draws it, and it can then be thrown", async () => {
    await run(
      `await press("Brann", "Gutting Knife"); await press("Brann", ["Gutting Knife (thrown)", "Second attack"])`,
    );
    await value("chat()").toEqual(["Draw: Gutting Knife", "Attack: Gutting Knife = 22"]);
  });

  test("a crossbow is loaded, and a sling given its stones, before they shoot", async () => {
    await value(`list("Pike", "strikes")`).toContain("Deck Crossbow Reload");
    await run(`await press("Pike", "Deck Crossbow")`);
    await value(`list("Pike", "strikes")`).toContain("Deck Crossbow +9");
    await run(`await press("Pike", "Deck Crossbow");
      for (const _ of "123") await press("Pike", "Sling")`);
    await value("chat()").toEqual(["Attack: Deck Crossbow = 24", "Draw: Sling", "Attack: Sling = 24"]);
    await value(`["Bolts", "Sling Stones"].map((name) => item("Pike", name).quantity)`).toEqual([9, 11]);
    await value(`list("Pike", "strikes")`).toContain("Deck Crossbow Reload");
  });

  test("a weapon with built-in ammunition needs none", async () => {
    await run(`await item("Pike", "Deck Crossbow").update({ "system.ammo.builtIn": true })`);
    await value(`list("Pike", "strikes")`).toContain("Deck Crossbow +9");
    await run(`await press("Pike", "Deck Crossbow")`);
    await value("chat()").toEqual(["Attack: Deck Crossbow = 24"]);
  });

  test("a versatile weapon's damage type is not offered on its thrown usage", async () => {
    await run(`await item("Brann", "Gutting Knife").update({ "system.traits.value": ["thrown-10", "versatile-b"] })`);
    await value(`steps("Brann", "Gutting Knife")`).toContain("Bludgeoning");
    expect(await run(`return steps("Brann", "Gutting Knife (thrown)")`)).not.toContain("Bludgeoning");
  });

  test("blasts are melee or ranged, choose their damage, and need the aura", async () => {
    await value(`list("Pike", "blasts")`).toEqual(["Air Blast +9", "Air Blast (melee) +9"]);
    await run(
      `for (const step of ["Second attack", "Slashing", "Critical damage"]) await press("Pike", ["Air Blast", step])`,
    );
    await value("chat()").toEqual(["Attack: Elemental Blast = 19", "Damage: Elemental Blast = 10"]);
    await value("game.messages.contents[1].rolls[0].instances[0].type").toBe("slashing");
    await run(`await item("Pike", "Kinetic Aura").delete()`);
    await value(`list("Pike", "blasts")`).toEqual(["Elemental Blast No aura off"]);
    await value(`action("Pike", "blast-fire-ranged").then(({ steps }) => steps?.actions.length ?? 0)`).toBe(0);
    await refused(`await press("Pike", "blast-fire-ranged")`, /needs your kinetic aura/);
  });

  test("an NPC's thrown attack is told from its namesake, and has its weapon's picture", async () => {
    await run(`const knife = { name: "Knife", type: "melee", flags: { pf2e: { linkedWeapon: "theKnifeItself00" } } };
      await place({ name: "Thug", type: "npc", items: [
        { _id: "theKnifeItself00", name: "Knife", type: "weapon", img: "demo/items/dagger.svg" },
        { ...knife, system: { bonus: { value: -1 } } },
        { ...knife, system: { bonus: { value: 4 }, traits: { value: ["thrown-10"] } } },
      ] })`);
    await value(`list("Thug", "strikes")`).toEqual(["Knife −1", "Knife (thrown) +4"]);
    await value(`action("Thug", "Knife (thrown)").then(({ img }) => img)`).toBe("demo/items/dagger.svg");
  });

  test("the penalty that is due comes first, counts manoeuvres and spells, and ends with the turn", async () => {
    await run(`const combat = await Combat.create({ scene: canvas.scene.id, active: true });
      await combat.createEmbeddedDocuments("Combatant", ["Cindermaw", "Brann"].map((name, index) =>
        ({ tokenId: token(name).id, sceneId: canvas.scene.id, actorId: token(name).actorId, initiative: 9 - index })));
      await combat.startCombat(); await press("Cindermaw", "Trip"); await press("Brann", "Cutlass")`);
    await value(`steps("Cindermaw", "Claw")`).toEqual([
      "Second attack +10",
      "Third attack +6",
      "Attack +14",
      "Damage",
      "Critical damage",
    ]);
    // That was a reaction.
    await value(`list("Brann", "strikes")`).toContain("Cutlass +11");
    await run(`await Promise.all([press("Cindermaw", "Spit Sparks"), press("Cindermaw", "Jaws")])`);
    await value("chat().slice(-2)").toEqual(["Attack: Spit Sparks = 21", "Attack: Jaws = 19"]);
    await run(`await game.combat.nextRound()`);
    await value(`list("Cindermaw", "strikes")`).toEqual(["Jaws +14", "Claw +14", "Cinder Breath DC 21"]);
    await run(`await press("Cindermaw", "Cinder Breath")`);
    await value(`list("Cindermaw", "strikes")`).toContain("Jaws +9");
  });
});

describe("checks", () => {
  test("saves, perception, skills and lores show their bonus, and roll", async () => {
    await value(`Promise.all(["saves", "perception", "lores"].map((id) => list("Brann", id)))`).toEqual([
      ["Fortitude +10", "Reflex +8", "Will +8"],
      ["Perception +8"],
      ["Sailing Lore +5"],
    ]);
    await value(`list("Brann", "skills").then(({ length }) => length)`).toBe(16);
    await run(`for (const name of ["Athletics", "Sailing Lore", "Perception"]) await press("Brann", name)`);
    await value("chat()").toEqual(["Athletics = 26", "Sailing Lore = 20", "Perception = 23"]);
  });

  test("several tokens each roll as themselves, and get only what all have", async () => {
    await value(`list(["Brann", "Pike"], "lores")`).toEqual([]);
    await run(`await press(["Goblin Wrecker", "Pike"], "Reflex")`);
    await value("chat().sort()").toEqual(["Reflex = 23", "Reflex = 23", "Reflex = 26"]);
    await value("new Set(game.messages.map(({ speaker }) => speaker.token)).size").toBe(3);
  });

  test("initiative takes another skill, and keeps a result that is there", async () => {
    await run(`await press("Pike", "Initiative: Stealth"); dice(2); await press("Pike", "Initiative")`);
    await value(`token("Pike").combatant.initiative`).toBe(26);
    await value("notices()").toContain("Pike has rolled initiative already.");
    await run("await game.combat.delete()");
    await refused(`await press("Pike", "Initiative")`, /no encounter/);
  });

  test.each([true, false])("with the dialog settings at %s, a deck opens none", async (wanted) => {
    await run(`await game.user.update({ "flags.pf2e.settings": { showCheckDialogs: ${wanted}, showDamageDialogs: ${wanted} } });
      for (const path of ["Cutlass", ["Cutlass", "Damage"], "Will", "Demoralize"]) await press("Brann", path, { shift: true });
      await press("Ilyra", "Brine Dart")`);
    expect(await run("return game.messages.filter(({ rolls }) => rolls.length).length")).toBe(5);
  });

  test("a click follows those settings, and Shift inverts them", async () => {
    await run(`await click("Brann", "Will"); void click("Brann", "Cutlass", { shift: true })`);
    await answer();
    await value("chat()").toEqual(["Will = 23", "Attack: Cutlass = 26"]);
  });

  test("Alt rolls twice, and Ctrl in secret", async () => {
    await run(`await press("Brann", "Will", { alt: true }); await press("Brann", "Cutlass", { ctrl: true })`);
    await value("game.messages.map(({ rolls, whisper }) => [rolls[0].formula.slice(0, 4), whisper.length])").toEqual([
      ["2d20", 0],
      ["1d20", 1],
    ]);
  });
});

describe("actions and items", () => {
  test("feats and actions are sorted by cost, and spend their uses", async () => {
    await value(`Promise.all(["actions", "reactions", "passives"].map((id) => list("Brann", id)))`).toEqual([
      ["Boarding Rush", "Rallying Shout 1/1"],
      ["Hold the Line"],
      ["Sea Legs"],
    ]);
    await value(`action("Brann", "Boarding Rush").then(({ marks }) => marks.map(({ name }) => name))`).toEqual([
      "Action",
      "Action",
    ]);
    await run(`await press("Brann", "Rallying Shout")`);
    await value(`list("Brann", "actions")`).toContain("Rallying Shout 0/1 off");
    await refused(`await press("Brann", "Rallying Shout")`, /nothing is left/);
    await value("chat()").toEqual(["Rallying Shout"]);
  });

  test("basic actions offer their skills, best first, and their variants", async () => {
    await value(`steps("Ilyra", "Recall Knowledge").then(([first]) => first)`).toBe("Arcana +11");
    await value(`steps("Brann", "Recall Knowledge").then(([first]) => first)`).toBe("Sailing Lore +5");
    await run(`for (const name of ["Stride", "Escape", "Administer First Aid: Stabilize"]) await press("Brann", name)`);
    await value("chat()").toEqual(["Stride", "Escape = 26", "Administer First Aid = 15"]);
    await refused(`await press("Brann", "Treat Wounds")`, /asks its questions in a window/);
  });

  test.each(["take-cover", "treat-wounds", "encouraging-words"])("%s asks, and so only on the HUD", async (slug) => {
    await value(`action("Brann", "basic-${slug}").then(({ needsScreen }) => needsScreen)`).toBe("always");
    await refused(`await press("Brann", "basic-${slug}")`, /asks its questions in a window/);
    await run(`void click("Brann", "basic-${slug}")`);
    await answer();
    await value("chat().length").toBe(1);
  });

  test("a scroll that the actor cannot cast says so, unless Trick Magic Item could", async () => {
    await run(`const scroll = item("Ilyra", "Scroll of Storm Lance").toObject();
      await place({ name: "Dabbler", type: "character", items: [scroll] })`);
    await refused(`await press("Dabbler", "Scroll of Storm Lance")`, /Dabbler cannot cast/);
    await run(`await actor("Dabbler").createEmbeddedDocuments("Item",
      [{ name: "Trick Magic Item", type: "feat", system: { slug: "trick-magic-item" } }])`);
    await refused(`await press("Dabbler", "Scroll of Storm Lance")`, /asks its questions in a window/);
  });

  test("a shield is raised and lowered, but not a broken one", async () => {
    await run(`await press("Brann", "Raise a Shield")`);
    await value(`[actor("Brann").armorClass.value]`).toEqual([22]);
    await value(`list("Brann", "basic-actions")`).toContain("Raise a Shield 20/20 on");
    await run(
      `await press("Brann", "Raise a Shield"); await item("Brann", "Hatch Cover").update({ "system.hp.value": 10 })`,
    );
    await refused(`await press("Brann", "Raise a Shield")`, /shield is broken/);
  });

  test("a potion is used up", async () => {
    await value(`list("Brann", "consumables")`).toEqual(["Ship's Tonic ×2"]);
    await run(`await press("Brann", "Ship's Tonic"); await press("Brann", "Ship's Tonic")`);
    expect(await run("return chat()")).toEqual(["Ship's Tonic = 17", "Ship's Tonic = 17"]);
    await value(`list("Brann", "consumables")`).toEqual([]);
  });
});

describe("spells", () => {
  test("prepared ones spend one slot each, at the slot's rank", async () => {
    await value(`list("Ilyra", "1st Rank")`).toEqual(["Scalding Spray 2/2", "Mend Flesh 1/1"]);
    await run(
      `await press("Ilyra", "Scalding Spray (rank 2)"); await Promise.all([1, 2].map(() => press("Ilyra", "Scalding Spray")))`,
    );
    await value("game.messages.map(({ item }) => item.rank)").toEqual([2, 1, 1]);
    await value(`list("Ilyra", "1st Rank")`).toContain("Scalding Spray 0/2 off");
    await refused(`await press("Ilyra", "Scalding Spray")`, /nothing is left/);
  });

  test("a variant is chosen first, and one for an area takes its own targets", async () => {
    await value(
      `action("Ilyra", "Mend Flesh").then(({ steps }) => steps.actions.map(({ name, aim, steps }) => [name, aim?.targets, steps?.actions[0].aim.targets].join()))`,
    ).toEqual(["Mend Flesh,one,", "Mend Flesh (afar),one,", "Mend Flesh (all around),,area"]);
    await value(`steps("Ilyra", "Mend Flesh")`).toContain("Mend Flesh (afar) 2 actions");
    await run(`await press("Ilyra", ["Mend Flesh", "Mend Flesh (afar)"])`);
    await value("chat()").toEqual(["Mend Flesh (afar)"]);
    await value(`list("Ilyra", "1st Rank")`).toContain("Mend Flesh 0/1 off");
  });

  test("focus spells spend the pool", async () => {
    await run(`await press("Ilyra", "Undertow"); await press("Ilyra", "Undertow")`);
    await refused(`await press("Ilyra", "Undertow")`, /nothing is left/);
    await run(`await press("Ilyra", "Focus +1")`);
    await value(`action("Ilyra", "Undertow").then(label)`).toBe("Undertow 1/2");
  });

  test("a scroll makes its attack after it is gone", async () => {
    await run(`await press("Ilyra", "Storm Lance")`);
    expect(await run("return chat()")).toEqual(["Storm Lance", "Attack: Storm Lance = 24"]);
    await value(`list("Ilyra", "consumables")`).toEqual([]);
  });

  test("spontaneous ones share their rank's slots, which can be put right by hand", async () => {
    await run(`await press("Cindermaw", "Spit Sparks (rank 2)"); await press("Cindermaw", "1st Rank +1")`);
    await value(`list("Cindermaw", "Slots")`).toEqual([
      "1st Rank −1 2/2",
      "1st Rank +1 2/2",
      "2nd Rank −1 0/1",
      "2nd Rank +1 0/1",
    ]);
    await value("game.messages.map(({ item }) => item.rank)").toEqual([2, 2]);
  });

  test("slots that are stored as text count like others", async () => {
    await run(`await item("Cindermaw", "Hoarded Lore").update({ "system.slots.slot1": { value: "1", max: "4" } });
      await press("Cindermaw", "1st Rank +1")`);
    await value(`action("Cindermaw", "Spit Sparks").then(({ uses }) => uses)`).toEqual({ value: 2, max: 4 });
  });

  test("innate ones have their own uses, and those at will never run out", async () => {
    await run(`await item("Cindermaw", "Smoulder (At Will)").update({ "system.location.uses": { value: 0, max: 1 } });
      for (const name of ["False Beacon", "Smoulder (At Will)", "Smoulder (At Will)"]) await press("Cindermaw", name)`);
    await value("chat()").toEqual(["False Beacon", "Smoulder (At Will)", "Smoulder (At Will)"]);
    await value(`action("Cindermaw", "False Beacon").then(label)`).toBe("False Beacon 1/2");
  });

  test("one spell that cannot be read costs no other", async () => {
    await run(`delete item("Ilyra", "Sea Fog").system.cast; Hooks.callAll("forceUpdateTokenActionHud")`);
    await value(`list("Ilyra", "2nd Rank")`).toEqual(["Scalding Spray 0/1 off", "Undertow 1/2"]);
  });
});

describe("state", () => {
  test("a valued condition goes up and down, and any other on and off", async () => {
    await run(
      `await Promise.all(["Frightened", "Frightened", "Frightened", "Prone", "Hostile"].map((name) => press("Pike", name)))`,
    );
    await value(`conditions("Pike").sort()`).toEqual(["Frightened 3", "Hostile", "Off Guard", "Prone"]);
    await run(`await press("Pike", "Frightened", { rightClick: true }); await press("Pike", "Hostile")`);
    await value(`list("Pike", "conditions").then((all) => all.filter((each) => / on\\b/.test(each)))`).toEqual([
      "Off Guard on off",
      "Frightened 2 on",
      "Prone on",
    ]);
    await refused(`await press("Pike", "Off Guard")`, /comes from an effect or another condition/);
    await run(`await press("Pike", "Clear all")`);
    await value(`conditions("Pike")`).toEqual([]);
  });

  test("persistent damage asks on the keys, and ends by its flat check", async () => {
    await run(`await press("Pike", ["Persistent Damage", "Fire", "1d6"])`);
    await value(`conditions("Pike")`).toEqual(["Persistent Damage (1d6 fire)"]);
    await run(`await press("Pike", "Persistent Damage (1d6 fire)")`);
    await value(`conditions("Pike")`).toEqual([]);
  });

  test("dying stops at its limit, and brings the recovery check", async () => {
    await run(`await press("Pike", "Doomed"); for (const _ of "1234") await press("Pike", "Dying")`);
    await value(`list("Pike", "combat")`).toContain("Recovery check 3/3");
    await run(`await press("Pike", "Recovery check"); await press("Pike", "Clear all")`);
    await value("game.messages.map(({ flags }) => flags.pf2e.context.outcome)").toEqual(["success"]);
  });

  test("a counter goes up and down, and a toggle on", async () => {
    await run(`for (const rightClick of [false, false, true]) await press("Pike", "Gathering Gale", { rightClick });
      await press("Pike", "From the Rigging")`);
    await value(`Promise.all([list("Pike", "effects"), list("Pike", "toggles")])`).toEqual([
      ["Gathering Gale 2 on"],
      ["From the Rigging on"],
    ]);
  });

  test("a press removes a counter that has expired", async () => {
    await run(
      `await item("Pike", "Gathering Gale").update({ "system.expired": true }); await press("Pike", "Gathering Gale")`,
    );
    await value(`list("Pike", "effects")`).toEqual([]);
  });

  test("hero points stop at none, and give way to mythic points", async () => {
    await run(`await press("Pike", "Hero Points −1")`);
    await refused(`await press("Pike", "Hero Points −1")`, /nothing is left/);
    await run(`await actor("Pike").update({ "system.resources.mythicPoints": { value: 1, max: 3 } })`);
    await value(`list("Pike", "resources")`).toEqual(["Mythic Points −1 1/3", "Mythic Points +1 1/3"]);
  });
});

describe("other kinds of actor", () => {
  const filled = (name: string) =>
    value(`groups("${name}").then((all) => all
    .filter(({ actions, nestId }) => actions.length && !/^(macros|compendiums|utility_token)/.test(nestId)).map(({ name }) => name))`);

  test("each gets what applies to it", async () => {
    await run(`const hp = { value: 20, max: 20 };
      const tonic = { name: "Tonic", type: "consumable", system: { uses: { value: 1, max: 1, autoDestroy: true } } };
      const blade = { name: "Blade", type: "melee", system: { bonus: { value: 17 } } };
      await place({ name: "Trap", type: "hazard", items: [blade], system: { details: { isComplex: true }, saves: { reflex: { value: 5 } } } });
      await place({ name: "Cat", type: "familiar", system: { details: { level: { value: 3 } }, attributes: { hp } } });
      await place({ name: "Cart", type: "vehicle", system: { attributes: { hp }, saves: { fortitude: { value: 8 } } } });
      await place({ name: "Chest", type: "loot", items: [tonic] });
      await place({ name: "Crew", type: "party", system: { details: { members: [{ uuid: actor("Ilyra").uuid }] } } });`);
    await filled("Trap").toEqual(["Strikes", "Blade", "Saves", "Conditions", "Combat"]);
    await filled("Cart").toEqual(["Saves", "Hit points", "Conditions"]);
    await filled("Chest").toEqual(["Consumables"]);
    await filled("Crew").toEqual(["Rest"]);
    await run(`await press("Cat", "Attack"); await press("Chest", "Tonic")`);
    await value("chat()").toEqual(["Attack Roll = 18", "Tonic"]);
    await value(`list("Chest", "consumables")`).toEqual(["Tonic"]);
    expect(await run("return notices().filter((text) => /cannot read/.test(text))")).toEqual([]);
  });

  test("a party rests its members", async () => {
    await run(`await press("Crew", "Rest for the Night")`);
    await value(`list("Ilyra", "1st Rank")`).toEqual(["Scalding Spray 2/2", "Mend Flesh 1/1"]);
  });
});
