// Seeded runs of mixed events and faults. A second plugin, with a tab that has only just loaded, says what keys must
// show, and a model says what presses must do.
import fc from "fast-check";
import { beforeEach, expect, test } from "vitest";
import { SETTLE_MS } from "../../../src/module/keys/showing";
import { PLUGIN_UUID } from "../../../src/link/names";
import { createCredential, createPairing } from "../../../src/link/stored";
import { startPlugin } from "../../plugin/rig";
import { nest, useSeat } from "../../support/game";
import { Model } from "./model";
import { delivered, reconnectAfter, reload, tapWires } from "./wires";

const [SEED, ROUNDS, EVENTS_PER_ROUND] = [17431, 2, 1200];
const HEROES = ["Brann", "Ilyra", "Pike", "Cindermaw"];

const seat = useSeat(["--device", "plus"]);
let dice: number[];
beforeEach(() => void (dice = fc.sample(fc.noBias(fc.nat()), { seed: SEED, numRuns: ROUNDS * EVENTS_PER_ROUND * 10 })));
const roll = (sides: number) => dice.pop()! % sides;
const pick = <T>(choices: T[]) => choices[roll(choices.length)]!;

const named = (name: string) => ({ "selection.mode": "tokenName", "selection.name": name });
const SHOWN = { "display.name": true, "display.conditions": true, "tokenMode.stats.mode": "bar1" };
const hero = () => `token("${pick(HEROES)}")`;

/** These are only looked at: a failed press and an open group stay on a key, and a fresh connection has neither. */
const watchers = () => [
  ["token", SHOWN],
  ["token", { ...SHOWN, ...named("Extra") }],
  ["token", { ...SHOWN, "selection.mode": "combatant" }],
  ["combattracker", { function: "round" }],
  ["hud", { source: "tokens", "filter.sort": "health" }],
  ["hud", {}],
];
const pressables = () => [
  ["token", { ...SHOWN, ...named(pick(HEROES)), "tokenMode.keyUp.mode": "bar1", "tokenMode.hold.mode": "bar1" }],
  [
    "token",
    { ...SHOWN, ...named(pick(HEROES)), "tokenMode.keyUp.mode": "status", "tokenMode.keyUp.status.id": "prone" },
  ],
  ["token", { ...SHOWN, ...named(pick(HEROES)), "tokenMode.keyUp.mode": "select" }],
];
const place = (row: number, column = roll(4), deck = seat.deck) => {
  const [action, settings] = pick(row === 0 ? pressables() : watchers());
  return deck.put(column, row, action, nest(settings));
};
const placeDial = (dial = roll(2)) => seat.deck.putDial(dial, "token", nest(named(pick(HEROES))));

async function swapSecondDeck() {
  const [, second] = await seat.deck.devices();
  if (second) return seat.deck.unplug(second.id);
  const deck = seat.deck.on((await seat.deck.plugIn("mini")).id);
  for (const column of [0, 1, 2]) await place(1, column, deck);
}

/** Nothing that waits for the server is awaited, since the server may be stalled. */
const inGame = (code: string) => seat.page.evaluate(`void (async () => { ${code} })().catch(() => {})`);

/** How often in a thousand, and what. */
const EVENTS: [number, () => Promise<unknown>][] = [
  [200, () => seat.deck.down(roll(4), 0)],
  [250, () => seat.deck.up(roll(4), 0)],
  [180, () => seat.deck.rotate(roll(2), pick([-3, -1, 1, 4]))],
  [30, () => place(roll(2))],
  [5, () => placeDial()],
  [5, () => seat.deck.turnPage()],
  [10, swapSecondDeck],
  [90, () => inGame(`await ${hero()}.actor.update({ "system.attributes.hp.value": ${roll(40)} })`)],
  [30, () => inGame(`await ${hero()}.actor.toggleStatusEffect("${pick(["poisoned", "blinded"])}")`)],
  [50, () => inGame(`${hero()}.object.control({ releaseOthers: ${roll(3) > 0} })`)],
  [10, () => inGame("canvas.tokens.releaseAll()")],
  [30, () => inGame("await game.combat.nextTurn()")],
  [15, () => inGame(`await token("Extra")?.delete()`)],
  [
    15,
    () =>
      inGame(
        `token("Extra") ?? await canvas.scene.createEmbeddedDocuments("Token", [{ ...${hero()}.toObject(), name: "Extra" }])`,
      ),
  ],
  [20, () => inGame(`wires.${pick(["link", "server"])}.stall()`)],
  [60, () => inGame(`wires.${pick(["link", "server"])}.resume()`)],
];
const WEIGHTED = EVENTS.flatMap(([weight, event]) => Array(weight).fill(event));
/** Each redraws every key, so they come early in a round, where they cannot hide a stale one. */
const BREAKS = new Map([
  [50, () => seat.deck.restartPlugin()],
  [150, () => reload(seat)],
  [250, () => inGame("wires.link.cut()")],
]);
const resume = () => seat.run("wires.link.resume(); wires.server.resume()");

