import { afterEach, expect, test } from "vitest";
import { expectAccessible, useFight } from "./use-fight";

const { seat, find, choice, names, text, hp, set, select } = useFight("#deckhand-ring");
const ring = () => seat.page.locator("#deckhand-ring");
const closed = () => ring().waitFor({ state: "detached" });
const key = (name: string) => seat.page.keyboard.press(name);

async function middleOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

async function open(name: string, x = 600, y = 400, how: "press" | "down" = "press") {
  await select(name);
  await seat.page.mouse.move(x, y);
  await seat.page.keyboard[how]("v");
  await ring().waitFor();
}

async function pick(name: string) {
  await key(`Digit${await choice(name).locator("kbd").textContent()}`);
}

afterEach(async () => {
  if (await ring().count()) await key("Escape");
  await closed();
});

test("loads on first use, and opens at the pointer with quick actions, groups and vitals", async () => {
  const fetched = () => seat.run(`return performance.getEntriesByType("resource").map(({ name }) => name)`);
  await select("Goblin Wrecker");
  const before = await fetched();
  await open("Goblin Wrecker");
  const isRing = (address: string) => /modules\/deckhand\/.*[/-]ring[^/]*\.js/.test(address);
  expect([before.filter(isRing).length, (await fetched()).filter(isRing).length]).toEqual([0, 1]);
  await names().toEqual(["Dagger", "Shortbow", "Inventory", "Features", "Actions", "Checks"]);
  expect(await middleOf(ring())).toEqual({ x: expect.closeTo(600, -0.5), y: expect.closeTo(400, -0.5) });
  expect(await find(".dh-hp input").inputValue()).toBe("10");
  await text(".dh-stat").toBe("13 30");
  await key("v");
  await closed();
});

test("plays a turn by number keys, which the hotbar does not hear", async () => {
  await seat.run(`globalThis.heard = []; addEventListener("keydown", ({ code }) => heard.push(code))`);
  await open("Goblin Wrecker");
  await pick("Dagger");
  await names().toEqual(["Advantage", "Disadvantage", "Brann", "Pike", "Ilyra", "More"]);
  await pick("Brann");
  await text(".dh-result").toBe("20 Hit");
  await pick("Damage");
  await pick("Apply");
  await hp("Brann").toBe(32);
  await seat.value("heard").toEqual(["KeyV"]);
});

test("opens groups in place, turns pages, goes back, and closes after a roll", async () => {
  await open("Brann");
  await key("0");
  await text(".dh-words > span").toBe("All actions");
  await pick("More");
  await text('[data-focus="more"] .dh-info').toBe("2/2");
  await pick("More");
  await pick("Features");
  await names().toEqual(expect.arrayContaining(["Second Wind", "Action Surge"]));
  await key("Backspace");
  await choice("Checks").click();
  await choice("Saves").click();
  await find('[data-choice="0"]').click();
  await text(".dh-result").toBe("23");
  await closed();
});

test("hold, point and release picks the cell in that direction, and a release in the middle picks none", async () => {
  await open("Goblin Wrecker", 600, 400, "down");
  await seat.page.mouse.move(900, 230);
  await text(".dh-pointed > .dh-name").toBe("Shortbow");
  await seat.page.mouse.move(610, 395);
  await text(".dh-pointed").toBe("");
  await seat.page.keyboard.up("v");
  await key("Escape");
  await closed();
  expect(await seat.page.locator("#deckhand-hud .dh-strip").isVisible()).toBe(false);

  await open("Goblin Wrecker", 600, 400, "down");
  await seat.page.mouse.move(900, 230);
  await seat.page.keyboard.up("v");
  await text(".dh-words > span").toBe("Shortbow Pick a target");
});

