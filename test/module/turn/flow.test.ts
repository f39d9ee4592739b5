// An attack on the 15-key starter, in dnd5e. The counts are held in test/whole/three-rounds.test.ts.
import { afterEach, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { SETTLE_MS } from "../../../src/module/keys/showing";
import { heal, part, save, spell, weapon } from "../../support/dnd5e/build";
import { hpOf, loadDice, startCombat } from "../../support/fight";
import { useSeat } from "../../support/game";
import { Player, target } from "../../support/player";
import { placePool } from "../actions/pool/support";

const seat = useSeat(["--device", "standard"]);
const [GOBLIN, DRAGON, SAILOR] = ["Goblin Wrecker", "Cindermaw", "Drowned Sailor"];
const TARGETS = "[...game.user.targets].map(({ name }) => name)";
const MESSAGES = "game.messages.size";
let player: Player;

const labels = () => player.reader.labels();
const hp = (name: string) => seat.value(hpOf(name));
const offered = async () => (await labels()).filter((label) => label.endsWith(" ft"));
const atRest = () => seat.value("game.deckhand.buttons().every((key) => key.isReady)").toBe(true);
const setRollMode = (mode: string) => seat.run(`await game.settings.set("core", "messageMode", "${mode}")`);

/** On a second deck, which is blank. */
async function undo(shown: string) {
  await seat.put(0, 0, "other", { function: "undo" });
  const key = async () => (await seat.faces()).find(({ device }) => device !== player.reader.device);
  await expect.poll(key).toMatchObject({ text: shown });
  await atRest();
  await seat.deck.press(0, 0);
}

/** Selects the first token of that name, and waits for its actions. */
async function play(name: string, action: string | RegExp) {
  await seat.run(`token("${name}").object.control()`);
  await player.sees(action);
}

/** Gives the token an item as its favourite for as long as `use` runs. */
async function withItem(name: string, item, use: () => Promise<unknown>) {
  await seat.run(`const { actor } = token("${name}");
    const [{ id }] = await actor.createEmbeddedDocuments("Item", [${JSON.stringify(item)}]);
    await actor.update({ "system.favorites": [{ type: "item", id: ".Item." + id, sort: 1 }] })`);
  await play(name, new RegExp(`^${item.name}`));
  await use();
  await seat.run(`await token("${name}").actor.items.getName("${item.name}").delete()`);
}

beforeEach(async () => {
  player ??= await Player.sitDown(seat, "standard");
  // This ends every attack, and lets go of its targets.
  await seat.run(`Hooks.callAll("canvasReady", canvas);
    for (const each of [...game.user.targets]) each.setTarget(false);
    canvas.tokens.releaseAll();`);
  await loadDice(seat, 0.75);
});

describe("as the GM", () => {
  beforeAll(async () => {
    await seat.run(`globalThis.pings = [];
      const { drawPing } = canvas.controls;
      canvas.controls.drawPing = (at, options) => (pings.push(at), drawPing.call(canvas.controls, at, options));`);
  });
  beforeEach(() =>
    seat.run(`for (const { actor } of canvas.scene.tokens) {
      await actor.update({ "system.attributes.hp": { value: 100, max: 100, temp: 0 } });
    }`),
  );
  afterEach(async () => expect((await player.reader.faces()).flatMap(({ error }) => error ?? [])).toEqual([]));

  test("targets come opponents and nearest first, the fallen and hidden last, and a pick marks the map", async () => {
    await seat.run(`await token("Pike").actor.update({ "system.attributes.hp.value": 0 });
      await token("Ilyra").actor.update({ "system.attributes.hp.value": 25 })`);
    await play(GOBLIN, "Dagger");
    await player.take("Dagger");
    const standing = ["Brann 10 ft", "Ilyra 20 ft", `${GOBLIN} 2 10 ft`, `${DRAGON} 10 ft`];
    await expect.poll(offered).toEqual([...standing, "Pike 15 ft", `${SAILOR} 20 ft`]);
    expect(await player.sees(target("Ilyra"))).toMatchObject({ gauges: [{ style: "bar", value: 0.25, max: 1 }] });
    expect(await player.sees(target("Pike"))).toMatchObject({ dim: true });
    expect(await player.sees(target(`${GOBLIN} 2`))).toMatchObject({ badges: [{ text: "2" }] });

    await player.take(target("Ilyra"));
    await seat.value(`[${TARGETS}, pings.at(-1)]`).toEqual([["Ilyra"], { x: 250, y: 450 }]);
    await player.take("Other target", target("Brann"));
    await player.sees("Brann Hit 19");
    await seat.value(TARGETS).toEqual(["Brann"]);
  });

  test("a token keeps its number when a namesake goes, and a new one gets the next", async () => {
    await seat.run(`const twin = { ...token("${GOBLIN}").toObject(), name: "Twin", x: 0, y: 0 };
      globalThis.addTwins = (count) => canvas.scene.createEmbeddedDocuments("Token", Array(count).fill(twin));
      await addTwins(2)`);
    const pool = await placePool(seat, 3, {
      source: "tokens",
      "filter.rule1": { kind: "include", conditions: "name = Twin" },
    });
    await pool.shows().toEqual(["Twin 1", "Twin 2"]);
    await seat.run(`await token("Twin").delete(); await addTwins(1)`);
    await pool.shows().toEqual(["Twin 2", "Twin 3"]);
    await atRest();
    await pool.press("Twin 3");
    await seat.value("pings.at(-1)").toEqual({ x: 50, y: 50 });
    await seat.run(`while (token("Twin")) await token("Twin").delete()`);
  });

  test("with a target set by the mouse, Advantage rolls at once, and the target stays", async () => {
    await play(GOBLIN, "Dagger");
    await seat.run(`token("Pike").object.setTarget(true)`);
    await player.take("Dagger", "Advantage");
    await player.sees("Pike Hit 19");
    await seat.value("game.messages.contents.at(-1).rolls[0].formula").toMatch(/^2d20kh/);
    await player.take("<", "Shortbow");
    await player.sees("Attack +4");
    await seat.value(TARGETS).toEqual(["Pike"]);
  });

  test("Damage stays after a miss, and after a critical hit it rolls the dice twice", async () => {
    await play(GOBLIN, "Dagger");
    await loadDice(seat, 0.25);
    await player.take("Dagger", target("Brann"));
    await player.sees("Brann Miss 9");
    await player.take("Damage");
    await player.sees("Damage 3");
    await loadDice(seat, 1);
    await player.take("Again");
    await player.sees("Brann Critical 24");
    await player.take("Damage");
    await player.sees("Damage 10");
  });

  test("Apply counts resistance and temporary hit points, and once undone can be halved or doubled", async () => {
    await seat.run(
      `await token("Pike").actor.update({ "system.attributes.hp.temp": 1, "system.traits.dr.value": ["piercing"] })`,
    );
    const pike = () => seat.value(`token("Pike").actor.system.attributes.hp`);
    await play(GOBLIN, "Shortbow");
    await player.take("Shortbow", target("Pike"));
    await player.sees("Pike Hit 19");
    await loadDice(seat, 1);
    await player.take("Damage");
    await player.sees("Damage 8");
    for (const [way, taken] of Object.entries({ "Apply Pike": 4, "Half ÷2": 2, "Double ×2": 8 })) {
      await player.take(way);
      await pike().toMatchObject({ value: 101 - taken, temp: 0 });
      await player.sees(`Pike −${taken}`);
      await undo(`Pike\n−${taken}`);
      await pike().toMatchObject({ value: 100, temp: 1 });
    }
    await seat.run(`await token("Pike").actor.update({ "system.traits.dr.value": [] })`);
  });

  test("a double press at each step attacks, rolls and applies once", async () => {
    await play(GOBLIN, "Shortbow");
    const before = await seat.run(`return ${MESSAGES}`);
    for (const label of [/^Shortbow/, target("Ilyra"), /^Damage$/, /^Apply Ilyra/]) {
      await expect.poll(async () => (await player.sees(label)).dim).toBeFalsy();
      await player.reader.begin();
      const { column, row } = await player.sees(label);
      // However slow the machine, no time passes between the two, and the second meets the changed key.
      await seat.run("const now = performance.now(); performance.now = () => now");
      await player.reader.deck.press(column, row);
      await expect.poll(async () => (await player.reader.keys())[row * 5 + column].label).not.toMatch(label);
      await player.reader.deck.press(column, row);
      await seat.page.waitForTimeout(SETTLE_MS);
      await seat.run("delete performance.now");
    }
    await player.sees("Ilyra −7");
    // The card, the attack and the damage.
    await seat.value(`[${MESSAGES}, ${hpOf("Ilyra")}]`).toEqual([before + 3, [93]]);
  });

  test("an Apply that is pressed while the dice still roll waits for them", async () => {
    await play(GOBLIN, "Dagger");
    await player.take("Dagger", target("Brann"));
    await player.sees("Brann Hit 19");
    await seat.run(`const type = Object.getPrototypeOf(token("${GOBLIN}").actor.items.getName("Dagger").system.activities.contents[0]);
      const { rollDamage } = type;
      type.rollDamage = function (...args) {
        type.rollDamage = rollDamage;
        return rollDamage.apply(this, args).then(() => new Promise((resolve) => (globalThis.land = resolve)));
      }`);
    await player.take("Damage", "Apply Brann");
    await player.reader.begin();
    await seat.run("land()");
    await hp("Brann").toEqual([95]);
  });

  test("an area's targets each take their share, which a press corrects, in one undo step", async () => {
    await play("Ilyra", /^Fireball/);
    const victims = [target(`${GOBLIN} 1`), target("Brann"), target(DRAGON), target(`${GOBLIN} 2`)];
    await player.take(/^Fireball/, ...victims, target("Brann"), "Go 3 targets");
    await player.sees("Damage 40");
    await loadDice(seat, 0.55);
    await player.take("Saves DEX 15");
    expect(await player.sees(`${DRAGON} Success 15 ÷2`)).toMatchObject({ background: "#17512c" });
    await player.take(`${GOBLIN} 2 Failure 13 ×1`);
    await player.sees(`${GOBLIN} 2 Failure 13 ÷2`);
    await player.take("Apply 3 targets");
    // The dragon is immune to fire.
    for (const taken of [`${GOBLIN} 1 Failure 13 −40`, `${GOBLIN} 2 Failure 13 −20`, `${DRAGON} Success 15 0`])
      await player.sees(taken);
    await hp(GOBLIN).toEqual([60, 80]);
    await undo("3 tokens\n−60");
    await hp(GOBLIN).toEqual([100, 100]);
  });

  test("damage that is rolled from the chat card can be applied on the keys", async () => {
    await play(GOBLIN, "Dagger");
    await player.take("Dagger", target("Brann"));
    await player.sees("Brann Hit 19");
    await seat.run(`const data = { "flags.dnd5e.originatingMessage": game.messages.contents.at(-2).id };
      const [activity] = token("${GOBLIN}").actor.items.getName("Dagger").system.activities;
      await activity.rollDamage({}, { configure: false }, { data })`);
    await player.take("Apply Brann");
    await hp("Brann").toEqual([95]);
  });

  test("a save that is rolled from the chat card counts, and is not rolled again", async () => {
    await play(DRAGON, /^Cinder Breath/);
    await player.take(/^Cinder Breath/, target("Brann"), target("Pike"), "Go 2 targets");
    await player.sees("Damage 40");
    await loadDice(seat, 0.05);
    await seat.run(`const data = { "flags.dnd5e.originatingMessage": game.messages.contents.at(-2).id };
      await token("Pike").actor.rollSavingThrow({ ability: "dex" }, { configure: false }, { data })`);
    await player.sees("Pike Failure 8 ×1");
    await loadDice(seat, 1);
    await player.take("Saves DEX 15", "Apply 2 targets");
    await seat.value(`[${hpOf("Brann")}, ${hpOf("Pike")}]`).toEqual([[80], [60]]);
  });

  test("a spell with an area needs no template once its targets are picked, and its slot is shown", async () => {
    const wave = spell(
      "Tide",
      1,
      { ...save("con", part("2d6", "cold")), target: { prompt: true } },
      {
        target: { template: { type: "cone", size: "15" } },
      },
    );
    await withItem("Ilyra", wave, async () => {
      await player.take(/^Tide/);
      expect(await player.sees(/^Place/)).toHaveProperty("border");
      expect((await player.sees("<")).text).toMatch(/^Tide\n1st/);
      await player.take(target(DRAGON), "Go 1 target", /^Saves CON/, `Apply ${DRAGON}`);
      await hp(DRAGON).toEqual([95]);
      await seat.value(`token("Ilyra").actor.system.spells.spell1.value`).toBe(2);
    });
  });

  test("a bite that has a saving throw too is an attack first", async () => {
    const maul = weapon("Maul", "natural", part("1d6", "piercing"), [], {}, { ...save("str"), name: "Topple" });
    await withItem("Brann", maul, async () => {
      await player.take("Maul");
      await player.sees("Topple");
      await player.take(target(DRAGON));
      await player.sees(`${DRAGON} Hit 22`);
    });
  });

  test("healing offers allies first, and Again does not move on to a higher slot unasked", async () => {
    await seat.run(`await token("Ilyra").actor.update({ "system.spells.spell1.value": 1 });
      await token("Pike").actor.update({ "system.attributes.hp.value": 0 })`);
    const mend = spell("Mend", 1, heal("1d8"));
    await withItem("Ilyra", mend, async () => {
      await player.take(/^Mend/);
      await expect.poll(async () => (await offered()).slice(0, 2)).toEqual(["Brann 10 ft", "Pike 10 ft"]);
      await player.take(target("Pike"), "Apply Pike");
      await player.sees("Pike +6");
      await player.take("Again");
      await player.sees("2nd Level 3/3");
      await seat.value(`[token("Ilyra").actor.system.spells.spell2.value, ${hpOf("Pike")}]`).toEqual([3, [6]]);
    });
  });

  test("an attack with no target asks afterwards whom its damage is for", async () => {
    await play(GOBLIN, "Dagger");
    await player.take("Dagger", "No target");
    await player.sees("19");
    await player.take("Damage");
    await player.sees("Apply to whom?");
    await player.take(target("Pike"), "Apply Pike");
    await hp("Pike").toEqual([95]);
  });

  test("Again offers the others once the target has fallen, and the next turn closes the attack", async () => {
    await seat.run(`await token("Pike").actor.update({ "system.attributes.hp.value": 2 })`);
    await startCombat(seat, DRAGON, "Brann");
    await player.take("Claw", target("Pike"), "Damage", "Apply Pike");
    await player.sees("Pike −2");
    await player.take("Again", target("Brann"));
    await player.sees(/^Brann Hit/);
    await seat.run("await game.combat.nextTurn()");
    await player.sees("Bite");
    await seat.value(TARGETS).toEqual([]);
    await seat.run("await game.combat.delete()");
  });

  test("a blind roll shows nothing, and can still be applied", async () => {
    await play(GOBLIN, "Dagger");
    await setRollMode("blind");
    await player.take("Dagger", target("Brann"), "Damage", "Apply Brann");
    await hp("Brann").toEqual([95]);
    await player.reader.row(1).toEqual(["<", "Secret", "Damage", "Brann", "Again"]);
    expect((await labels()).join()).not.toMatch(/19|Hit|−5/);
    await setRollMode("public");
  });

  test("a stored pool keeps its steps, and shows each roll on its key", async () => {
    await play(GOBLIN, "Dagger");
    const pool = await placePool(seat, 10, { source: "group", "group.name": "weapons" }, { columns: 5 });
    await pool.walk("Dagger", "Attack");
    await pool.face("Attack").toMatchObject({ text: "Attack\n19" });
    await pool.press("Damage");
    await pool.face("Damage").toMatchObject({ text: "Damage\n5" });
  });

  test("undo takes a condition off all who got it, and names a goblin by its number", async () => {
    const prone = `canvas.tokens.controlled.map(({ actor }) => actor.statuses.has("prone"))`;
    await seat.select(GOBLIN);
    await player.sees("2 tokens");
    await player.take("More", "Conditions", "Prone");
    await seat.value(prone).toEqual([true, true]);
    await undo("2 tokens\n+ Prone");
    await seat.value(prone).toEqual([false, false]);
    await play(GOBLIN, "Dagger");
    await player.take("More", "Conditions", "Prone");
    await undo(`${GOBLIN} 1\n+ Prone`);
  });
});

describe("as a player", () => {
  let gm;
  beforeAll(async () => {
    await seat.join("player");
    gm = await seat.sandbox.openTable({ role: "gm" });
  });

  test("no hidden token is offered, no monster's name or health is told, and a hit only as the GM allows", async () => {
    await play("Brann", "Longsword");
    await player.take("Longsword");
    await expect
      .poll(offered)
      .toEqual(["Unknown 1 10 ft", "Unknown 2 10 ft", "Unknown 3 20 ft", "Pike 5 ft", "Ilyra 10 ft"]);
    expect((await player.sees(target("Unknown 1"))).gauges).toBeUndefined();
    await player.take(target("Unknown 1"), "Damage");
    await player.reader.row(1).toEqual(["<", "Unknown 1 22", "Damage 10", "Again", "Other target"]);

    await gm.evaluate(`game.settings.set("dnd5e", "attackRollVisibility", "hideAC")`);
    await player.take("Again");
    await player.sees("Unknown 1 Hit 22");
  });
});
