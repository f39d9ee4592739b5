import axe from "axe-core";
import { describe, expect, test } from "vitest";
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
    const expected = { type: "DeckhandAction", id: "dash.fast", nestId: "moves_basic", name: "Dash", ...uuids };
    await seat.value("JSON.parse(dragged)").toEqual(expected);
  });
});

describe("the keyboard", () => {
  test("searches all groups, through a rebuild, and runs the best match", async () => {
    await press("Control+k");
    await hud.find("input:focus").waitFor();
    await seat.page.keyboard.type("epe");
    await expect.poll(() => hud.find(".dh-action").count()).toBe(1);
    await hud.find("input").fill("ra");
    await seat.run(`await token("Brann").actor.createEmbeddedDocuments("Item", [{ name: "Brawl", type: "feat" }])`);
    await hud.action("Brawl").waitFor();
    await seat.page.keyboard.type("wl");
    await hud.texts(".dh-action").toEqual(["Brawl", "Crawl"]);
    await hud.find("input").fill("low crawl");
    await press("Shift+Enter");
    await seat.value("calls.at(-1)").toBe("Brann crawl isShift");
    await hud.action("Dash").waitFor();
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
    async function check() {
      const { violations } = await seat.page.evaluate(() =>
        window.axe.run("#deckhand-hud", { resultTypes: ["violations"], preload: false }),
      );
      expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
    }
    if (!(await seat.page.evaluate("Boolean(window.axe)"))) await seat.page.evaluate(axe.source);
    await hud.set("hudStyle", style);
    await hud.unlock();
    await hud.action("Hide").click();
    await hud.find(".dh-action.dh-off").waitFor();
    await check();
    await hud.unlock();
    await hud.find("input").fill("d");
    await hud.find(".dh-results").waitFor();
    await check();
    await hud.option("Top");
    await check();
  });
});
