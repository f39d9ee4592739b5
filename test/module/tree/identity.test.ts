import { expect, test } from "vitest";
import { actionKey, rank } from "../../../src/module/tree/ranking";

const weapon = (id, name, item) => ({ id, name, encodedValue: `attack|${item}`, uuid: `Actor.a.Item.${item}` });

test("a pin follows a numbered action to its new number, and not to the one that took the old", () => {
  const pin = actionKey(weapon("1", "Bow", "bow0000000000000"));
  const now = [weapon("0", "Bow", "bow0000000000000"), weapon("1", "Club", "club000000000000")];
  expect(rank(now, [pin], []).map(({ action }) => action.name)).toEqual(["Bow"]);
});
