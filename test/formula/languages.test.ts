import { describe, expect, test } from "vitest";
import words from "../../lang/en/formula.json";
import { compileStatText, completePath, ERROR_CODES, Reader } from "../../src/formula";
import { memory } from "./memory";

const HP = "@actor.system.attributes.hp";
const GP = "[@actor.system.currency.gp]";
const WALK = "[@actor.system.attributes.movement.walk]";
const mod = (id) => `@actor.system.abilities.${id}.mod`;
const hp = (value) => ["actor", { "system.attributes.hp.value": value }];

describe("Material Deck's documented examples", () => {
  test.each([
    [`[${mod("str")}]`, "-1"],
    [`STR: [${mod("str")}]`, "STR: -1"],
    [`STR: [${mod("str")}] DEX: [${mod("dex")}]`, "STR: -1 DEX: 2"],
    ["[@token.name]", "Goblin"],
    ["[@token.document.sight.range] Ft.", "60 Ft."],
    [`Token is [if(${mod("str")} >= 3) then(strong) else(weak)]`, "Token is weak"],
    [`[if(${mod("wis")} > ${mod("int")}) then(${mod("wis")}) else(${mod("int")})]`, "0"],
  ])("%s shows %s", async (source, text) => expect(await memory().display(source)).toBe(text));

  test.each([
    [`${WALK} = 25`, [["actor", { "system.attributes.movement.walk": 25 }]]],
    [`[${HP}.value] = [@this] ++`, [hp(6)]],
    [`[${HP}.value] = [@this] ++ <= [${HP}.max]`, [hp(6)]],
    [`[@actor.system.attributes.ac.value] = 10 + [${mod("dex")}]`, [["actor", { "system.attributes.ac.value": 12 }]]],
    [`[${HP}.value] ++`, [hp(6)]],
    [`[${HP}.value] += 1`, [hp(6)]],
    [`[${HP}.value] = [${HP}.value] ++`, [hp(6)]],
    [`[${HP}.value] = [${HP}.value] + 1`, [hp(6)]],
    ["[@actor.name] = John", [["actor", { name: "John" }]]],
    ["[@actor.name] = [John Doe]", [["actor", { name: "John Doe" }]]],
    ["@macro moveToken 1 0", [["moveToken", [1, 0], {}]]],
    ["@macro [Test Macro]", [["Test Macro", [], {}]]],
    [
      `${WALK} = 25 ; [${HP}.value] = [@this] ++`,
      [["actor", { "system.attributes.movement.walk": 25, "system.attributes.hp.value": 6 }]],
    ],
    [`[${HP}.value] = [@this] ++ ; @macro moveToken 1 0`, [hp(6), ["moveToken", [1, 0], {}]]],
  ])("%s", async (source, log) => {
    const table = memory();
    await table.run(source);
    expect(table.log).toEqual(log);
  });
});

