// What people type gives the result that they meant, or a message that names the cause.
import { beforeEach, describe, expect, onTestFinished, test } from "vitest";
import {
  answer,
  climb,
  elevation,
  HERO,
  notices,
  openPresets,
  openServer,
  reset,
} from "../module/actions/custom/support";
import { useSeat } from "../support/game";

const seat = useSeat();
beforeEach(() => reset(seat));

const HP = `token("${HERO}").actor.system.attributes.hp.value`;
const press = (yaml: string) => seat.press("custom", { "press.yaml": yaml });
const addMacro = (name: string, command: string) =>
  seat.page.evaluate((data) => Macro.create({ ...data, type: "script" }).then(() => true), { name, command });

async function inspect() {
  const inspector = await seat.sandbox.openInspector(0, 0);
  onTestFinished(() => inspector.context().close());
  return inspector;
}

test("a number field keeps what is typed, and its key runs only with a number", async () => {
  await seat.run(`await token("${HERO}").actor.update({ "system.attributes.hp": { value: 30, max: 40, temp: 0 } })`);
  await seat.put(0, 0, "token", { "tokenMode.keyUp.mode": "bar1" });
  const inspector = await inspect();
  const field = inspector.getByLabel("Change by").locator("visible=true");
  const stored = () => expect.poll(async () => (await seat.deck.key(0, 0)).settings.tokenMode.keyUp.bar1?.change);

  await field.fill("");
  await field.pressSequentially("-2d6");
  await inspector.getByText("“-2d6” is not a number").waitFor();
  await seat.error(0).toContain("“Change by” holds “-2d6”");
  await seat.deck.press(0, 0);
  await notices(seat).toContain("-2d6");

  await field.fill("");
  await field.pressSequentially("−4");
  await stored().toBe("-4");
  expect(await field.inputValue()).toBe("−4");
  await field.press("ArrowDown");
  await seat.value("game.deckhand.buttons()[0].settings.tokenMode.keyUp.bar1?.change").toBe("-5");
  await seat.deck.press(0, 0);
  await seat.value(HP).toBe(25);
});

describe("a step's settings", () => {
  test("are found in any case, and by the label of a choice", async () => {
    await press("- action: other\n  settings: { Function: dice, dice.Mode: Blind, dice.formula: 1d4 }");
    await seat.value("game.messages.contents.at(-1)?.rolls[0]?.formula").toBe("1d4");
    await seat.value("game.messages.contents.at(-1).blind").toBe(true);
  });

  test("take no for off, and yes for on", async () => {
    await seat.run(`for (const name of ["Rain", "Drums", "Bells"])
      await Playlist.create({ name, sounds: [{ name, path: "sounds/" + name + ".ogg" }] })`);
    const playing = () => seat.value("game.playlists.filter((each) => each.playing).map(({ name }) => name)");
    const play = (name: string, solo: string) =>
      press(`- action: audio\n  settings:\n    function: playlist\n    playlist: { id: ${name}, solo: ${solo} }`);
    await play("Rain", "no");
    await playing().toEqual(["Rain"]);
    await play("Drums", "no");
    await playing().toEqual(["Rain", "Drums"]);
    await play("Bells", "yes");
    await playing().toEqual(["Bells"]);
  });

  test("hand a macro its arguments as a mapping", async () => {
    await addMacro("Lift", "await token.document.update({ elevation: token.document._source.elevation + amount })");
    const lift = (args: string) =>
      `- action: macro\n  settings:\n    function: named\n    named.name: Lift\n    args: ${args}\n`;
    await press(lift('{"amount": 5}') + lift('{ amount: "{{ 10 * 2 }}" }') + lift(`'{"amount": 100}'`));
    await elevation(seat).toBe(125);
  });

  test.each([
    ["settings: { function: dice, dice.mdoe: blind }", "no setting “dice.mdoe”. Did you mean “dice.mode”?"],
    ["settings: { function: dice, dice.mode: secret }", "“dice.mode” cannot be “secret”. Use one of: current, public"],
    ["settings: { dice.mode: blind }", "“dice.mode” would have no effect. Add “function: dice”"],
    ["settings: { function: dice, confirm: perhaps }", "“confirm” holds “perhaps”. Write true or false."],
    ["setings: { function: dice }", "Did you mean “settings”?"],
    ["function: dice", "“function” belongs under “settings:”"],
  ])("%s is refused before any step runs", async (line, cause) => {
    await press(`- formula: "${climb(1).formula}"\n- action: other\n  ${line}`);
    await notices(seat).toContain(cause);
    await seat.error(0).toContain(cause);
    await elevation(seat).toBe(0);
  });

  test("are judged in the inspector's preview", async () => {
    const step = { kind: "action", action: "other" };
    await seat.put(0, 0, "custom", { "press.step1": step });
    const inspector = await inspect();
    for (const [name, typed, shown] of [
      ["press.step1.settings", "function: dice\ndice.Mode: blind", "Blind"],
      ["press.step1.settings", "function: dise", "“function” cannot be “dise”"],
      ["press.yaml", "- notify: Goblin #2 is down", "Notification “Goblin #2 is down”"],
      [
        "press.yaml",
        "- delay: 1\n- action: audio\n  settings:\n    solo: no",
        "Line 4 is wrong. The action has no setting",
      ],
    ]) {
      await inspector.locator(`[name="${name}"]`).fill(typed);
      await inspector.locator(".result", { hasText: shown }).waitFor();
    }
  });
});

