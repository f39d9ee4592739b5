// When the adapter does not fit the system, is switched off, or has a rival.
import { expect, test } from "vitest";
import { useModules } from "../../compat/adapters/modules";
import { useSeat } from "../../../support/game";
import { onPress, stat, watchSystem } from "./support";

const writeModule = useModules();
const changer = writeModule("changer", {
  "main.js": `Hooks.once("init", () => ({
    old: () => (game.system.version = "4.4.4"),
    later: () => (game.system.version = "7.0.0"),
    call: () => delete CONFIG.Actor.documentClass.prototype.rollInitiativeDialog,
  })[localStorage.change]?.());`,
});
const seat = useSeat(["--module", changer]);

async function reload(change = "") {
  await seat.run(`localStorage.change = "${change}"`);
  await seat.page.reload();
  await seat.page.waitForFunction("globalThis.game?.ready && game.deckhand");
  await seat.run(`await game.deckhand.actions([])`);
  await watchSystem(seat);
  await seat.select("Brann");
}

async function expectGeneric(...warnings: RegExp[]) {
  await seat.value(`namesIn("Brann", "weapon")`).toContain("Warhammer");
  expect(await seat.run(`return namesIn("Brann", "skills")`)).toEqual([]);
  await seat.run(`await click("Brann", "prone")`);
  await seat.value(`token("Brann").actor.statuses.has("prone")`).toBe(true);
  await seat.run(`await click("Brann", "prone"); await groups("Ilyra")`);
  await seat.put(0, 0, "token", stat("bar1"));
  await seat.text(0).toMatch(/^\d+\/\d+$/);
  expect(await seat.run("return notices()")).toEqual(warnings.map((warning) => expect.stringMatching(warning)));
}

test("an older version leaves the generic actions, with one warning", async () => {
  await reload("old");
  await expectGeneric(/does not fit dnd5e 4\.4\.4: it needs version 5/);
});

test("a later version is tried, and a spell without a method costs nothing else", async () => {
  await reload("later");
  await seat.run(`delete item("Ilyra", "Web").system.method; item("Ilyra", "Fireball").system.activities = 7`);
  await seat.run(`Hooks.callAll("forceUpdateTokenActionHud")`);
  await seat.value(`namesIn("Ilyra", "spells-innate")`).toEqual(["Web"]);
  await seat.value(`namesIn("Ilyra", "spells-spell2")`).toEqual(["Misty Step"]);
  await seat.value(`namesIn("Ilyra", "skills")`).toContain("Stealth");
  expect(await seat.run("return notices()")).toEqual([]);
});

test("a missing call costs only its own action, with one warning", async () => {
  await reload("call");
  await seat.value(`namesIn("Brann", "combat")`).toEqual(["Death Save"]);
  await seat.value(`namesIn("Ilyra", "skills")`).toContain("Stealth");
  expect(await seat.run("return notices()")).toEqual([expect.stringContaining("lacks rollInitiativeDialog")]);
});

test("a moved field costs only its own number, with one warning", async () => {
  await reload();
  await seat.run(`
    const { prototype } = CONFIG.Actor.documentClass;
    const prepare = prototype.prepareData;
    prototype.prepareData = function () {
      prepare.call(this);
      for (const ability of Object.values(this.system.abilities)) ability.save = ability.save.value;
    };
    for (const actor of game.actors) await actor.update({ "flags.world.changed": true });`);
  await seat
    .value(`action("Brann", "save-dex").then(({ name, info1 }) => [name, info1])`)
    .toEqual(["Dexterity", undefined]);
  await seat.value(`namesIn("Brann", "weapons")`).toContain("Warhammer");
  expect(await seat.run("return notices()")).toEqual([expect.stringContaining("lacks abilities.dex.save.value")]);
  await seat.put(1, 0, "token", stat("Save", { ability: "dex" }));
  await seat.text(1).toBe("–");
});

test("the GM can switch it off, and its keys then say why they do nothing", async () => {
  await seat.run(`await game.settings.set("deckhand", "builtInAdapter", false)`);
  await reload();
  await expectGeneric();
  const keys = [stat("AC"), onPress("roll"), { mode: "inventory" }];
  for (const [column, value] of ["AC", "roll", "inventory"].entries()) {
    await seat.put(column + 1, 0, "token", keys[column]);
    await seat.error(column + 1).toMatch(new RegExp(`^No adapter.*“${value}”`));
  }
  await seat.deck.press(2, 0);
  await expect.poll(async () => (await seat.deck.key(2, 0)).alerts).toBe(1);
  await seat.run(`await game.settings.set("deckhand", "builtInAdapter", true)`);
});

async function optionsOf(label: string) {
  const inspector = await seat.sandbox.openInspector(0, 0);
  const options = inspector.getByLabel(label, { exact: true }).locator("option");
  await options.first().waitFor({ state: "attached" });
  const labels = await options.allTextContents();
  await inspector.context().close();
  return labels;
}

const registerRival = (stats: string[]) =>
  seat.page.evaluate((values) => {
    const appendOptions = values.map((value) => ({ value, label: `Their ${value}` }));
    const token = {
      id: "token",
      settingsConfig: () => [{ id: "tokenMode.stats.mode", appendOptions }],
      buttonActions: ({ tokenMode }) =>
        values.includes(tokenMode.stats.mode) ? { update: [{ source: "stats", run: () => ({ text: "theirs" }) }] } : {},
    };
    game.deckhand.registerSystem({ systemId: "dnd5e", moduleId: `rival-${values.length}`, actions: [token] });
  }, stats);

test("another deck adapter adds to it, or takes its place, and nothing is doubled", async () => {
  await reload();
  await seat.put(0, 0, "token", stat("AC"));
  await seat.text(0).toMatch(/^\d+$/);

  await registerRival(["AC"]);
  await seat.text(0).toBe("theirs");
  const mixed = await optionsOf("Stat");
  expect(mixed).toEqual(expect.arrayContaining(["Their AC", "Hit points"]));
  expect(mixed).not.toContain("Armor class");

  await registerRival(["HP", "AC"]);
  await seat.press("token", { ...stat("HP"), ...onPress("roll", { mode: "save" }) });
  await seat.text(0).toBe("theirs");
  const replaced = await optionsOf("Stat");
  expect(replaced).toContain("Their HP");
  expect(replaced).not.toContain("Speed");
  expect(await optionsOf("On press")).not.toContain("Roll dice");
  expect(await seat.run("return calls")).toEqual([]);
});

test("another HUD adapter takes its place", async () => {
  await seat.value(`namesIn("Brann", "skills")`).toContain("Stealth");
  await seat.page.evaluate(() => {
    const api = game.deckhand;
    class Actions extends api.ActionHandler {
      buildSystemActions = () => this.addActions([{ id: "only", name: "Theirs" }], { id: "skills" });
    }
    class SystemManager extends api.SystemManager {
      getActionHandler = () => new Actions();
      getRollHandler = () => new api.RollHandler();
      registerDefaults = () => ({ layout: [{ id: "skills", name: "Skills", type: "system" }] });
    }
    api.registerSystem({ systemId: "dnd5e", moduleId: "rival-hud", SystemManager });
  });
  await seat
    .value(`groups("Brann").then((all) => all.flatMap(({ actions }) => actions.map(({ name }) => name)))`)
    .toEqual(["Theirs"]);
});
