import { fileURLToPath } from "node:url";
import type { Page } from "playwright-core";
import type { Sandbox } from "../../support/sandbox";

export const FIXTURE = fileURLToPath(new URL("../../fixtures/token-action-hud-fixture", import.meta.url));

/** Short ways to say what every test of trees needs, as globals of the page. */
export async function addHelpers(page: Page): Promise<Page> {
  await page.evaluate(() => {
    const groupsIn = (groups) => groups.flatMap((group) => [group, ...groupsIn(group.groups)]);
    const token = (name, index = 0) => canvas.tokens.placeables.filter((each) => each.name === name)[index];
    const target = (who) => (typeof who === "string" ? token(who) : Array.isArray(who) ? who.map(target) : who);
    const groups = async (who) => groupsIn((await game.deckhand.actions(target(who))).groups);
    const group = async (who, nestId) => (await groups(who)).find((each) => each.nestId === nestId);
    const actions = async (who) => (await groups(who)).flatMap((each) => each.actions);
    const action = async (who, key) =>
      (await actions(who)).find((each) => [each.id, each.name, each.encodedValue].includes(key));
    Object.assign(globalThis, {
      ...{ token, groups, group, actions, action },
      names: async (who, nestId) => (await group(who, nestId)).actions.map(({ name }) => name),
      subject: (name) => ({ token: token(name).document, actor: token(name).actor }),
      press: async (who, key, modifiers) =>
        game.deckhand.trigger(target(who), JSON.parse(JSON.stringify(await action(who, key))), modifiers),
      failure: (promise) =>
        promise.then(
          () => "no failure",
          ({ message }) => message,
        ),
      notes: () => [...document.querySelectorAll(".notification")].map(({ textContent }) => textContent),
      sheets: () => [...foundry.applications.instances.values()].flatMap((app) => app.document?.name ?? []),
    });
  });
  return page;
}

export async function openTable(sandbox: Sandbox, role: "gm" | "player" = "gm"): Promise<Page> {
  return addHelpers(await sandbox.openTable({ role }));
}
