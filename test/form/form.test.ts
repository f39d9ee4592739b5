import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as forms from "../../src/form/index";

const { checkForm, getPath, patchForm, portableForm, setPath, syncGroups, withDefaults, withoutDefaults } = forms;
const box = (id, more) => ({ id, type: "checkbox", ...more });
const ids = (form) => form.map(({ id }) => id);

function frozen(value) {
  if (typeof value === "object") Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

const BASE = frozen([
  { id: "mode", type: "select", link: "https://example.com", options: [{ value: "a" }] },
  { id: "group", type: "wrapper", sync: "shared", settings: [box("x.one", { visibility: false }), box("shared")] },
  {
    id: "grid",
    type: "table",
    columns: [{ label: "Old" }],
    columnPermissions: [false],
    rows: [[box("cell.a", { default: true, label: "Private" })], [box("cell.b")]],
  },
]);

describe("patchForm", () => {
  test("overwrites keys at any depth and appends options", () => {
    const patch = [
      { id: "mode", link: "", appendOptions: [{ value: "b" }] },
      { id: "cell.b", label: "B" },
      { id: "absent", appendOptions: [] },
    ];
    const form = patchForm(BASE, frozen(patch));
    expect(form[0]).toEqual({ id: "mode", type: "select", link: "", options: [{ value: "a" }, { value: "b" }] });
    expect(form[2].rows[1]).toEqual([box("cell.b", { label: "B" })]);
    expect(form).toHaveLength(3);
  });

  test("places beside an anchor, outside a table, or last", () => {
    const form = patchForm(BASE, [
      box("inner", { after: "x.one" }),
      box("outer", { before: "cell.a" }),
      box("lost", { before: "nothing" }),
    ]);
    expect(ids(form)).toEqual(["mode", "group", "outer", "grid", "lost"]);
    expect(ids(form[1].settings)).toEqual(["x.one", "inner", "shared"]);
    expect(form[1].settings[1].visibility).toBeUndefined();
  });

  test("keeps both wrappers when a config repeats a layout id", () => {
    const wrappers = ["p", "q"].map((id) => ({ id: "same", type: "wrapper", settings: [box(id)] }));
    expect(patchForm([], wrappers)).toEqual(wrappers);
  });

  test("prepends columns, and keeps old cells under their own headings and rules", () => {
    const [, , grid] = patchForm(BASE, [{ id: "grid", prependColumns: [{ label: "New" }], prependRows: [[box("n")]] }]);
    expect(grid.columns).toEqual([{ label: "New" }, { label: "Old" }]);
    expect(grid.rows.map(ids)).toEqual([
      ["n", "cell.a"],
      [undefined, "cell.b"],
    ]);
    expect(grid.columnPermissions).toEqual([true, false]);
  });
});

describe("defaults", () => {
  test.each([
    [{ type: "textbox" }, ""],
    [{ type: "number", default: 0 }, ""],
    [{ type: "number", default: "0" }, "0"],
    [{ type: "range" }, 1],
    [{ type: "color" }, "#000000"],
    [{ type: "select", options: [] }, ""],
    [
      {
        type: "select",
        options: [{ value: 1, permission: false }, { value: 2, folder: true }, { children: [{ value: 0 }] }],
      },
      0,
    ],
  ])("%j starts as %j", (setting, value) => {
    expect(withDefaults([{ id: "v", ...setting }], {})).toEqual({ v: value });
  });

  test("cover hidden and forbidden settings, mend a scalar, and keep unknown fields", () => {
    const settings = withDefaults(BASE, frozen({ x: 5, version: 9, extra: { list: [1] } }));
    const cell = { a: true, b: false };
    expect(settings).toEqual({ mode: "a", x: { one: false }, shared: false, cell, version: 9, extra: { list: [1] } });
    expect(Object.isFrozen(settings.extra.list)).toBe(false);
    expect([settings, {}].map(forms.settingsVersion)).toEqual([9, 1]);
  });

  test("leaving them out never changes what a key reads", () => {
    const stored = fc.dictionary(
      fc.constantFrom("mode", "x", "cell", "shared", "other"),
      fc.oneof(fc.constant("a"), fc.boolean(), fc.dictionary(fc.constantFrom("a", "b", "one"), fc.boolean())),
    );
    const holds = fc.property(stored, (each) => {
      const full = withDefaults(BASE, each);
      expect(withDefaults(BASE, withoutDefaults(BASE, full))).toEqual(full);
    });
    fc.assert(holds, { seed: 1 });
    expect(withoutDefaults(BASE, withDefaults(BASE, { cell: { b: true } }))).toEqual({ cell: { b: true } });
  });

  test("an edit back to the default removes that value alone", () => {
    const form = [...BASE, { id: "tint", type: "color", default: "#FFFF00" }];
    expect(forms.withEdit(form, frozen({ mode: "a", tint: "#123456" }), "tint", "#ffff00")).toEqual({ mode: "a" });
  });
});

test.each([
  [undefined, true],
  [{ showOn: [{ mode: "a", shared: true }] }, false],
  [{ showOn: [{ mode: "b" }, { shared: false }] }, true],
  [{ showOn: [{ mode: "a" }], hideOn: [{ "x.one": false }] }, false],
  [{ hideOn: [{ "no.such": "" }] }, true],
  [{ showOn: [{ "cell.a": true }] }, false],
  [{ hideOn: [{ "cell.a": "anything" }] }, false],
])("visibility %j is %j, in the module and in the inspector", (rule, shown) => {
  for (const form of [BASE, portableForm(BASE)]) {
    expect(forms.visibilityTest(form, withDefaults(form, {}))(rule)).toBe(shown);
  }
});

test("a container's sync covers its contents, but not the switch itself", () => {
  const form = patchForm(BASE, [box("own", { sync: "other", after: "x.one" })]);
  expect(Object.fromEntries(syncGroups(form))).toEqual({ shared: ["x.one"], other: ["own"] });
});

test("a portable form holds nothing forbidden", () => {
  const options = [{ label: "Private", children: [{ value: "Private", permission: false }] }, { value: "open" }];
  const form = portableForm([
    ...BASE,
    { id: "token", type: "select", options },
    { type: "wrapper", permission: false, settings: [{ id: "t", type: "textbox", default: "Private" }] },
  ]);
  expect(JSON.stringify(form)).not.toMatch(/Private|Old/);
  expect(form[3].options).toEqual([{ value: "open" }]);
  expect(checkForm(form)).toEqual([]);
});

test("paths never reach a prototype", () => {
  const settings = {};
  for (const id of ["__proto__.bad", "constructor.prototype.bad", "a.__proto__.bad"]) setPath(settings, id, 1);
  expect(Object.keys(settings)).toEqual([]);
  expect({}.bad).toBeUndefined();
  expect(getPath(settings, "toString")).toBeUndefined();
});

describe("checkForm", () => {
  const loop = { type: "wrapper", settings: [] };
  loop.settings.push(loop, loop);

  test.each([
    [{}, "", "notList"],
    [[null], "[0]", "notObject"],
    [[{ label: "x" }], "[0].type", "missingType"],
    [[{ type: "wrapper", settings: [{ type: "slider" }] }], "[0].settings[0].type", "unknownType"],
    [[{ type: "table", rows: [[{}, { type: "color" }]] }], "[0].rows[0][1].id", "missingId"],
    [[box("version")], "[0].id", "badId"],
    [[box("a", { visibility: { showOn: { a: 1 } } })], "[0].visibility.showOn", "notList"],
    [[{ id: "mode", appendOptions: ["a"] }], "[0].appendOptions[0]", "notObject"],
  ])("%j is wrong at %s", (input, path, problem) => {
    expect(checkForm(input)).toEqual([{ path, problem }]);
  });

  test("stops in a config that contains itself", () => {
    expect(checkForm([loop])).toMatchObject([{ problem: "tooDeep" }]);
  });

  test("accepts the looseness of published modules", () => {
    const loose = [box("a", { indent: "true", link: "", sync: undefined, after: "unknown" }), { type: "line-right" }];
    expect(checkForm([...BASE, ...loose])).toEqual([]);
  });
});
