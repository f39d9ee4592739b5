import { afterEach, beforeAll, expect, test } from "vitest";
import { placePool } from "../actions/pool/support";
import { usePlayer } from "./support";

const { seat, gm, show } = usePlayer();
const DRAGON = { "selection.mode": "tokenName", "selection.name": "Cindermaw" };

beforeAll(() =>
  gm(async () => {
    await token("Cindermaw").update({ displayName: CONST.TOKEN_DISPLAY_MODES.ALWAYS });
    await token("Cindermaw").actor.toggleStatusEffect("prone");
  }),
);
afterEach(() =>
  gm(async () => {
    await game.combat?.delete();
    await canvas.scene.deleteEmbeddedDocuments(
      "Wall",
      canvas.scene.walls.map(({ id }) => id),
    );
    await token("Cindermaw").update({ disposition: -1, displayBars: 0 });
    await token("Brann").update({ hidden: false });
  }),
);

const buildWall = () =>
  gm(() => canvas.scene.createEmbeddedDocuments("Wall", [{ c: [780, 0, 780, 800] }]).then(() => 0));
const fight = (...names: string[]) =>
  gm(async (all) => {
    await CONFIG.Token.documentClass.createCombatants(all.map(token));
    await game.combat.startCombat();
  }, names);

test("the tracker tells an unseen combatant's name, but not its place or its conditions", async () => {
  await fight("Cindermaw");
  const formula = "[@token.name] [@token.x] [@combat.combatant.token.center.y]";
  const stat = { "tokenMode.stats.mode": "custom", "tokenMode.stats.custom.formula": formula };
  await seat.put(1, 0, "token", { ...DRAGON, ...stat, "display.conditions": true });
  await seat.text(1).toMatch(/^Cindermaw 800 \d+$/);
  await seat.face(1).toHaveProperty("markers.length", 1);
  const tokens = await placePool(seat, 7, { source: "tokens" }, { row: 1 });
  await tokens.shows().toContain("Cindermaw");

  await buildWall();
  await seat.text(1).toBe("Cindermaw – –");
  await seat.face(1).not.toHaveProperty("markers.0");
  await tokens.shows().not.toContain("Cindermaw");

  const view = await seat.run("return { ...canvas.stage.pivot }");
  for (const mode of ["center", "target"]) {
    await seat.press("token", { ...DRAGON, "tokenMode.keyUp.mode": mode });
    await seat.error(0).toContain("Out of sight");
  }
  const combatants = await placePool(seat, 2, { source: "combatants" }, { row: 2 });
  await combatants.press("Cindermaw");
  await seat.error(0, 2).toContain("Out of sight");
  expect(await seat.run("return [game.user.targets.size, { ...canvas.stage.pivot }]")).toEqual([0, view]);
});

test("a token out of sight and in no fight is not there at all", async () => {
  await buildWall();
  expect(await show("[@scene.tokens.cindermaw.name] [@scene.tokens.size]")).toBe("– 5");
});

test("a token of Secret disposition is scenery, and in a fight no more than a name", async () => {
  await seat.put(0, 0, "token", { ...DRAGON, "display.conditions": true, "tokenMode.keyUp.mode": "target" });
  const tokens = await placePool(seat, 7, { source: "tokens" }, { row: 1 });
  await tokens.shows().toContain("Cindermaw");
  await gm(() =>
    token("Cindermaw")
      .update({ disposition: CONST.TOKEN_DISPOSITIONS.SECRET })
      .then(() => 0),
  );
  await tokens.shows().toEqual(["Brann", "Ilyra", "Pike", "Unknown 1", "Unknown 2"]);
  await seat.text(0).toBe("Not found.");

  await fight("Cindermaw");
  expect(await show("[@token.name] [@token.x]", "Cindermaw")).toBe("Cindermaw –");
  const combatants = await placePool(seat, 2, { source: "combatants" }, { row: 2 });
  await combatants.press("Cindermaw");
  await seat.error(0, 2).toContain("Out of sight");
  await seat.face(0, 2).not.toHaveProperty("markers.0");
  expect(await seat.run("return game.user.targets.size")).toBe(0);
});

test("health is known as far as its bar is drawn", async () => {
  const rule = { "filter.rule1.kind": "include", "filter.rule1.conditions": "health > 0\ndisposition = hostile" };
  const pool = await placePool(seat, 3, { source: "tokens", ...rule });
  await pool.shows().not.toContain("Cindermaw");
  await gm(() =>
    token("Cindermaw")
      .update({ displayBars: CONST.TOKEN_DISPLAY_MODES.ALWAYS })
      .then(() => 0),
  );
  await pool.shows().toEqual(["Cindermaw"]);
  await pool.face("Cindermaw").toHaveProperty("text", "Cindermaw");
});

test("a player whose own token is hidden can end their turn", async () => {
  await gm(() =>
    token("Brann")
      .update({ hidden: true })
      .then(() => 0),
  );
  await fight("Brann");
  await seat.press("combattracker", { function: "endTurn" });
  await seat.value("game.combat.round").toBe(2);
});

test("an adapter can conceal creatures' names", async () => {
  await fight("Cindermaw");
  await seat.page.evaluate(() => {
    const conceals = { name: (creature) => !creature.isOwner };
    game.deckhand.registerSystem({ systemId: "*", moduleId: "names", conceals });
  });
  expect(await show("[@token.name] [@combat.combatant.name] [@combat.combatant.token.name]")).toBe(
    "Brann Unknown Unknown",
  );
  await (await placePool(seat, 2, { source: "combatants" })).shows().toEqual([expect.stringMatching(/^Unknown \d$/)]);
});
