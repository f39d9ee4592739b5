import { expect, test } from "vitest";
import { useSeat } from "../../../support/game";

const seat = useSeat(["--device", "plus"]);
const ON = "#f5b93c";

function pressing(mode: string, own: Record<string, unknown> = {}, list = "keyUp") {
  const settings = Object.entries(own).map(([id, value]) => [`tokenMode.${list}.${mode}.${id}`, value]);
  return { [`tokenMode.${list}.mode`]: mode, ...Object.fromEntries(settings) };
}
const named = (name: string) => ({ "selection.mode": "tokenName", "selection.name": name });
const press = (name: string, mode: string, own = {}) => seat.press("token", { ...named(name), ...pressing(mode, own) });
const ring = () => expect.poll(async () => (await seat.faceAt(0))?.border);
const place = (name: string) => `[token("${name}")._source.x, token("${name}")._source.y]`;
const hp = (name: string) => `token("${name}").actor.system.attributes.hp.value`;

test("select, centre and target", async () => {
  await press("Ilyra", "select");
  await seat.value("canvas.tokens.controlled.map(({ name }) => name)").toEqual(["Ilyra"]);
  await ring().toBe(ON);
  await seat.select("Brann");
  await ring().toBeUndefined();

  await press("Ilyra", "center");
  await seat.value("canvas.stage.pivot").toEqual({ x: 250, y: 450 });

  const targets = "[...game.user.targets].map(({ name }) => name)";
  await press("Pike", "target");
  await press("Ilyra", "target", { keepOthers: true });
  await seat.value(targets).toEqual(["Pike", "Ilyra"]);
  await press("Brann", "target");
  await seat.value(targets).toEqual(["Brann"]);
  await ring().toBe(ON);
  await seat.deck.press(0, 0);
  await seat.value(targets).toEqual([]);
});

test("quick moves and turns add up, although the token is still gliding", async () => {
  await press("Ilyra", "move", { direction: "upRight" });
  await seat.deck.press(0, 0);
  await seat.deck.press(0, 0);
  await seat.value(place("Ilyra")).toEqual([500, 100]);

  await press("Ilyra", "rotate", { value: "-50" });
  await seat.deck.press(0, 0);
  await seat.value(`token("Ilyra")._source.rotation`).toBe(260);
  await press("Ilyra", "rotate", { mode: "to", value: "0" });
  await seat.value(`token("Ilyra")._source.rotation`).toBe(0);
});

test("on hexagons a move goes to the neighbouring one", async () => {
  await seat.run(`await canvas.scene.update({ "grid.type": 2 });
    await token("Pike").update(canvas.scene.grid.getTopLeftPoint({ i: 2, j: 2 }), { teleport: true })`);
  const [x, y] = await seat.run(`return ${place("Pike")}`);
  await press("Pike", "move", { direction: "downRight" });
  await seat.value(place("Pike")).toEqual([x + 50, y + 87]);
  await seat.run(`await canvas.scene.update({ "grid.type": 1 })`);
});

test("hide, combat state, sheet and token settings", async () => {
  await press("Cindermaw", "visibility");
  await seat.value(`token("Cindermaw").hidden`).toBe(true);
  await ring().toBe(ON);

  await seat.select("Goblin Wrecker", "Brann");
  await seat.press("token", pressing("combatState"));
  await seat.value("game.combats.map(({ combatants }) => combatants.size)").toEqual([3]);
  await ring().toBe(ON);

  await press("Brann", "charSheet");
  await seat.value(`token("Brann").actor.sheet.rendered`).toBe(true);
  await seat.deck.press(0, 0);
  await seat.value(`token("Brann").actor.sheet.rendered`).toBe(false);
  await press("Brann", "tokenConfig");
  await seat.value(`token("Brann").sheet.rendered`).toBe(true);
});

test("vision and light change only what is filled in", async () => {
  await seat.run(`await token("Brann").update({ sight: { range: 60, enabled: true }, light: { dim: 5, bright: 2 } })`);
  const color = { "light.color.change": true, "light.color.value": "#ff0000" };
  await press("Brann", "vision", {
    "light.dim": "0",
    "sight.enabled": "false",
    "light.animation.type": "torch",
    ...color,
  });
  await seat.value(`token("Brann").toObject()`).toMatchObject({
    sight: { range: 60, enabled: false },
    light: { dim: 0, bright: 2, color: "#ff0000", animation: { type: "torch" } },
  });
  await ring().toBe(ON);

  await press("Brann", "vision", { "light.dim": "9", "light.bright": "1,5" });
  await seat.error(0).toContain("“Bright light” holds “1,5”");
  await seat.value(`token("Brann").light.dim`).toBe(0);
});

test("wildcard images: step through, set, and offset", async () => {
  await press("Pike", "wildcard");
  await seat.error(0).toContain("No wildcard images");

  const images = await seat.run(`const { actor } = token("Pike");
    await actor.update({ prototypeToken: { randomImg: true, texture: { src: token("Pike").texture.src.replace(/[^/]*$/, "*") } } });
    return actor.getTokenImages()`);
  const shown = `token("Pike").texture.src`;
  await press("Pike", "wildcard", { mode: "set", value: "1" });
  await seat.value(shown).toBe(images[0]);
  await press("Pike", "wildcard", { value: "-1" });
  await seat.value(shown).toBe(images.at(-1));
  await press("Pike", "wildcard", { mode: "offset", value: "2" });
  await ring().toBe(ON);
  await press("Pike", "wildcard", { mode: "set", value: "1" });
  await seat.value(shown).toBe(images[2]);
});

