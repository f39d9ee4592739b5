// From a block of keys with no settings to a roll, whichever adapter builds the tree.
import { fileURLToPath } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { actorFlags } from "../../../support/actors";
import { useSeat } from "../../../support/game";
import { placePool } from "./support";

const FIXTURE = fileURLToPath(new URL("../../../fixtures/token-action-hud-fixture", import.meta.url));
const DEVICES = { xl: { keys: 32, columns: 8 }, mini: { keys: 6, columns: 3 } };
const ADAPTERS = [
  { name: "the generic adapter", flags: [], kind: "generic", path: ["Items", "Weapon"] },
  { name: "a Token Action HUD module", flags: ["--module", FIXTURE], kind: "adapter", path: ["Gear", "Weapons"] },
];

describe.each(ADAPTERS)("under $name", ({ flags, kind, path }) => {
  const seat = useSeat(() => [...actorFlags("garrick"), ...flags]);

  beforeAll(async () => {
    await seat.page.waitForFunction(`game.settings.settings.has("deckhand.builtInAdapter")`);
    await seat.run(`await game.settings.set("deckhand", "builtInAdapter", false)`);
    await seat.join();
    await seat.run(`canvas.tokens.placeables[0].control(); if (globalThis.tahFixture) tahFixture.usesItems = true`);
    await seat.page.waitForFunction((wanted) => game.deckhand.trees.source().kind === wanted, kind);
  });

  test.each(Object.entries(DEVICES))("a pool on %s walks to a rolled attack", async (model, { keys, columns }) => {
    const [old] = await seat.deck.devices();
    await seat.deck.plugIn(model);
    await seat.deck.unplug(old.id);
    await seat.run("await Promise.all(game.messages.map((message) => message.delete()))");

    const pool = await placePool(seat, keys, {}, { columns });
    await pool.walk(...path, "Longsword");
    // These adapters go the system's usual way, which asks before it rolls.
    await seat.page.locator("dialog.roll-configuration [data-action=normal]").click();
    await seat
      .value(
        `game.messages.filter(({ rolls }) => rolls.length)
          .map(({ flags, speaker, rolls }) => [flags.dnd5e.roll.type, speaker.alias, rolls[0].total - rolls[0].dice[0].total])`,
      )
      .toEqual([["attack", expect.stringContaining("Garrick"), 5]]);
  });

  test("the deck and the HUD offer the same actions, and one can be dragged from the HUD to a key", async () => {
    const [old] = await seat.deck.devices();
    await seat.deck.plugIn("xl");
    await seat.deck.unplug(old.id);
    const hud = (selector: string) => seat.page.locator(`#deckhand-hud ${selector}`);
    const pool = await placePool(seat, 32);
    const tabs = await hud(".dh-bar .dh-tab .dh-name").allTextContents();
    expect(tabs.length).toBeGreaterThan(2);
    await pool.shows().toEqual(tabs);

    /** Every action below the keys that the pool shows now. */
    async function collect(groups) {
      const filled = groups.filter(function has(group) {
        return group.actions.length > 0 || group.groups.some(has);
      });
      if (filled.length === 1) return inside(filled[0]);
      const names = [];
      for (const group of filled) {
        await pool.press(group.name);
        names.push(...(await inside(group)));
        await pool.press("<");
      }
      return names;
    }
    async function inside({ groups, actions }) {
      if (actions.length === 0) return collect(groups);
      await pool.find(actions[0].name);
      return (await pool.labels()).filter((label) => label && label !== "<");
    }

    const { groups } = await seat.run("return game.deckhand.actions(canvas.tokens.controlled[0])");
    await hud(".dh-bar .dh-tab").filter({ hasText: path[0] }).click();
    await hud(".dh-action").first().waitFor();
    const onScreen = await hud(".dh-action .dh-name").allTextContents();
    expect(onScreen.length).toBeGreaterThan(15);
    await pool.press(path[0]);
    expect(await inside(groups.find(({ name }) => name === path[0]))).toEqual(onScreen);

    await seat.run(`await new (game.settings.menus.get("deckhand.deck").type)().render({ force: true })`);
    const dataTransfer = await seat.page.evaluateHandle(() => new DataTransfer());
    await hud(".dh-action").filter({ hasText: "Longsword" }).dispatchEvent("dragstart", { dataTransfer });
    const key = seat.page.locator("#deckhand-deck").getByRole("button", { name: "Row 4, column 8:" });
    await key.dispatchEvent("drop", { dataTransfer });
    await expect.poll(async () => (await seat.deck.key(7, 3)).settings.source).toBe("action");
    await seat.text(7, 3).toContain("Longsword");
  });
});
