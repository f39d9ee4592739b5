// A seeded run of mixed events and faults. A second plugin, with a tab that has only just loaded, says what is right.
import fc from "fast-check";
import { expect, test } from "vitest";
import { PLUGIN_UUID } from "../../../src/link/names";
import { createCredential, createPairing } from "../../../src/link/stored";
import { startPlugin } from "../../plugin/rig";
import { nest, useSeat } from "../../support/game";
import { reconnectAfter, reload, tapWires } from "./wires";

const [SEED, ROUNDS, EVENTS_PER_ROUND] = [17431, 2, 1200];
const HEROES = ["Brann", "Ilyra", "Pike", "Cindermaw"];

const seat = useSeat(["--device", "plus"]);
const dice = fc.sample(fc.noBias(fc.nat()), { seed: SEED, numRuns: ROUNDS * EVENTS_PER_ROUND * 10 });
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
