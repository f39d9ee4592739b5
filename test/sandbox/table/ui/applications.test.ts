import { expect, test } from "vitest";
import { useTable } from "./use-table";

const table = useTable();

/** Defines `Base`, whose parts are the given templates. */
const defineBase = (templates: Record<string, string>) =>
  table.page.evaluate((templates) => {
    const { ApplicationV2, HandlebarsApplicationMixin } = foundry.applications.api;
    for (const [id, source] of Object.entries(templates)) Handlebars.registerPartial(id, Handlebars.compile(source));
    window.Base = class Base extends HandlebarsApplicationMixin(ApplicationV2) {
      static DEFAULT_OPTIONS = { classes: ["base"], window: { title: "<b>Title</b>" }, position: { width: 300 } };
      static PARTS = Object.fromEntries(Object.keys(templates).map((id) => [id, { template: id, scrollable: [""] }]));
    };
  }, templates);

test("an application inherits options, opens only when forced, and announces each class", async () => {
  await defineBase({ body: "<p>Hello</p>" });
  const seen = await table.page.evaluate(async () => {
    class Child extends Base {
      static DEFAULT_OPTIONS = { id: "child", classes: ["child"], position: { height: 200 } };
    }
    const hooks = [];
    for (const name of ["renderChild", "renderBase", "closeChild"]) Hooks.once(name, () => hooks.push(name));
    const app = await new Child().render();
    const unforced = app.rendered;
    await app.render({ force: true });
    const { className, offsetWidth, offsetHeight } = app.element;
    const [title, listed] = [app.window.title.textContent, foundry.applications.instances.has("child")];
    await app.close();
    return { unforced, className, size: [offsetWidth, offsetHeight], title, listed, hooks, element: app.element };
  });
  expect(seen).toEqual({
    unforced: false,
    className: "application base child",
    size: [300, 200],
    title: "<b>Title</b>",
    listed: true,
    hooks: ["renderChild", "renderBase", "closeChild"],
    element: null,
  });
});

test("a render replaces only the parts asked for, and keeps their scroll position", async () => {
  await defineBase({
    head: "<h2>Head</h2>",
    list: `<div style="height:50px;overflow:auto"><p style="height:500px"></div>`,
  });
  const seen = await table.page.evaluate(async () => {
    const app = await new Base().render(true);
    const { head, list } = app.parts;
    list.scrollTop = 120;
    await app.render({ parts: ["list"] });
    const seen = [head.isConnected, list.isConnected, app.parts.list.scrollTop];
    await app.close();
    return seen;
  });
  expect(seen).toEqual([true, false, 120]);
});

test("a part with two roots is refused", async () => {
  await defineBase({ twins: "<p></p><p></p>" });
  await expect(table.page.evaluate(() => new Base().render(true))).rejects.toThrow(/"twins" must render a single/);
});

test("actions heed their buttons, the header drags, and a form submits typed values", async () => {
  const { page } = table;
  await defineBase({
    fields: `<div><a data-action="left">L</a> <a data-action="both">B</a> {{numberInput 3 name="a.count"}}
      <input type="checkbox" name="on" {{checked true}}><button>Save</button>
      <select name="pick">{{selectOptions (object x="X" y="Y") selected="y"}}</select></div>`,
  });
  await page.evaluate(async () => {
    window.log = [];
    const note = (event, target) => log.push(target.dataset.action + event.button);
    const form = { handler: (_event, _form, data) => log.push(data.object), closeOnSubmit: true };
    const actions = { left: note, both: { handler: note, buttons: [0, 2] } };
    await new Base({ id: "form", tag: "form", form, actions, position: { left: 100, top: 100 } }).render(true);
  });
  for (const action of ["left", "both"]) {
    for (const button of ["left", "right"] as const) await page.click(`[data-action=${action}]`, { button });
  }
  await page.mouse.move(200, 115);
  await page.mouse.down();
  await page.mouse.move(240, 175);
  await page.mouse.up();
  expect(await page.locator("#form").boundingBox()).toMatchObject({ x: 140, y: 160 });
  await page.click("text=Save");
  await page.waitForSelector("#form", { state: "detached" });
  expect(await page.evaluate(() => log)).toEqual(["left0", "both0", "both2", { "a.count": 3, on: true, pick: "y" }]);
});

test.each([
  ["yes", true],
  ["no", false],
  ["close", null],
])("a confirmation answered with %s gives %s", async (action, expected) => {
  const answer = table.page.evaluate(() => foundry.applications.api.DialogV2.confirm({ content: "<p>Sure?</p>" }));
  await table.page.click(`dialog [data-action=${action}]`);
  expect(await answer).toBe(expected);
  await table.page.waitForSelector("dialog", { state: "detached" });
});

test.each([
  ["data-tooltip", "bold"],
  ["data-tooltip-text", "<b>bold</b>"],
])("%s shows as %s", async (attribute, shown) => {
  await defineBase({ tip: `<p ${attribute}="<b>bold</b>">Tip</p>` });
  const app = await table.page.evaluateHandle(() => new Base().render(true));
  await table.page.mouse.move(0, 0);
  await table.page.hover("[data-application-part=tip]");
  expect(await table.page.textContent("#tooltip.active")).toBe(shown);
  await app.evaluate((app) => app.close());
});

test("a context menu offers the entries whose condition holds", async () => {
  await defineBase({ target: "<p>Target</p>" });
  await table.page.evaluate(async () => {
    const app = await new Base().render(true);
    const entries = [
      { name: "Never", condition: () => false },
      { name: "Shut", callback: () => app.close() },
    ];
    new foundry.applications.ux.ContextMenu.implementation(app.element, "p", entries, { jQuery: false });
  });
  await table.page.click("[data-application-part=target]", { button: "right" });
  expect(await table.page.locator(".context-item").allTextContents()).toEqual(["Shut"]);
  await table.page.click(".context-item");
  await table.page.waitForSelector(".application", { state: "detached" });
});
