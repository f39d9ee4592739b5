import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { arrange } from "../../../src/module/hud/layout/arrange";
import { editAction, editGroup, moveAction, moveGroup, resetGroup } from "../../../src/module/hud/layout/edits";
import { EMPTY_LAYOUT, parseLayout, TOP } from "../../../src/module/hud/layout/format";
import { search } from "../../../src/module/hud/search";
import { decodeText } from "../../../src/module/base/files";

const group = (nestId, ids = "", groups = []) => ({
  ...{ id: nestId, nestId, name: nestId, type: "system", style: "list", settings: {}, groups },
  actions: ids.match(/\w+/g)?.map((id) => ({ id, name: id })) ?? [],
});
const treeOf = (...groups) => ({ name: "", subjects: [{}], groups });
const TREE = treeOf(group("A", "", [group("B", "x y z"), group("C", "x")]), group("D", "w"));

const outline = ({ groups, actions = [] }) =>
  [...actions.map(({ name }) => name), ...groups.map((each) => `${each.name}(${outline(each)})`)].join(" ");
const shown = (layout, tree = TREE) => outline(arrange(tree, layout, { resolve: ({ id }) => ({ id, name: id }) }));
const into = (parent, siblings = [], before?) => ({ parent, siblings, before });

describe("arranging", () => {
  test("an empty layout gives the same tree", () => {
    expect(arrange(TREE, EMPTY_LAYOUT, { resolve: () => undefined })).toBe(TREE);
  });

  test("one id in two groups is two actions", () => {
    expect(shown(editAction(EMPTY_LAYOUT, "B/x", { hidden: true }))).toBe("A(B(y z) C(x)) D(w)");
  });

  test("an edit that is taken back leaves nothing behind", () => {
    const hidden = editGroup(EMPTY_LAYOUT, "B", { hidden: true });
    expect(editGroup(hidden, "B", { hidden: undefined })).toEqual(EMPTY_LAYOUT);
  });

  test("ordering one actor's actions keeps another's order, and new ones come last", () => {
    let layout = moveAction(EMPTY_LAYOUT, "B/z", into("B", ["B/x", "B/y", "B/z"], "B/x"));
    layout = moveAction(layout, "B/q", into("B", ["B/p", "B/q"], "B/p"));
    expect(shown(layout, treeOf(group("B", "new x y z")))).toBe("B(z x y new)");
    expect(shown(layout, treeOf(group("B", "p q")))).toBe("B(q p)");
  });

  test("a sorted group stays sorted for a newcomer, but not when it is ordered by hand", () => {
    const sorted = moveAction(editGroup(EMPTY_LAYOUT, "B", { sort: true }), "D/w", into("B", ["B/x", "B/y", "B/z"]));
    expect(shown(sorted)).toBe("A(B(w x y z) C(x)) D()");
    expect(shown(moveAction(sorted, "B/x", into("B", ["D/w", "B/x", "B/y", "B/z"])))).toBe("A(B(w y z x) C(x)) D()");
  });

  test("a group can go into its former child", () => {
    expect(shown(moveGroup(moveGroup(EMPTY_LAYOUT, "B", into(TOP)), "A", into("B")))).toBe("B(x y z A(C(x))) D(w)");
  });

  test("nothing is lost in a group that this actor lacks", () => {
    let layout = moveGroup(moveAction(EMPTY_LAYOUT, "D/w", into("gone")), "C", into("gone"));
    layout = editAction(layout, "m", { source: { type: "Macro", id: "macro" }, group: "gone", fallbackGroup: "D" });
    expect(shown(layout)).toBe("A(B(x y z) C(x)) D(w macro)");
  });

  test("deleting an added group sends the adapter's parts home", () => {
    let layout = editGroup(EMPTY_LAYOUT, "mine", { custom: true, name: "Mine" });
    layout = moveGroup(moveAction(layout, "D/w", into("mine")), "C", into("mine"));
    layout = editAction(layout, "copy", { source: { type: "Action", id: "B/y" }, group: "mine" });
    expect(shown(layout)).toBe("A(B(x y z)) D() Mine(w y C(x))");
    expect(resetGroup(layout, "mine")).toEqual(EMPTY_LAYOUT);
  });

  test("no moves, loops included, lose or double anything, and they survive storing", () => {
    const nestId = fc.constantFrom("A", "B", "C", "D", "gone", "__proto__");
    const move = fc.oneof(
      fc.tuple(fc.constant(moveGroup), nestId, fc.oneof(nestId, fc.constant(TOP))),
      fc.tuple(fc.constant(moveAction), fc.constantFrom("B/x", "B/y", "C/x", "D/w"), nestId),
    );
    const words = (layout) => shown(layout).match(/\w+/g).sort();
    const property = fc.property(fc.array(move, { maxLength: 12 }), (moves) => {
      const layout = moves.reduce((last, [edit, key, parent]) => edit(last, key, into(parent)), EMPTY_LAYOUT);
      expect(words(layout)).toEqual([..."ABCDwxxyz"]);
      expect(parseLayout(JSON.stringify(layout))).toEqual({ layout });
    });
    fc.assert(property, { seed: 5, numRuns: 300 });
  });
});

test.each([
  ["{", { fault: "notJson" }],
  ["null", { fault: "notLayout" }],
  ['{"groups": []}', { fault: "notLayout" }],
  ['{"format": "deckhand-layout", "version": 2}', { fault: "newer", detail: "2" }],
  ['{"format": "deckhand-layout", "version": 1, "groups": []}', { fault: "damaged", detail: "actions" }],
])("the fault of %s is named", (json, fault) => expect(parseLayout(json)).toMatchObject(fault));

test("search puts the closest names first, and lists an action once", () => {
  const { groups } = treeOf(group("fires", "Bolt"), group("spells", "Bonfire Wall_Fire Fireball Fire Fire Ice"));
  const names = search(groups, " FIRE", ({ name }) => name).map(({ action }) => action.name);
  expect(names).toEqual(["Fire", "Fireball", "Wall_Fire", "Bonfire", "Bolt"]);
});

describe("a user's text file", () => {
  const TEXT = "{\n é 🎲\n}";
  const utf16 = (text) => Buffer.from(text, "utf16le");

  test.each(
    Object.entries({
      "UTF-8": Buffer.from(TEXT),
      "UTF-8 with a mark and CRLF": Buffer.from(`\uFEFF${TEXT.replaceAll("\n", "\r\n")}`),
      "UTF-8 with CR": Buffer.from(TEXT.replaceAll("\n", "\r")),
      "UTF-16 LE": utf16(`\uFEFF${TEXT}`),
      "UTF-16 BE": utf16(`\uFEFF${TEXT}`).swap16(),
      "UTF-16 LE without a mark": utf16(TEXT),
      "UTF-16 BE without a mark": utf16(TEXT).swap16(),
    }),
  )("is read as %s", (_name, bytes) => expect(decodeText(bytes)).toBe(TEXT));

  test("is not guessed at in a legacy code page", () => {
    expect(decodeText(Buffer.from("Épée", "latin1"))).toBeUndefined();
  });
});
