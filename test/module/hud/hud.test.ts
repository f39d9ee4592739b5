import { describe, expect, test } from "vitest";
import { expectAccessible } from "./use-fight";
import { useHud } from "./use-hud";

const { seat, hud } = useHud();
const press = async (...keys: string[]) => {
  for (const key of keys) await seat.page.keyboard.press(key);
};
const focused = () => seat.value(`document.activeElement.querySelector(":scope > .dh-name")?.textContent`);

describe("showing", () => {
  test("draws the groups that hold something, and only the open one's actions", async () => {
    await hud.texts(".dh-bar .dh-tab").toEqual(["Gear", "Moves", "Library"]);
    await hud.actionsOf("moves_basic").toEqual(["Dash", "Dodge", "Hide", "Rage", "Fly"]);
    await hud.actionsOf("gear_items").toEqual([]);
    await hud.actionsOf("moves_high").toEqual(["Leap"]);
    await hud.tab("Low").click();
    await hud.actionsOf("moves_low").toEqual(["Crawl"]);
    await hud.actionsOf("moves_high").toEqual([]);
  });

  test("tells states and uses", async () => {
    expect(await hud.action("Dodge").getAttribute("aria-pressed")).toBe("true");
    expect(await hud.action("Hide").getAttribute("aria-pressed")).toBe("false");
    expect(await hud.action("Dash").textContent()).toBe("Dash30 ft");
    expect(await hud.action("Rage").textContent()).toBe("Rage1/4");
    expect(await hud.action("Fly").textContent()).toContain("unavailable");
  });

  test("follows the selection, and goes when there is none or it is switched off", async () => {
    await hud.set("hudWithoutToken", false);
    await hud.show("Ilyra");
    await hud.action("Dash").click();
    await seat.value("calls").toEqual(["Ilyra dash.fast"]);
    await seat.select();
    await hud.find(".dh-bar").waitFor({ state: "hidden" });
    await seat.select("Pike", "Brann");
    await hud.action("Dash").click();
    await seat.value("calls.at(-1)").toBe("several dash.fast");
    await hud.set("hudShown", "never");
    await hud.find(".dh-bar").waitFor({ state: "hidden" });
  });

  test("keeps names as text, and cleans the adapter's HTML", async () => {
    const name = hud.find('[data-action-id="text"] .dh-name');
    expect(await name.textContent()).toContain("<b>Épée</b><img");
    const raw = hud.find('[data-action-id="raw"]');
    await raw.hover();
    await expect.poll(() => raw.getAttribute("data-tooltip-html")).toContain('<section data-uuid="a">Careful');
    expect(await raw.locator('em, i.fa-bolt, img[src$="d20.svg"]').count()).toBe(3);
    expect(await raw.evaluate((button) => button.outerHTML)).not.toMatch(/onerror|onload|<style/);
    await seat.value("calls").toEqual([]);
  });

  test("fills a lazy group when it is opened", async () => {
    await hud.open("Library");
    await seat.value("calls").toEqual([]);
    await hud.title("Shelf").click();
    await hud.texts(".dh-action").toEqual(["Tome"]);
  });

  test("draws nothing for the same tree, and keeps focus and scroll for a new one", async () => {
    await hud.show("Pike");
    await seat.run(`await token("Pike").actor.createEmbeddedDocuments("Item",
      Array.from({ length: 150 }, (_, n) => ({ name: "Coin " + n, type: "loot" })));`);
    await hud.open("Gear");
    await hud.action("Coin 149").focus();
    const scroll = () => hud.find(".dh-panel").evaluate((panel) => panel.scrollTop);
    const before = await scroll();
    expect(before).toBeGreaterThan(500);
    await seat.run(`
      globalThis.renders = 0;
      Hooks.on("renderHud", () => renders++);
      Hooks.callAll("deckhand.treesChanged");
      await token("Pike").update({ x: 0 });
      await token("Pike").actor.items.getName("Coin 148").update({ name: "Button" });`);
    await hud.action("Button").waitFor();
    await seat.value("renders").toBe(1);
    await focused().toBe("Coin 149");
    expect(await scroll()).toBe(before);
  });
});

