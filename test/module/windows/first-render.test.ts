// A window reads its facts, and then waits for its template. What changes in between must show.
import { readFileSync } from "node:fs";
import path from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { DIST } from "../../../src/tools/bundle";
import { useSeat } from "../../support/game";

const seat = useSeat();
const openMenu = (id: string) => seat.run(`void new (game.settings.menus.get("deckhand.${id}").type)().render(true)`);
const set = (key: string, value: unknown) =>
  seat.run(`await game.settings.set("deckhand", "${key}", ${JSON.stringify(value)})`);
const notices = () => expect.poll(() => seat.page.locator("#notifications").innerText());

async function duringFirstRender(template: string, open: () => Promise<unknown>, change: () => Promise<unknown>) {
  let arrive;
  const request = new Promise((resolve) => (arrive = resolve));
  await seat.page.route(`**/templates/${template}.hbs`, (route) => arrive(route), { times: 1 });
  await open();
  const held = await request;
  await change();
  await held.continue();
}

async function reload() {
  await seat.page.reload();
  await seat.page.waitForFunction("globalThis.game?.ready");
}

test("the deck window shows a key that came during its first render", async () => {
  await duringFirstRender(
    "deck",
    () => openMenu("deck"),
    () => seat.put(2, 0, "token"),
  );
  await expect.poll(() => seat.page.locator("#deckhand-deck [data-context]").count()).toBe(1);
});

test("the status window shows a deck that came during its first render", async () => {
  await duringFirstRender(
    "status",
    () => openMenu("status"),
    async () => {
      const { id } = await seat.deck.plugIn("mini");
      await seat.deck.on(id).put(0, 0, "token");
      await seat.value("game.deckhand.faces().map(({ device }) => device)").toEqual([id]);
    },
  );
  await expect.poll(() => seat.page.locator("#deckhand-status").innerText()).toContain("Mini");
});

test("the presets window shows a preset that came during its first render", async () => {
  await duringFirstRender(
    "presets",
    () => openMenu("presetsMenu"),
    () => set("presets", { version: 1, presets: [{ name: "Latecomer" }] }),
  );
  await expect.poll(() => seat.page.locator("#deckhand-presets nav").innerText()).toContain("Latecomer");
});

test("the permissions window does not write back what changed while it was open", async () => {
  await openMenu("permissions");
  await seat.page.locator('[data-permission="Macro.All"] input').first().check();
  await seat.run(`await game.deckhand.permissions.save({ "Token.Edit": [false, false, false, true] })`);
  await seat.page.locator("#deckhand-permissions [type=submit]").click();
  await seat.value(`game.deckhand.permissions.rolesFor("Macro.All")[0]`).toBe(true);
  await seat.value(`game.deckhand.permissions.rolesFor("Token.Edit")`).toEqual([false, false, false, true]);
});

test("the HUD shows a selection and a setting that came during its first render", async () => {
  await duringFirstRender("hud-tools", reload, () => seat.select("Pike").then(() => set("hudCollapsed", true)));
  await expect.poll(() => seat.page.locator("#deckhand-hud.dh-collapsed .dh-subject").innerText()).toContain("Pike");
  await set("hudCollapsed", false);
  expect(await seat.page.locator("#deckhand-hud .dh-hp input").inputValue()).toBe("14");
});

test("a HUD or a window whose script does not load says so", async () => {
  const files = Object.entries(unzipSync(readFileSync(path.join(DIST, "module.zip"))));
  const lost = files.filter(
    ([name, text]) => name.endsWith(".js") && /layoutsSetAside|deck\.keyGone/.test(strFromU8(text)),
  );
  for (const [name] of lost) await seat.page.route(`**/${name}`, (route) => route.abort());
  await reload();
  await notices().toContain("Deckhand's HUD could not be shown");
  await openMenu("deck");
  await notices().toContain("Deckhand could not show its window");
});
