import { readFile } from "node:fs/promises";
import { describe, expect, test } from "vitest";
import { useHud } from "./use-hud";

const { seat, hud } = useHud();
const STORED = `game.user.getFlag("deckhand", "layout")`;
const dialog = () => seat.page.locator("dialog");
const answer = (name: string) => dialog().getByRole("button", { name, exact: true }).click();
const tabs = () => hud.texts(".dh-bar .dh-tab");
const layoutWith = (more: object) => ({ format: "deckhand-layout", version: 1, groups: [], actions: [], ...more });
const store = (json: string) => seat.page.evaluate((text) => game.user.setFlag("deckhand", "layout", text), json);

async function drop(uuidCode: string, nestId: string) {
  await seat.run(`
    const dataTransfer = new DataTransfer();
    dataTransfer.setData("text/plain", JSON.stringify({ uuid: ${uuidCode}.uuid }));
    const target = document.querySelector('[data-group="${nestId}"]');
    target.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));`);
}

async function importFile(buffer: Buffer) {
  const chooser = seat.page.waitForEvent("filechooser");
  await hud.option("Import");
  await (await chooser).setFiles({ name: "mine.json", mimeType: "application/json", buffer });
}

async function download(option: string) {
  const started = seat.page.waitForEvent("download");
  await hud.option(option);
  return readFile(await (await started).path(), "utf8");
}

describe("unlocked", () => {
  test("hides and shows actions and groups, for the deck too", async () => {
    await hud.unlock();
    await hud.action("Dash").click();
    await hud.action("Fly").click();
    await hud.find('[data-click="hideGroup"][data-nest-id="moves_odd"]').click();
    await hud.action("Fly").and(hud.find(".dh-off")).click();
    await hud.unlock();
    await hud.texts(".dh-action").toEqual(["Dodge", "Hide", "Rage", "Fly", "Leap"]);
    await hud.set("hudShown", "never");
    const names = `game.deckhand.actions(token("Ilyra")).then(({ groups }) => groups[1].groups.map(({ name }) => name))`;
    await seat.value(names).toEqual(["Basic", "High", "Low"]);
    await seat.value("calls").toEqual([]);
  });

  test("drags actions and groups into order and into one another", async () => {
    const start = { targetPosition: { x: 3, y: 10 } };
    await hud.unlock();
    await hud.action("Rage").dragTo(hud.action("Dash"), start);
    await hud.actionsOf("moves_basic").toEqual(["Rage", "Dash", "Dodge", "Hide", "Fly"]);
    await hud.action("Hide").dragTo(hud.tab("Unused"));
    await hud.actionsOf("moves_basic").toEqual(["Rage", "Dash", "Dodge", "Fly"]);
    await hud.title("Basic").dragTo(hud.tab("Gear"), start);
    await tabs().toEqual(["Basic", "Gear", "Moves", "Library", "Unused"]);
    await hud.tab("Moves").dragTo(hud.title("Odd"));
    await hud.notices().toContain("cannot go inside itself");
    await hud.tab("Library").dragTo(hud.tab("Gear"));
    await tabs().toEqual(["Basic", "Gear", "Moves", "Unused"]);
    await hud.unlock();
    await hud.open("Unused");
    await hud.action("Hide").click();
    await seat.value("calls").toEqual(["Brann hide"]);
  });

  test("adds, fills and deletes a group with the keyboard", async () => {
    await hud.unlock();
    await hud.find('.dh-bar [data-click="addGroup"]').press("Enter");
    await dialog().getByLabel("Name", { exact: true }).fill("<i>Best</i>");
    await seat.page.keyboard.press("Enter");
    await hud.tab("<i>Best</i>").press("Alt+ArrowLeft");
    await tabs().toEqual(["Gear", "Moves", "Library", "<i>Best</i>", "Unused"]);
    await hud.open("Moves");
    await hud.action("Dash").press("F2");
    await dialog().getByLabel("Name", { exact: true }).fill("Run");
    await dialog().getByLabel("Group").selectOption("<i>Best</i>");
    await dialog().getByLabel("Copy").check();
    await answer("Save");
    await hud.action("Run").press("Alt+ArrowRight");
    await hud.actionsOf("moves_basic").toEqual(["Dodge", "Run", "Hide", "Rage", "Fly"]);
    await hud.open("<i>Best</i>");
    await hud.texts(".dh-action").toEqual(["Run"]);
    await hud.tab("<i>Best</i>").press("F2");
    await answer("Delete");
    await tabs().toEqual(["Gear", "Moves", "Library", "Unused"]);
    await seat.value(STORED).not.toMatch(/Best|added-/);
  });

  test("gives a dropped item to the actors that have it, and a dropped macro to all", async () => {
    await seat.run(`for (const name of ["Brann", "Pike"]) {
      await token(name).actor.createEmbeddedDocuments("Item", [{ name: "Lantern", type: "loot" }]);
    }`);
    await hud.unlock();
    await drop(`token("Brann").actor.items.getName("Lantern")`, "moves_high");
    await drop(`token("Brann").actor.items.getName("Dwarf")`, "moves_high");
    await drop(`game.macros.getName("Battle Cry")`, "moves_high");
    await drop(`token("Brann").actor`, "moves_high");
    await hud.notices().toContain("Only items and macros");
    await hud.unlock();
    await hud.actionsOf("moves_high").toEqual(["Leap", "Lantern", "Dwarf", "Battle Cry"]);
    await hud.show("Pike");
    await hud.action("Lantern").click();
    await seat.value(`calls[0] === "Pike " + token("Pike").actor.items.getName("Lantern").id`).toBe(true);
    await hud.show("Ilyra");
    await hud.actionsOf("moves_high").toEqual(["Leap", "Battle Cry"]);
    await hud.action("Battle Cry").click();
    await seat.value("game.messages.contents.at(-1)?.content").toContain("For the ship");
    await seat.run(`await game.macros.getName("Battle Cry").delete()`);
    await hud.actionsOf("moves_high").toEqual(["Leap"]);
  });
});