/** Nobody looks at the table, so the browser need not paint it. */
function hideTable() {
  addEventListener("DOMContentLoaded", () => (document.documentElement.style.display = "none"));
}

async function startWitness() {
  const credential = createCredential();
  const plugin = await startPlugin({
    stored: { pairings: [createPairing(new URL(seat.sandbox.url).origin, credential)] },
  });
  plugin.emit("willDisappear", "a");
  const context = await seat.page.context().browser()!.newContext();
  await context.addInitScript(hideTable);
  const setup = await seat.sandbox.openTable({ context });
  await setup.evaluate(
    async (settings) => {
      for (const [id, value] of Object.entries(settings)) await game.settings.set("deckhand", id, value);
    },
    { pairing: credential, port: plugin.port },
  );
  await setup.close();
  return { plugin, context };
}

async function allKeys() {
  const devices = await seat.deck.devices();
  return { devices, keys: (await Promise.all(devices.map(({ id }) => seat.deck.on(id).keys()))).flat() };
}

async function expectFresh({ plugin, context }: Awaited<ReturnType<typeof startWitness>>) {
  const { devices, keys } = await allKeys();
  const tell = (event: string) => {
    for (const { context, device, action, controller, column, row, settings } of keys) {
      const payload = { controller, coordinates: { column, row }, settings };
      plugin.send({ event, context, device, action: `${PLUGIN_UUID}.${action}`, payload });
    }
  };
  for (const { id, name, type, columns, rows } of devices) {
    plugin.send({ event: "deviceDidConnect", device: id, deviceInfo: { name, type, size: { columns, rows } } });
  }
  tell("willAppear");
  const page = await seat.sandbox.openTable({ context });
  const select = (ids) => {
    if (canvas.tokens.controlled.map(({ id }) => id).join() === ids.join()) return;
    canvas.tokens.releaseAll();
    for (const id of ids) canvas.tokens.get(id)?.control({ releaseOthers: false });
  };
  const freshImage = (key) => plugin.sent("setFeedback", key).at(-1)?.["full-canvas"] ?? plugin.image(key);
  const faces = "game.deckhand.faces().map((face) => JSON.stringify(face)).sort()";
  async function differences() {
    await page.evaluate(select, await seat.run("return canvas.tokens.controlled.map(({ id }) => id)"));
    const [shown, fresh] = await Promise.all([seat.page, page].map((each) => each.evaluate<string[]>(faces)));
    const isFresh = ({ image, context }) => image?.startsWith("data:image/jpeg") && image === freshImage(context);
    return {
      count: fresh.length,
      faces: [shown.filter((face) => !fresh.includes(face)), fresh.filter((face) => !shown.includes(face))],
      images: (await allKeys()).keys.filter((key) => !isFresh(key)).map(({ column, row }) => [column, row]),
    };
  }
  await expect.poll(differences).toEqual({ count: keys.length, faces: [[], []], images: [] });
  await page.close();
  tell("willDisappear");
}

test("after thousands of events and faults, every key shows what a fresh connection would", async () => {
  await seat.page.addInitScript(hideTable);
  await tapWires(seat);
  await seat.run(`for (const name of ${JSON.stringify(HEROES)}) await token(name).toggleCombatant();
    await game.combat.startCombat()`);
  for (const column of [0, 1, 2, 3]) for (const row of [0, 1]) await place(row, column);
  for (const dial of [0, 1]) await placeDial(dial);
  const witness = await startWitness();

  for (let round = 0; round < ROUNDS; round++) {
    for (let step = 0; step < EVENTS_PER_ROUND; step++) {
      const fault = BREAKS.get(step);
      if (fault) await resume().then(() => reconnectAfter(seat, fault));
      else await pick(WEIGHTED)();
    }
    await resume();
    for (const column of [0, 1, 2, 3]) await seat.deck.up(column, 0);
    await expectFresh(witness);
  }
}, 180_000);

