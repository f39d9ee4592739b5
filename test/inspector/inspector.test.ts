import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import axe from "axe-core";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { buildInspector } from "../../src/tools/build-inspector";
import { launchBrowser } from "../../src/tools/launch-browser";
import { LINK, openInspector } from "./mock-host";

let browser, folder, host;

beforeAll(async () => {
  folder = await mkdtemp(path.join(tmpdir(), "deckhand-inspector-"));
  [browser] = await Promise.all([launchBrowser(), buildInspector(folder)]);
});
afterEach(async () => {
  await host.close();
  expect(host.errors).toEqual([]);
});
afterAll(async () => {
  await browser.close();
  await rm(folder, { recursive: true });
});

async function open(form, settings) {
  host = await openInspector(browser, folder, settings);
  if (form) await host.showForm(form);
  return host;
}

const box = (id, more) => ({ id, type: "checkbox", ...more });
const onlyWhenB = { showOn: [{ mode: "b" }] };
const FORM = [
  {
    id: "mode",
    type: "select",
    label: "Mode",
    link: "https://example.com/mode",
    options: [
      { label: "Folder", value: "f", folder: true },
      { label: "Group", children: [{ value: "a", label: "A" }] },
      { value: "b", label: "B" },
      { value: 3, label: "Three" },
    ],
  },
  { id: "title.text", type: "textbox", label: "Title", hint: "Above the value" },
  { id: "formula", type: "textarea", label: "Formula", assist: "display" },
  { type: "wrapper", visibility: onlyWhenB, settings: [{ id: "b.count", type: "number", label: "Count", default: 1 }] },
  { type: "multiItem", label: "Size", settings: [{ id: "size", type: "range", max: 5, displayValue: true }] },
  { type: "wrapper", label: "More", expandable: true, settings: [{ id: "tint", type: "color", label: "Tint" }] },
  { type: "line" },
  {
    type: "table",
    label: "Show",
    columns: [{ label: "Key<br>name" }, { label: "Icon" }, { label: "Secret" }],
    columnVisibility: [true, onlyWhenB],
    columnPermissions: [true, true, false],
    rows: [
      [box("show.name", { default: true }), box("show.icon"), box("show.secret")],
      [{ type: "label", label: "Range" }],
      [box("show.range")],
    ],
  },
];

const scenes = (length) => ({
  id: "scene",
  type: "select",
  label: "Scene",
  options: Array.from({ length }, (_, n) => ({ value: `s${n}`, label: `Château ${n}` })),
});
const caretOf = (field) => field.evaluate((input) => [document.activeElement === input, input.selectionStart]);

test("greets the plugin, explains a missing Foundry, and asks for the form at each connection", async () => {
  const { page, fromPlugin, received, toModule, field } = await open(undefined, { mode: "b" });
  await fromPlugin({ ...LINK, connected: false });
  expect(received[0]).toEqual({ event: "registerPropertyInspector", uuid: "pi" });
  expect(received[1]).toMatchObject({ event: "sendToPlugin", context: "pi", payload: { type: "hello" } });
  expect(await page.innerText("header")).toMatch(/not connected.*Pair/s);
  expect(toModule()).toEqual([]);

  await host.showForm(FORM);
  await fromPlugin(LINK);
  expect(toModule()).toEqual([{ type: "open" }]);
  await fromPlugin({ ...LINK, connected: false });
  expect(await field("mode").count()).toBe(0);
  await host.showForm(FORM);
  expect(toModule()).toHaveLength(2);
  expect(await field("mode").inputValue()).toBe("b");
  expect(host.saved()).toBeUndefined();
});

test("saves what differs from the defaults, and keeps what the form does not know", async () => {
  const foreign = { version: 7, mode: "spellbook", other: { deep: [1] } };
  const { page, field, saved } = await open(FORM, foreign);
  expect(await field("mode").locator(":checked").textContent()).toBe("spellbook (not available)");
  expect(await page.getByText("A newer Deckhand").isVisible()).toBe(true);

  await page.getByLabel("Title").fill("HP");
  await page.getByLabel("Show: Key name").uncheck();
  await field("size").fill("4");
  await page.getByText("More").click();
  await field("tint").fill("#ff0000");
  const edits = { title: { text: "HP" }, show: { name: false }, size: "4", tint: "#ff0000" };
  await expect.poll(saved).toEqual({ ...foreign, ...edits });

  await field("title.text").fill("");
  await field("show.name").check();
  await field("size").fill("1");
  await field("tint").fill("#000000");
  await field("mode").selectOption("3");
  await expect.poll(saved).toEqual({ ...foreign, mode: 3 });
});

test("follows the host's settings, and shows rows and columns by them", async () => {
  const { field, send, saved } = await open(FORM);
  const visible = () => Promise.all(["b.count", "show.icon"].map((id) => field(id).isVisible()));
  expect(await visible()).toEqual([false, false]);
  expect(await field("show.secret").count()).toBe(0);
  expect(await field("show.range").getAttribute("aria-label")).toBe("Show: Range");

  await send("didReceiveSettings", { settings: { mode: "b", b: { count: "9" } } });
  expect(await visible()).toEqual([true, true]);
  expect(await field("b.count").inputValue()).toBe("9");
  await field("b.count").fill("1");
  await expect.poll(saved).toEqual({ mode: "b" });
});