describe("storage", () => {
  test("imports a file as Notepad saves it, and exports all of it again", async () => {
    const layout = layoutWith({ later: { "a.b": 1 }, groups: [{ nestId: "gear", name: "Gépäck", later: [] }] });
    await importFile(Buffer.from(`\uFEFF${JSON.stringify(layout, null, 2).replaceAll("\n", "\r\n")}`, "utf16le"));
    await tabs().toContain("Gépäck");
    await importFile(Buffer.from(JSON.stringify(layoutWith({ groups: [{ nestId: 5 }] }))));
    await hud.notices().toMatch(/mine.json was not imported.*groups.0.nestId/);
    expect(JSON.parse(await download("Export"))).toEqual(layout);
    await hud.option("Reset");
    await answer("Yes");
    await tabs().toContain("Gear");
  });

  test("imports a layout as people edit it, and says where one is broken", async () => {
    await importFile(Buffer.from('{\n  "format": "deckhand-layout"\n  "version": 1\n}'));
    await hud.notices().toContain("Line 3, column 3: a comma is missing.");
    const groups = '[{ “nestId”: "gear", "name": "Pack", },]';
    await importFile(
      Buffer.from(`// Mine\n{ "format": "deckhand-layout", "version": "1", "groups": ${groups}, "actions": [], }`),
    );
    await tabs().toContain("Pack");
    expect(JSON.parse(await download("Export"))).toEqual(layoutWith({ groups: [{ nestId: "gear", name: "Pack" }] }));
  });

  test("refuses a file beyond a limit, and still opens what is stored", async () => {
    const chain = (length: number) =>
      Array.from({ length }, (_, at) => ({ nestId: `c${at}`, custom: true, parent: at ? `c${at - 1}` : "" }));
    const files = {
      "larger than 2000 KB": layoutWith({ more: "x".repeat(10_000_000) }),
      "more than 2000 groups": layoutWith({ groups: chain(3000) }),
      "more than 10000 actions": layoutWith({ actions: Array(10_001).fill({ key: "a" }) }),
      "more than 20 deep": layoutWith({ groups: chain(21) }),
      "more than 64 levels": layoutWith({ more: JSON.parse("[".repeat(99) + "]".repeat(99)) }),
    };
    for (const [limit, layout] of Object.entries(files)) {
      await seat.run(`document.querySelectorAll(".notification").forEach((each) => each.remove())`);
      await importFile(Buffer.from(JSON.stringify(layout)));
      await hud.notices().toContain(limit);
    }
    await seat.value(STORED).toBe("");
    await store(JSON.stringify(layoutWith({ groups: [...chain(3000), { nestId: "gear", name: "Pack" }] })));
    await tabs().toContain("Pack");
  });

  test("sets a corrupt layout aside and says so", async () => {
    await store('{"format": "deckhand-lay');
    await hud.notices().toContain("was set aside");
    await seat.value(STORED).toBe("");
    expect(await download("Download set-aside layouts")).toBe('{"format": "deckhand-lay');
  });

  test("leaves a newer layout in place until the user edits", async () => {
    const newer = JSON.stringify(layoutWith({ version: 2 }));
    await store(newer);
    await hud.notices().toContain("newer Deckhand");
    await hud.unlock();
    await seat.value(STORED).toBe(newer);
    await hud.action("Dash").click();
    await seat.value(`game.user.getFlag("deckhand", "layoutsSetAside")`).toContain(newer);
  });

  test("sets an unreadable world default aside before the GM replaces it", async () => {
    await seat.run(`await game.settings.set("deckhand", "defaultLayout", { json: "[oops" })`);
    await hud.notices().toContain("default HUD layout is not in use");
    await hud.option("Remove the world default");
    await answer("Yes");
    await seat.value(`game.user.getFlag("deckhand", "layoutsSetAside")`).toContain("[oops");
    await seat.value(`game.settings.get("deckhand", "defaultLayout")`).toEqual({});
  });

  test("a player starts from the world default, and with no GM online keeps changes for another browser", async () => {
    await store(JSON.stringify(layoutWith({ groups: [{ nestId: "gear", name: "Kit" }] })));
    await hud.option("Make it the world default");
    await answer("Yes");
    await hud.action("Remove the world default").waitFor();
    await seat.join("player");
    await tabs().toEqual(["Kit", "Moves", "Library"]);
    await hud.unlock();
    await hud.tab("Moves").press("Alt+ArrowLeft");
    await tabs().toEqual(["Moves", "Kit", "Library", "Unused"]);
    await seat.join("player");
    await tabs().toEqual(["Moves", "Kit", "Library"]);
    await hud.option("Reset");
    await answer("Yes");
    await tabs().toEqual(["Kit", "Moves", "Library"]);
    expect(await hud.action("Make it the world default").count()).toBe(0);
  });
});