describe("the pointer", () => {
  test("passes on modifiers, hovers and group clicks, and leaves the keyboard to Foundry", async () => {
    await hud.action("Dash").click({ modifiers: ["Shift", "Alt"] });
    await seat.value("calls").toEqual(["Brann dash.fast isShift isAlt"]);
    await seat.value("hovered").toBe("dash.fast");
    await seat.value("document.activeElement.tagName").toBe("BODY");
    await hud.title("Odd").click();
    await seat.value("[hovered, clickedGroup]").toEqual([null, "Odd"]);
    await hud.actionsOf("moves_odd").toEqual([]);
    await hud.title("Odd").click();
  });

  test("a click outlasts a redrawing, but never ends on another token's action", async () => {
    async function clickAcross(button: ReturnType<typeof hud.find>, change: () => Promise<unknown>) {
      await button.hover();
      await seat.page.mouse.down();
      await change();
      await seat.page.mouse.up();
    }
    await clickAcross(hud.action("Dash"), () => hud.show("Ilyra"));
    await clickAcross(hud.action("Rage"), async () => {
      await seat.run(`await token("Ilyra").update({ name: "Ilyra the Wise" })`);
      await hud.texts(".dh-subject").toEqual(["Ilyra the Wise"]);
    });
    await seat.run(`await token("Ilyra the Wise").update({ name: "Ilyra" })`);
    await seat.value(`calls.filter((call) => call !== "load")`).toEqual(["Ilyra rage"]);
  });

  test("opens an item's sheet on a right-click", async () => {
    await hud.open("Gear");
    await hud.action("Fighter").click({ button: "right" });
    await seat.value(`token("Brann").actor.items.getName("Fighter").sheet.rendered`).toBe(true);
    await seat.run(`await token("Brann").actor.items.getName("Fighter").sheet.close()`);
  });

  test("can open groups by hovering", async () => {
    await hud.set("hudOpenOnHover", true);
    await hud.tab("Gear").hover();
    await hud.action("Fighter").hover();
    await seat.page.mouse.move(700, 880);
    await hud.find(".dh-panel").waitFor({ state: "hidden" });
  });

  test("drags an action out while locked", async () => {
    await seat.run(`
      addEventListener("dragstart", (event) => (globalThis.dragged = event.dataTransfer.getData("text/plain")));`);
    await hud.action("Dash").dragTo(seat.page.locator("#sidebar-content"));
    const uuids = await seat.run(`return { actorUuid: token("Brann").actor.uuid, tokenUuid: token("Brann").uuid }`);
    const expected = {
      type: "DeckhandAction",
      id: "dash.fast",
      encodedValue: "dash.fast",
      nestId: "moves_basic",
      name: "Dash",
      ...uuids,
    };
    await seat.value("JSON.parse(dragged)").toEqual(expected);
  });
});

describe("the keyboard", () => {
  test("searches all groups, through a rebuild, and runs the best match", async () => {
    await press("Control+k");
    await hud.find("input:focus").waitFor();
    await seat.page.keyboard.type("epe");
    await expect.poll(() => hud.find(".dh-action").count()).toBe(1);
    await hud.find(".dh-search input").fill("ra");
    await seat.run(`await token("Brann").actor.createEmbeddedDocuments("Item", [{ name: "Brawl", type: "feat" }])`);
    await hud.action("Brawl").waitFor();
    await seat.page.keyboard.type("wl");
    await hud.texts(".dh-action").toEqual(["Brawl", "Crawl"]);
    await hud.find(".dh-search input").fill("low crawl");
    await press("Shift+Enter");
    await seat.value("calls.at(-1)").toBe("Brann crawl isShift");
    await hud.action("Dash").waitFor();
  });

  test("a click on the padlock counts while the empty search box has the focus", async () => {
    await press("Control+k");
    await hud.find(".dh-search input:focus").waitFor();
    await hud.find('[data-click="unlock"]').click({ delay: 50 });
    await hud.find('[data-click="unlock"][aria-pressed="true"]').waitFor();
    expect(await hud.find(".dh-search input:focus").count()).toBe(0);
  });

  test("reaches and runs an action, and no key goes on to Foundry", async () => {
    await hud.tab("Moves").click();
    await press("Shift+H");
    await focused().toBe("Gear");
    await seat.run(`globalThis.leaked = []; addEventListener("keydown", ({ key }) => leaked.push(key));`);
    await press("ArrowRight", "Enter");
    await focused().toBe("Dash");
    await press("ArrowDown", "ArrowRight", "ArrowUp", "Space");
    await seat.value("calls").toEqual(["Brann dodge"]);
    await press("Escape");
    await focused().toBe("Moves");
    await hud.find(".dh-panel").waitFor({ state: "hidden" });
    await press("Escape");
    await seat.value("[document.activeElement.tagName, leaked]").toEqual(["BODY", []]);
  });
});