test("a new form keeps the focus, caret, scroll and open sections", async () => {
  const filler = Array.from({ length: 30 }, (_, n) => box(`filler${n}`, { label: "Filler" }));
  const { page, field, showForm } = await open([...filler, ...FORM], { title: { text: "abcd" } });
  await page.getByText("More").click();
  await field("title.text").press("End");
  await page.keyboard.press("ArrowLeft");
  const scroll = await page.evaluate(() => scrollY);
  expect(scroll).toBeGreaterThan(0);

  await showForm([...filler, ...FORM.with(1, { ...FORM[1], label: "Caption" }), scenes(3)]);
  expect(await caretOf(page.getByLabel("Caption"))).toEqual([true, 3]);
  expect(await page.evaluate(() => scrollY)).toBe(scroll);
  expect(await field("tint").isVisible()).toBe(true);
});

test("a long list is searched, by keyboard or mouse, even while it changes", async () => {
  const { page, field, saved, showForm } = await open([scenes(5000)], { scene: "gone" });
  const options = page.getByRole("option");
  expect(await field("scene").inputValue()).toBe("gone (not available)");
  await field("scene").click();
  expect(await options.count()).toBe(100);
  await page.keyboard.type("nowhere");
  expect(await page.getByText("Nothing matches").isVisible()).toBe(true);
  await page.keyboard.press("Escape");
  expect(await field("scene").inputValue()).toBe("gone (not available)");

  await field("scene").fill("chateau 499");
  await showForm([scenes(4995)]);
  expect(await options.count()).toBe(10);
  expect(saved()).toBeUndefined();
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await expect.poll(saved).toEqual({ scene: "s1499" });
  expect(await field("scene").inputValue()).toBe("Château 1499");

  await field("scene").fill("4321");
  await options.click();
  await expect.poll(saved).toEqual({ scene: "s4321" });
});

test("assists as the user types, and drops stale answers", async () => {
  const { page, field, toModule, fromModule, saved } = await open(FORM);
  await field("formula").pressSequentially("@h");
  await expect.poll(() => toModule().at(-1)).toMatchObject({ type: "assist", kind: "display", text: "@h", caret: 2 });
  const { request } = toModule().at(-1);
  const completions = ["@hd", "@hp"].map((text) => ({ from: 0, to: 2, text, detail: "7" }));
  await fromModule({ type: "assist", request, error: "<b>No</b> such path", completions });
  await fromModule({ type: "assist", request: request - 1, preview: "stale", completions: [] });
  expect(await page.innerText(".result")).toBe("<b>No</b> such path");

  for (const key of ["ArrowDown", "ArrowDown", "Enter"]) await page.keyboard.press(key);
  await expect.poll(saved).toEqual({ formula: "@hp" });
  expect(await caretOf(field("formula"))).toEqual([true, 3]);
  await fromModule({ type: "assist", request: request + 1, preview: "7", completions: [] });
  expect(await page.innerText(".result")).toBe("7");
});

test("adapters' HTML keeps only formatting, and only web links open, through the host", async () => {
  const note = `<b>Bold</b><img src="missing.png" onerror="window.ran = 1"><script>window.ran = 1</script>
    <p style="position:fixed"><a href="javascript:window.ran = 1">bad</a> <a href="https://example.com/">good</a></p>`;
  const { page, payloads, requests } = await open([
    { type: "note", note },
    box("x", { label: "<i>Plain</i>", link: "file:///notes.txt" }),
    FORM[0],
  ]);
  expect(await page.innerText("main b")).toBe("Bold");
  expect(await page.locator("main :is(img, script, i, p[style])").count()).toBe(0);
  expect(await page.getByRole("link").count()).toBe(2);
  for (const text of ["bad", "good", "?"]) await page.getByText(text, { exact: true }).click();
  await expect
    .poll(() => payloads("openUrl"))
    .toEqual([{ url: "https://example.com/" }, { url: "https://example.com/mode" }]);
  expect(await page.evaluate(() => window.ran)).toBeUndefined();
  expect(requests.map((url) => path.basename(url)).sort()).toEqual(["index.html", "inspector.css", "inspector.js"]);
});

test("a form that cannot be read is reported, and nothing is saved", async () => {
  const { page, saved } = await open([{ type: "wrapper", settings: 4 }], { mode: "b" });
  expect(await page.innerText("header")).toContain("could not be read");
  expect(saved()).toBeUndefined();
});

test("the Connection section opens for a taken port, sets a valid one and revokes pairings", async () => {
  const { page, fromPlugin, payloads } = await open(FORM);
  expect(await page.getByLabel("Port").isVisible()).toBe(false);
  const pairings = [{ id: "p1", origin: "http://localhost:30000", created: 1_700_000_000_000 }];
  await fromPlugin({ ...LINK, connected: false, portTaken: true, pairings });
  expect(await page.innerText("header")).toContain("Port 17431 is in use");

  for (const port of ["70000", "", "18000"]) {
    await page.getByLabel("Port").fill(port);
    await page.getByText("Apply").click();
  }
  await page.getByLabel("Revoke http://localhost:30000").click();
  await expect
    .poll(() => payloads("sendToPlugin").filter(({ type }) => type === "setPort" || type === "revoke"))
    .toEqual([
      { type: "setPort", port: 18000 },
      { type: "revoke", id: "p1" },
    ]);
});

test("has no accessibility violations, and does not scroll sideways", async () => {
  const { page, field } = await open([...FORM, scenes(200)], { mode: "b" });
  for (const text of ["More", "Connection"]) await page.getByText(text, { exact: true }).click();
  await field("scene").click();
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run());
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(350);
});
