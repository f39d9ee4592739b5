import { beforeEach, expect, test } from "vitest";
import { useSeat } from "../../support/game";

const seat = useSeat();
const key = (column: number) =>
  seat.page.locator("#deckhand-deck").getByRole("button", { name: `Row 1, column ${column + 1}:` });
const stored = (column: number) => expect.poll(async () => (await seat.deck.key(column, 0)).settings);
const says = (text: string) => seat.page.locator("#deckhand-deck [role=status]", { hasText: text }).waitFor();

async function drop(column: number, data: string) {
  const dataTransfer = await seat.page.evaluateHandle(
    `(() => { const drag = new DataTransfer(); drag.setData("text/plain", JSON.stringify(${data})); return drag; })()`,
  );
  await key(column).dispatchEvent("drop", { dataTransfer });
}

beforeEach(async () => {
  await seat.put(0, 0, "hud");
  await seat.run(`await new (game.settings.menus.get("deckhand.deck").type)().render({ force: true })`);
});

test("it mirrors the keys live, and a click presses one", async () => {
  await seat.select("Cindermaw");
  await seat.put(1, 0, "token", { "tokenMode.stats.mode": "bar1", "tokenMode.keyUp.mode": "bar1" });
  const { value, max } = await seat.run(`return token("Cindermaw").actor.system.attributes.hp`);
  await key(1).click();
  await expect.poll(() => key(1).getAttribute("aria-label")).toContain(`${value - 1}/${max}`);
  await expect
    .poll(() =>
      key(1)
        .locator("img")
        .evaluate((img) => img.naturalWidth),
    )
    .toBe(144);
});

test("an actor dragged from the sidebar is bound, follows changes and scenes, and can be undone", async () => {
  const uuid = await seat.run(
    `await ui.sidebar.changeTab("actors", "primary"); return game.actors.getName("Pike").uuid`,
  );
  await seat.page.locator(`[data-uuid="${uuid}"]`).first().dragTo(key(0));
  await stored(0).toEqual({ source: "token", selection: { mode: "actor", actor: uuid } });
  await seat.run(`await token("Pike").update({ name: "Spike", "texture.src": "icons/svg/skull.svg" })`);
  await seat
    .face(0)
    .toMatchObject({ text: expect.stringContaining("Spike"), icons: [{ source: "icons/svg/skull.svg" }] });

  await seat.run(`const ship = game.scenes.find((scene) => !scene.active);
    await ship.createEmbeddedDocuments("Token", [{ ...token("Spike").toObject(), name: "Pike at sea" }]);
    await ship.view()`);
  await seat.text(0).toContain("Pike at sea");
  await seat.deck.press(0, 0);
  await seat.value("canvas.tokens.controlled.map(({ name }) => name)").toEqual(["Pike at sea"]);
  await seat.run("await game.scenes.active.view()");

  await seat.deck.turnPage();
  await seat.text(0).toContain("Spike");
  await seat.page.getByRole("button", { name: "Undo" }).click();
  await stored(0).toEqual({});
});

test("a key that shows the party outside combat shows what is dropped on it, until that is undone", async () => {
  const settings = { source: "combatants", outsideCombat: "party" };
  await seat.put(0, 0, "hud", settings);
  await seat.text(0).toContain("Brann");
  await drop(0, `{ type: "Token", uuid: token("Cindermaw").uuid }`);
  await seat.text(0).toContain("Cindermaw");
  await seat.page.getByRole("button", { name: "Undo" }).click();
  await stored(0).toEqual(settings);
});

test("an item stays with its owner, follows a rename, and says when it is gone", async () => {
  await seat.select("Ilyra");
  await seat.run(`globalThis.item = token("Brann").actor.itemTypes.weapon[0]`);
  await drop(0, `{ type: "Item", uuid: item.uuid }`);
  const name = await seat.run("return item.name");
  await seat.text(0).toContain(name);
  await seat.run(`await item.update({ name: "Old Faithful" })`);
  await seat.text(0).toContain("Old Faithful");
  await seat.run("await item.delete()");
  await seat.error(0).toContain(`${name} is gone`);
});

test("a macro is bound and runs", async () => {
  await drop(0, `{ type: "Macro", uuid: game.macros.getName("Battle Cry").uuid }`);
  await seat.text(0).toBe("Battle Cry");
  await seat.deck.press(0, 0);
  await seat.value("game.messages.contents.at(-1)?.content").toContain("For the ship");
});

test("the token HUD's button binds an unlinked token to the key that is clicked next", async () => {
  await seat.run(`await foundry.applications.instances.get("deckhand-deck").close();
    await canvas.tokens.hud.bind(token("Goblin Wrecker").object)`);
  await seat.page.getByRole("button", { name: "Put on a deck key" }).click();
  await says("Click the Action HUD key that is to show Goblin Wrecker");
  await key(0).click();
  await seat.text(0).toContain("Goblin Wrecker");
  await seat.run(`await token("Goblin Wrecker").delete()`);
  await seat.text(0).toBe("Token gone.");
});

test("what cannot be bound gets a message and changes nothing", async () => {
  await seat.put(1, 0, "token");
  await drop(1, `{ type: "Actor", uuid: game.actors.getName("Brann").uuid }`);
  await says("Only Action HUD keys");
  await drop(0, `{ type: "Actor", uuid: "Compendium.dnd5e.monsters.Actor.abc" }`);
  await says("compendium");
  await drop(0, `"some text"`);
  await says("cannot go on a key");
  await stored(0).toEqual({});
  await stored(1).toEqual({});
});