describe("stat text", () => {
  test.each([
    [`[${HP}.temp] [@actor.nothing.here] [@what.ever] [@actor.roll]`, "– – – –"],
    ["[ @actor.name\u00a0] and @token.name.", "Goblin and Goblin."],
    ["[iffy] (me@actor.org) 3 @ 5 “x”", "[iffy] (me@actor.org) 3 @ 5 “x”"],
    ["[IF (@abilities.str.mod==−1)\nTHEN( it’s (so) low )]", "it’s (so) low"],
    ["[if(1 > 2) then(a)]", ""],
    ["[if(1 > 2) then(a) else(if(2 != 2) then(b) else(c))]", "c"],
    ["[if(1 > 2) then(a) else if(2 = 2) then(b)]", "b"],
    ["[if(@token.hidden == false) then(seen)]", "seen"],
    ["[if(@actor.name == “Goblin”) then({{ 1 + 1 }} of [@actor.name])]", "2 of Goblin"],
    [`[if(${HP}.temp == 0) then(none)]`, "none"],
    ["[if(@actor.nothing < 1) then(a) else(b)]", "b"],
    ["[@actor.statuses] [@actor.items] [@actor.items.short-sword.quantity]", "prone Short Sword, Rope 2"],
    ["{{@actor.flags.my-module.count-1}} {{ @abilities.dex.mod-abs(1) }}", "2 1"],
    ["{{ -2 ** 2 }} {{ 0.1 + 0.2 }} {{ floor(0.29 * 100) }} {{ round(1.005, 2) }} {{ -7 % 3 }}", "-4 0.3 29 1.01 2"],
    ["{{ clamp(@abilities.dex.mod,5,9) }} {{ max(1,5) }} {{ SIGNED(0) }} {{ 1 < 3 < 2 }}", "5 5 +0 false"],
    ["{{ has(‘Prone’) AND\nnot has('dead') ? '}}' : 0 }} {{ count(\"weapon\") }}", "}} 1"],
    [`{{ @actor.nothing + 1 }} {{ ${HP}.temp + 1 }} {{ @actor.system.bonus + 1 }}`, "– 1 6"],
    [`{{ ${Array(1000).fill(1).join("+")} }}`, "1000"],
  ])("%s", async (source, text) => expect(await memory().display(source)).toBe(text));

  test.each([
    ["[@actor.name", "unclosed", 0],
    ["[@actor.system]", "notAValue", 0],
    ["[@actor.name + 1]", "mathsNeedsBraces", 13],
    ["[if(2 + 3 > 4) then(a)]", "mathsNeedsBraces", 4],
    ["[if(1,5 > 1) then(a)]", "decimalComma", 4],
    ["[if(1 > 2) else(a)]", "expected", 11],
    ["{{ 1,5 }}", "decimalComma", 3],
    ["{{ min(2 * 1,5, 9) }}", "decimalComma", 11],
    ["{{ floor(1,5) }}", "decimalComma", 9],
    ["{{ 2 @token.elevation }}", "unexpected", 5],
    ["{{ 50% + 1 }}", "unexpected", 5],
    ["{{ 5% }}", "expectedValue", 6],
    ["{{ 3! }}", "unexpected", 4],
    ["{{ 0x10 }}", "unexpected", 4],
    ["{{ 1 # 2 }}", "unexpected", 5],
    ["{{ 1; 2 }}", "unexpected", 4],
    ["{{ 1 : 2 }}", "unexpected", 5],
    ["{{ 1 ? 2 }}", "expected", 9],
    ["{{ 1 / 0 }}", "notFinite", 7],
    ["{{ @actor.name = 1 }}", "assignment", 15],
    ["{{ @actor.roll() }}", "unexpected", 14],
    ['{{ @actor["name"] }}', "unexpected", 9],
    ["{{ window }}", "unknownWord", 3],
    ['{{ evaluate("1") }}', "unknownFunction", 3],
    ["{{ constructor(1) }}", "unknownFunction", 3],
    ["{{ @actor.constructor }}", "forbidden", 10],
    ["[@actor.__proto__]", "forbidden", 8],
    ["{{ 1", "unclosed", 0],
    ["{{ @actor.", "unfinishedPath", 9],
    ["[@actor.]", "unfinishedPath", 7],
  ])("%s fails with %s at %i", async (source, code, position) => {
    await expect(memory().display(source)).rejects.toMatchObject({ code, position });
  });

  test.each([
    ["x".repeat(4001), "tooLong"],
    [`{{ ${"(".repeat(33)}1${")".repeat(33)} }}`, "tooDeep"],
    [`{{ ${"-".repeat(3900)}1 }}`, "tooDeep"],
    [`{{ ${"1?1:".repeat(900)}1 }}`, "tooDeep"],
    [`${"[if(1) then(".repeat(33)}a${")]".repeat(33)}`, "tooDeep"],
  ])("limit %#", (source, code) => expect(memory().display(source)).rejects.toMatchObject({ code }));

  test("takes 32 levels", async () => {
    expect(await memory().display(`${"[if(1) then(".repeat(32)}a${")]".repeat(32)}`)).toBe("a");
    expect(await memory().display(`{{ ${"(".repeat(32)}1${")".repeat(32)} }}`)).toBe("1");
  });

  test("knows what it read", async () => {
    const { actor, world } = memory();
    const reader = new Reader(world);
    (await compileStatText(`{{ has("dead") ? @actor.name : ${HP}.value }}`))(reader);
    actor.name = "Unread";
    expect(reader.holdsIn(world)).toBe(true);
    actor.statuses.add("dead");
    expect(reader.holdsIn(world)).toBe(false);
  });
});

