import { describe, expect, test } from "vitest";
import { expectAccessible, useFight } from "./use-fight";

const { seat, find, choice, names, text, hp, set, select, prepare } = useFight("#deckhand-hud");
const labels = (selector: string) =>
  expect.poll(() => find(selector).evaluateAll((all) => all.map(({ ariaLabel }) => ariaLabel)));
const box = () => find(".dh-hp input");

async function type(typed: string) {
  await box().click();
  await seat.page.keyboard.type(`${typed}\n`);
}

/** Presses the number that the choice shows. */
async function pick(name: string, where = ".dh-strip") {
  const label = await find(where).locator(".dh-choice", { hasText: name }).locator("kbd").first().textContent();
  await seat.page.keyboard.press(label!.replace("⇧", "Shift+Digit"));
}

/** Damage is offered while aiming too, so only Again tells that the attack has been rolled. */
async function attack(target: string) {
  await choice(target).click();
  await choice("Again").waitFor();
}

describe("vitals", () => {
  test("show hit points, armour class, speed and conditions, as they change", async () => {
    await select("Ilyra");
    await labels(".dh-stat").toEqual(["AC 12", "Speed 30"]);
    await seat.run(`
      const { actor } = token("Ilyra");
      await actor.update({ "system.attributes.hp": { value: 9, temp: 4 } });
      for (const id of ["prone", "poisoned", "blinded", "deafened"]) await actor.toggleStatusEffect(id);`);
    await labels(".dh-condition").toHaveLength(3);
    const shown = await find(".dh-condition").evaluateAll((all) => all.flatMap((each) => each.ariaLabel.split(", ")));
    expect(shown.sort()).toEqual(["Blinded", "Deafened", "Poisoned", "Prone"]);
    await text(".dh-hp > span").toBe("/32 +4");
    expect(await box().inputValue()).toBe("9");
  });

  test("take damage, healing, temporary hit points and a new value", async () => {
    await select("Brann");
    for (const [typed, value, temp] of [
      ["t5", 38, 5],
      ["-7", 36, 0],
      ["+3", 39, 0],
      ["t2", 39, 2],
      ["12", 12, 0],
      ["=20", 20, 0],
    ] as const) {
      await type(typed);
      await seat.value(`token("Brann").actor.system.attributes.hp`).toMatchObject({ value, temp });
      await text(".dh-temp").toBe(temp ? `+${temp}` : "");
      await expect.poll(() => box().inputValue()).toBe(String(value));
    }
  });

  test("change nothing for a slip, for Escape, or for the next token", async () => {
    await select("Brann");
    await type("-7x");
    await expect.poll(() => seat.page.locator("#notifications").innerText()).toContain("“-7x” is not an amount");
    await box().fill("-7");
    await seat.page.keyboard.press("Escape");
    expect(await box().inputValue()).toBe("38");
    await box().fill("-7");
    await select("Pike");
    await seat.page.keyboard.press("Enter");
    await type("-1");
    await hp("Pike").toBe(13);
    await hp("Brann").toBe(38);
  });

  test("keep what is being typed through a wound from elsewhere, and reach all selected tokens", async () => {
    await select("Brann");
    await box().fill("-1");
    await seat.run(`await token("Brann").actor.applyTempHP(2)`);
    await text(".dh-temp").toBe("+2");
    await seat.page.keyboard.type("0\n");
    await hp("Brann").toBe(30);
    await seat.select("Brann", "Cindermaw");
    await expect.poll(() => box().inputValue()).toBe("");
    await type("-23");
    await hp("Brann").toBe(7);
    await hp("Cindermaw").toBe(110);
  });
});

describe("an attack", () => {
  test("takes four number keys from the weapon to the wound, lands once, and can be undone", async () => {
    await select("Goblin Wrecker");
    await text(".dh-number").toBe("1");
    await names(".dh-quick").toEqual(["Dagger", "Shortbow"]);
    await pick("Dagger", ".dh-quick");
    await expect.poll(() => choice("Brann").textContent()).toContain("10 ft");
    expect(await choice("Goblin Wrecker 2").count()).toBe(1);
    await pick("Brann");
    await text(".dh-result").toBe("20 Hit");
    await text(".dh-flow > [role=status]").toBe("Dagger 20 Hit");
    await pick("Damage");
    await pick("Apply");
    await seat.page.keyboard.press("Shift+Digit2");
    await text('[data-focus="taken"]').toBe("Brann−6");
    await hp("Brann").toBe(32);
    await pick("Undo");
    await hp("Brann").toBe(38);
    await choice("Half").click();
    await hp("Brann").toBe(35);
    await seat.page.keyboard.press("Shift+Digit0");
    await find(".dh-strip").waitFor({ state: "hidden" });
  });

  test("goes by clicks too, with advantage", async () => {
    await select("Goblin Wrecker");
    for (const name of ["Shortbow", "Advantage"]) await choice(name).click();
    await attack("Brann");
    for (const name of ["Damage", "Double"]) await choice(name).click();
    await hp("Brann").toBe(24);
    await seat.value("game.messages.contents.at(-2).rolls[0].formula").toMatch(/^2d20|adv/);
  });

  test("on an area takes several targets, rolls their saves, and halves for those who made them", async () => {
    await seat.run(`await token("Ilyra").actor.update({ "system.attributes.hp": { value: 32, temp: 0 } })`);
    await select("Cindermaw");
    await choice("Wing Gust").click();
    for (const name of ["Brann", "Ilyra"]) await choice(name).click();
    await text('[data-focus="roll"] .dh-info').toBe("2 targets");
    await choice("Go").click();
    await choice("Saves").click();
    await find('[data-focus="done saves str"]').waitFor();
    await choice("Apply").click();
    await hp("Brann").toBe(33);
    await hp("Ilyra").toBe(22);
  });

  test("rolls at a target that is set, but not by the second half of a double press", async () => {
    await select("Goblin Wrecker");
    await seat.run(`
      token("Brann").object.setTarget(true);
      globalThis.now = performance.now();
      performance.now = () => now;`);
    await seat.page.keyboard.press("Shift+Digit1");
    await pick("Attack");
    await pick("Disadvantage");
    await text(".dh-result").toBe("20 Hit");
    await seat.run("delete performance.now");
    await seat.value("game.messages.contents.at(-1).rolls[0].options.advantageMode").toBe(-1);
  });

  test("shows no total for a blind roll", async () => {
    await select("Goblin Wrecker");
    await seat.run(`await game.settings.set("core", "messageMode", "blind")`);
    await choice("Dagger").click();
    await attack("Brann");
    await seat.run(`await game.settings.set("core", "messageMode", "public")`);
    await text(".dh-result, .dh-flow > [role=status]").toBe("Dagger");
  });
});

