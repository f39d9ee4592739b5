import { expect, test } from "vitest";
import { useSeat } from "../../../support/game";

const seat = useSeat().withLiveTable();
const NAME = { "display.name": true };
const by = (mode: string, field?: string, value?: string) => ({
  ...NAME,
  "selection.mode": mode,
  ...(field && { [`selection.${field}`]: value }),
});

test("a key follows the hovered, the targeted and the current combatant's token", async () => {
  for (const [column, mode] of ["hovered", "targeted", "combatant"].entries())
    await seat.put(column, 0, "token", by(mode));
  await seat.page.locator('#board .token[aria-label="Pike"]').hover();
  await seat.run(`token("Ilyra").object.setTarget();
    for (const name of ["Brann", "Drowned Sailor"]) await token(name).toggleCombatant();
    await token("Brann").combatant.update({ initiative: 20 });
    await game.combat.startCombat()`);
  await expect.poll(async () => (await seat.faces()).map(({ text }) => text)).toEqual(["Pike", "Ilyra", "Brann"]);
  await seat.run("await game.combat.nextTurn()");
  await seat.text(2).toBe("Drowned Sailor");
});

test("by list, name or id; it follows a rename and says when its token is gone", async () => {
  const { uuid, id, actorId } = await seat.run(
    `const { uuid, id, actorId } = token("Pike"); return { uuid, id, actorId }`,
  );
  const ways = [
    by("token", "token", uuid),
    by("tokenId", "id", ` ${id} `),
    by("actor", "actor", `Actor.${actorId}`),
    by("actorId", "id", actorId),
    by("tokenName", "name", "pike "),
    by("actorName", "name", "Pike"),
  ];
  for (const [column, way] of ways.entries()) await seat.put(column, 0, "token", way);
  await expect.poll(async () => (await seat.faces()).map(({ text }) => text)).toEqual(ways.map(() => "Pike"));

  await seat.run(`await token("Pike").update({ name: "<b>Spike</b>" })`);
  await seat.text(0).toBe("<b>Spike</b>");
  await seat.error(4).toContain("named “pike”");
  await seat.run(`await token("<b>Spike</b>").delete()`);
  await seat.text(0).toBe("Token gone.");
  await seat.text(2).toBe("Pike");
});

test("an actor with no token on the scene still shows and changes its bar", async () => {
  const { value, max } = await seat.run(`return game.actors.getName("Pike").system.attributes.hp`);
  const bar = { "tokenMode.stats.mode": "bar1", "tokenMode.keyUp.mode": "bar1", "tokenMode.prependTitle": "HP:" };
  await seat.press("token", { ...by("actorName", "name", "Pike"), ...bar });
  await seat.text(0).toBe(`Pike\nHP: ${value - 1}/${max}`);
});

test("a key sets the token of the keys that share theirs, and it is saved in their settings", async () => {
  await seat.put(0, 0, "token", { ...NAME, "selection.syncToken": "page" });
  await seat.put(1, 0, "token", { ...NAME, "selection.syncToken": "global" });
  await seat.put(2, 0, "token", NAME);
  await seat.put(3, 0, "token", { ...by("tokenName", "name", "Ilyra"), "tokenMode.keyUp.mode": "setGlobalSync" });
  await seat.select("Brann");
  await seat.deck.press(3, 0);
  await expect
    .poll(async () => (await seat.faces()).map(({ text }) => text))
    .toEqual(["Ilyra", "Ilyra", "Brann", "Ilyra"]);
  await seat.face(3).toMatchObject({ border: "#f5b93c" });
  await expect
    .poll(async () => (await seat.deck.key(0, 0)).settings.selection)
    .toEqual({ syncToken: "page", mode: "tokenName", name: "Ilyra" });

  await seat.deck.clear();
  await seat.put(5, 1, "token", { ...NAME, "selection.syncToken": "global" });
  await seat.text(5, 1).toBe("Ilyra");
});

