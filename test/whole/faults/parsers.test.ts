// Each parser either gives something that the code behind it can use, or refuses in its own words.
import fc from "fast-check";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { stringify } from "yaml";
import {
  decodeBundle,
  decodeImage,
  decodeText,
  encodeBundle,
  encodeImage,
  encodeText,
} from "../../../src/link/framing";
import { prove } from "../../../src/link/proof";
import { moduleFrame, pluginFrame } from "../../../src/link/protocol";
import { createCredential, createPairing, readCredential } from "../../../src/link/stored";
import { checkLibrary } from "../../../src/module/actions/custom/check";
import { readYaml, writeYaml } from "../../../src/module/actions/custom/yaml";
import { parseConditions } from "../../../src/module/actions/pool/filter/conditions";
import { EXAMPLES } from "../../../src/module/actions/pool/filter/examples";
import { FILTERS } from "../../../src/module/systems/generic/filters";
import { arrange } from "../../../src/module/hud/layout/arrange";
import { EMPTY_LAYOUT, parseLayout } from "../../../src/module/hud/layout/format";
import { UserError } from "../../../src/module/base/notify";
import { Store } from "../../../src/plugin/store";
import { parseActorFile } from "../../../src/sandbox/table/shared/actor-file";
import { damaged, damagedJson, damagedText } from "./mutations";

const format = (id: string, data = {}) => [id, ...Object.values(data)].join(" ");
beforeAll(() => void vi.stubGlobal("game", { i18n: { localize: format, format, has: () => true } }));
afterAll(() => void vi.unstubAllGlobals());

/** `isAccepted` makes the assertions. Both outcomes must be common, or the input would be testing little. */
async function fuzz<T>(input: fc.Arbitrary<T>, isAccepted: (input: T) => boolean | Promise<boolean>, numRuns = 1500) {
  let accepted = 0;
  const property = fc.asyncProperty(fc.noBias(input), async (each) => void ((await isAccepted(each)) && accepted++));
  await fc.assert(property, { seed: 17431, numRuns });
  expect(Math.min(accepted, numRuns - accepted)).toBeGreaterThan(numRuns / 20);
}

/** A `TypeError` that was only wrapped would name no cause that a user could mend. */
function refusal(error: Error, start: RegExp) {
  expect(error).toBeInstanceOf(UserError);
  expect(error.message).toMatch(start);
  expect(error.message).not.toMatch(/Cannot (read|convert)|is not (a function|iterable)|call stack/);
  return false;
}

const [ORIGIN, ID, SECRET] = ["https://game.example", "a".repeat(32), "b".repeat(64)];
const key = { context: "a", device: "d", controller: "Keypad", position: { column: 0, row: 0 }, action: "token" };
const session = (message: object) => ({ type: "session", message });

test.each([
  [
    "module",
    moduleFrame,
    [
      { type: "hello", protocol: 1, nonce: ID, pairing: ID },
      { type: "proof", proof: SECRET, tab: ID },
      session({ type: "saveSettings", context: "a", settings: { a: [1] } }),
      session({ type: "triggers", context: "a", triggers: { push: "Go" } }),
    ],
  ],
  [
    "plugin",
    pluginFrame,
    [
      { type: "challenge", nonce: ID, proof: SECRET, time: 1 },
      { type: "about", version: "1", pairings: [{ id: ID, origin: ORIGIN, created: "2025" }] },
      session({
        type: "deck",
        devices: [{ id: "d", name: "D", columns: 5, rows: 3 }],
        keys: [{ ...key, settings: {} }],
      }),
      session({ type: "input", context: "a", input: { kind: "rotate", ticks: -1, pressed: false } }),
    ],
  ],
])("a frame from the %s is refused, or can be passed on unchanged", (_, schema, samples) =>
  fuzz(damaged(...samples), (text) => {
    const frame = decodeText(schema, text);
    if (frame) expect(encodeText(decodeText(schema, encodeText(frame)))).toBe(encodeText(frame));
    return frame !== undefined;
  }),
);

test("an image frame is refused, or holds a JPEG that ends where the frame does", () => {
  const sample = Buffer.from(encodeImage("context", Uint8Array.of(0xff, 0xd8, 1, 2, 3))).toString("latin1");
  return fuzz(damagedText(sample), (text) => {
    const frame = Buffer.from(text, "latin1");
    const jpeg = decodeImage(frame)?.jpeg;
    if (jpeg) expect([frame.readUint16BE(1) + 3 + jpeg.length, jpeg[0], jpeg[1]]).toEqual([frame.length, 0xff, 0xd8]);
    return jpeg !== undefined;
  });
});

test("a bundle is refused, or is exactly the frames that it gives", () => {
  const image = encodeImage("context", Uint8Array.of(0xff, 0xd8, 1, 2, 3));
  return fuzz(damagedText(Buffer.from(encodeBundle([image, image])).toString("latin1")), (text) => {
    const frame = Buffer.from(text, "latin1");
    const parts = decodeBundle(frame);
    if (parts) expect(Buffer.from(encodeBundle(parts))).toEqual(frame);
    return parts !== undefined;
  });
});