describe("quick actions", () => {
  const pinned = () => expect.poll(() => find(".dh-quick .dh-choice:has(.dh-star) > .dh-name").allTextContents());
  const action = (name: string) => find(".dh-action").filter({ hasText: name }).first();

  test("are pinned for all copies by the middle button, and for one from their own menu", async () => {
    await select("Goblin Wrecker");
    await find(".dh-bar .dh-tab").filter({ hasText: "Features" }).click();
    await action("Scurry").click({ button: "middle" });
    await pinned().toEqual(["Scurry"]);
    await choice("Shortbow").click({ button: "right" });
    await choice("Pin for this one").click();
    await expect.poll(() => find(".dh-star").count()).toBe(2);
    await seat.run(`canvas.tokens.placeables.findLast(({ name }) => name === "Goblin Wrecker").control()`);
    await text(".dh-number").toBe("2");
    await pinned().toEqual(["Scurry"]);
    await action("Scurry").press("p");
    await pinned().toEqual([]);
  });

  test("are pinned by a drop, and the setting limits them", async () => {
    await select("Brann");
    await action("Action Surge").dragTo(find(".dh-quick"));
    await pinned().toEqual(["Action Surge"]);
    await set("hudQuickActions", 1);
    await names(".dh-quick").toEqual(["Action Surge"]);
    await set("hudQuickActions", 6);
  });
});

describe("looks", () => {
  test("the bar is one line at 1366 px, clear of the sidebar, with all its parts", async () => {
    for (const name of ["Ilyra", "Cindermaw", "Goblin Wrecker"]) {
      await select(name);
      const { x, width, height } = (await seat.page.locator("#deckhand-hud").boundingBox())!;
      expect(height).toBeLessThan(40);
      expect(x + width).toBeLessThan((await seat.page.locator("#sidebar").boundingBox())!.x);
      expect(await find(":is(.dh-quick .dh-choice, .dh-bar .dh-tab, .dh-hp, .dh-stat):not(:visible)").count()).toBe(0);
    }
  });

  test("has no axe-core violations while aiming or with a result", async () => {
    async function check() {
      for (const style of ["light", "contrast", "dark"]) {
        await set("hudStyle", style);
        await seat.page.locator(`#deckhand-hud[data-style=${style}]`).waitFor();
        await expectAccessible(seat.page, "#deckhand-hud");
      }
    }
    await select("Ilyra");
    await find(".dh-bar .dh-opener").click();
    await choice("Fire Bolt").click();
    await choice("Cindermaw").waitFor();
    await check();
    await attack("Cindermaw");
    await choice("Damage").click();
    await choice("Half").waitFor();
    await check();
  });
});

test("a player sees no hidden target, gets no Apply for a monster, and loses the vitals with the right", async () => {
  const gm = await seat.sandbox.openTable({ role: "gm" });
  await seat.join("player");
  await prepare();
  await select("Brann");
  await choice("Longsword").click();
  await names(".dh-strip").toEqual(expect.arrayContaining(["Unknown 1", "Unknown 2", "Unknown 3", "Pike"]));
  expect(await find('[data-focus^="target"]').count()).toBe(5);
  expect(await choice("Unknown 1").locator(".dh-health").count()).toBe(0);
  await attack("Unknown 1");
  await choice("Damage").click();
  await text('[data-focus="total"] .dh-figure').toBe("11");
  expect(await choice("Apply").count()).toBe(0);

  const deny = (id: string) =>
    gm.evaluate(
      (right) => game.settings.set("deckhand", "permissions", { version: 1, roles: { [right]: [false] } }),
      id,
    );
  await deny("Token.Edit");
  await expect.poll(() => box().isDisabled()).toBe(true);
  await deny("Token.Stats");
  await expect.poll(() => find(".dh-hp, .dh-stat").count()).toBe(0);
});
