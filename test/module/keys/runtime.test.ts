import { beforeAll, expect, test } from "vitest";
import { useSeat } from "../../support/game";

const seat = useSeat(["--device", "plus"]);

// An adapter whose lists each test supplies. A key takes those named by its `probe` setting.
beforeAll(() =>
  seat.run(`globalThis.probes = {};
    globalThis.note = (name) => ({ actionType, ticks, hold }) => void log.push([name ?? actionType, ticks ?? hold ?? []].flat().join(" "));
    game.deckhand.registerSystem({ systemId: "dnd5e", moduleId: "probe-module", actions: {
      token: {
        settingsConfig: () => [
          { id: "probe", type: "textbox" },
          { id: "mode", appendOptions: [{ value: "probe", label: "Probe" }] },
          { id: "mine.sync", type: "checkbox" },
          { id: "mine.value", type: "number", default: 3, sync: "mine.sync" },
        ],
        buttonActions(settings) { return probes[settings.probe]?.(settings); },
      },
    } })`),
);

async function probe(lists: string, settings = {}, column = 0) {
  await seat.run(`globalThis.log = []; probes[${column}] = (settings) => (${lists})`);
  await seat.put(column, 0, "token", { mode: "probe", probe: String(column), ...settings });
}

/** Resolves once the module has handled all that the deck has sent. */
const settled = () => seat.put(3, 1, "token");

test("a press runs keyDown then keyUp, with the subject and settings", async () => {
  await seat.select("Brann");
  await probe(`{ keyDown: [{ run: note() }], keyUp: [{ run: ({ actor, token, settings, hooks }) =>
    log.push([actor.name, token.documentName, settings.mine.value, hooks]) }] }`);
  await seat.deck.press(0, 0);
  await seat.value("log").toEqual(["keyDown", ["Brann", "Token", 3, undefined]]);
});

test("an update reruns on its hooks with their arguments, and doNothing keeps the face", async () => {
  await probe(`{ update: [{ on: ["probeHook"], run: ({ hook, args }) => {
    log.push(hook);
    return args?.[0] === "skip" ? "doNothing" : { text: hook ? hook + args[0] : 0 };
  } }] }`);
  await seat.text(0).toBe("0");
  await seat.run(`Hooks.callAll("probeHook", 7)`);
  await seat.text(0).toBe("probeHook7");
  await seat.run(`Hooks.callAll("probeHook", "skip")`);
  await seat.value("log.length").toBe(3);
  await seat.text(0).toBe("probeHook7");
});

test("an entry replaces the built-in one with its source", async () => {
  const settings = {
    mode: "token",
    "tokenMode.stats.mode": "bar1",
    "tokenMode.keyUp.mode": "bar1",
    "display.name": true,
  };
  const before = await seat.run(`return token("Brann").actor.system.attributes.hp.value`);
  await probe(
    `{ update: [{ source: "stats", run: () => ({ text: "mine" }) }], keyUp: [{ source: "onPress", run: note() }] }`,
    settings,
  );
  await seat.text(0).toBe("Brann\nmine");
  await seat.deck.press(0, 0);
  await seat.value("log").toEqual(["keyUp"]);
  await settled();
  await seat.value(`token("Brann").actor.system.attributes.hp.value`).toBe(before);
});

test("every render option reaches the face", async () => {
  await probe(`{ update: [{ run: () => ({ icon: [{ icon: "fas fa-user", size: 0.5, spacing: { x: 10, y: 20 }, color: "red" }],
    overlay: { color: "#ff0000", alpha: 0.4 },
    options: { background: "#123456", border: true, borderColor: "#00ff00", dim: true,
      uses: { available: "2", maximum: 4, box: true, bar: 1, heart: "#ff00ff" } } }) }] }`);
  await seat.face(0).toMatchObject({
    icons: [{ source: "fas fa-user", size: 0.5, x: 10, y: -20, color: "red" }],
    overlay: { color: "#ff0000", alpha: 0.4 },
    background: "#123456",
    border: "#00ff00",
    dim: true,
    gauges: [{ style: "heart", color: "#ff00ff" }, { style: "bar" }, { style: "box", value: 2, max: 4 }],
  });
});

test("a handler can set its key's title and icon", async () => {
  await probe(`{ update: [{ run: () => ({ text: "plain" }) }], keyDown: [{ run: ({ button }) => button.set("down", "fas fa-star") }],
    keyUp: [{ run: ({ button }) => button.update("again") }] }`);
  await seat.deck.down(0, 0);
  await seat.face(0).toMatchObject({ text: "down", icons: [{ source: "fas fa-star" }] });
  await seat.deck.up(0, 0);
  await seat.face(0).toMatchObject({ text: "plain", icons: [] });
});

