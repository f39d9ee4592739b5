import { beforeEach, expect, onTestFinished, test } from "vitest";
import { hpOf, loadDice, startCombat } from "../../../support/fight";
import { useSeat } from "../../../support/game";
import { Reader } from "../../../support/reader";

const seat = useSeat(["--device", "plus"]);
const RIBBON = { source: "combatants", ribbon: true };
const ORDER = ["Cindermaw", "Brann", "Goblin Wrecker", "Ilyra", "Drowned Sailor", "Pike"];
const SECRET = "Secret";
const SELECTED = "canvas.tokens.controlled.map(({ name }) => name)";

const dials = async () =>
  (await seat.faces()).filter(({ controller }) => controller === "Encoder").sort((a, b) => a.column - b.column);
/** The panels that begin on each dial, from the left, with their place on the whole strip. */
const panels = async () =>
  (await dials()).flatMap(({ column, panels = [] }) =>
    panels.filter(({ x }) => x >= 0).map(({ face, x, width }) => ({ ...face, x: x + column * 200, width })),
  );
const names = () => expect.poll(async () => (await panels()).map(({ text }) => text.split(/\s/)[0]));
const texts = () => expect.poll(async () => (await panels()).map(({ text }) => text));
const steady = () => seat.value("game.deckhand.buttons().every((key) => key.isReady)").toBe(true);
const updates = async (deck = seat.deck) =>
  (await deck.keys()).filter(({ controller }) => controller === "Encoder").map((dial) => dial.updates);

async function tapAt(x: number, { hold = false, deck = seat.deck } = {}) {
  await steady();
  await deck.tap(Math.floor(x / 200), hold, x % 200);
}

/** Until each dial has its image, art included, and the last has been sent. */
async function atRest() {
  let last: string;
  const isSame = async () => last === (last = String(await updates()));
  await steady();
  await expect.poll(isSame, { interval: 400 }).toBe(true);
  return updates();
}

async function placeRibbon(count: number) {
  for (let dial = 0; dial < count; dial++) await seat.putDial(dial, "hud", RIBBON);
}

beforeEach(() => seat.select());

test("nothing of it is loaded until a dial shows a wide face", async () => {
  const loaded = `performance.getEntriesByType("resource").map(({ name }) => /\\/(strip|ribbons)-/.exec(name)?.[1]).filter(Boolean).sort()`;
  await startCombat(seat, ...ORDER);
  await seat.putDial(0, "hud", { source: "combatants" });
  await seat.strip(0).toMatchObject({ text: "Cindermaw\n133/133" });
  await seat.value(loaded).toEqual([]);
  await placeRibbon(1);
  await seat.value(loaded).toEqual(["ribbons", "strip"]);
});

test("a tap picks the combatant under the finger, and a change sends only the parts that show it", async () => {
  await placeRibbon(4);
  await names().toEqual(["Cindermaw", "Brann", "Goblin", "Goblin", "Ilyra", "Drowned", "Pike"]);
  expect((await panels()).slice(0, 2)).toMatchObject([
    { x: 0, width: 114, border: "#f5b93c", icons: [{ source: expect.stringContaining("demo/") }] },
    { x: 114, width: 115, gauges: [{ value: 38, max: 49 }] },
  ]);
  // Brann lies across the first cut.
  for (const [x, name] of [
    [113, "Cindermaw"],
    [225, "Brann"],
    [799, "Pike"],
    [114, "Brann"],
  ] as const) {
    await tapAt(x);
    await seat.value(SELECTED).toEqual([name]);
  }
  await tapAt(500, { hold: true });
  await seat.value(`[${SELECTED}, [...game.user.targets].map(({ name }) => name)]`).toEqual([["Brann"], ["Ilyra"]]);

  // Images go out in order, so after this one the taps' have too.
  const [, , earlier] = await updates();
  await seat.run(`await token("Ilyra").actor.update({ "system.attributes.hp.value": 20 })`);
  await expect.poll(async () => (await updates())[2]).toBeGreaterThan(earlier);
  const before = await atRest();
  await seat.run(`await token("Ilyra").actor.update({ "system.attributes.hp.value": 9 })`);
  await texts().toContain("Ilyra\n9/32");
  expect((await atRest()).map((count, dial) => count - before[dial])).toEqual([0, 0, 1, 0]);
});

test("a short ribbon keeps the turn in view and scrolls, and a dial of another kind splits it", async () => {
  await placeRibbon(4);
  await seat.putDial(2, "audio");
  await names().toEqual(["Cindermaw", "Brann", "Goblin", "Goblin", "Cindermaw", "Brann"]);
  await seat.deck.removeDial(3);
  await seat.run("await game.combat.nextTurn()");
  await names().toEqual(["Brann", "Goblin", "Goblin", "Ilyra"]);
  const badges = (await panels()).flatMap(({ badges = [] }) => badges.map(({ text }) => text));
  expect(badges).toEqual(["▶", "+1", "1", "2", "+2"]);
  await seat.deck.rotate(1, 9);
  await names().toEqual(["Goblin", "Ilyra", "Drowned", "Pike"]);
  await seat.deck.rotate(0, -1);
  await names().toEqual(["Goblin", "Goblin", "Ilyra", "Drowned"]);
  await seat.deck.pressDial(0);
  await names().toEqual(["Brann", "Goblin", "Goblin", "Ilyra"]);
  await seat.value(SELECTED).toEqual(["Brann"]);
});

