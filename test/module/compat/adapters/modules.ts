import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import type { Page } from "playwright-core";
import { afterAll } from "vitest";

export const FOR_MATERIAL_DECK = { requires: [{ id: "materialdeck-premium", type: "module" }] };

/** Gives a function that writes a Foundry module to a temporary folder, and returns that folder. */
export function useModules() {
  const root = mkdtempSync(path.join(tmpdir(), "deckhand-modules-"));
  afterAll(() => rmSync(root, { recursive: true }));
  return (id: string, files: Record<string, string>, manifest: object = {}) => {
    const folder = path.join(root, id);
    mkdirSync(folder);
    const defaults = { id, title: `The ${id}`, version: "1.2.3", esmodules: files["main.js"] ? ["./main.js"] : [] };
    const all = { ...files, "module.json": JSON.stringify({ ...defaults, ...manifest }) };
    for (const [name, content] of Object.entries(all)) writeFileSync(path.join(folder, name), content);
    return folder;
  };
}

export async function openMenu(table: Page, name: string) {
  await table.evaluate(
    `new (game.settings.menus.get("deckhand.${name}").type)().render({ force: true }).then(() => {})`,
  );
  return table.locator(`#deckhand-${name}`);
}

/** Ticks or unticks modules in the GM's window, and saves. */
export async function tick(table: Page, ids: string[], isTicked = true) {
  const window = await openMenu(table, "adapters");
  for (const id of ids) await window.locator(`input[name="${id}"]`).setChecked(isTicked);
  await window.getByRole("button", { name: "Save" }).click();
  await window.waitFor({ state: "detached" });
}