test("a # within text is text, and a comment is still a comment", async () => {
  await press(
    "- delay: 0 #short\n- notify: Goblin #2 is down # at last\n- notify: Tell #general\n- notify: Done # yes",
  );
  await notices(seat).toBe("info Goblin #2 is down\ninfo Tell #general\ninfo Done");
});

test("quotes around a formula are no part of it", async () => {
  await seat.press("custom", {
    "press.step1": { kind: "formula", formula: `“${climb(1).formula}”` },
    "press.yaml": `- formula: “${climb(10).formula}”\n- formula: ‘${climb(100).formula}’`,
  });
  await elevation(seat).toBe(111);
  await press(`- formula: “${climb("{{ 1 > 0 ? 1000 : 0 }}").formula}”`);
  await elevation(seat).toBe(1111);
  await seat.press("custom", { "press.step1": { kind: "wait", wait: '"@token.hidden"', timeout: "0" } });
  await seat.error(0).toContain("did not hold");
});

test("a webhook's JSON stays JSON, whatever a name holds", async () => {
  const { origin, requests, close } = await openServer();
  onTestFinished(close);
  const name = 'Bo "Ace" \\ Vane';
  await seat.page.evaluate(
    ([hero, to]) =>
      token(hero)
        .setFlag("world", "nick", to)
        .then(() => true),
    [HERO, name],
  );
  const body = '{"content": "{{ @token.flags.world.nick }} is down", "hp": {{ 3 + 4 }}}';
  await seat.press("custom", {
    "press.step1": { kind: "webhook", webhook: origin, body },
    "press.step2": { kind: "webhook", webhook: origin, body: `'${body}'` },
    "press.yaml": `- webhook: ${origin}\n  body: '${body}'\n- webhook: ${origin}\n  body: "[alert] plain"`,
  });
  await answer(seat, "yes");
  await expect.poll(() => requests.length).toBe(4);
  const json = ["application/json", JSON.stringify({ content: `${name} is down`, hp: 7 })];
  const sent = requests.map(({ headers, body }) => [headers["content-type"].split(";")[0], body]);
  expect(sent).toEqual([json, json, json, ["text/plain", "[alert] plain"]]);

  await press(`- webhook: ${origin}\n  body: '{"content": "open}'`);
  await seat.error(0).toContain("starts as JSON, but is none");
});

test("a straight apostrophe finds a curly one", async () => {
  await seat.run(`await token("${HERO}").actor.createEmbeddedDocuments("Item", [
    { ...token("${HERO}").actor.items.getName("Dagger").toObject(), _id: undefined, name: "Sailor’s Luck" }])`);
  await seat.put(0, 0, "hud", { source: "action", "action.id": "Sailor's Luck" });
  await seat.text(0).toContain("Sailor’s Luck");
  await seat.put(1, 0, "token", { "look.title": `{{ contains(@actor.items, "Sailor's Luck") }}` });
  await seat.text(1).toBe("true");
  const search = seat.page.locator("#deckhand-hud").getByRole("searchbox");
  await search.fill("sailor's");
  await seat.page.locator("#deckhand-hud .dh-panel").getByText("Sailor’s Luck").first().waitFor();
  await search.fill("");
});

test("a colour needs no #, and what is no colour or no reachable art says so", async () => {
  await seat.put(0, 0, "other", {
    "look.background": "ff0000",
    "look.border": "001122",
    iconOverride: '"Data\\a\\b.png"',
  });
  await seat.face(0).toMatchObject({ background: "#ff0000", border: "#001122", icons: [{ source: "a/b.png" }] });
  const inspector = await inspect();
  await inspector.getByText("Custom look").click();
  for (const [name, typed, cause] of [
    ["iconOverride", "C:\\Pictures\\orc.png", "Not in Foundry's data"],
    ["look.border", "redd", "Write “redd” like #ff0000"],
  ]) {
    await inspector.locator(`[name="${name}"]`).fill(typed);
    await inspector.locator(".result.error", { hasText: cause }).waitFor();
    await seat.error(0).toContain(cause);
    await inspector.locator(`[name="${name}"]`).fill("");
  }
});

test("an error in the user's own macro names the macro", async () => {
  await addMacro("Oops", "nothing.here");
  const message = "Macro failed. “Oops” stopped with “nothing is not defined”.";
  await seat.press("macro", { function: "named", "named.name": "Oops" });
  await seat.error(0).toMatch(new RegExp(`^${message}`));
  await seat.press("token", { "tokenMode.keyUp": { mode: "custom", custom: { formula: "@macro Oops" } } });
  await seat.error(0).toMatch(new RegExp(`^${message}`));
});

test("a presets file beyond a limit is refused with the limit, and nothing is stored", async () => {
  const window = await openPresets(seat);
  const preset = (number: number, steps = 1) => ({ name: `P${number}`, press: Array(steps).fill({ delay: 1 }) });
  const files = {
    "larger than 500 KB": "a: 1\n".repeat(200_000),
    "more than 32 levels": `name: Deep\nmore: ${"[".repeat(50_000)}`,
    "at most 1000 presets": JSON.stringify({ presets: Array.from({ length: 1001 }, (_, at) => preset(at)) }),
    "at most 200 steps": JSON.stringify(preset(1, 201)),
    "stands twice": "name: A\nname: B",
  };
  for (const [limit, text] of Object.entries(files)) {
    const chooser = seat.page.waitForEvent("filechooser");
    await window.getByRole("button", { name: "Import" }).click();
    await (await chooser).setFiles({ name: "mine.yaml", mimeType: "text/plain", buffer: Buffer.from(text) });
    await window.getByText(limit).waitFor();
  }
  await seat.value(`game.settings.get("deckhand", "presets").presets`).toEqual([]);
});