test("a hold repeats up to its limit without the page's timers, and stops a stopOnHold entry", async () => {
  await probe(
    `{ hold: [{ delay: 30, period: 20, limit: 3, run: note() }], keyUp: [{ stopOnHold: true, run: note("short") }, { run: note() }] }`,
  );
  await seat.run("globalThis.timers = { setTimeout, setInterval }; setTimeout = setInterval = () => 0");
  await seat.deck.down(0, 0);
  await seat.value("log.length").toBe(3);
  await seat.run("Object.assign(globalThis, timers)");
  await seat.deck.up(0, 0);
  await seat.value("log").toEqual(["hold", "hold", "hold", "keyUp"]);
});

test.each([
  ["a page change", () => seat.deck.turnPage()],
  ["a lost plugin", () => seat.deck.restartPlugin()],
])("%s ends a hold, and the late release runs nothing", async (_, disturb) => {
  await probe(`{ hold: [{ period: 20, run: note() }], keyUp: [{ run: note() }], cancel: [{ run: note() }] }`);
  await seat.deck.down(0, 0);
  await seat.value("log.length").toBeGreaterThan(1);
  await disturb();
  await seat.value("log.at(-1)").toBe("cancel");
  await settled();
  await seat.deck.up(0, 0);
  await settled();
  await seat.value("log.at(-1)").toBe("cancel");
});

test("a handler that throws marks its own key, names its module, and spares the others", async () => {
  await probe(`{ update: [{ run() { throw new Error("no such field"); } }] }`);
  await probe(
    `{ update: [{ run: () => ({ text: "fine" }) }], keyUp: [{ async run() { throw new Error("<img src=x>"); } }] }`,
    {},
    1,
  );
  await seat.error(0).toBe("probe-module failed: no such field");
  await seat.face(1).toMatchObject({ text: "fine", error: undefined });
  await seat.deck.press(1, 0);
  await seat.error(1).toBe("probe-module failed: <img src=x>");
  await seat.page.getByText("probe-module failed: <img src=x>").waitFor();
});

test("a press is dropped if its token changed while the key was down", async () => {
  await seat.select("Brann");
  await probe(`{ keyDown: [{ run: note() }], keyUp: [{ run: note() }] }`);
  await seat.deck.down(0, 0);
  await seat.value("log").toEqual(["keyDown"]);
  await seat.select("Pike");
  await seat.deck.up(0, 0);
  await seat.error(0).toContain("changed during the press");
  await seat.value("log").toEqual(["keyDown"]);
});

test("a guard stops a press, and permission: false stops an entry", async () => {
  await probe(
    `{ guard: [{ run: async () => log.push("guard") > 1 }], keyUp: [{ run: note() }, { permission: false, run: note("denied") }] }`,
  );
  await seat.deck.press(0, 0);
  await seat.deck.press(0, 0);
  await seat.value("log").toEqual(["guard", "guard", "keyUp"]);
  await seat.text(0).toBe("Not allowed");
});

test("a dial's lists get turns, presses and taps, and turns made during a run add up", async () => {
  await seat.run(`globalThis.log = []; const gate = Promise.withResolvers(); globalThis.open = gate.resolve;
    probes.dial = () => ({ dial: [{ run: (data) => (note()(data), gate.promise) }], keyUp: [{ run: note() }],
      dialDown: [{ run: note() }], dialUp: [{ run: note() }], touch: [{ run: note() }] })`);
  await seat.putDial(0, "token", { mode: "probe", probe: "dial" });
  for (const ticks of [1, 2, 3, -1, -1]) await seat.deck.rotate(0, ticks);
  await settled();
  await seat.run("open()");
  await seat.deck.pressDial(0);
  await seat.deck.tap(0, true);
  await seat.value("log").toEqual(["dial 1", "dial 5", "dial -2", "dialDown", "dialUp", "touch true"]);
});

test("a key inside a multi-action runs", async () => {
  await probe(`{ keyUp: [{ run: ({ button }) => log.push(button.position) }] }`);
  await seat.deck.multiAction("token", { mode: "probe", probe: "0" });
  await seat.value("log").toEqual([null]);
});

test("a key that joins a sync group adopts its values, and an edit reaches the members", async () => {
  const lists = `{ update: [{ run: () => ({ text: settings.mine.value }) }] }`;
  await probe(lists, { "mine.sync": true, "mine.value": "8" });
  await probe(lists, { "mine.sync": true }, 1);
  await probe(lists, {}, 2);
  await seat.text(1).toBe("8");

  const inspector = await seat.sandbox.openInspector(1, 0);
  await inspector.getByRole("spinbutton").first().fill("9");
  await expect.poll(async () => (await seat.faces()).map(({ text }) => text)).toEqual(["9", "9", "3"]);
});

test.each([
  [`{ moduleId: "m" }`, "systemId must be given"],
  [`{ systemId: "dnd5e", moduleId: "m", actions: [{ id: "tokens" }] }`, "actions.0.id must be one of token"],
  [
    `{ systemId: "dnd5e", moduleId: "m", actions: [{ id: "token", buttonActions: {} }] }`,
    "actions.0.buttonActions must be a function",
  ],
])("the registration %s names its wrong field", async (registration, message) => {
  await expect(seat.run(`game.deckhand.registerSystem(${registration})`)).rejects.toThrow(message);
});
