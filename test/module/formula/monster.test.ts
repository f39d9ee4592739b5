import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { actorFlags } from "../../support/actors";
import { startSandbox } from "../../support/sandbox";
import { freshToken } from "./fresh-token";

const HP = "@actor.system.attributes.hp";
const GP = "[@actor.system.currency.gp]";

describe("a dnd5e monster", () => {
  let sandbox, table;
  beforeAll(async () => {
    sandbox = await startSandbox(["--blank", ...actorFlags("imp")]);
    table = await sandbox.openTable();
  });
  afterAll(() => sandbox.stop());

  test.each([
    ["DEX: [@actor.system.abilities.dex.mod]", "DEX: 2"],
    ["[@token.name] [@token.document.sight.range] Ft.", "Bog Imp 60 Ft."],
    ["Token is [if(@actor.system.abilities.str.mod >= 3) then(strong) else(very weak)]", "Token is very weak"],
    ["[if(10 > 9) then(@abilities.dex.mod)]", "2"],
    ["{{ signed(@abilities.dex.mod + 2 * 3) }}", "+8"],
  ])("%s shows %s", async (source, text) => {
    const imp = await freshToken(table, "Bog Imp");
    expect(await imp.display(source)).toBe(text);
  });

  test.each([
    [`${GP} = 2 + 3 * 4`, GP, 20],
    [`${GP} = {{ 2 + 3 * 4 }}`, GP, 14],
    [`${GP} = 9 < 5`, GP, 4],
    [`[${HP}.value] = [@this] ++ <= [${HP}.max]`, `${HP}.value`, 7],
    [`${GP} = [${HP}.max] ; ${GP} = [@this] ** 2`, GP, 49],
    ["[@actor.name] = [John Doe]", "@actor.name", "John Doe"],
    ["[@token.elevation] = [@this] + 5", "@token.elevation", 5],
    ["[@actor.system.attributes.movement.walk] = 25", "@attributes.movement.walk", 25],
    ["[@actor.system.attributes.movement.walk] += 5", "@attributes.movement.walk", 35],
    [`${GP} = 5 ; [${HP}.value] = 1 / 0`, GP, 0, "notFinite"],
    ["[@attributes.ac.value] = 10 + [@abilities.dex.mod]", "@attributes.ac.value", 15, "discarded"],
  ])("%s", async (source, read, value, code = undefined) => {
    const imp = await freshToken(table, "Bog Imp");
    expect((await imp.run(source))?.code).toBe(code);
    expect(await imp.evaluate(read)).toBe(value);
  });
});
