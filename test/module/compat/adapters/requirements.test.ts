import { beforeAll, expect, test } from "vitest";
import { useSeat } from "../../../support/game";
import { openMenu, tick, useModules } from "./modules";

const write = useModules();
const CORE = { id: "token-action-hud-core", compatibility: { maximum: "1.5" } };
const main = (id) => `(globalThis.ran ??= []).push("${id}");
  Hooks.once("tokenActionHudCoreApiReady", ({ api: { SystemManager } }) => "${id}" === "too-old" &&
    Hooks.call("tokenActionHudSystemReady", { id: "${id}", api: { SystemManager } }));`;
const adapter = (id, system, { requires = [], compatibility = {} } = {}) => [
  id,
  write(
    id,
    { "main.js": main(id) },
    {
      compatibility,
      relationships: { requires: [CORE, ...requires], systems: [{ id: "dnd5e", compatibility: system }] },
    },
  ),
];
const MODULES = Object.fromEntries([
  adapter("fits", { minimum: "5.0.0", maximum: 5, verified: "5.0" }, { compatibility: { minimum: 13, maximum: "14" } }),
  adapter("too-old", { maximum: "3.9.99" }),
  adapter("too-new", [{ minimum: "5.10" }]),
  adapter("untried", { verified: "4.4" }),
  adapter("old-foundry", {}, { compatibility: { maximum: 12 } }),
  adapter("needy", {}, { requires: [{ id: "dice-helper" }] }),
]);
const seat = useSeat(Object.values(MODULES).flatMap((folder) => ["--inactive-module", folder]));
beforeAll(() => tick(seat.page, Object.keys(MODULES)));

test("a module for another version of the game system is held back, and the built-in adapter stays", async () => {
  await seat.value("globalThis.ran?.toSorted()").toEqual(["fits", "needy", "old-foundry", "untried"]);
  await seat.page.getByText(/The too-old.*not loaded.*up to 3\.9\.99, and this is 5\./).waitFor();
  await seat.run("await game.deckhand.actions(token('Brann'))");
  expect(await seat.run("return game.deckhand.trees.source()")).toEqual({ kind: "adapter", moduleId: "deckhand" });
});

test("the window names what each manifest asks for in vain, and the GM can load one anyway", async () => {
  const window = await openMenu(seat.page, "adapters");
  const misfits = await window
    .locator("li")
    .evaluateAll((rows) =>
      rows.map((row) => [row.querySelector("input").name, row.querySelector(".deckhand-misfit small")?.textContent]),
    );
  expect(Object.fromEntries(misfits)).toEqual({
    fits: undefined,
    "too-old": expect.stringContaining("up to 3.9.99"),
    "too-new": expect.stringContaining("5.10 or later"),
    untried: expect.stringMatching(/made for .* 4\.4/),
    "old-foundry": expect.stringContaining("Foundry up to 12"),
    needy: expect.stringContaining("dice-helper"),
  });
  await window.locator("[data-anyway=too-old]").check();
  await window.getByRole("button", { name: "Save" }).click();
  await seat.value("game.deckhand.trees.source().moduleId").toBe("too-old");
  expect(await seat.run("return ran")).not.toContain("too-new");
});
