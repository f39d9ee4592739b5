import { afterEach, beforeAll, expect, test } from "vitest";
import { steps } from "../actions/custom/support";
import { placePool } from "../actions/pool/support";
import { usePlayer } from "./support";

const { seat, gm, show, write, click, tree } = usePlayer();
const DENIED = /role may not/;
const UNDO = 7;

const setForPlayers = (id: string, isAllowed: boolean) =>
  gm((roles) => game.deckhand.permissions.save(roles), { [id]: [isAllowed, true, true, true] });
const deny = (id: string) => setForPlayers(id, false);

/** All that a press here could change. */
const world = () =>
  seat.page.evaluate(() =>
    JSON.stringify(
      [token("Brann"), token("Brann").actor, game.combat].map((each) => each?._source).concat(game.messages.size),
    ),
  );

beforeAll(() => seat.select("Brann"));
afterEach(() =>
  gm(async () => {
    const { permissions } = game.deckhand;
    const ids = permissions.permissions.flatMap((each) => each.permissions.map(({ id }) => `${each.id}.${id}`));
    await permissions.save(Object.fromEntries(ids.map((id) => [id, permissions.defaultRolesFor(id)])));
    await token("Brann").update({ locked: false });
    await game.combat?.delete();
  }),
);

test.each([
  ["Token.Vision", "[@token.sight.range] = 999"],
  ["Token.Vision", "[@token.light.dim] = 999"],
  ["Token.Vision", "[@actor.prototypeToken.sight.range] = 999"],
  ["Token.Move", "[@token.x] += 100"],
  ["Token.Move", "[@token.elevation] += 5"],
  ["Token.Edit", "[@attributes.hp.value] -= 1"],
  ["Token.Edit", "[@actor.items.warhammer.system.quantity] += 1"],
  ["Token.Formula", "[@attributes.hp.value] -= 1"],
  ["Macro.All", '[@attributes.hp.value] -= 1; @macro "Battle Cry"'],
])("without %s, a formula cannot do %s", async (id, source) => {
  await deny(id);
  const before = await world();
  expect(await write(source)).toMatch(DENIED);
  expect(await world()).toBe(before);
});

test("a formula can do no more to a token than Foundry's own controls", async () => {
  await setForPlayers("Token.Vision", true);
  expect(await write("[@token.sight.range] = 999")).toMatch(/permission to configure tokens/);
  expect(await write("[@token.hidden] = true")).toMatch(/Only a GM/);
});

test("without Macro.All, no step, pool key or click runs a macro", async () => {
  await deny("Macro.All");
  const before = await world();
  await seat.press("custom", steps({ press: [{ use: "Battle Cry" }] }));
  await seat.error(0).toMatch(DENIED);
  await (await placePool(seat, 1, { source: "action", "action.id": "Battle Cry" }, { row: 1 })).press("Battle Cry");
  await seat.error(0, 1).toMatch(DENIED);
  expect(await click("Battle Cry")).toMatch(DENIED);
  expect(await world()).toBe(before);
});

test("without Token.Edit, no pool key, step or click changes a creature", async () => {
  await deny("Token.Edit");
  const before = await world();
  await (await placePool(seat, 1, { source: "action", "action.id": "Prone" }, { row: 1 })).press("Prone");
  await seat.error(0, 1).toMatch(DENIED);
  await seat.press("custom", steps({ press: [{ use: "Second Wind" }] }));
  await seat.error(0).toMatch(DENIED);
  for (const action of ["Prone", "Exhaustion", "longRest"]) expect(await click(action), action).toMatch(DENIED);
  expect(await world()).toBe(before);
});

test("the combat permissions hold for a token's actions", async () => {
  await gm(async () => {
    await CONFIG.Token.documentClass.createCombatants([token("Brann")]);
    await game.combat.startCombat();
  });
  const before = await world();
  const actions = { "Combat.Initiative": "initiative", "Combat.EndTurn": "endTurn", "Combat.Tokens": "toggleCombat" };
  for (const [id, action] of Object.entries(actions)) {
    await deny(id);
    expect(await click(action, { deck: true }), id).toMatch(DENIED);
  }
  expect(await world()).toBe(before);
});

test("without Token.Stats, no formula or action tells a number, yet a formula can change one", async () => {
  expect(await tree()).toContain('"uses"');
  const hp = Number(await show("[@attributes.hp.value]"));
  await deny("Token.Stats");
  expect(await show("[@actor.name] [@attributes.hp.value] [@actor.items.warhammer.system.quantity]")).toBe("Brann – –");
  expect(await tree()).not.toMatch(/"uses"|"info1"/);
  expect(await write("[@attributes.hp.value] -= 1")).toBe("done");
  await seat.value(`token("Brann").actor.system.attributes.hp.value`).toBe(hp - 1);
});

test("without Scene.Camera, a token key does not pan", async () => {
  await deny("Scene.Camera");
  await seat.press("token", { "tokenMode.keyUp.mode": "select", "tokenMode.keyUp.select.center": true });
  await seat.error(0).toMatch(DENIED);
  expect(await seat.run("return canvas.stage.pivot.x")).toBe(600);
});

test("a locked token is moved by no key or formula, and a player cannot unlock it", async () => {
  await gm(() =>
    token("Brann")
      .update({ locked: true })
      .then(() => 0),
  );
  const before = await world();
  await seat.press("token", { "tokenMode.keyUp.mode": "move" });
  await seat.error(0).toContain("Token locked");
  await seat.press("token", { "tokenMode.keyUp.mode": "rotate" });
  await seat.error(0).toContain("Token locked");
  expect(await write("[@token.x] += 100")).toContain("Token locked");
  expect(await write("[@token.locked] = false")).toContain("Only a GM");
  expect(await world()).toBe(before);
});

test("undo takes back only what the user may still do", async () => {
  await seat.put(UNDO, 0, "other", { function: "undo" });
  await seat.press("token", { "tokenMode.keyUp.mode": "rotate" });
  await seat.value(`token("Brann")._source.rotation`).toBe(45);
  await deny("Token.Move");
  await seat.deck.press(UNDO, 0);
  await seat.error(UNDO).toMatch(DENIED);
  await setForPlayers("Token.Move", true);
  await gm(() =>
    token("Brann")
      .update({ locked: true })
      .then(() => 0),
  );
  await seat.deck.press(UNDO, 0);
  await seat.error(UNDO).toContain("Token locked");
  expect(await seat.run(`return token("Brann")._source.rotation`)).toBe(45);
});

test("another module's actions count as edits on a deck, and as macros if they say so", async () => {
  await seat.page.evaluate(() => {
    const { ActionHandler, SystemManager, registerSystem } = game.deckhand;
    globalThis.clicked = [];
    const action = (id, system) => ({ id, system, onClick: () => clicked.push(id) });
    class Actions extends ActionHandler {
      buildSystemActions = () =>
        this.addActions([action("zap"), action("cry", { actionType: "macro" })], { id: "all" });
    }
    class Manager extends SystemManager {
      getActionHandler = () => new Actions();
      registerDefaults = () => ({ layout: [{ id: "all", type: "system" }] });
    }
    registerSystem({ systemId: game.system.id, moduleId: "theirs", SystemManager: Manager });
  });
  await deny("Token.Edit");
  expect(await click("zap", { deck: true })).toMatch(DENIED);
  expect([await click("zap"), await click("cry", { deck: true })]).toEqual(["done", "done"]);
  await deny("Macro.All");
  expect(await click("cry")).toMatch(DENIED);
  expect(await seat.run("return clicked")).toEqual(["zap", "cry"]);
});
