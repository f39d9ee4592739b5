import { readFile } from "node:fs/promises";
import type { Locator } from "playwright-core";
import { beforeAll, beforeEach, expect, test } from "vitest";
import { useSeat } from "../../../support/game";
import { answer, elevation, notices, openPresets, reset } from "./support";

const FILE = `version: 1
author: Zoë
presets:
  - name: Höhe
    title: "Up {{ @vars.feet }}"
    mood: kept
    variables: { feet: 10, word: up }
    press:
      - formula: "[@token.elevation] += [@vars.feet]"
      - notify: "Going {{ @vars.word }}"
        sound: kept
`;

const seat = useSeat();
let window: Locator;
const stored = () => seat.run(`return game.settings.get("deckhand", "presets")`);
const status = () => expect.poll(() => window.getByRole("status").textContent());
const click = (name: string) => window.getByRole("button", { name }).click();

async function choose(content: string | Buffer) {
  const [chooser] = await Promise.all([seat.page.waitForEvent("filechooser"), click("Import")]);
  await chooser.setFiles({ name: "mine.yaml", mimeType: "text/plain", buffer: Buffer.from(content) });
}

async function load(content: string | Buffer) {
  await seat.run(`await game.settings.set("deckhand", "presets", { version: 1, presets: [] })`);
  await click("New preset");
  await status().toBe("");
  await choose(content);
  await status().toContain("Presets imported: 1.");
}

beforeAll(async () => void (window = await openPresets(seat)));
beforeEach(() => reset(seat).then(() => load(FILE)));

test("keys share a preset, and a variable's value is never more than a value", async () => {
  await seat.press("custom", { "preset.name": "Höhe" });
  await seat.text(0).toBe("Up 10");
  await notices(seat).toBe("info Going up");
  await seat.press("custom", {
    "preset.name": "Höhe",
    "preset.values": { feet: "5", word: "{{ 1 + 1 }}\n- delay: 9" },
  });
  await notices(seat).toContain("info Going {{ 1 + 1 }}\n- delay: 9");
  await seat.press("custom", { "preset.name": "Höhe", "preset.values.feet": "1; [@token.hidden] = true" });
  await seat.text(0).toBe("Wrong value.");
  await elevation(seat).toBe(15);
});

test("a variable cannot go into another action's formula", async () => {
  const settings = {
    "tokenMode.keyUp.mode": "custom",
    "tokenMode.keyUp.custom.formula": "[@token.elevation] = {{ @vars.n }}",
  };
  await load(JSON.stringify({ name: "Inner", variables: { n: "1" }, press: [{ action: "token", settings }] }));
  await seat.press("custom", { "preset.name": "Inner" });
  await seat.error(0).toContain("Variables cannot go into");
});

test("keys follow an edit, a rename and a deletion", async () => {
  await seat.put(0, 0, "custom", { "preset.name": "Höhe" });
  await click("Höhe");
  await expect.poll(() => window.locator("textarea").inputValue()).toContain("name: Höhe");
  await window.locator("textarea").fill("name: Height\npress:\n  - delay: soon");
  await status().toContain("Line 3 is wrong.");
  await window.locator("textarea").fill("name: Height\npress:\n  - delay: 1");
  await click("Save");
  await seat.text(0).toBe("Height");
  await status().toBe("Saved “Height”.");
  await click("Delete");
  await answer(seat, "yes");
  await seat.text(0).toBe("No preset.");
});

test("exports import again, however an editor saved them, with unknown fields kept", async () => {
  await status().toContain("not used by this version: mood, sound");
  const original = await stored();
  expect(original).toMatchObject({ author: "Zoë", presets: [{ mood: "kept", press: [{}, { sound: "kept" }] }] });
  for (const [format, encoding] of [
    ["YAML", "utf16le"],
    ["JSON", "utf8"],
  ]) {
    const [download] = await Promise.all([seat.page.waitForEvent("download"), click(`Export all as ${format}`)]);
    const text = await readFile(await download.path(), "utf8");
    await load(Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, encoding));
    expect(await stored()).toEqual(original);
  }
});

test("text copied from a chat or a web page is read as it was meant", async () => {
  const original = await stored();
  for (const copy of [
    "```yaml\n" + FILE + "```\n",
    FILE.replace(/^[ -]*\w+: /gm, (start) => start.replaceAll(" ", "\u00a0")),
  ]) {
    await load(copy);
    expect(await stored()).toEqual(original);
  }
});

test("a bad file names the line and the cause, and changes nothing", async () => {
  const original = await stored();
  for (const [content, message] of [
    [`${FILE}  - name: B\n    press:\n      - explode: 1`, "Line 14 is wrong. A step needs"],
    [`${FILE}  - name: höhe`, "Line 12 is wrong. There is a preset named"],
    ["name: A\npress:\n\t- delay: 1", "Line 3 is wrong. It is indented with a tab"],
    ["name: A\npress:\n  - notify: {{ 1 }}", "Line 3 is wrong. Text that starts with a brace"],
    ['name: A\npress:\n  - formula: "[@x] = 1,5"', "Line 3 is wrong. Comma in a number"],
    ["", "It holds no presets"],
  ]) {
    await choose(content);
    await status().toContain(message);
  }
  await choose(FILE.replace("feet: 10", "feet: 20"));
  await answer(seat, "no");
  await status().toBe("Nothing was imported.");
  expect(await stored()).toEqual(original);
});

test("a newer file labels only its own presets, and its key says what it cannot run", async () => {
  const newer = { version: 2, presets: [{ name: "Later", press: [{ explode: 1 }] }] };
  await load(JSON.stringify(newer));
  expect(await stored()).toEqual({ version: 1, presets: [{ ...newer.presets[0], version: 2 }] });
  await seat.put(0, 0, "custom", { "preset.name": "Later" });
  await seat.text(0).toBe("Step 1 failed.");
});
