// What the tree shows and offers beside the items' own uses.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { stat, watchSystem } from "./support";
import { useSpecialists, VERSIONS } from "./table";

describe.each(VERSIONS)("dnd5e %s", (version) => {
  const { seat, open, rolled } = useSpecialists(version);
  const field = (who: string, name: string, path: string) =>
    seat.value(`action("${who}", "${name}").then((found) => found?.${path})`);
  const press = (who: string, name: string) => seat.run(`await click("${who}", "${name}", { deck: true })`);

  test("each spell cast by uses a day has its own count, and their feature has none", async () => {
    await press("Fen Mother", "Mire");
    await field("Fen Mother", "Mire", "uses").toEqual({ value: 1, max: 2 });
    await field("Fen Mother", "Night Call", "uses").toEqual({ value: 1, max: 1 });
    for (const name of ["Wisp", "Old Magic"]) await field("Fen Mother", name, "info1").toBeUndefined();
    await field("Fen Mother", "Old Magic", "steps.actions.map(({ uses }) => uses?.value)").toEqual([1, 1, undefined]);
  });

  test("the manual's sample layout moves a real action", async () => {
    const [, sample] = /```json\n(\{\n {2}"format".*?)```/s.exec(readFileSync("docs/hud.md", "utf8"))!;
    const store = (json: string) => seat.page.evaluate((text) => game.user.setFlag("deckhand", "layout", text), json);
    await store(sample);
    await field("Nettle", "Look around", "encodedValue").toBe("skill|prc");
    await store("");
  });

  test("a recharge is rolled only when it is needed", async () => {
    await expect(press("Fen Mother", "Recharge Foul Breath")).rejects.toThrow("needs no recharge");
    await press("Fen Mother", "Foul Breath");
    await press("Fen Mother", "Recharge Foul Breath");
    await rolled().toEqual(["4d6 poison", "1d6"]);
    const total = await seat.run("return lastMessage().rolls[0].total");
    await field("Fen Mother", "Foul Breath", "uses.value").toBe(Number(total >= 5));
  });

  test("keys mark the cost, concentration and rituals", async () => {
    const pool = await open("Sorrel", "spells-spell1");
    await pool.face("Thorn Ward").toMatchObject({ markers: ["fas fa-circle", "fas fa-c"] });
    await pool.face("Read Moss").toMatchObject({ markers: ["fas fa-circle", "fas fa-r"] });
    await field("Hale", "Warm Palms", "marks[0].name").toBe("Bonus action");
    await seat.value(`namesIn("Hale", "other-actions")`).toEqual(["Stand Firm"]);
  });

  test("a tooltip has the facts and the description, and a name stays text", async () => {
    await seat.run(`await item("Hale", "Warm Palms").update({ name: "Warm <b>Palms" })`);
    await seat.select("Hale");
    await seat.page.locator("#deckhand-hud .dh-bar .dh-tab", { hasText: "Features" }).click();
    await seat.page.locator("#deckhand-hud .dh-action", { hasText: "Palms" }).hover();
    await expect
      .poll(async () => (await seat.page.locator("#tooltip.active").innerText()).replace(/\s+/g, " "))
      .toBe("Warm <b>Palms Cost Bonus Action, 1+ × Warm <b>Palms (25/25) Healing 1 Healing Mends what the cold broke.");
    await seat.page.keyboard.press("Escape");
    await field("Fen Mother", "Mire", "tooltip.content").toContain("<dt>Range</dt><dd>60 ft</dd>");
    await field("Nettle", "Stiletto", "tooltip.content").toMatch(/To hit.*\+7.*Damage.*1d4 \+ 4 Piercing/);
  });

  test("items are equipped and prepared, and can be hidden while they are not, or spent", async () => {
    const set = (id: string, value: boolean) => seat.run(`await game.settings.set("deckhand", "${id}", ${value})`);
    await set("hideUnequippedItems", true);
    await seat.value(`namesIn("Hale", "weapons")`).toEqual([]);
    await press("Hale", "Equip Spare Mace");
    await seat.value(`namesIn("Hale", "weapons")`).toEqual(["Spare Mace"]);
    await field("Hale", "Equip Spare Mace", "cssClass").toBe("toggle active");
    await press("Sorrel", "Prepare Read Moss");
    await seat.value(`item("Sorrel", "Read Moss").system.prepared`).toBe(1);

    await set("hideSpentItems", true);
    await press("Fen Mother", "Night Call");
    await field("Fen Mother", "Night Call", "uses.value").toBe(0);
    await press("Fen Mother", "Wisp");
    await seat.run(`await token("Fen Mother").actor.update({ "flags.world.touched": true })`);
    await seat.value(`namesIn("Fen Mother", "spells-item")`).toEqual(["Mire", "Wisp"]);
    await set("hideSpentItems", false);
  });

  test("what an inactive enchantment grants is not listed", async () => {
    await seat.run(`
      const [rune] = await item("Hale", "Spare Mace").createEmbeddedDocuments("ActiveEffect", [{ name: "Rune", type: "enchantment" }]);
      const gift = { name: "Rune Gift", type: "feat", flags: { dnd5e: { dependentOn: rune.uuid } } };
      await token("Hale").actor.createEmbeddedDocuments("Item", [gift]);`);
    await field("Hale", "Rune Gift", "name").toBe("Rune Gift");
    await seat.run(`await item("Hale", "Spare Mace").effects.contents[0].update({ disabled: true })`);
    await field("Hale", "Rune Gift", "name").toBeUndefined();
  });

  if (version === "6")
    test("an item that an effect hides is not listed", async () => {
      const changes = [{ key: "items.hidden", type: "add", value: "rousing-word" }];
      await seat.run(`await token("Hale").actor.createEmbeddedDocuments("ActiveEffect",
        [{ name: "Hush", system: { changes: ${JSON.stringify(changes)} } }])`);
      await field("Hale", "Rousing Word", "name").toBeUndefined();
      await seat.run(`await token("Hale").actor.effects.getName("Hush").delete()`);
      await field("Hale", "Rousing Word", "name").toBe("Rousing Word");
    });

  test("the action, bonus action and reaction are spent until the actor's next turn", async () => {
    const left = () =>
      seat.value(
        `groups("Hale").then((all) => all.find(({ id }) => id === "turn").actions.flatMap(({ uses }) => uses?.value ?? []))`,
      );
    await left().toEqual([]);
    await seat.run(`
      for (const [name, initiative] of [["Hale", 20], ["Nettle", 10]]) {
        await token(name).toggleCombatant();
        await token(name).combatant.update({ initiative });
      }
      await game.combat.startCombat();`);
    await left().toEqual([1, 1, 1]);
    await press("Hale", "Dodge");
    await left().toEqual([0, 1, 1]);
    expect(await seat.run(`return [lastMessage().content, token("Hale").actor.statuses.has("dodging")]`)).toEqual([
      "Dodges.",
      true,
    ]);
    await press("Hale", "Rousing Word");
    await seat.run("await game.combat.nextTurn()");
    await press("Hale", "economy-reaction");
    await left().toEqual([0, 0, 0]);
    await seat.run("await game.combat.nextTurn()");
    await left().toEqual([1, 1, 1]);
    await seat.run("await game.combat.delete()");
  });

  test("a standard action rolls the skill that is chosen for it", async () => {
    await (await open("Nettle", "standard-actions")).walk("Search", "Insight");
    await seat
      .value("game.messages.map(({ content, flavor }) => flavor || content)")
      .toEqual(["Searches.", "Wisdom (Insight) Check"]);
  });

  test("speed shows, nothing is logged, and exhaustion is toggled off however it came", async () => {
    const warnings = [];
    seat.page.on(
      "console",
      (line) =>
        ["warning", "error"].includes(line.type()) && !line.text().includes("404") && warnings.push(line.text()),
    );
    await seat.select("Nettle");
    await seat.put(0, 0, "token", stat("Speed"));
    await seat.text(0).toBe("30 ft");
    await seat.run(`Hooks.callAll("forceUpdateTokenActionHud"); await groups("Sorrel"); await groups("Hale")`);
    expect(warnings).toEqual([]);
    await seat.run(`await token("Nettle").actor.toggleStatusEffect("exhaustion")`);
    await press("Nettle", "Exhaustion +1");
    await field("Nettle", "exhaustion", "info1.text").toBe("2");
    await press("Nettle", "exhaustion");
    await seat.value(`token("Nettle").actor.effects.size`).toBe(0);
  });

  if (version === "6")
    test("a faction has the generic actions", async () => {
      const names = await seat.run(`
      const faction = await Actor.create({ name: "Lamplighters", type: "faction", items: [{ name: "Charter", type: "loot" }] });
      return JSON.stringify(await game.deckhand.actions(faction))`);
      expect(names).toContain("Charter");
    });

  test("a player sees into an unidentified container only before version 6", async () => {
    await seat.join("player");
    await watchSystem(seat);
    await seat.value(`namesIn("Nettle", "containers")`).toEqual(["Sack"]);
    await seat.value(`namesIn("Nettle", "loot")`).toEqual(version === "5" ? ["Hidden Gem"] : []);
  });
});
