import { afterAll, beforeAll, expect } from "vitest";
import { launchBrowser } from "../../../../src/tools/launch-browser";
import { openTable } from "../harness";

/** A dnd5e table, shared by the tests around the call. Without `actorFiles` it holds the demo encounter. */
export function useDnd5e(options = {}) {
  const errors = [];
  let browser, table;
  const shared = {
    gm: undefined,
    async join(role) {
      const page = await table.join(browser, role);
      page.on("pageerror", (error) => errors.push(error.message));
      page.on(
        "console",
        (line) => line.text().startsWith("Failed") && !line.text().includes("404") && errors.push(line.text()),
      );
      await page.evaluate(() => {
        globalThis.actor = (name) => canvas.scene.tokens.find((token) => token.actor.name.startsWith(name)).actor;
        for (const each of game.actors) each.reset();
      });
      return page;
    },
  };
  beforeAll(async () => {
    [browser, table] = await Promise.all([launchBrowser(), openTable({ system: "dnd5e", actorFiles: [], ...options })]);
    shared.gm = await shared.join("gm");
  });
  afterAll(async () => {
    await browser?.close();
    await table?.close();
    expect(errors).toEqual([]);
  });
  return shared;
}
