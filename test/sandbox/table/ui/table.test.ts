import { expect, test } from "vitest";
import { useTable } from "./use-table";

const table = useTable();
const token = (name: string, page = table.page) => page.locator(`#board .token[aria-label="${name}"]`);
const selection = () => table.page.evaluate(() => canvas.tokens.controlled.map((token) => token.name));
const openTab = (id: string) => table.page.evaluate((id) => ui[id].activate(), id);

test("a click selects, shift adds, and the bare map releases", async () => {
  await token("Brann").click();
  await token("Ilyra").click({ modifiers: ["Shift"] });
  expect(await selection()).toEqual(["Brann", "Ilyra"]);
  await token("Pike").click();
  expect(await selection()).toEqual(["Pike"]);
  expect(await table.page.locator(".token.controlled").allTextContents()).toEqual(["Pike"]);
  await table.page.click(".scene-map", { position: { x: 200, y: 10 } });
  expect(await selection()).toEqual([]);
});

test("a drag moves a token by whole squares", async () => {
  const { page } = table;
  const place = () => page.evaluate(() => ["x", "y"].map((axis) => canvas.scene.tokens.getName("Pike")[axis]));
  const [[x, y], box] = [await place(), await token("Pike").boundingBox()];
  await token("Pike").hover();
  expect(await page.evaluate(() => canvas.tokens.hover.name)).toBe("Pike");
  await page.mouse.down();
  await page.mouse.move(box.x + box.width * 1.7, box.y - box.height * 0.4);
  await page.mouse.up();
  await expect.poll(place).toEqual([x + 100, y - 100]);
  await expect.poll(async () => (await token("Pike").boundingBox()).x).toBeCloseTo(box.x + box.width, 0);
});

test("a double click opens the sheet, whose items drag as Foundry's do", async () => {
  await token("Brann").dblclick();
  const dragged = await table.page
    .locator(".sheet [draggable=true]")
    .first()
    .evaluate(async (row) => {
      const event = new DragEvent("dragstart", { dataTransfer: new DataTransfer() });
      row.dispatchEvent(event);
      const { type, uuid } = foundry.applications.ux.TextEditor.implementation.getDragEventData(event);
      return [type, (await fromUuid(uuid)).parent.name];
    });
  expect(dragged).toEqual(["Item", "Brann"]);
  await table.page.click(".sheet [data-action=close]");
});

test("the token HUD takes a module's button and toggles a condition", async () => {
  const { page } = table;
  await page.evaluate(() =>
    Hooks.on("renderTokenHUD", (_hud, html, { name }) => html.querySelector(".col.left").append(name)),
  );
  await token("Brann").click({ button: "right" });
  expect(await page.textContent("#token-hud .col.left")).toBe("Brann");
  await page.click("#token-hud [aria-label=Conditions]");
  await page.click("#token-hud [data-status-id=prone]");
  await token("Brann").locator("[data-status-id=prone]").waitFor();
  await token("Brann").click({ button: "right" });
  await page.waitForSelector("#token-hud", { state: "detached" });
});

test("a player sees no hidden token, foe's bar or whisper to the GM", async () => {
  await table.page.evaluate(() => ChatMessage.create({ content: "A secret", whisper: [game.user.id] }));
  const player = await table.join("player");
  const seen = (page) =>
    Promise.all(
      [token("Drowned Sailor", page), token("Cindermaw", page).locator(".bar1"), page.getByText("A secret")].map(
        (part) => part.count(),
      ),
    );
  expect(await seen(table.page)).toEqual([1, 1, 1]);
  expect(await seen(player)).toEqual([0, 0, 0]);
  await player.close();
});

test("typed chat stays text, and a message's HTML loses its scripts", async () => {
  const { page } = table;
  await page.fill("#chat-message", "<b>1 < 2</b>");
  await page.press("#chat-message", "Enter");
  const last = page.locator(".message-content").last();
  await expect.poll(() => last.textContent()).toBe("<b>1 < 2</b>");
  await page.evaluate(() => ChatMessage.create({ content: `<b onclick="alert(1)">Hit</b><script>alert(2)</script>` }));
  expect(await last.innerHTML()).toBe("<b>Hit</b>");
});

test("Configure Settings writes a typed value on Save", async () => {
  const { page } = table;
  await page.evaluate(() =>
    game.settings.register("empty", "size", { name: "Size", config: true, type: Number, default: 1 }),
  );
  await openTab("settings");
  await page.getByRole("button", { name: "Configure Settings" }).click();
  await page.fill("[name='empty.size']", "4");
  expect(await page.evaluate(() => localStorage.getItem("empty.size"))).toBeNull();
  await page.press("[name='empty.size']", "Enter");
  await expect.poll(() => page.evaluate(() => localStorage.getItem("empty.size"))).toBe("4");
});

test("a dropped actor joins the board, and a bad file is named", async () => {
  const drop = (name: string, text: string) =>
    table.page.evaluate(
      ([name, text]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([text], name));
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
      },
      [name, text],
    );
  await drop("<i>notes.json", "not JSON");
  expect(await table.page.textContent(".notification.error")).toContain("<i>notes.json");
  await drop(
    "rat.json",
    JSON.stringify({
      name: "Bilge Rat",
      type: "npc",
      system: {},
      items: [],
      prototypeToken: { texture: { src: "gone.png" } },
    }),
  );
  expect(await token("Bilge Rat").locator(".fallback").textContent()).toBe("BR");
});

test("the pause banner follows the game", async () => {
  for (const paused of [true, false]) {
    await table.page.evaluate((paused) => game.togglePause(paused), paused);
    expect(await table.page.isVisible("#pause")).toBe(paused);
  }
});
