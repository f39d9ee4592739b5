// The windows and the HUD among Foundry's own.
import type { Page } from "playwright-core";
import { afterEach, describe, expect, test } from "vitest";
import { useSeat } from "../../support/game";

const seat = useSeat().withLiveTable();
const openMenu = (id: string) => seat.run(`await new (game.settings.menus.get("deckhand.${id}").type)().render(true)`);
const setting = (key: string) => seat.value(`game.settings.get("deckhand", "${key}")`);

afterEach(() =>
  seat.run(`await game.settings.set("deckhand", "deckEnabled", true);
    for (const app of [...foundry.applications.instances.values()]) if (app.hasFrame) await app.close()`),
);

describe("Save in Configure Settings", () => {
  async function configure() {
    await seat.run(`ui.sidebar.changeTab("settings", "primary")`);
    await seat.page.getByRole("button", { name: "Configure Settings" }).click();
    await seat.page.locator("#settings-config").waitFor();
  }

  async function save() {
    await seat.page.getByRole("button", { name: "Save Changes" }).dispatchEvent("click");
    await seat.page.locator("#settings-config").waitFor({ state: "detached" });
  }

  test("keeps the deck and the HUD as they were set meanwhile, and the user's other edits", async () => {
    await seat.run(`await game.settings.set("deckhand", "deckEnabled", false)`);
    await configure();
    await seat.page.locator('[name="deckhand.hudTooltips"]').selectOption("none");
    await seat.page.locator('[data-key="deckhand.status"]').click();
    await seat.page.getByRole("button", { name: "Switch the deck on" }).click();
    await seat.run(`await game.settings.set("deckhand", "hudDock", "bottom")`);
    await save();
    await setting("hudTooltips").toBe("none");
    await setting("deckEnabled").toBe(true);
    await setting("hudDock").toBe("bottom");
  });

  test("keeps a style that another world's adapter offers", async () => {
    await seat.run(`await game.settings.set("deckhand", "hudStyle", "parchment")`);
    await seat.page.reload();
    await seat.page.locator("#deckhand-hud").waitFor({ state: "attached" });
    await configure();
    await save();
    await setting("hudStyle").toBe("parchment");
  });
});

describe("a detached window", () => {
  async function detach(menu: string, id: string): Promise<Page> {
    await openMenu(menu);
    await seat.page.locator(`#${id}`).waitFor();
    const opened = seat.page.waitForEvent("popup");
    await seat.run(`await foundry.applications.instances.get("${id}").detachWindow()`);
    const popup = await opened;
    popup.setDefaultTimeout(10_000);
    return popup;
  }

  test("opens the file chooser and asks its question there", async () => {
    await seat.run(`await game.settings.set("deckhand", "presets", { version: 1, presets: [{ name: "A" }] })`);
    const popup = await detach("presetsMenu", "deckhand-presets");
    const importButton = popup.getByRole("button", { name: "Import" });
    const [chooser] = await Promise.all([popup.waitForEvent("filechooser"), importButton.click()]);
    await chooser.setFiles({ name: "a.yaml", mimeType: "text/plain", buffer: Buffer.from("name: A\ntitle: New") });
    await popup.locator("dialog [data-action=yes]").click();
    await setting("presets").toEqual({ version: 1, presets: [{ name: "A", title: "New" }] });
  });

  test("copies the report from there, also without a clipboard API", async () => {
    const popup = await detach("status", "deckhand-status");
    for (const page of [seat.page, popup]) await page.evaluate("delete Navigator.prototype.clipboard");
    await popup.evaluate(`addEventListener("copy", ({ target }) => (globalThis.copied = target.value))`);
    await popup.locator("[data-action=selfCheck]").click();
    await popup.locator("[data-action=copyReport]").click();
    await expect.poll(() => popup.evaluate("globalThis.copied")).toContain("Deckhand");
  });

  test("presses a key", async () => {
    await seat.put(0, 0, "custom", { "press.yaml": "- notify: Pressed" });
    const popup = await detach("deck", "deckhand-deck");
    await popup.locator("[data-context]").click();
    await expect.poll(() => seat.page.locator("#notifications").innerText()).toContain("Pressed");
  });
});

describe("the docked HUD", () => {
  const edge = (selector: string, side: string) =>
    `document.querySelector("${selector}").getBoundingClientRect().${side}`;
  const gapTo = (selector: string) => seat.value(`${edge(selector, "left")} - ${edge("#deckhand-hud", "right")}`);

  async function dock(side: string) {
    await seat.run(
      `ui.sidebar.changeTab("chat", "primary"); await game.settings.set("deckhand", "hudDock", "${side}")`,
    );
    await seat.select("Brann");
    await seat.page.locator(`#deckhand-hud[data-dock=${side}]`).waitFor();
  }

  test("leaves the column of chat notices free while that is in use", async () => {
    await dock("right");
    await gapTo("#sidebar").toBeCloseTo(8, -0.5);
    await seat.run(`ui.sidebar.changeTab("combat", "primary")`);
    await gapTo("#chat-notifications").toBeCloseTo(8, -0.5);
    await seat.run(`ui.sidebar.changeTab("chat", "primary")`);
    await gapTo("#sidebar").toBeCloseTo(8, -0.5);
  });

  test("makes room for what another module puts at the top later, as it comes, grows and goes", async () => {
    await dock("top");
    const top = edge("#deckhand-hud", "top");
    const before = await seat.run(`return ${top}`);
    await seat.run(`document.querySelector("#ui-top").insertAdjacentHTML("beforeend", "<div id=carousel></div>")`);
    for (const height of [60, 120]) {
      await seat.run(`carousel.style.height = "${height}px"`);
      await seat.value(top).toBe(before + height);
    }
    await seat.run("carousel.remove()");
    await seat.value(top).toBe(before);
  });
});

test("with two XLs at 1366×768, the deck window shows its footer and keeps its place in the decks", async () => {
  await seat.page.setViewportSize({ width: 1366, height: 768 });
  await openMenu("deck");
  await seat.run(`foundry.applications.instances.get("deckhand-deck").setPosition({ left: 40, top: 200 })`);
  const second = seat.deck.on((await seat.deck.plugIn("xl")).id);
  await second.put(7, 3, "token");
  const window = seat.page.locator("#deckhand-deck");
  const isInView = (selector: string) =>
    expect.poll(() =>
      window.locator(selector).evaluate((element) => {
        const { left, bottom } = element.getBoundingClientRect();
        return element.contains(document.elementFromPoint(left + 20, bottom - 3));
      }),
    );
  await window.locator(".deckhand-mirror section").nth(1).waitFor();
  await isInView("footer").toBe(true);
  await window.hover();
  await seat.page.mouse.wheel(0, 2000);
  await isInView("[data-context]").toBe(true);
  await seat.put(0, 0, "token");
  await expect.poll(() => window.locator("[data-context]").count()).toBe(2);
  await isInView('[aria-label^="Row 4"]').toBe(true);
});