describe("with an adapter that has no rules", () => {
  const ran = () => seat.value(`calls.filter((call) => call !== "load")`);
  const withActions = (actions: string) =>
    seat.run(`globalThis.moreActions = ${actions}; Hooks.callAll("forceUpdateTokenActionHud")`);

  test("the vitals are the token's bars, and a typed number sets the first", async () => {
    await seat.run(`
      await token("Brann").actor.update({ "system.attributes.hp": { value: 30, max: 40, temp: 5 }, "system.mana": { value: 2, max: 7 } });
      await token("Brann").update({ "bar2.attribute": "mana" });`);
    await expect.poll(() => hud.find(".dh-stat").allTextContents()).toEqual(["2/7"]);
    for (const [typed, value] of [
      ["12", 12],
      ["+3", 15],
    ] as const) {
      await hud.find(".dh-hp input").fill(typed);
      await press("Enter");
      await seat.value(`token("Brann").actor.system.attributes.hp.value`).toBe(value);
      await expect.poll(() => hud.find(".dh-hp input").inputValue()).toBe(String(value));
    }
  });

  test("a click shows the total that it rolled", async () => {
    await withActions(`[{ id: "luck", name: "Luck", onClick: () =>
      new Roll("17").toMessage({ speaker: ChatMessage.getSpeaker({ token: token("Brann") }) }) }]`);
    await hud.action("Luck").click();
    expect(await hud.find(".dh-result").innerText()).toBe("17");
    await hud.find(".dh-back").click();
    await hud.find(".dh-strip").waitFor({ state: "hidden" });
    await withActions("[]");
  });

  test("a number key runs a quick action without its Shift, and asks for an amount", async () => {
    await withActions(`[
      { id: "peek", name: "Peek", favorite: 2, onClick: () => calls.push(game.keyboard.isModifierActive("Shift")) },
      { id: "pour", name: "Pour", favorite: 1, encodedValue: "pour", amount: { min: 1, max: 9 } },
    ]`);
    await hud.texts(".dh-choice:has(.dh-star)").toEqual(["Peek", "Pour"]);
    await seat.page.keyboard.down("Shift");
    await press("Digit1");
    await ran().toEqual([false]);
    await press("Digit2");
    await seat.page.keyboard.up("Shift");
    await hud.find(".dh-question input:focus").waitFor();
    await press("1", "2", "Enter", "Backspace", "Backspace", "7", "Enter");
    await ran().toEqual([false, "Brann pour 7"]);
    await withActions("[]");
  });
});

