import fc from "fast-check";
import { beforeAll, beforeEach, expect, test } from "vitest";
import { pageOf } from "../../../../src/module/actions/pool/paging";
import { Seat, useSeat } from "../../../support/game";
import { placePool } from "./support";

const seat = useSeat();

// Everyone has Gear and Moves. Only Ilyra has Spells.
beforeAll(() =>
  seat.run(`const { ActionHandler, RollHandler, SystemManager, registerSystem } = game.deckhand;
    const group = (name, ...groups) => ({ id: name, nestId: name, name, type: "system", groups });
    const named = (...names) => names.map((name) => ({ id: name, name, encodedValue: name }));
    globalThis.blades = ["Axe", "Bow"];
    class Actions extends ActionHandler {
      buildSystemActions() {
        // The owner's name tells one token's key from the same key of the next.
        const owned = (action) => ({ ...action, info1: { text: this.actor?.name } });
        this.addActions(named(...blades).map(owned), { id: "Blades" });
        this.addActions([
          { ...named("Wand")[0], img: "icons/svg/sun.svg", info1: { text: "2/3" } },
          { ...owned(named("Cloak")[0]), cssClass: "toggle active" },
          { ...named("Flask")[0], cssClass: "disabled", info1: { text: "+5" } },
        ], { id: "Bags" });
        this.addActions(named(..."ABCDEFG"), { id: "Steps" });
        if (this.actor?.name === "Ilyra") this.addActions(named("Zap"), { id: "Cantrips" });
      }
    }
    class Rolls extends RollHandler {
      handleActionClick(event, value) {
        const keys = ["isRightClick", "isShift", "isCtrl", "isAlt"].filter((key) => this[key]);
        log.push([this.actor?.name ?? this.actors.length, value, ...keys].join(" "));
      }
    }
    registerSystem({ systemId: "dnd5e", moduleId: "pool-probe", SystemManager: class extends SystemManager {
      getActionHandler() { return new Actions(); }
      getRollHandler() { return new Rolls(); }
      registerDefaults() {
        return { layout: [group("Gear", group("Blades"), group("Bags"), group("Unused")), group("Spells", group("Cantrips")), group("Moves", group("Steps"))] };
      }
    } })`),
);

beforeEach(async () => {
  await seat.run("globalThis.log = []");
  await seat.select("Brann");
});

test("paging shows every cell once, with back and next only where they are needed", () => {
  const sizes = [fc.integer({ min: 0, max: 120 }), fc.integer({ min: 3, max: 36 }), fc.boolean()] as const;
  const property = fc.property(...sizes, (length, keys, isNested) => {
    const cells = Array.from({ length }, (_, index) => index);
    const { count } = pageOf(cells, keys, isNested, 0);
    const pages = Array.from({ length: count }, (_, number) => pageOf(cells, keys, isNested, number).places);
    expect(pages.flat().flatMap((place) => place.cell ?? [])).toEqual(cells);
    for (const places of pages) {
      expect(places).toHaveLength(keys);
      expect(places[0] === "back").toBe(isNested);
      expect(places.at(-1) === "next").toBe(length + Number(isNested) > keys);
    }
  });
  fc.assert(property, { seed: 6, numRuns: 300 });
});

test("unconfigured keys show the top groups, open them, and run an action; a hold is a right-click", async () => {
  const pool = await placePool(seat, 5);
  await pool.shows().toEqual(["Gear", "Moves"]);
  await pool.press("Gear");
  await pool.shows().toEqual(["<", "Blades", "Bags"]);
  await pool.press("Bags");
  await pool.face("Wand").toMatchObject({ icons: [{ source: "icons/svg/sun.svg" }], gauges: [{ value: 2, max: 3 }] });
  await pool.face("Cloak").toMatchObject({ border: "#f5b93c" });
  await pool.face("Flask").toMatchObject({ dim: true, text: "Flask\n+5" });
  await pool.press("Wand");
  await pool.hold("Cloak", () => seat.value("log.length").toBe(2));
  await pool.hold("<", () => pool.shows().toEqual(["Gear", "Moves"]));
  await seat.value("log").toEqual(["Brann Wand", "Brann Cloak isRightClick"]);
});

test("a lone subgroup opens straight through, and three keys reach every action", async () => {
  const pool = await placePool(seat, 3);
  await pool.press("Moves");
  await pool.shows().toEqual(["<", "A", ">"]);
  await pool.walk("G");
  await seat.value("log").toEqual(["Brann G"]);
  await pool.press(">");
  await pool.shows().toEqual(["<", "A", ">"]);
});

test("another token keeps the open group if it has it", async () => {
  const pool = await placePool(seat, 4);
  await pool.walk("Gear", "Blades");
  await pool.face("Axe").toMatchObject({ text: "Axe\nBrann" });
  await seat.select("Ilyra");
  await pool.face("Axe").toMatchObject({ text: "Axe\nIlyra" });
  await pool.press("Axe");
  await seat.value("log").toEqual(["Ilyra Axe"]);
  await pool.walk("<", "<", "Spells");
  await pool.shows().toEqual(["<", "Zap"]);
  await seat.select("Pike");
  await pool.shows().toEqual(["Gear", "Moves"]);
  await seat.select();
  await pool.shows().toEqual(["Select a token"]);
});