test("icons and colours", async () => {
  await seat.run(`await token("Brann").actor.update({ img: "icons/svg/skull.svg" })`);
  await seat.select("Brann");
  const icons = { actorIcon: ["icons/svg/skull.svg"], stats: ["fas fa-heart"], onPress: ["fas fa-bullseye"], none: [] };
  const base = { "tokenMode.stats.mode": "bar1", "tokenMode.keyUp.mode": "target" };
  for (const [icon, sources] of Object.entries(icons)) {
    await seat.put(0, 0, "token", {
      ...base,
      "display.icon": icon,
      "colors.background": "#112233",
      "colors.off": "#445566",
    });
    const shown = { icons: sources.map((source) => ({ source })), background: "#112233", border: "#445566" };
    await seat.face(0).toMatchObject(shown);
  }
});

test("a player learns nothing of hidden tokens or of actors that they cannot observe", async () => {
  const hidden = await seat.run(
    `await token("Cindermaw").update({ displayName: 0 }); return token("Drowned Sailor").uuid`,
  );
  const dragon = await seat.run(`return token("Cindermaw").uuid`);
  await seat.join("player");
  const bar = { "tokenMode.stats.mode": "bar1", "tokenMode.keyUp.mode": "bar1" };
  const ways = [
    by("token", "token", hidden),
    by("combatant"),
    by("actorName", "name", "Cindermaw"),
    by("token", "token", dragon),
  ];
  for (const [column, way] of ways.entries()) await seat.put(column, 0, "token", { ...way, ...bar });
  await expect
    .poll(async () => (await seat.faces()).map(({ text, gauges }) => [text, gauges]))
    .toEqual(["Token gone.", "No token", "Not found.", "Unknown 3\n–"].map((text) => [text, undefined]));
  await seat.deck.press(3, 0);
  await seat.error(3).toContain("do not own");

  for (const column of [0, 2]) {
    await seat.put(column, 0, "token", by(column === 0 ? "token" : "actor"));
    const inspector = await seat.sandbox.openInspector(column, 0);
    await inspector.locator("option", { hasText: "Brann" }).first().waitFor({ state: "attached" });
    expect(await inspector.content()).not.toMatch(/Drowned|Cindermaw/);
  }
});

test("a denied key says so, and works once the GM allows it", async () => {
  const gm = await seat.sandbox.openTable({ role: "gm" });
  const allow = (id: string, yes: boolean) =>
    gm.evaluate(`game.deckhand.permissions.save({ "${id}": [${yes}, true, true, true] })`);
  const hp = "game.user.character.system.attributes.hp";
  const { value, max } = await seat.run(`return { value: ${hp}.value, max: ${hp}.max }`);
  await seat.put(0, 0, "token", { "tokenMode.stats.mode": "bar1", "tokenMode.keyUp.mode": "bar1" });

  for (const [id, text] of [
    ["Token.Edit", `${value}/${max}\nNot allowed`],
    ["Token.All", "Not allowed"],
  ]) {
    await allow(id, false);
    await seat.text(0).toBe(text);
    const { alerts } = await seat.deck.key(0, 0);
    await seat.deck.press(0, 0);
    await expect.poll(async () => (await seat.deck.key(0, 0)).alerts).toBe(alerts + 1);
    await allow(id, true);
  }
  await allow("Token.Stats", false);
  await seat.text(0).toBe("Not allowed");
  await allow("Token.Stats", true);
  await seat.text(0).toBe(`${value}/${max}`);
  await seat.deck.press(0, 0);
  await seat.text(0).toBe(`${value - 1}/${max}`);
  await gm.close();
});

test("without a canvas, the character and named tokens still work", async () => {
  await seat.run(`await game.settings.set("core", "noCanvas", true)`);
  await seat.page.reload();
  await seat.value("globalThis.game?.ready && canvas.tokens === undefined").toBe(true);
  await seat.put(1, 0, "token", NAME);
  await seat.text(1).toBe("Brann");
  await seat.press("token", { ...by("tokenName", "name", "Ilyra"), "tokenMode.keyUp.mode": "rotate" });
  await seat.value(`token("Ilyra").rotation`).toBe(45);
  await seat.press("token", { ...by("tokenName", "name", "Ilyra"), "tokenMode.keyUp.mode": "select" });
  await seat.error(0).toContain("with the canvas on");
});