test("with no token it offers macros, roll tables and compendiums", async () => {
  await seat.run(`
    const macro = await Macro.create({ name: "Wave", type: "script", command: "calls.push('wave')" });
    const getIndex = async () => new Collection([["a", { _id: "a", name: "Juggle" }]]);
    const pack = { collection: "world.tricks", title: "Tricks", visible: true, documentName: "Macro" };
    game.packs.set(pack.collection, { ...pack, getIndex, getDocument: async () => macro });
    await macro.update({ name: "Greet" });`);
  await seat.select();
  await hud.texts(".dh-bar .dh-tab").toEqual(["Macros", "Roll tables", "Compendiums"]);
  await hud.open("Macros");
  await hud.action("Greet").click();
  await hud.open("Compendiums");
  await hud.tab("Tricks").click();
  await hud.action("Juggle").click();
  await seat.value("calls").toEqual(["wave", "wave"]);
  await hud.open("Roll tables");
  await hud.action("Flotsam").click();
  await seat.value("game.messages.contents.at(-1).content").toMatch(/spyglass|bottle|gold|crab/);
  await expectAccessible(seat.page, "#deckhand-hud");
});

describe("place and looks", () => {
  const trouble = (furniture = "") =>
    seat.value(`[...document.querySelectorAll("#deckhand-hud, .dh-panel")].flatMap((part) => {
      const a = part.getBoundingClientRect();
      const covered = [...document.querySelectorAll("${furniture || "none"}")].filter((other) => {
        const b = other.getBoundingClientRect();
        return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
      });
      const isOff = a.left < 0 || a.top < 0 || a.right > innerWidth || a.bottom > innerHeight || a.height < 20;
      return isOff ? ["off the screen"] : covered.map(({ id }) => id);
    })`);

  test.each(["top", "bottom", "left", "right"])("docked %s, it covers none of Foundry's controls", async (dock) => {
    await hud.set("hudDock", dock);
    await seat.page.setViewportSize({ width: 900, height: 500 });
    await seat.page.locator(`#deckhand-hud[data-dock="${dock}"]`).waitFor();
    await trouble("#scene-controls, #scene-navigation, #sidebar, #hotbar").toEqual([]);
  });

  test("floats where it is dragged, stays in view on a smaller screen, and docks at an edge", async () => {
    async function dragTo(x: number, y: number) {
      await hud.find(".dh-subject").hover();
      await seat.page.mouse.down();
      await seat.page.mouse.move(x, y, { steps: 2 });
      await seat.page.mouse.up();
    }
    await dragTo(900, 700);
    await seat.value(`game.settings.get("deckhand", "hudDock")`).toBe("free");
    const { y, height } = (await hud.find(".dh-subject").boundingBox())!;
    expect(y + height / 2).toBeCloseTo(700, -1);
    await hud.set("hudScale", 1.5);
    await seat.page.setViewportSize({ width: 480, height: 400 });
    await trouble().toEqual([]);
    await seat.page.setViewportSize({ width: 1440, height: 900 });
    await expect.poll(async () => (await hud.find(".dh-subject").boundingBox())!.y).toBeGreaterThan(650);
    await dragTo(20, 400);
    await seat.value(`game.settings.get("deckhand", "hudDock")`).toBe("left");
  });

  test("follows Foundry's theme, and wears an adapter's style", async () => {
    const background = (selector: string) =>
      seat.value(`getComputedStyle(document.querySelector("${selector}")).backgroundColor`);
    await background(".dh-panel").toBe("rgb(23, 22, 29)");
    await seat.run(`document.body.classList.replace("theme-dark", "theme-light")`);
    await background(".dh-panel").toBe("rgb(247, 244, 237)");
    await seat.run(`document.body.classList.replace("theme-light", "theme-dark")`);
    await hud.option("Parchment");
    await background(".dh-action:not(.active)").toBe("rgb(243, 233, 202)");
    await hud.option("Dark");
    await background(".dh-action:not(.active)").toBe("rgb(37, 35, 46)");
  });

  test.each(["dark", "light", "contrast"])("has no axe-core violations in %s", async (style) => {
    const check = () => expectAccessible(seat.page, "#deckhand-hud");
    await hud.set("hudStyle", style);
    await hud.unlock();
    await hud.action("Hide").click();
    await hud.find(".dh-action.dh-off").waitFor();
    await check();
    await hud.unlock();
    await hud.find(".dh-search input").fill("d");
    await hud.find(".dh-results").waitFor();
    await check();
    await hud.option("Top");
    await check();
  });
});
