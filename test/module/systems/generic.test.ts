import type { Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { startSandbox, type Sandbox } from "../../support/sandbox";
import { openTable } from "../tree/harness";

let sandbox: Sandbox;
let page: Page;

beforeAll(async () => {
  sandbox = await startSandbox(["--blank", "--system", "homebrew"]);
  page = await openTable(sandbox);
});
afterAll(() => sandbox.stop());

const run = (script: () => unknown) => page.evaluate(script);

describe("the generic adapter", () => {
  test("lists items by type, for a token, its document or its actor", async () => {
    const lists = await run(() => {
      const brann = token("Brann");
      return Promise.all([brann, brann.document, brann.actor].map((who) => names(who, "items_weapon")));
    });
    expect(lists).toEqual(Array(3).fill(["Longsword", "Warhammer"]));
    expect(await run(() => game.deckhand.trees.source())).toEqual({ kind: "generic", moduleId: "deckhand" });
    expect(await run(() => failure(game.deckhand.actions("Brann")))).toMatch(/^Not a token/);
  });

  test("uses an item by the best method it has, and else opens its sheet", async () => {
    const used = await run(async () => {
      const calls = [];
      const item = token("Brann").actor.items.getName("Longsword");
      for (const method of ["displayCard", "toChat", "toMessage", "roll", "use"]) {
        item[method] = () => calls.push(method);
        await press("Brann", "Longsword");
      }
      await press("Brann", "Longsword", { rightClick: true });
      await press("Brann", "Shield");
      return calls;
    });
    expect(used).toEqual(["displayCard", "toChat", "toMessage", "roll", "use"]);
    await expect.poll(() => run(() => sheets().sort())).toEqual(["Longsword", "Shield"]);
  });

  test("changes one unlinked token's bar, losing no quick press", async () => {
    const lost = await run(async () => {
      const goblins = [0, 1].map((index) => token("Goblin Wrecker", index));
      const hp = () => goblins.map(({ actor }) => actor.system.attributes.hp.value);
      const before = hp();
      await Promise.all([1, 2, 3].map(() => press(goblins[1], "bar1-lower")));
      const { uses } = await action(goblins[1], "bar1-lower");
      return [...hp().map((value, index) => before[index] - value), before[1] - uses.value];
    });
    expect(lost).toEqual([0, 3, 3]);
  });

  test("brings several tokens to one condition", async () => {
    const states = await run(async () => {
      const prone = () => ["Brann", "Pike"].map((name) => token(name).actor.statuses.has("prone"));
      await press("Pike", "prone");
      const seen = [prone(), (await action("Pike", "prone")).cssClass];
      for (let turn = 0; turn < 2; turn++) seen.push(await press(["Brann", "Pike"], "prone").then(prone));
      return seen;
    });
    expect(states).toEqual([[false, true], "toggle active", [true, true], [false, false]]);
  });

  test("joins combat, rolls initiative and ends only its own turn", async () => {
    const seen = await run(async () => {
      await press(["Brann", "Pike"], "Add to Combat");
      await press(["Brann", "Pike"], "initiative");
      await game.combat.startCombat();
      const [first, second] = game.combat.turns.map(({ name }) => name);
      const offered = [await names(first, "utility_combat"), await names(second, "utility_combat")];
      await Promise.allSettled([press(first, "endTurn"), press(first, "endTurn")]);
      return [offered, game.combat.turn, await names(first, "utility_token")];
    });
    expect(seen).toEqual([[["End Turn"], []], 1, ["Remove from Combat", "Make Invisible"]]);
  });

  test("shows a new macro, and runs it for the token", async () => {
    const name = await run(async () => {
      await actions("Pike");
      await Macro.create({ name: "Who", type: "script", command: "globalThis.who = token.name" });
      await press("Pike", "Who");
      return globalThis.who;
    });
    expect(name).toBe("Pike");
  });

  test("reads a compendium's index only when opened, and one entry when clicked", async () => {
    const seen = await run(async () => {
      const reads = [];
      const pack = { collection: "world.tricks", title: "Tricks", visible: true, documentName: "Macro" };
      pack.getIndex = async () => (reads.push("index"), new Collection([["a", { _id: "a", name: "Juggle" }]]));
      pack.getDocument = async (id) => (reads.push(id), game.macros.getName("Who"));
      game.packs.set(pack.collection, pack);
      game.packs.set("world.secret", { ...pack, collection: "world.secret", visible: false });
      Hooks.callAll("forceUpdateTokenActionHud");
      const { groups: packs } = await group("Ilyra", "compendiums");
      const before = [packs.length, packs[0].isLazy, reads.length];
      await game.deckhand.trees.expand(await game.deckhand.trees.get([subject("Ilyra")]), packs[0]);
      await press("Ilyra", "Juggle");
      return [before, [...reads], globalThis.who, await names("Ilyra", packs[0].nestId)];
    });
    expect(seen).toEqual([[1, true, 0], ["index", "a"], "Ilyra", ["Juggle"]]);
  });

  test("gives a player nothing of what they do not own", async () => {
    const player = await openTable(sandbox, "player");
    const seen = await player.evaluate(async () => {
      const prone = await action("Brann", "prone");
      const refusal = await failure(game.deckhand.trigger(token("Cindermaw"), prone));
      return [await groups("Cindermaw"), refusal, await names("Ilyra", "utility_token")];
    });
    expect(seen).toEqual([[], expect.stringContaining("do not own"), ["Add to Combat"]]);
    expect(sandbox.pageErrors).toEqual([]);
  });
});