const PARTY = ["Brann", "Ilyra", "Pike"];
const [HURT, PRONE, UNDO, NEXT] = [0, 1, 2, 3];
const [BURSTS, EVENTS_PER_BURST] = [5, 14];

/** Runs as the GM. Whatever has "secret" in its name is not for the player. */
async function setTable({ party, names }) {
  const { tokens } = game.scenes.active;
  for (const name of party) {
    const { actor } = tokens.getName(name);
    await actor.update({ "ownership.default": 3, "system.attributes.hp": { max: 2000, value: 1000, temp: 0 } });
    await actor.toggleStatusEffect("prone", { active: false });
  }
  for (const macro of [...game.macros]) await macro.delete();
  for (const [tag, name] of Object.entries(names)) {
    await Macro.create({ name, type: "script", command: `ran.push("${tag}")`, ownership: { default: 2 } });
  }
  await Macro.create({ name: "A secret plan", type: "script", command: "", ownership: { default: 0 } });
  const lurker = { ...tokens.getName("Drowned Sailor").toObject(), name: "A secret lurker", displayName: 50 };
  const [token] = await game.scenes.active.createEmbeddedDocuments("Token", [lurker]);
  await token.toggleCombatant();
  const { actor } = tokens.getName("Brann");
  const blade = actor.items.find(({ type }) => type === "weapon").toObject();
  Object.assign(blade.system, { identified: false, unidentified: { name: "A dull blade" } });
  await actor.createEmbeddedDocuments("Item", [{ ...blade, name: "A secret blade" }]);
}

/** Runs as the player: notes every face that is drawn, and all that the HUD ever holds. */
function watchSurfaces() {
  Object.assign(globalThis, { ran: [], seen: new Set() });
  Hooks.on("deckhand.keyDrawn", ({ face }) => seen.add(JSON.stringify(face)));
  const noteHud = () => seen.add(document.querySelector("#deckhand-hud")?.outerHTML ?? "");
  new MutationObserver(noteHud).observe(document.body, { childList: true, subtree: true });
}