test("a damaged stored pairing costs no other, and is kept", () => {
  const good = createPairing(ORIGIN, createCredential());
  return fuzz(
    damagedJson({ id: ID, secret: SECRET, origin: ORIGIN, created: "2025" }),
    (json) => {
      const save = vi.fn();
      const store = new Store({ pairings: [JSON.parse(json), good] }, save);
      const about = { type: "about", version: "1", pairings: store.list() };
      expect(decodeText(pluginFrame, encodeText(about)!)).toEqual(about);
      expect(store.find(good.id, ORIGIN)).toEqual(good);
      store.remove(good.id);
      expect(JSON.stringify(save.mock.lastCall![0].pairings)).toBe(`[${json}]`);

      const secret = readCredential(JSON.parse(json))?.secret;
      const challenge = { origin: ORIGIN, port: 1, moduleNonce: ID, pluginNonce: ID };
      if (secret) expect(prove(secret, "module", challenge)).toHaveLength(64);
      return store.list().length > 0;
    },
    500,
  );
});

test("damaged global settings still give a port to listen on", () =>
  fuzz(damagedJson({ version: 1, port: 2000, pairings: [] }), (json) => {
    const { port } = new Store(JSON.parse(json), () => {});
    expect(Number.isInteger(port) && port > 0 && port < 65536).toBe(true);
    return port === 2000;
  }));

test("a layout is refused with its fault, or arranges the tree without losing an action", () => {
  const group = (nestId: string, ids: string, groups = []) => ({
    ...{ id: nestId, nestId, name: nestId, type: "system", style: "list", settings: {}, groups },
    actions: [...ids].map((id) => ({ id, name: id })),
  });
  const tree = { name: "", subjects: [{}], groups: [group("A", "", [group("B", "xy")]), group("C", "z")] };
  const idsIn = ({ groups, actions = [] }) => [...actions.map(({ id }) => id), ...groups.flatMap(idsIn)];
  const sample = {
    ...EMPTY_LAYOUT,
    groups: [
      { nestId: "mine", custom: true, parent: "B", name: "Mine", sort: true },
      { nestId: "B", parent: "C", style: "tab", actionOrder: ["B/y", "B/x"], groupOrder: ["mine"] },
    ],
    actions: [
      { key: "B/x", group: "mine", name: "X" },
      { key: "added", group: "gone", fallbackGroup: "C", source: { type: "Macro", id: "m" } },
    ],
  };
  return fuzz(damaged(sample), (json) => {
    const { layout, fault } = parseLayout(json);
    if (fault) expect(["notJson", "notLayout", "newer", "damaged"]).toContain(fault);
    else {
      const ids = idsIn(arrange(tree, layout, { resolve: () => ({ id: "m", name: "m" }) }));
      expect(ids.filter((id) => id !== "m").sort()).toEqual([..."xyz"]);
    }
    return !fault;
  });
});

test("a preset file is refused with its line, or reads the same after an export", () => {
  const press = [
    { formula: "[@token.elevation] += [@vars.feet]" },
    { action: "token", settings: { a: "{{ 1 + 1 }}" } },
    { delay: 2 },
    { webhook: "hook", method: "PUT", body: { list: [1] }, timeout: 3 },
  ];
  const sample = {
    version: 1,
    presets: [{ name: "Up", formerly: ["Old"], title: "Up", variables: { feet: 5 }, press }],
  };
  const read = (text: string) => readYaml(text, (data) => checkLibrary(data, {}));
  const files = fc.oneof(damagedJson(sample), damagedText(stringify(sample)));
  const survives = async (library) => (expect(await read(await writeYaml(library))).toEqual(library), true);
  return fuzz(files, (text) => read(text).then(survives, (error) => refusal(error, /^\S+yaml\.line \d+ /)), 600);
});

test("a pool's conditions are refused with their line, or can be asked", () => {
  const samples = ['name: not "Gob*lin"', "name: /^(a|b)+$/i\nnot group != x", "[health] <= 50 %", "state ≥ −1"];
  const examples = Object.values({ ...EXAMPLES, ...FILTERS }).map(({ conditions }) => conditions.join("\n"));
  const ask = (conditions) => {
    // The other fields read Foundry's documents.
    for (const { holds } of conditions.filter(({ name }) => ["name", "group", "health", "state"].includes(name))) {
      expect(holds({ name: "Goblin", groups: ["x"], states: ["1"] })).toBeTypeOf("boolean");
    }
    return true;
  };
  return fuzz(damagedText(...samples, ...examples), (text) =>
    parseConditions(text).then(ask, (error) => refusal(error, /^\S+filter\.inLine \d+ /)),
  );
});

test("an actor file in any encoding is refused by name, or has all that the table needs", () => {
  const sample = { name: "Zoë", type: "npc", system: {}, prototypeToken: {}, items: [{ name: "Club" }], effects: [] };
  const files = fc.tuple(damaged(sample), fc.constantFrom("utf8", "utf16le", "latin1"), fc.constantFrom("", "\uFEFF"));
  return fuzz(files, ([text, encoding, mark]) => {
    let actor;
    try {
      actor = parseActorFile(Buffer.from(mark + text, encoding), "zoë.json");
    } catch (error) {
      expect(error.message).toMatch(/^zoë\.json is /);
      return false;
    }
    const kinds = [actor.name, actor.type, actor.system].map((value) => value && typeof value);
    expect(kinds).toEqual(["string", "string", "object"]);
    expect([...(actor.items ?? []), ...(actor.effects ?? [])]).not.toContain(null);
    return true;
  });
});
