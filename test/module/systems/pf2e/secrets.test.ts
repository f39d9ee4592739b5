// What a player must not learn, and what follows from a roll for them.
import { beforeAll, expect, test } from "vitest";
import { placePool } from "../../actions/pool/support";
import { usePlayer } from "../../policy/support";
import { equip } from "./support";

const { seat, gm } = usePlayer(["--system", "pf2e"]);
const { run, value } = seat;

beforeAll(async () => {
  await equip(seat);
  // As the keys do it: the action is pressed on these targets, and the adapter is asked what came of it.
  await run(`globalThis.use = async (name, path, ...targets) => {
    const [before, step] = [game.messages.size, await action(name, ...[path].flat())];
    for (const each of targets) token(each).object.setTarget();
    await press(name, path);
    const { outcome } = game.deckhand.registrations().find(({ rules }) => rules).rules;
    const subjects = [{ token: token(name), actor: actor(name) }];
    return () => outcome({ subjects, action: step, targets: targets.map(token), messages: game.messages.contents.slice(before) });
  }`);
});

test("unidentified things keep their disguise, and their spells and effects are not there", async () => {
  await gm(async () => {
    const { actor } = token("Ilyra");
    const unknown = { identification: { status: "unidentified", unidentified: { name: "Odd Stick" } } };
    const scroll = actor.items.getName("Scroll of Storm Lance").toObject();
    const spell = { ...scroll.system.spell, name: "Secret Ray" };
    const rules = [{ key: "RollOption", option: "cursed", toggleable: true, label: "Secret Switch" }];
    await actor.createEmbeddedDocuments("Item", [
      { name: "Secret Wand", type: "consumable", system: { ...unknown, spell, uses: { value: 77, max: 77 } } },
      { name: "Secret Curse", type: "effect", system: { unidentified: true, rules } },
    ]);
  });
  await value(`list("Ilyra", "consumables")`).toEqual(["Odd Stick", "Scroll of Storm Lance"]);
  const tree = await run(`return JSON.stringify(await game.deckhand.actions(token("Ilyra")))`);
  expect(tree).not.toMatch(/Secret|77\/77/);
  expect(await run(`return (await groups("Ilyra")).map(({ name }) => name)`)).not.toContain("Odd Stick");
});

test("a secret check is blind, and its result holds no total", async () => {
  const { rolls } = await run(`const { rolls } = (await use("Pike", "Hide"))();
    return { rolls: rolls.map(({ message, ...result }) => ({ ...result, isBlind: message.blind })) }`);
  expect(rolls).toEqual([{ blind: true, isBlind: true }]);
});

test("the names in the tracker are hidden if the GM's setting says so", async () => {
  await gm(() =>
    token("Cindermaw")
      .toggleCombatant()
      .then(() => 0),
  );
  const pool = await placePool(seat, 2, { source: "combatants" });
  await pool.shows().toEqual(["Cindermaw"]);
  await gm(() => game.settings.set("pf2e", "metagame_tokenSetsNameVisibility", true).then(() => 0));
  await pool.shows().toEqual(["Unknown 3"]);
});

test("a spell's critical hit doubles its damage only where the player may know of it", async () => {
  const shares = `(await outcome()).targets.map(({ verdict, share }) => [verdict, share])`;
  await run(`dice(20); globalThis.outcome = await use("Ilyra", "Brine Dart", "Pike")`);
  expect(await run(`return ${shares}`)).toEqual([["critical", 2]]);
  await gm(() => game.settings.set("pf2e", "metagame_showResults", false).then(() => 0));
  expect(await run(`return ${shares}`)).toEqual([[undefined, undefined]]);
});

test("an action's own effect is offered once, and refused on a deck if it would ask", async () => {
  await gm(async () => {
    const link = async (name, rules) => {
      const effect = await Item.create({ name: `Effect: ${name}`, type: "effect", system: { rules } });
      await token("Brann")
        .actor.items.getName(name)
        .update({ "system.selfEffect.uuid": effect.uuid, "system.traits.value": ["stance", "flourish"] });
    };
    await link("Rallying Shout", []);
    await link("Boarding Rush", [{ key: "ChoiceSet" }]);
  });
  const follow = (name: string) =>
    run(
      `const outcome = await use("Brann", "${name}"); await outcome().followUps[0].run({ deck: true }); return outcome().followUps`,
    );
  expect(await follow("Rallying Shout")).toEqual([]);
  await expect(follow("Boarding Rush")).rejects.toThrow("asks its questions in a window");
  await value(`actor("Brann").itemTypes.effect.map(({ name, traits }) => [name, ...traits])`).toEqual([
    ["Effect: Rallying Shout", "stance"],
  ]);
});

test("without the GM's leave to edit tokens, nothing is spent, by a press or a click", async () => {
  await gm(() => game.deckhand.permissions.save({ "Token.Edit": [false, true, true, true] }));
  for (const how of ["press", "click"]) {
    for (const name of ["Scalding Spray", "Rest for the Night"])
      await expect(run(`await ${how}("Ilyra", "${name}")`)).rejects.toThrow("role may not");
  }
  await value(`list("Ilyra", "1st Rank")`).toContain("Scalding Spray 2/2");
});