test("keys stay put under a finger, and the press runs what the key showed", async () => {
  const pool = await placePool(seat, 4, { source: "group", "group.name": "blades" });
  await pool.hold("Axe", async () => {
    await seat.put(7, 3, "token");
    await seat.run(`blades.unshift("Awl"); Hooks.callAll("forceUpdateTokenActionHud")`);
    await seat
      .value(`game.deckhand.actions(token("Brann")).then((tree) => JSON.stringify(tree.groups))`)
      .toContain("Awl");
    expect(await pool.labels()).toEqual(["Axe", "Bow", "", ""]);
  });
  // On a busy machine the key may have been down long enough to count as held.
  await seat.value("log.map((line) => line.replace(' isRightClick', ''))").toEqual(["Brann Axe"]);
  await pool.shows().toEqual(["Awl", "Axe", "Bow"]);
  await seat.run(`blades.shift(); Hooks.callAll("forceUpdateTokenActionHud")`);
});

test("a press never runs on a token that was selected after it began", async () => {
  const pool = await placePool(seat, 3, { source: "group", "group.name": "Bags" });
  await pool.hold("Wand", async () => {
    await seat.put(7, 3, "token");
    await seat.select("Pike");
  });
  await pool.face("Cloak").toMatchObject({ text: "Cloak\nPike" });
  await pool.press("Cloak");
  await seat.value("log.filter((line) => line.startsWith('Pike'))").toEqual(["Pike Cloak"]);
});

test("modifier keys hold while they are down, or for the next press", async () => {
  const pool = await placePool(seat, 2, { source: "group", "group.name": "Blades" });
  await seat.put(0, 1, "hud", { source: "modifier" });
  await seat.put(1, 1, "hud", { source: "modifier", "modifier.key": "alt" });
  await seat.deck.press(0, 1);
  await seat.face(0, 1).toMatchObject({ text: "Shift", border: "#f5b93c" });
  await seat.deck.down(1, 1);
  await pool.press("Axe");
  await pool.hold("Bow", () => seat.deck.up(1, 1));
  await pool.press("Axe");
  await seat.value("log").toEqual(["Brann Axe isShift isAlt", "Brann Bow isAlt", "Brann Axe"]);
});

test("one row keeps a boss while another follows the selection, and each device navigates by itself", async () => {
  const mini = await seat.deck.plugIn("mini");
  const other = Object.assign(new Seat(), { page: seat.page, sandbox: { deck: seat.deck.on(mini.id) } });
  const pool = await placePool(seat, 4);
  const boss = await placePool(seat, 4, { "selection.mode": "tokenName", "selection.name": "Ilyra" }, { row: 1 });
  const second = await placePool(other, 6, {}, { columns: 3 });
  await pool.press("Gear");
  await second.walk("Moves", "B");
  await boss.walk("Spells", "Zap");
  await pool.shows().toEqual(["<", "Blades", "Bags"]);
  await seat.value("log").toEqual(["Brann B", "Ilyra Zap"]);
  await seat.deck.unplug(mini.id);
});

test("a pinned action follows the selection, acts on several tokens at once, and runs in a multi-action", async () => {
  const zap = { source: "action", "action.id": "zap" };
  await seat.put(0, 0, "hud", zap);
  await seat.face(0).toMatchObject({ text: "zap", dim: true });
  await seat.select("Ilyra");
  await seat.text(0).toBe("Zap");
  await seat.deck.multiAction("hud", { source: "action", action: { id: "Zap" } });
  await seat.value("log").toEqual(["Ilyra Zap"]);

  await seat.select("Ilyra", "Pike");
  await seat.put(0, 0, "hud", { source: "action", "action.id": "Bow" });
  await seat.face(0).toMatchObject({ text: "Bow" });
  await seat.deck.press(0, 0);
  await seat.value("log").toEqual(["Ilyra Zap", "2 Bow"]);
});

test("a dial scrolls through a pool, a press opens or runs, and a tap goes back", async () => {
  const plus = await seat.deck.plugIn("plus");
  const deck = seat.deck.on(plus.id);
  await deck.putDial(0, "hud");
  await seat.strip(0).toMatchObject({ text: "Gear", badges: [{ text: "1/2" }] });
  await deck.rotate(0, 1);
  await seat.strip(0).toMatchObject({ text: "Moves" });
  await deck.pressDial(0);
  await seat.strip(0).toMatchObject({ text: "A" });
  for (const ticks of [1, 2, 1]) await deck.rotate(0, ticks);
  await seat.strip(0).toMatchObject({ text: "E" });
  await deck.pressDial(0);
  await seat.value("log").toEqual(["Brann E"]);
  await deck.tap(0);
  await seat.strip(0).toMatchObject({ text: "Moves" });
  await seat.deck.unplug(plus.id);
});

test("a token key opens its actions in place when held", async () => {
  const pool = await placePool(seat, 4, { source: "party" });
  await pool.shows().toEqual(["Brann", "Ilyra", "Pike"]);
  await pool.hold("Ilyra", () => pool.shows().toEqual(["<", "Gear", "Spells", "Moves"]));
  await pool.walk("Spells", "Zap");
  await seat.value("log").toEqual(["Ilyra Zap"]);
  await seat.value("canvas.tokens.controlled.map(({ name }) => name)").toEqual(["Brann"]);
});
