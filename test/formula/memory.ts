import { compileStatements, compileStatText, openView, Reader, runStatements } from "../../src/formula";

const lens = (value) => openView(value, lens);
const get = (object, key) => key.split(".").reduce((at, part) => at?.[part], object);

/** Plain data for the languages to work on. `log` holds each update and macro call in order. */
export function memory() {
  const actor = {
    name: "Goblin",
    statuses: new Set(["prone"]),
    items: [
      { name: "Short Sword", type: "weapon", quantity: 2 },
      { name: "Rope", type: "loot" },
    ],
    flags: { "my-module": { count: 3 } },
    system: {
      abilities: { str: { mod: -1 }, dex: { mod: 2 }, int: { mod: 0 }, wis: { mod: -1 } },
      attributes: { hp: { value: 5, max: 7, temp: null }, ac: { value: 15 }, movement: { walk: 30 } },
      currency: { gp: 0 },
      bonus: "5",
    },
    roll: () => 20,
  };
  const token = { name: "Goblin", elevation: 0, hidden: false, sight: { range: 60 } };
  Object.defineProperty(token, "document", { value: token });
  const world = { roots: { actor, token, combat: undefined }, lens };
  const log = [];

  const holderOf = (uuid, document) => ({
    uuid,
    stored: (key) => get(document, key),
    hasEffectOn: () => false,
    refusal: () => undefined,
    preview: () => undefined,
    async update(changes) {
      log.push([uuid, changes]);
      for (const [key, value] of Object.entries(changes)) {
        const parts = key.split(".");
        parts.slice(0, -1).reduce((at, part) => at[part], document)[parts.at(-1)] = value;
      }
    },
  });
  const holders = new Map(Object.entries({ actor, token }).map(([uuid, each]) => [each, holderOf(uuid, each)]));
  const store = {
    world: () => world,
    holder: (value) => holders.get(value),
    macro: (name) =>
      ["moveToken", "Test Macro"].includes(name) ? async (args, named) => log.push([name, args, named]) : "noMacro",
    queue: (_, work) => work(),
  };

  return {
    actor,
    world,
    log,
    display: async (source) => (await compileStatText(source))(new Reader(world)),
    run: async (source) => runStatements(await compileStatements(source), store),
  };
}
