import { expect, test } from "vitest";
import { approachOf } from "../../../src/module/turn/aims";

const [ONE, AREA] = [{ targets: "one" }, { targets: "area" }];
const action = (id: string, fields = {}, ...actions) => ({
  id,
  name: id,
  ...fields,
  ...(actions.length && { steps: { actions } }),
});
const ids = (list) => list.map(({ id }) => id).join(" ");
const attack = (id: string, fields = {}) =>
  action(id, { aim: ONE, ...fields }, action("plain", { aim: ONE }), action("grip"));

test.each([
  ["aimed steps are its ways", [action("a", { aim: ONE }), action("grip"), action("b", { aim: ONE })], "a b / grip"],
  ["a step with other targets is no way", [action("a", { aim: ONE }), action("b", { aim: AREA })], "a / b"],
  ["the first step that holds ways is taken", [attack("1st"), attack("2nd")], "plain / 2nd grip"],
  ["a spent one is passed over", [attack("1st", { cssClass: "disabled" }), attack("2nd")], "plain / 1st grip"],
  ["a question is asked", [attack("fire", { aim: undefined }), attack("cold", { aim: undefined })], undefined],
  ["a usual step without targets is not skipped", [action("cast"), action("burn", { aim: ONE })], undefined],
  [
    "several spells are a choice",
    [action("a", { aim: ONE, uuid: "A" }), action("b", { aim: ONE, uuid: "B" })],
    undefined,
  ],
  [
    "a staff's spell is no way to swing it",
    [action("a", { aim: ONE, uuid: "own" }), action("b", { aim: ONE, uuid: "B" })],
    "a / b",
  ],
])("%s", (_, steps, expected) => {
  const approach = approachOf(action("item", { uuid: "own" }, ...steps));
  expect(approach && `${ids(approach.ways)} / ${ids(approach.others)}`).toBe(expected);
});
