import axe from "axe-core";
import type { Page } from "playwright-core";
import { beforeEach, expect } from "vitest";
import { useSeat } from "../../support/game";

export async function expectAccessible(page: Page, selector: string) {
  if (!(await page.evaluate("Boolean(window.axe)"))) await page.evaluate(axe.source);
  const options = { resultTypes: ["violations"], preload: false };
  const { violations } = await page.evaluate(([root, how]) => window.axe.run(root, how), [selector, options]);
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
}

/** The demo encounter in dnd5e, on a laptop's screen. A d20 rolls 16, a d4 rolls 4 and a d6 rolls 5. */
export function useFight(root: string) {
  const seat = useSeat().withLiveTable();
  const find = (selector: string) => seat.page.locator(`${root} ${selector}`);
  const fight = {
    seat,
    find,
    choice: (name: string) => find(".dh-choice").filter({ has: seat.page.getByText(name, { exact: true }) }),
    names: (selector = "") => expect.poll(() => find(`${selector} .dh-choice > .dh-name`).allTextContents()),
    text: (selector: string) =>
      expect.poll(async () => (await find(selector).allTextContents()).join(" ").replace(/\s+/g, " ").trim()),
    hp: (name: string) => seat.value(`token("${name}").actor.system.attributes.hp.value`),
    set: (key: string, value: unknown) =>
      seat.page.evaluate(([name, to]) => game.settings.set("deckhand", name, to), [key, value]),
    /** The first token of that name. */
    async select(name: string) {
      await seat.run(`token("${name}").object.control()`);
      await seat.page.locator("#deckhand-hud .dh-subject", { hasText: name }).waitFor();
    },
    async prepare() {
      seat.page.setDefaultTimeout(10_000);
      await seat.page.setViewportSize({ width: 1366, height: 768 });
      await seat.run("CONFIG.Dice.randomUniform = () => 0.21");
    },
  };

  beforeEach(async () => {
    await fight.prepare();
    await seat.run(`
      document.activeElement.blur();
      for (const notice of document.querySelectorAll(".notification")) notice.remove();
      for (const each of [...game.user.targets]) each.setTarget(false);
      await token("Brann").actor.update({ "system.attributes.hp": { value: 38, temp: 0 } });
      // As a new turn does, this ends every attack.
      Hooks.callAll("deleteCombat", { combatants: [] });`);
  });
  return fight;
}
