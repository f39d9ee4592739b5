import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { WebSocket } from "ws";
import { launchBrowser } from "../../../src/tools/launch-browser";
import { openTable, whenReady } from "./harness";

let browser, table, gm, player;

beforeAll(async () => {
  [browser, table] = await Promise.all([launchBrowser(), openTable({ clientSettings: { "probe.client": 4 } })]);
  gm = await table.join(browser);
  player = await table.join(browser, "player");
});

afterAll(async () => {
  await browser?.close();
  await table?.close();
});

describe("modules", () => {
  test("run through Foundry's lifecycle, with their styles, languages and keys", async () => {
    await gm.keyboard.press("KeyJ");
    await gm.keyboard.press("Shift+KeyJ");
    expect(await gm.evaluate(() => heard)).toEqual(["init", "i18nInit", "setup", "canvasReady", "ready", "key"]);
    expect(await gm.evaluate(() => game.i18n.format("PROBE.hello", { name: "you" }))).toBe("Hello you");
    expect(await gm.evaluate(() => getComputedStyle(document.body).getPropertyValue("--probe"))).toBe("styled");
  });

  test("are listed and served when inactive, but nothing outside their folder is", async () => {
    const record = await gm.evaluate(() => {
      const { active, esmodules, relationships } = game.modules.get("idle");
      return [active, esmodules.has("rat.json"), relationships.requires.size];
    });
    expect(record).toEqual([false, true, 0]);
    expect((await fetch(`${table.origin}/modules/idle/rat.json`)).status).toBe(200);
    expect((await fetch(`${table.origin}/table/..%2Fcli.js`)).status).toBe(404);
  });

  test("supply wildcard token images", async () => {
    const images = await gm.evaluate(() => {
      const prototypeToken = { randomImg: true, texture: { src: "modules/probe/art/rat*.svg" } };
      return new Actor({ name: "Swarm", prototypeToken }).getTokenImages();
    });
    expect(images).toEqual(["modules/probe/art/rat 1.svg", "modules/probe/art/rat 2.svg"]);
  });
});

describe("actors", () => {
  test("are placed in order, and the player has the character", async () => {
    const seen = () => [
      game.user.character?.name ?? null,
      canvas.tokens.placeables.map((t) => `${t.name} ${t.isOwner}`),
      game.actors.size,
    ];
    expect(await player.evaluate(seen)).toEqual(["Hero", ["Hero true", "Rat false", "Rat false"], 3]);
    expect(await gm.evaluate(seen)).toEqual([null, ["Hero true", "Rat true", "Rat true"], 3]);
  });

  test("an unlinked one changes alone, through actor hooks, on every client", async () => {
    const result = await gm.evaluate(async () => {
      heard.length = 0;
      watch("preUpdateActor", "updateActor", "updateToken", "updateItem", "deleteItem");
      const { actor, document } = canvas.tokens.placeables[1];
      await actor.modifyTokenAttribute("hp", -3, true);
      await actor.items.get("knife").update({ "system.quantity": 1 });
      await document.baseActor.update({ "system.armor": 15, "system.hp.value": 9 });
      const own = [actor.system.hp.value, actor.system.armor, actor.items.get("knife").system.quantity];
      await actor.items.get("knife").delete();
      return {
        own,
        items: [actor.items.size, document.baseActor.items.size],
        same: fromUuidSync(actor.uuid) === actor,
        heard,
      };
    });
    expect(result).toEqual({
      own: [7, 15, 1],
      items: [0, 1],
      same: true,
      heard: ["preUpdateActor", "updateActor", "updateItem", "preUpdateActor", "updateActor", "deleteItem"],
    });
    const bars = () => canvas.tokens.placeables.map((token) => token.document.getBarAttribute("bar1").value);
    await expect.poll(() => player.evaluate(bars)).toEqual([10, 7, 10]);
  });

  test("two unqueued presses lose one, and an idle or vetoed update resolves undefined", async () => {
    const result = await gm.evaluate(async () => {
      const hero = game.actors.getName("Hero");
      await Promise.all([1, 2].map(() => hero.modifyTokenAttribute("hp", -1, true)));
      const idle = await hero.update({ "system.hp.value": 9 });
      Hooks.once("preUpdateActor", () => false);
      return [idle, await hero.update({ "system.hp.value": 1 }), hero.system.hp.value];
    });
    expect(result).toEqual([undefined, undefined, 9]);
  });

  test("effects change prepared data and leave the source alone", async () => {
    const result = await player.evaluate(async () => {
      const hero = game.user.character;
      const changes = [{ key: "system.armor", mode: 2, value: "2" }];
      const [effect] = await hero.createEmbeddedDocuments("ActiveEffect", [{ name: "Ward", changes }]);
      const toggles = [
        (await hero.toggleStatusEffect("prone")).name,
        [...hero.statuses],
        await hero.toggleStatusEffect("prone"),
      ];
      return [hero.system.armor, hero._source.system.armor, effect.system.changes[0].type, toggles];
    });
    expect(result).toEqual([14, 12, "add", ["Prone", ["prone"], false]]);
  });

  test("the server refuses what a player does not own", async () => {
    const hurtRat = () => canvas.tokens.placeables[2].actor.update({ "system.hp.value": 0 });
    await expect(player.evaluate(hurtRat)).rejects.toThrow("Player lacks permission to update Actor");
    await expect(player.evaluate(() => game.user.update({ role: 4 }))).rejects.toThrow("lacks permission");
    await expect(player.evaluate(() => game.settings.set("probe", "world", 1))).rejects.toThrow("lacks permission");
    expect(await player.evaluate(() => canvas.tokens.placeables[2].control())).toBe(false);
  });
});