test("on the + XL's starter a tap aims the attack, and its result spreads across the ribbon", async () => {
  const reader = await Reader.plugIn(seat, "plusxl");
  onTestFinished(reader.unplug);
  await loadDice(seat, 0.75);
  await startCombat(seat, "Goblin Wrecker", "Brann");
  await reader.press(/^Dagger/);
  await expect.poll(async () => (await panels()).map(({ dim }) => dim)).toEqual([true, undefined, undefined]);
  await texts().toContain("Brann\n10 ft");
  await tapAt(700, reader);
  await texts().toEqual(["Dagger\n→ Brann", "19 Hit"]);
  await tapAt(700, reader);
  await names().toEqual(["Goblin", "Goblin", "Brann"]);
  await reader.press(/^Damage/);
  await texts().toEqual(["Dagger\n→ Brann", "Hit\n19", "Damage\n5"]);
  await reader.press(/^Apply/);
  await texts().toContain("Applied\n−5");
  await seat.value(hpOf("Brann")).toEqual([33]);
  await names().toEqual(["Goblin", "Goblin", "Brann"]);

  await seat.run(`await game.settings.set("core", "messageMode", "blind")`);
  await reader.press("Again");
  await reader.shows().toContain(SECRET);
  await steady();
  expect((await panels()).map(({ text }) => text.split(/\s/)[0])).toEqual(["Goblin", "Goblin", "Brann"]);
});

test("an adapter's wide face is one picture, its taps name their panel, and a bad panel spoils no other", async () => {
  await seat.run(`globalThis.tapped = [];
    globalThis.panels = [{ id: "boss", display: { options: { uses: { available: 1, maximum: 2, bar: "#00ff00" } } } }];
    game.deckhand.registerSystem({ systemId: "*", moduleId: "probe", actions: [{ id: "other", buttonActions: () => ({
      update: [{ on: ["probe"], run: () => ({ wide: { id: "probe", panels } }) }],
      touch: [{ run: ({ panel }) => tapped.push(panel) }],
    }) }] })`);
  for (const dial of [1, 2, 3]) await seat.putDial(dial, "other");
  await expect.poll(panels).toMatchObject([{ x: 200, width: 600 }]);
  await atRest();
  const isGreen = async ([url, x]) => {
    const context = new OffscreenCanvas(200, 100).getContext("2d");
    context.drawImage(await createImageBitmap(await (await fetch(url)).blob()), 0, 0);
    const [red, green] = context.getImageData(x, 87, 1, 1).data;
    return green - red > 100;
  };
  const bar = [];
  for (const x of [399, 400, 490, 510, 700]) {
    bar.push(await seat.page.evaluate(isGreen, [(await seat.deck.dial(Math.floor(x / 200))).image, x % 200]));
  }
  expect(bar).toEqual([true, true, true, false, false]);

  await seat.run(`panels = [{ id: "a", display: { text: "A" } }, null, { id: "c", display: { text: "C" } }];
    Hooks.callAll("probe")`);
  await texts().toEqual(["A", "Cannot show this", "C"]);
  await tapAt(650);
  await seat.value("tapped").toEqual(["c"]);
});

test("where taps have no place, as with the released plugin, each dial has one combatant", async () => {
  await startCombat(seat, "Cindermaw", "Brann", "Pike");
  await placeRibbon(2);
  await names().toEqual(["Cindermaw", "Brann", "Pike"]);
  await seat.run("for (const dial of game.deckhand.buttons()) delete dial.info.locatesTaps, dial.update()");
  await names().toEqual(["Cindermaw", "Brann"]);
  await steady();
  await seat.run(`game.deckhand.buttons().find(({ position }) => position.column).input({ kind: "tap", hold: false })`);
  await seat.value(SELECTED).toEqual(["Brann"]);
});

test("a tap just after the ribbon has shifted picks nobody", async () => {
  await placeRibbon(1);
  await names().toEqual(["Cindermaw", "Brann"]);
  await atRest();
  await seat.run(`const hook = Hooks.on("deckhand.keyDrawn", (dial) => {
      Hooks.off("deckhand.keyDrawn", hook);
      dial.input({ kind: "tap", hold: false, x: 150 });
    });
    await game.combat.nextTurn()`);
  await seat.page.getByText("The key changed just as you pressed it").waitFor();
  await seat.value(SELECTED).toEqual([]);
});

test("a player's ribbon has no hidden combatant and no monster's numbers, and a tap on a monster targets it", async () => {
  await startCombat(seat, "Cindermaw", "Drowned Sailor", "Pike");
  await seat.join("player");
  await placeRibbon(2);
  await texts().toEqual(["Cindermaw", "Pike\n14/33"]);
  await tapAt(30);
  await seat.value("[...game.user.targets].map(({ name }) => name)").toEqual(["Cindermaw"]);
});