test("conditions toggle, show on the key, and can all be removed", async () => {
  const statuses = `[...token("Ilyra").actor.statuses].sort()`;
  await press("Ilyra", "status", { id: "prone" });
  await seat.value(statuses).toEqual(["prone"]);
  await ring().toBe(ON);
  await press("Ilyra", "status", { id: "dead" });
  await seat.put(1, 0, "token", { ...named("Ilyra"), "display.conditions": true });
  await expect.poll(async () => (await seat.faceAt(1))?.markers?.length).toBeGreaterThanOrEqual(2);
  await press("Ilyra", "status", { id: "removeAll" });
  await seat.value(statuses).toEqual([]);
  await press("Ilyra", "status", { id: "nonsense" });
  await seat.error(0).toContain("no “nonsense”");
});

test("a macro gets the subject and its arguments", async () => {
  const id = await seat.run(`return (await Macro.create({ name: "Probe", type: "script",
    command: "globalThis.got = [actor.name, token.document.name, scope.amount]" })).id`);
  await press("Pike", "macro", { id, args: "{“amount”: 5}" });
  await seat.value("globalThis.got").toEqual(["Pike", "Pike", 5]);
  await press("Pike", "macro", { id, args: '{"a = alert(1)": 5}' });
  await seat.error(0).toContain("cannot name a macro argument");
});

test("with several tokens selected, each actor changes once and each token moves", async () => {
  await seat.run(`await canvas.scene.createEmbeddedDocuments("Token", [{ ...token("Brann").toObject(), x: 0, y: 0 }])`);
  const all = (read: string) => `canvas.tokens.controlled.map((each) => ${read})`;
  await seat.select("Goblin Wrecker", "Brann");
  const [hps, xs] = await seat.run(`return [${all("each.actor.system.attributes.hp.value")}, ${all("each.x")}]`);
  expect(hps).toHaveLength(4);
  await seat.press("token", pressing("bar1", { change: -2 }));
  await seat.press("token", pressing("move", { direction: "right" }));
  await seat.value(all("each.document._source.x")).toEqual(xs.map((x) => x + 100));
  await seat.value(all("each.actor.system.attributes.hp.value")).toEqual(hps.map((value) => value - 2));
});

test("a hold runs in place of the press, and repeats if asked to", async () => {
  const start = await seat.run(`return ${hp("Cindermaw")}`);
  const hold = { ...pressing("bar1", { change: -1 }, "hold"), "tokenMode.hold.repeat": true };
  await seat.put(0, 0, "token", { ...named("Cindermaw"), ...pressing("status", { id: "prone" }), ...hold });
  await seat.deck.down(0, 0);
  await seat.value(hp("Cindermaw")).toBeLessThanOrEqual(start - 2);
  await seat.deck.up(0, 0);
  await press("Cindermaw", "rotate", { mode: "to", value: 10 });
  await seat.value(`token("Cindermaw")._source.rotation`).toBe(10);
  await seat.value(`token("Cindermaw").actor.statuses.has("prone")`).toBe(false);
});

test("a dial with no settings changes bar 1; a fast spin loses no tick and takes few updates", async () => {
  await seat.run(`await token("Cindermaw").actor.update({ "system.attributes.hp": { value: 200, max: 200 } });
    globalThis.seen = [];
    Hooks.on("updateActor", (actor) => seen.push(actor.system.attributes.hp.value))`);
  await seat.select("Cindermaw");
  await seat.putDial(0, "token");
  await seat.strip(0).toMatchObject({ text: "Cindermaw\n200/200" });
  await Promise.all(Array.from({ length: 60 }, () => seat.deck.rotate(0, -2)));
  await seat.strip(0).toMatchObject({ text: "Cindermaw\n80/200" });
  const seen = await seat.run("return seen");
  expect(seen).toEqual(seen.toSorted((a, b) => b - a));
  expect(seen.length).toBeLessThan(60);
});

test("a dial sets an amount, which a press applies and a tap clears", async () => {
  await seat.putDial(0, "token", { "tokenMode.dial.mode": "amount" });
  await seat.deck.rotate(0, 4);
  await seat.strip(0).toMatchObject({ text: "Cindermaw\n80/200\n4 healing" });
  await seat.deck.tap(0);
  await seat.deck.rotate(0, -12);
  await seat.strip(0).toMatchObject({ text: "Cindermaw\n80/200\n12 damage" });
  await seat.deck.pressDial(0);
  await seat.strip(0).toMatchObject({ text: "Cindermaw\n68/200" });

  await seat.putDial(1, "token", { "tokenMode.dial.mode": "rotate" });
  await seat.deck.rotate(1, 2);
  await seat.strip(1).toMatchObject({ text: "Cindermaw\n40°" });
});

test("walls and the pause bind a player, but not the GM", async () => {
  await seat.run(`await token("Ilyra").update({ x: 100, y: 600 }, { teleport: true });
    await canvas.scene.createEmbeddedDocuments("Wall", [{ c: [200, 500, 200, 800] }, { c: [300, 500, 300, 800] }]);
    game.togglePause(true, { broadcast: true })`);
  await press("Ilyra", "move", { direction: "right" });
  await seat.value(place("Ilyra")).toEqual([200, 600]);

  const gm = await seat.sandbox.openTable({ role: "gm" });
  await gm.evaluate(`game.settings.set("deckhand", "deckEnabled", false)`);
  await seat.join("player");
  await press("Ilyra", "move", { direction: "up" });
  await seat.error(0).toContain("paused");
  await gm.evaluate("game.togglePause(false, { broadcast: true })");
  await seat.value("game.paused").toBe(false);
  await press("Ilyra", "move", { direction: "right" });
  await seat.error(0).toContain("wall");
  await press("Ilyra", "move", { direction: "up" });
  await seat.value(place("Ilyra")).toEqual([200, 500]);

  await press("Ilyra", "visibility");
  await seat.error(0).toContain("Only a GM");
});
