import { describe, expect, test } from "vitest";
import { Grid } from "../../../src/sandbox/table/client/canvas/grid";
import { evaluateFormula } from "../../../src/sandbox/table/client/dice/formula";
import { seedWorld } from "../../../src/sandbox/table/server/seed";
import { parseActorFile } from "../../../src/sandbox/table/shared/actor-file";
import { CONST } from "../../../src/sandbox/table/shared/constants";
import { completeSource, tokenSource } from "../../../src/sandbox/table/shared/schema";

describe("actor files", () => {
  const actor = { name: "Zoë 竜", type: "npc", system: {}, items: [] };
  const text = JSON.stringify(actor, null, 2).replaceAll("\n", "\r\n");

  test.each([
    ["UTF-8", Buffer.from(text)],
    ["UTF-8 with a mark", Buffer.from(`\uFEFF${text}`)],
    ["UTF-16LE", Buffer.from(text, "utf16le")],
    ["UTF-16LE with a mark", Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["UTF-16BE with a mark", Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
  ])("read the same as %s", (_, bytes) => expect(parseActorFile(bytes, "a.json")).toEqual(actor));

  test.each([
    ["", "a.json is empty"],
    ['{"name":', "a.json is not valid JSON"],
    ['{"name":"Zo\xEB"}', "Save it as UTF-8"],
    ["[]", "single JSON object"],
    ['{"name":"A","type":"npc"}', 'no "system"'],
    ['{"name":"A","type":"weapon","system":{},"effects":[]}', "looks like an item"],
    ['{"name":"A","type":"npc","system":{},"items":[1]}', '"items" is not a list'],
  ])("%j is refused with its cause", (content, cause) => {
    expect(() => parseActorFile(Buffer.from(content, "latin1"), "a.json")).toThrow(cause);
  });

  test("a missing one is named", () =>
    expect(seedWorld(["absent.json"], {})).rejects.toThrow(/absent.json.*no such file/));

  test("the first bar defaults to the system's attribute", () => {
    const token = tokenSource(completeSource("Actor", actor), { primaryTokenAttribute: "attributes.hp" });
    expect([token.name, token.bar1.attribute, token.bar2.attribute]).toEqual([actor.name, "attributes.hp", null]);
  });
});

describe("dice formulas", () => {
  test.each([
    ["2d6 + 3", 9],
    ["2d20kh + -1", 4],
    ["2d20kl", 1],
    ["3d6dl", 8],
    ["d20r1", 5],
    ["(1 + 1)d8[fire] * 2", 12],
    ["max(1, floor(7 / 2)) - 1d4min2", 1],
  ])("%s is %i when the dice fall 1, 5, 3", (formula, total) => {
    const dice = [1, 5, 3];
    expect(evaluateFormula(formula, () => dice.shift()).total).toBe(total);
  });

  test.each(["1 +", "2d", "alert(1)", "(1", "1 1"])("%s is refused", (formula) => {
    expect(() => evaluateFormula(formula, () => 1)).toThrow("cannot be read");
  });
});

test.each([2, 3, 4, 5])("on hex grid %i, a diagonal step lands one space away in its direction", (type) => {
  const grid = new Grid({ type, size: 100 });
  const { UP_LEFT, UP_RIGHT, DOWN_LEFT, DOWN_RIGHT } = CONST.MOVEMENT_DIRECTIONS;
  for (const offset of [
    { i: 2, j: 2 },
    { i: 3, j: 3 },
  ]) {
    const from = grid.getCenterPoint(offset);
    expect(grid.getOffset(from)).toEqual(offset);
    const moves = [UP_LEFT, UP_RIGHT, DOWN_LEFT, DOWN_RIGHT].map((direction) => {
      const { x, y } = grid.getShiftedPoint(from, direction);
      return [Math.sign(x - from.x), Math.sign(y - from.y), Math.round(Math.hypot(x - from.x, y - from.y))];
    });
    expect(moves).toEqual([
      [-1, -1, 100],
      [1, -1, 100],
      [-1, 1, 100],
      [1, 1, 100],
    ]);
  }
});