describe("tokens", () => {
  test("nothing is selected between one token and the next", async () => {
    const events = await gm.evaluate(() => {
      const [hero, rat] = canvas.tokens.placeables;
      const events = [];
      hero.control();
      Hooks.on("controlToken", (token, on) => events.push([token.name, on, canvas.tokens.controlled.length]));
      rat.control();
      return events;
    });
    expect(events).toEqual([
      ["Hero", false, 0],
      ["Rat", true, 1],
    ]);
  });

  test("a wall cuts a move short, and the document trails its source while it animates", async () => {
    const result = await gm.evaluate(async () => {
      const { document } = canvas.tokens.placeables[0];
      await canvas.scene.createEmbeddedDocuments("Wall", [{ c: [0, 400, 300, 400] }]);
      return [await document.move({ y: 700 }), document._source.y, document.y];
    });
    expect(result).toEqual([false, 300, 100]);
    await expect.poll(() => gm.evaluate(() => canvas.tokens.placeables[0].y)).toBe(300);
  });
});

describe("the world", () => {
  test("combat turns advance for all, with the early hooks on the caller alone", async () => {
    await player.evaluate(() => ((heard.length = 0), watch("combatStart", "combatTurn", "combatTurnChange")));
    const order = await gm.evaluate(async () => {
      for (const [index, { document }] of canvas.tokens.placeables.slice(0, 2).entries()) {
        await document.toggleCombatant();
        await game.combat.setInitiative(document.combatant.id, index);
      }
      const acting = ({ round, combatant }) => `${round} ${combatant.name}`;
      return [
        acting(await game.combat.startCombat()),
        acting(await game.combat.nextTurn()),
        acting(await game.combat.nextTurn()),
      ];
    });
    expect(order).toEqual(["1 Rat", "1 Hero", "2 Rat"]);
    await expect.poll(() => player.evaluate(() => heard)).toEqual(Array(3).fill("combatTurnChange"));
  });

  test("macros, playlists and tables work", async () => {
    const result = await gm.evaluate(async () => {
      const macro = await Macro.create({ name: "M", type: "script", command: "return actor.name + bonus" });
      const playlist = await Playlist.create({ name: "P", sounds: [{ name: "b" }, { name: "a" }] });
      await playlist.playAll();
      const table = await RollTable.create({
        name: "T",
        replacement: false,
        results: [{ name: "Gem", range: [1, 1] }],
      });
      return [
        await macro.execute({ actor: game.actors.getName("Hero"), bonus: 2 }),
        playlist.sounds.filter((sound) => sound.playing).map((sound) => sound.name),
        [(await table.draw()).results.length, (await table.draw()).results.length],
      ];
    });
    expect(result).toEqual(["Hero2", ["a"], [1, 0]]);
  });

  test("on v14 only the new mode keeps a roll private", async () => {
    const whispers = await gm.evaluate(async () => {
      const send = async (options) => (await new Roll("1d20").toMessage({}, options)).whisper.length;
      return [
        game.settings.get("core", "rollMode"),
        await send({ rollMode: "gmroll" }),
        await send({ messageMode: "gm" }),
      ];
    });
    expect(whispers).toEqual([null, 0, 1]);
  });

  test("a pause is local unless broadcast", async () => {
    await player.evaluate(() => Hooks.on("pauseGame", (paused) => (globalThis.pauses ??= []).push(paused)));
    await gm.evaluate(() => [game.togglePause(false), game.togglePause(true, { broadcast: true })]);
    await expect.poll(() => player.evaluate(() => globalThis.pauses)).toEqual([true]);
  });

  test("settings keep to their scope, and a reload keeps everything", async () => {
    await gm.evaluate(async () => {
      for (const scope of ["client", "user", "world"]) await game.settings.set("probe", scope, 7);
      await canvas.tokens.placeables[2].actor.update({ "system.hp.value": 2, "flags.probe": { a: 1, b: 2 } });
      await canvas.tokens.placeables[2].actor.update({ "flags.probe.a": _del });
    });
    await gm.reload();
    await whenReady(gm);
    const settings = () => ["client", "user", "world"].map((scope) => game.settings.get("probe", scope));
    expect(await gm.evaluate(settings)).toEqual([7, 7, 7]);
    expect(await player.evaluate(settings)).toEqual([4, 0, 7]);
    const { system, flags } = await gm.evaluate(() => canvas.tokens.placeables[2].actor.toObject());
    expect([system.hp.value, flags.probe]).toEqual([2, { b: 2 }]);
  });

  test("a page from another origin cannot join", async () => {
    const socket = new WebSocket(`${table.origin.replace("http", "ws")}/table/socket`, { origin: "http://other.test" });
    const outcome = await new Promise((resolve) => socket.on("error", resolve).on("open", resolve));
    expect(String(outcome)).toContain("403");
  });
});

test("v13 without a canvas opens on the demo, with roll modes and no token layer", async () => {
  const old = await openTable({
    foundry: 13,
    system: "dnd5e",
    actorFiles: [],
    clientSettings: { "core.noCanvas": true },
  });
  const page = await old.join(browser, "player");
  const result = await page.evaluate(async () => {
    const message = await new Roll("1d20").toMessage({}, { rollMode: "blindroll" });
    return [heard, canvas.tokens, game.user.character.type, message.isContentVisible];
  });
  await old.close();
  expect(result).toEqual([["init", "i18nInit", "setup", "ready"], undefined, "character", false]);
});
