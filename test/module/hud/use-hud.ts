import { fileURLToPath } from "node:url";
import { beforeEach, expect } from "vitest";
import { useSeat } from "../../support/game";

/** A seat with the fixture adapter. Each test starts with Brann selected and a locked HUD in its usual place. */
export function useHud() {
  const seat = useSeat([
    "--system",
    "simple",
    "--module",
    fileURLToPath(new URL("adapter", import.meta.url)),
  ]).withLiveTable();
  const find = (selector: string) => seat.page.locator(`#deckhand-hud ${selector}`);
  const named = (selector: string, name: string) =>
    find(selector).filter({ has: seat.page.locator(".dh-name").getByText(name, { exact: true }) });

  const hud = {
    find,
    tab: (name: string) => named(".dh-tab", name),
    title: (name: string) => named("button.dh-title", name),
    action: (name: string) => named(".dh-action", name),
    texts: (selector: string) => expect.poll(() => find(`${selector} > .dh-name`).allTextContents()),
    actionsOf: (nestId: string) => hud.texts(`[data-group="${nestId}"] > * > .dh-action`),
    set: (key: string, value: unknown) =>
      seat.page.evaluate(([name, to]) => game.settings.set("deckhand", name, to), [key, value]),
    async show(name: string) {
      await seat.select(name);
      await hud.texts(".dh-subject").toEqual([name]);
    },
    async open(name: string) {
      if ((await hud.tab(name).getAttribute("aria-expanded")) === "false") await hud.tab(name).click();
      await expect.poll(() => hud.tab(name).getAttribute("aria-expanded")).toBe("true");
    },
    async option(name: string) {
      if ((await find('[data-click="options"]').getAttribute("aria-expanded")) === "false") {
        await find('[data-click="options"]').click();
      }
      await hud.action(name).click();
    },
    unlock: () => find('[data-click="unlock"]').click(),
    notices: () => expect.poll(() => seat.page.locator("#notifications").innerText()),
  };

  beforeEach(async () => {
    seat.page.setDefaultTimeout(10_000);
    await seat.page.setViewportSize({ width: 1440, height: 900 });
    // A size that is undone within one frame is never reported to the HUD, which would stay placed for it.
    await seat.run("for (const _ of [1, 2]) await new Promise(requestAnimationFrame)");
    await seat.run(`
      for (const key of Object.keys(localStorage).filter((id) => id.startsWith("deckhand.hud"))) {
        await game.settings.set("deckhand", key.slice(9), game.settings.settings.get(key).default);
      }
      await game.user.setFlag("deckhand", "layout", "");
      document.activeElement.blur();
      document.querySelectorAll(".notification").forEach((notice) => notice.remove());
      calls.length = 0;`);
    await hud.show("Brann");
    if (await find('[data-click="unlock"][aria-pressed="true"]').count()) await hud.unlock();
    await hud.open("Moves");
  });
  return { seat, hud };
}
