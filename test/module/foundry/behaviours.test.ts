// Each of these rests on a row of "Real behaviours that the stand-ins copy" in docs/sandbox.md.
import { beforeEach, describe, expect, test } from "vitest";
import { useSeat } from "../../support/game";
import { steps } from "../actions/custom/support";
import { placePool } from "../actions/pool/support";
import { badge, doing, ON, ring } from "../actions/support";

const named = (name: string) => ({ "selection.mode": "tokenName", "selection.name": name });
const SELECTED = "canvas.tokens.controlled.map(({ name }) => name)";

describe.each(["13", "14"])("on Foundry %s", (version) => {
  const seat = useSeat(["--foundry", version]);
  const onlyV14 = version === "14" ? test : () => undefined;
  const press = (name: string, mode: string, own = {}) =>
    seat.press("token", { ...named(name), "tokenMode.keyUp.mode": mode, [`tokenMode.keyUp.${mode}`]: own });
  const place = (name: string) => seat.value(`[token("${name}")._source.x, token("${name}")._source.y]`);
  const undo = () => seat.put(1, 0, "other", doing("undo")).then(() => seat.deck.press(1, 0));

  beforeEach(() => seat.select());

  test("a key that plays says so while the page has had no click", async () => {
    await seat.press("audio", doing("playlist", { id: "Battle" }));
    await seat.face(0).toMatchObject({ icons: [{ source: "fas fa-volume-xmark" }], badges: [{ text: "Silent" }] });
    await seat.page.getByText("Click anywhere").waitFor();
    await seat.page.keyboard.press("Shift");
    await seat.face(0).toMatchObject({ icons: [{ source: "fas fa-volume-high" }] });
  });

  onlyV14("formulas and filters see into activities", async () => {
    await seat.run(`await token("Pike").actor.createEmbeddedDocuments("Item", [{ name: "Quick Step", type: "feat",
      system: { activities: { a000000000000000: { _id: "a000000000000000", type: "utility", activation: { type: "bonus" } } } } }])`);
    const pool = await placePool(seat, 6, { ...named("Pike"), "filter.example": "bonusActions", "filter.flat": true });
    await pool.shows().toContain("Quick Step");
  });

  onlyV14("keys and formulas show where an animation ends, and art that a system lays over it", async () => {
    await seat.put(0, 0, "token", named("Pike"));
    const [src, shown] = await seat.run(`const { src } = token("Ilyra").texture;
      await token("Pike").update({ texture: { src }, width: 2, alpha: 0.5 });
      return [src, await game.deckhand.formula.display("[@token.width] [@token.alpha] [@token.texture.src]", { token: token("Pike") })]`);
    expect(shown).toBe(`2 0.5 ${src}`);
    await seat.face(0).toMatchObject({ icons: [{ source: src }] });
    await seat.run(
      `await token("Pike").update({ width: 1 }, { animate: false }); token("Pike").texture.src = "wolf.svg"`,
    );
    await seat.put(0, 0, "token", named("Pike"));
    await seat.face(0).toMatchObject({ icons: [{ source: "wolf.svg" }] });
  });

  test("selecting leaves another layer", async () => {
    await seat.run(`await ui.controls.activate({ control: "walls" })`);
    await press("Pike", "select");
    await seat.value(`[${SELECTED}, ui.controls.control.name]`).toEqual([["Pike"], "tokens"]);
  });

  onlyV14("selecting and centring go to the token's level, and targeting says why it cannot", async () => {
    await seat.run(
      `await ui.controls.activate({ control: "tokens" }); await token("Cindermaw").update({ level: "loft" })`,
    );
    await press("Cindermaw", "target");
    await seat.error(0).toMatch(/^On another level/);
    await seat.select("Brann");
    await seat.press("other", doing("cycle"));
    await seat.value(`[${SELECTED}, canvas.level.id]`).toEqual([["Cindermaw"], "loft"]);
    await seat.deck.press(0, 0);
    await seat.value(SELECTED).toEqual(["Drowned Sailor"]);
    await press("Cindermaw", "center");
    await seat.value("[canvas.ready, canvas.level.id]").toEqual([true, "loft"]);
    await seat.run(`await token("Cindermaw").update({ level: token("Brann").level })`);
    // Two quick presses, of which the second comes while the canvas loads.
    await seat.press("other", doing("cycle"));
    await seat.deck.press(0, 0);
    await seat.value(SELECTED).toEqual(["Cindermaw"]);
  });

  onlyV14("a step after an activation acts on the new scene", async () => {
    const darkness = "game.scenes.map((scene) => scene._source.environment.darknessLevel)";
    const activate = (id: string) => ({ action: "scene", settings: doing("activate", { id }) });
    const darken = { action: "scene", settings: doing("darkness", { mode: "to", value: 90 }) };
    await seat.press("custom", steps({ press: [activate("The Gannet's Deck"), darken, activate("Wreckers' Cove")] }));
    await seat.value(darkness).toEqual([0, 0.9]);
    await seat.value("canvas.ready && canvas.scene.name").toBe("Wreckers' Cove");
  });

  test("ending a combat goes through the game system, with no dialog", async () => {
    await seat.run(`await token("Cindermaw").toggleCombatant(); await game.combat.startCombat();
      await token("Cindermaw").actor.update({ "system.resources.legact.spent": 2 });
      globalThis.confirmBefore = foundry.applications.api.DialogV2.confirm`);
    await seat.press("combattracker", doing("end", { confirm: "none" }));
    await seat.value(`[game.combat, token("Cindermaw").actor.system.resources.legact.spent]`).toEqual([null, 0]);
    await seat.value("confirmBefore === foundry.applications.api.DialogV2.confirm").toBe(true);
    expect(await seat.page.locator("dialog[open]").count()).toBe(0);
  });

  onlyV14("a chat macro speaks as the key's token", async () => {
    await seat.select("Brann");
    await press("Ilyra", "macro", { id: "Battle Cry" });
    await seat.value("game.messages.contents.at(-1)?.alias").toBe("Ilyra");
  });

  onlyV14("a vision mode brings its look, and one undo takes both back", async () => {
    const sight = `["visionMode", "saturation", "range"].map((key) => token("Pike").sight[key])`;
    const before = await seat.run(`return ${sight}`);
    await press("Pike", "vision", { sight: { visionMode: "darkvision", range: 45 } });
    await seat.value(sight).toEqual(["darkvision", -1, 45]);
    await undo();
    await seat.value(sight).toEqual(before);
  });

  onlyV14("a condition that a spell or an item gives is not added again, and its source is named", async () => {
    const effects = `token("Ilyra").actor.effects.map(({ name }) => name)`;
    await seat.run(`const { actor } = token("Ilyra");
      await actor.createEmbeddedDocuments("ActiveEffect", [{ name: "Still Water", statuses: ["paralyzed"] }]);
      await actor.createEmbeddedDocuments("Item", [{ name: "Dusk Ring", type: "feat", effects: [{ name: "Unseen", statuses: ["invisible"] }] }]);
      await actor.toggleStatusEffect("prone")`);
    await press("Ilyra", "status", { id: "paralyzed" });
    await seat.error(0).toMatch(/Paralyzed comes from “Still Water”/);
    await seat.value(effects).toEqual(["Still Water", "Prone"]);
    await press("Ilyra", "status", { id: "removeAll" });
    await seat.error(0).toMatch(/“Still Water”.*Invisible comes from “Dusk Ring”/);
    await seat.value(effects).toEqual(["Still Water"]);
  });

  onlyV14("a control's button that has only onClick", async () => {
    await seat.run(`Hooks.once("getSceneControlButtons", ({ tokens }) => {
        tokens.tools.old = { name: "old", title: "Old", icon: "fas fa-bug", button: true, onClick: () => (globalThis.clicked = 1) };
      });
      await ui.controls.render({ reset: true })`);
    await seat.press("other", doing("control", { tool: "tokens.old" }));
    await seat.value("globalThis.clicked").toBe(1);
  });

  test("a move that a creature blocks says so", async () => {
    await seat.run(`await token("Pike").update({ x: 500, y: 200 }, { teleport: true })`);
    await press("Pike", "move", { direction: "right" });
    await seat.error(0).toMatch(/^Blocked/);
  });

  test("undo takes a move off the record, also one that a region split", async () => {
    const cost = `token("Brann").movementHistory.reduce((sum, { cost }) => sum + cost, 0)`;
    await seat.run(`await canvas.scene.update({ regions: [{ shapes: [{ x: 400, y: 525, width: 100, height: 75 }], behaviors: [] }] });
      await token("Brann").toggleCombatant(); await game.combat.startCombat();
      await token("Brann").move({ y: 400 })`);
    await press("Brann", "move", { direction: "down" });
    // A second step must start from where the first ends, not from the region's edge.
    await seat.deck.press(0, 0);
    await place("Brann").toEqual([400, 600]);
    await seat.value(cost).toBe(15);
    await undo();
    await place("Brann").toEqual([400, 500]);
    await seat.deck.press(1, 0);
    await place("Brann").toEqual([400, 400]);
    await seat.value(cost).toBe(5);
  });

  test("a move that a region pauses says so, and holds up no other key", async () => {
    await seat.run(`await token("Ilyra").update({ x: 100, y: 100 }, { teleport: true });
      const behaviors = [{ type: "executeScript", system: { source: "event.data.token.pauseMovement()" } }];
      await canvas.scene.update({ regions: [{ shapes: [{ x: 100, y: 200, width: 100, height: 100 }], behaviors }] })`);
    await press("Ilyra", "move", { direction: "down" });
    await seat.error(0).toMatch(/^Move paused/);
    await press("Ilyra", "visibility");
    await seat.value(`token("Ilyra").hidden`).toBe(true);
  });

  onlyV14("temporary hit points stand apart from the bar, and hide no wound", async () => {
    const max = await seat.run(`const { actor } = token("Brann"), { max } = actor.system.attributes.hp;
      await actor.update({ "system.attributes.hp": { value: max - 1, temp: 5 } }); return max`);
    const pool = await placePool(seat, 3, { source: "party", "filter.example": "woundedAllies" });
    await pool.face("Brann").toMatchObject({ text: `Brann\n${max - 1}/${max} +5` });
  });

  onlyV14("Public as Character is public, and the cycle comes back to it", async () => {
    const mode = `game.settings.get("core", "messageMode")`;
    await seat.run(`await game.settings.set("core", "messageMode", "ic")`);
    await seat.put(0, 0, "other", doing("chatMode"));
    await seat.text(0).toBe("As character");
    await ring(seat).not.toBe(ON);
    for (const next of ["gm", "blind", "self", "ic"]) {
      await seat.deck.press(0, 0);
      await seat.value(mode).toBe(next);
    }
    await seat.put(0, 0, "other", doing("dice"));
    await badge(seat).toBeUndefined();
  });
});
