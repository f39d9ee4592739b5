import { beforeAll, describe, expect, test } from "vitest";
import { usePlayer } from "./support";

describe.each(["dnd5e", "homebrew"])("in %s", (system) => {
  const { seat, gm, show, write, click, tree } = usePlayer(["--system", system]);
  const ITEM = "@actor.items.rusty-maul";

  beforeAll(async () => {
    await gm(async () => {
      const { actor } = token("Brann");
      const hammer = actor.items.getName("Warhammer").toObject();
      const copy = (name, more) => ({ ...hammer, name, system: { ...hammer.system, ...more } });
      const secrets = { uses: { max: 77, value: 77, spent: 0 }, description: { value: "Secret lore" }, quantity: 2 };
      const [maul] = await actor.createEmbeddedDocuments("Item", [
        copy("Secret Maul", { identified: false, unidentified: { name: "Rusty Maul" }, ...secrets }),
        copy("Secret Ring", { identified: false, quantity: 5 }),
        ...(game.system.id === "dnd5e" ? [] : [copy("Secret Curse", { unidentified: true })]),
      ]);
      await maul.createEmbeddedDocuments("ActiveEffect", [{ name: "Secret Hex", statuses: ["poisoned", "prone"] }]);
    });
    await seat.select("Brann");
  });

  test("a formula reads an unidentified item's disguise and number, and nothing else", async () => {
    const paths = ["name", "system.quantity", "system.uses.max", "system.description.value", "effects.size"];
    expect(await show(paths.map((path) => `[${ITEM}.${path}]`).join(" "))).toBe("Rusty Maul 2 – – –");
    expect(await show("[@actor.items] [@actor.appliedEffects] [@actor.statuses]")).not.toMatch(
      /secret|poisoned|prone/i,
    );
    expect(await write(`[${ITEM}.system.identified] = true`)).not.toBe("done");
  });

  test("the actions name no secret, and count no charges", async () => {
    expect(await tree()).toMatch(/Rusty Maul.*Unidentified Item|Unidentified Item.*Rusty Maul/);
    expect(await tree()).not.toMatch(/Secret|\b77\b/);
  });

  test("a condition that only an unidentified item gives is off, for a key and for the HUD", async () => {
    const both = `[token("Brann"), token("Ilyra")]`;
    const haveTheirOwn = () =>
      seat.value(`${both}.map(({ actor }) => actor.effects.some(({ statuses }) => statuses.has("prone")))`);
    await seat.run(`await token("Ilyra").actor.toggleStatusEffect("prone")`);
    expect(await seat.run(`return ${both}.map(({ actor }) => actor.statuses.has("prone"))`)).toEqual([true, true]);
    await seat.select("Brann", "Ilyra");
    const colors = { on: "#00ff00", off: "#0000ff" };
    const press = { mode: "status", status: { id: "prone" } };
    await seat.put(0, 0, "token", { colors, "tokenMode.keyUp": press });
    await seat.face(0).toMatchObject({ border: colors.off });
    await seat.deck.press(0, 0);
    await haveTheirOwn().toEqual([true, true]);
    await seat.face(0).toMatchObject({ border: colors.on });

    // No error tells of the item that still gives it.
    expect(await click("Prone")).toBe("done");
    await haveTheirOwn().toEqual([false, true]);
    await seat.run(`
      const below = ({ actions = [], groups }) => [...actions, ...groups.flatMap(below)];
      const prone = below(await game.deckhand.actions(${both})).find(({ name }) => name === "Prone");
      await game.deckhand.trigger(${both}, prone);`);
    await haveTheirOwn().toEqual([true, true]);
    await seat.select("Brann");
  });

  test("the undo key calls an item by its disguise", async () => {
    await seat.put(1, 0, "other", { function: "undo" });
    const formula = "[@actor.items.unidentified-item.system.quantity] -= 1";
    await seat.press("token", { "tokenMode.keyUp.mode": "custom", "tokenMode.keyUp.custom.formula": formula });
    await seat.text(1).toMatch(/^Unidentified Item\n/);
  });

  test("completions offer no secret", async () => {
    await seat.put(0, 0, "token", { "tokenMode.stats.mode": "custom" });
    const inspector = await seat.sandbox.openInspector(0, 0);
    await inspector.locator("textarea:visible").first().fill("[@actor.items.r");
    await expect.poll(() => inspector.content()).toContain("rusty-maul");
    await inspector.locator("textarea:visible").first().fill("[@actor.items.s");
    await expect.poll(() => inspector.content()).toContain("shield");
    expect(await inspector.content()).not.toMatch(/secret-/i);
  });

  test("an item dropped on the HUD keeps its disguise", async () => {
    await seat.page.locator('#deckhand-hud [data-click="unlock"]').click();
    await seat.page.locator("#deckhand-hud .dh-tab", { hasText: "Utility" }).first().click();
    await seat.page.evaluate(() => {
      const dataTransfer = new DataTransfer();
      const { uuid } = token("Brann").actor.items.getName("Secret Ring");
      dataTransfer.setData("text/plain", JSON.stringify({ type: "Item", uuid }));
      const target = document.querySelector("#deckhand-hud [data-group=utility]");
      target.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    });
    await expect
      .poll(async () =>
        JSON.parse(await tree())
          .groups.find(({ id }) => id === "utility")
          .actions.map(({ name }) => name),
      )
      .toEqual(["Unidentified Item"]);
    expect(await seat.page.locator("#deckhand-hud").innerHTML()).not.toContain("Secret");
  });

  test("an adapter's own rules hold in trees that it did not build, and a faulty rule conceals", async () => {
    await seat.page.evaluate(() => {
      const item = ({ name }) =>
        ({ Longsword: { name: "Long" }, Warhammer: true })[name] ?? (name === "Shield" ? null.fault : undefined);
      game.deckhand.registerSystem({ systemId: "*", moduleId: "theirs", conceals: { item } });
    });
    expect(await tree()).toContain('"name":"Long"');
    expect(await tree()).not.toMatch(/"name":"(Longsword|Warhammer|Shield|Secret)/);
  });
});