test("opens around the token from Foundry's token HUD, and obeys a sliding finger and taps", async () => {
  await select("Goblin Wrecker");
  const id = await seat.run(`return token("Goblin Wrecker").id`);
  const piece = seat.page.locator(`#board [data-token-id="${id}"]`);
  await piece.click({ button: "right" });
  await seat.page.locator("#token-hud").getByLabel("Open the ring of actions").click();
  const [{ x, y }, at] = [await middleOf(ring()), await middleOf(piece)];
  expect(Math.hypot(x - at.x, y - at.y)).toBeLessThan(2);

  const browser = await seat.page.context().newCDPSession(seat.page);
  async function touch(...path: { x: number; y: number }[]) {
    for (const [index, point] of path.entries()) {
      await browser.send("Input.dispatchTouchEvent", {
        type: index ? "touchMove" : "touchStart",
        touchPoints: [point],
      });
    }
    await browser.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  }
  await touch(await middleOf(choice("Dagger")));
  await text(".dh-words > span").toBe("Dagger Pick a target");
  await touch({ x, y: y + 40 }, await middleOf(choice("Brann")));
  await text(".dh-result").toBe("20 Hit");
  await touch({ x: 900, y: 600 });
  await closed();
});

test("takes typed hit points, and makes way for a dialog or another token", async () => {
  await open("Brann");
  await find(".dh-hp input").click();
  await seat.page.keyboard.type("-12\n");
  await hp("Brann").toBe(26);
  await select("Pike");
  await closed();
  await open("Pike");
  await seat.run(`void foundry.applications.api.DialogV2.confirm({ content: "Sure?" })`);
  await closed();
  await seat.page.getByRole("button", { name: "No", exact: true }).click();
});

test("works while the HUD is hidden, pins by a right-click, and obeys the arrows and Enter", async () => {
  await select("Pike");
  await set("hudShown", "never");
  await seat.page.locator("#deckhand-hud").waitFor({ state: "hidden" });
  await key("v");
  await choice("Shortbow").click({ button: "right" });
  await choice("Pin for this one").click();
  await find('[data-choice="0"] .dh-star').waitFor();
  await ring().focus();
  await key("ArrowRight");
  await key("Enter");
  await text(".dh-words > span").toBe("Shortbow Pick a target");
  await set("hudShown", "auto");
});

test.each([
  [1366, 768, 2, 2],
  [1366, 768, 1364, 766],
  [360, 400, 350, 200],
])("stays in view on %i × %i when opened at %i, %i", async (width, height, x, y) => {
  await seat.page.setViewportSize({ width, height });
  await open("Ilyra", x, y);
  await seat
    .value(
      `[...document.querySelectorAll("#deckhand-ring :is(button, .dh-caption)")]
        .map((part) => part.getBoundingClientRect())
        .filter(({ left, top, right, bottom }) => left >= 0 && top >= 0 && right <= innerWidth && bottom <= innerHeight)
        .length`,
    )
    .toBe(8);
});

test("follows the theme and reduced motion, and has no axe-core violations", async () => {
  const style = (selector: string, name: string) =>
    seat.value(`getComputedStyle(document.querySelector("#deckhand-ring ${selector}")).${name}`);
  await open("Goblin Wrecker");
  await style(".dh-comb", "animationName").toBe("deckhand-ring");
  await seat.page.emulateMedia({ reducedMotion: "reduce" });
  await style(".dh-comb", "animationName").toBe("none");
  await style(".dh-caption", "backgroundColor").toBe("rgb(23, 22, 29)");
  await expectAccessible(seat.page, "#deckhand-ring");
  await seat.run(`document.body.classList.replace("theme-dark", "theme-light")`);
  await style(".dh-caption", "backgroundColor").toBe("rgb(247, 244, 237)");
  await pick("Dagger");
  await choice("Brann").waitFor();
  await expectAccessible(seat.page, "#deckhand-ring");
  await key("Escape");
  await set("hudStyle", "contrast");
  await open("Goblin Wrecker");
  await style(".dh-caption", "backgroundColor").toBe("rgb(0, 0, 0)");
});
