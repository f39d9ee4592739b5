import { expect, test } from "vitest";
import { MOST_USES_EACH, withUse } from "../../../src/module/storage/habits";
import { fitting, inOrderOf, rank } from "../../../src/module/tree/ranking";

const action = (id: string, marks = {}) => ({ id, name: id, uuid: `Item.${id}`, ...marks });
const ACTIONS = [
  action("potion", { likely: 1 }),
  action("axe", { likely: 3 }),
  action("bow", { likely: 2 }),
  action("starred", { favorite: true }),
  ...["rope", "torch", "horn", "pinned"].map((id) => action(id)),
  { id: "save", name: "save" },
];
const use = (action: string, turn?: number) => ({ actor: "a", action, turn });
const USES = [use("save"), use("torch", 2), use("rope", 2), use("horn", 1), use("sold", 1)];
const keys = (ranked) => ranked.map(({ key }) => key).join(" ");

test("favourites lead, then last turn in the order done, recent and likely actions, and last a save made in between", () => {
  expect(keys(rank(ACTIONS, ["pinned"], USES))).toBe("pinned starred rope torch horn axe bow potion save");
});

test.each([
  [2, "rope torch"],
  [4, "pinned starred rope torch"],
  [5, "pinned starred rope torch axe"],
])("with %i places, last turn comes before favourites, and the likeliest action before older ones", (count, placed) => {
  expect(keys(fitting(rank(ACTIONS, ["pinned"], USES), count))).toBe(placed);
});

test("within a turn, what is used up keeps its place, dimmed, and a new weapon comes last", () => {
  const later = [...ACTIONS.filter(({ id }) => id !== "axe"), action("sword", { likely: 9 })];
  const held = inOrderOf(rank(ACTIONS, [], []), rank(later, [], USES), later);
  expect(keys(held)).toBe("starred axe bow potion sword");
  expect(held[1].action.cssClass).toBe("disabled");
});

test("one actor's uses never push out another's", () => {
  let uses = [{ actor: "b", action: "bite" }];
  for (let count = 0; count < 30; count++) uses = withUse(uses, use(`spell ${count}`));
  expect(uses).toHaveLength(MOST_USES_EACH + 1);
  expect([uses[0].action, uses.at(-1).action]).toEqual(["spell 29", "bite"]);
});