test("a player's presses are never lost unannounced, doubled or misdirected, and no secret shows", async () => {
  const names = Object.fromEntries([..."abcdefghi"].map((tag, index) => [tag, `M${index}00`]));
  const model = new Model(Object.fromEntries(PARTY.map((name) => [name, 1000])), names);
  const { deck } = seat;
  await seat.join("player");
  await tapWires(seat);
  // The tab that has the deck keeps it, so the GM comes second.
  await seat.put(HURT, 0, "token");
  const gm = await seat.sandbox.openTable({ role: "gm" });
  await gm.evaluate(setTable, { party: PARTY, names });
  await seat.value(`token("Brann").actor.items.some(({ _source }) => _source.name === "A secret blade")`).toBe(true);
  await seat.page.evaluate(watchSurfaces);

  await seat.put(HURT, 0, "token", { ...SHOWN, "tokenMode.keyUp.mode": "bar1" });
  await seat.put(PRONE, 0, "token", { "tokenMode.keyUp.mode": "status", "tokenMode.keyUp.status.id": "prone" });
  await seat.put(UNDO, 0, "other", { function: "undo" });
  await seat.put(3, 0, "token", { ...named("Brann"), mode: "inventory", "inventoryMode.selection.order": "name" });
  for (const column of [0, 1, 2, 3]) await seat.put(column, 1, "hud", { source: "macros" });
  await seat.putDial(0, "token");
  await seat.putDial(1, "hud", { source: "tokens" });
  await seat.putDial(2, "hud", { source: "combatants" });
  const inspector = await seat.sandbox.openInspector(HURT, 0);

  const press = (column: number, row = 0) => delivered(seat, 2, () => deck.press(column, row));
  const select = (heroes: string[]) => seat.select(...(model.selected = heroes));
  const hurt = () => press(HURT).then(() => model.change(-1));
  async function turn(ticks = pick([-4, -3, -1, 2])) {
    await delivered(seat, 1, () => deck.rotate(0, ticks));
    model.change(ticks);
  }
  async function pressCell(column = roll(3)) {
    await press(column, 1);
    model.pressCell(column, Date.now());
  }
  async function rename(tag = pick(Object.keys(names))) {
    const [old, at] = [names[tag], Date.now()];
    names[tag] = `M${roll(10)}${roll(10)}0${tag}`;
    model.renamed(at);
    await gm.evaluate(
      async ([from, name]) => void (await game.macros.getName(from).update({ name })),
      [old, names[tag]],
    );
    for (const column of [0, 1, 2]) await pressCell(column);
  }
  async function stroke() {
    const half = model.isDown ? "up" : "down";
    await delivered(seat, 1, () => deck[half](HURT, 0));
    model[half]();
  }
  const events = [
    ...[stroke, stroke, stroke, turn, turn, turn, pressCell, pressCell],
    ...[1, 1, 2].map((count) => () => select([...new Set(Array.from({ length: count }, () => pick(PARTY)))])),
    () => press(PRONE).then(() => model.toggleProne()),
    () =>
      press(NEXT, 1)
        .then(() => model.turnPage())
        .then(() => pressCell()),
    () => delivered(seat, 1, () => deck.rotate(1 + roll(2), 1)),
    () => seat.run("wires.server.stall()"),
    resume,
  ];

  const alertsOf = async (row: number, ...columns: number[]) =>
    (await deck.keys())
      .filter((key) => key.controller === "Keypad" && key.row === row && columns.includes(key.column))
      .reduce((sum, { alerts }) => sum + alerts, 0);
  const readGame = (party) => ({
    hp: Object.fromEntries(party.map((name) => [name, token(name).actor.system.attributes.hp.value])),
    prone: party.filter((name) => token(name).actor.statuses.has("prone")),
    ran,
  });
  async function expectModel() {
    const actual = async () => {
      const [{ ran, ...state }, warnings] = [await seat.page.evaluate(readGame, PARTY), await alertsOf(1, 0, 1, 2, 3)];
      const cells = model.explains(ran, warnings) || { ran, warnings, presses: model.cellPresses };
      return { ...state, cells, refused: await alertsOf(0, HURT, PRONE) };
    };
    const prone = PARTY.filter((name) => model.prone.has(name));
    await expect.poll(actual).toEqual({ hp: model.hp, prone, cells: true, refused: model.refused });
  }
  /** A press is taken back while a turn for someone else waits for the server. */
  async function undoRound() {
    const [first, second] = PARTY.toSpliced(roll(3), 1);
    await select([first]);
    await hurt();
    await expectModel();
    await seat.text(UNDO).toBe(`${first}\n−1`);
    const warnings = await alertsOf(0, UNDO);
    await seat.run("wires.server.stall()");
    await select([second]);
    await turn();
    await press(UNDO);
    await resume();
    // On a slow machine the step comes late, and the key may then refuse a press that follows at once.
    const isUndone = async () => (await seat.page.evaluate(readGame, PARTY)).hp[first] !== model.hp[first];
    await expect.poll(async () => (await isUndone()) || (await alertsOf(0, UNDO)) > warnings).toBe(true);
    if (await isUndone()) model.change(1, [first]);
  }
  /** Waits out the guard, after which no press on a cell may be refused. */
  async function settle() {
    const shown = async () =>
      (await seat.faces())
        .filter(({ row, column }) => row === 1 && column < NEXT)
        .sort((a, b) => a.column - b.column)
        .map(({ text }) => text);
    await expect.poll(shown).toEqual(model.cellNames);
    await seat.page.waitForTimeout(SETTLE_MS);
    model.settled();
  }

  await select(["Brann"]);
  await settle();
  for (let burst = 0; burst < BURSTS; burst++) {
    for (let step = 0; step < EVENTS_PER_BURST; step++) await pick(events)();
    if (model.isDown) await stroke();
    await resume();
    await rename();
    await expectModel();
    await undoRound();
    await settle();
    await expectModel();
  }

  const forms = await seat.run(`return ["token", "hud", "macro", "custom"].map(game.deckhand.settingsConfig)`);
  const surfaces = [...(await seat.run("return [...seen]")), await inspector.content(), JSON.stringify(forms)];
  expect(surfaces.flatMap((text) => text.match(/A secret \w+/g) ?? [])).toEqual([]);
  // The same places do show what the player may know.
  for (const known of ['"text":"A dull blade', 'id="deckhand-hud"', ">Ilyra<"])
    expect(surfaces.join()).toContain(known);
}, 180_000);