describe("on press", () => {
  test.each([
    [`${GP}=2+3*4;`, 20],
    [`\n${GP}\u00a0=\n−2 ** 2 ;;\n`, 4],
    [`${GP} = 5--1`, 6],
    [`${GP} = [@this] -1`, -1],
    [`${GP} = 1 > 5`, 6],
    [`${GP} = 7 % 4 --`, 2],
    [`${GP} = [${HP}.max]`, 7],
    [`${GP} = [${HP}.temp] + [@actor.system.bonus] + 1`, 6],
    [`${GP} = {{ @actor.nothing ?? 3 }}`, 3],
    [`${GP} += 9 <= 4`, 4],
    ["@document.elevation = [@elevation] + 5", 5],
    ["[@token.hidden] = TRUE", true],
    ["[@actor.name] = 007", "007"],
    ["[@actor.name] = Jean-Luc", "Jean-Luc"],
    ["[@actor.name] = [a; b = c’s]", "a; b = c’s"],
    ["[@actor.name] = “a; b”", "a; b"],
  ])("%j writes %j", async (source, value) => {
    const { run, log } = memory();
    await run(source);
    expect(log.map(([, changes]) => Object.values(changes))).toEqual([[value]]);
  });

  test.each([
    [`@macro 'Test Macro' '{"k": "a; b = c"}'`, [], { k: "a; b = c" }],
    ["@MACRO ‘Test Macro’ ‘{“k”: 1}’", [], { k: 1 }],
    ['@macro [Test Macro] {"k": {"n": "}"}}', [], { k: { n: "}" } }],
    ["@macro [Test Macro] [a b] -1 true word [@actor.name] {{ 2 * 3 }}", ["a b", -1, true, "word", "Goblin", 6], {}],
  ])("%s", async (source, args, named) => {
    const { run, log } = memory();
    await run(source);
    expect(log).toEqual([["Test Macro", args, named]]);
  });

  test("a macro sends the writes before it", async () => {
    const { run, log } = memory();
    await run(`[${HP}.value] --; @macro moveToken [${HP}.value]; [${HP}.value] --`);
    expect(log).toEqual([hp(4), ["moveToken", [4], {}], hp(3)]);
  });

  test.each([
    ["[@actor.name] = John Doe", "expectedOperator"],
    [`${GP} = 2 ^ 3`, "expectedOperator"],
    [`${GP} = 1d6`, "notNumber"],
    [`${GP} = 1,5`, "decimalComma"],
    [`${GP} = [1,5]`, "decimalComma"],
    [`${GP} = (1 + 2)`, "mathsNeedsBraces"],
    [`${GP} = 1 / 0 <= 5`, "notFinite"],
    [`${GP} = 1e999`, "notFinite"],
    [`${GP} =`, "expectedValue"],
    [`${GP} = [@combat.round]`, "noRoot"],
    [`${GP} = {{ @actor.nothing }}`, "missingPath"],
    ["[@token.hidden] = maybe", "notBoolean"],
    [`[${HP}] = 1`, "notAValue"],
    ["[@actor.items.0.quantity] = 1", "readOnly"],
    ["[@actor.__proto__.polluted] = 1", "forbidden"],
    ["@macro nobody", "noMacro"],
    ["@macro moveToken '{k: 1}'", "badJson"],
    [`@macro moveToken '{"a = b()": 1}'`, "forbidden"],
  ])("%s fails with %s, and nothing before it is done", async (source, code) => {
    const { run, log } = memory();
    await expect(run(`[@token.elevation] = 5; @macro moveToken; ${source}`)).rejects.toMatchObject({ code });
    expect(log).toEqual([]);
  });

  test.each([
    ["@actor.system.atributes.hp.Value", `${HP}.value`],
    ["@actor.attributes.hp.value", `${HP}.value`],
    ["@actor.data.data.attributes.hp.value", `${HP}.value`],
    ["@actr.name", "@actor.name"],
    ["@actor.somethingElse", undefined],
  ])("for %s it suggests %s", async (path, suggestion) => {
    const error = await memory()
      .run(`[${path}] = 1`)
      .catch((thrown) => thrown);
    expect([error.code, error.position, error.data.suggestion]).toEqual(["missingPath", 1, suggestion]);
  });
});

test("completes the key at the caret, and offers no functions", () => {
  const reader = new Reader(memory().world);
  expect(completePath("[@attributes.hp.vxx] a", 17, reader)).toEqual([
    { from: 16, to: 19, text: "value", detail: "5" },
  ]);
  const texts = completePath("@actor.", 7, reader).map(({ text }) => text);
  expect(texts).toEqual(["flags.", "items.", "name", "statuses.", "system."]);
});

test("every error has words, whose first sentence fits a key", () => {
  expect(Object.keys(words.errors).sort()).toEqual(ERROR_CODES.toSorted());
  for (const message of Object.values(words.errors)) expect(message).toMatch(/^[^.:]{1,20}\. /);
});
