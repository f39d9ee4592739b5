import { randomBytes } from "node:crypto";
import fc from "fast-check";
import { unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { convertProfile, describeReport, Refusal, reportText, requireFileSize } from "../../src/convert";
import { english } from "../../src/sandbox/convert-command";
import { nest } from "../support/game";
import { CASES, TOKEN } from "./cases";
import {
  filesOf,
  folderKey,
  jsonIn,
  keysIn,
  old,
  pageOf,
  pagePath,
  PAUSE,
  profileOf,
  ROOT,
  uuid,
  zipOf,
} from "./profile";

const convert = (zip: Uint8Array) => convertProfile(zip, english);
const report = (...pages) => reportText(describeReport(convert(profileOf(...pages)).keys, english));
const macro = (nr: number) => old("macro", { "selection.mode": "nr", "selection.nr": String(nr) });
const scene = (nr: number) =>
  old("scene", { function: "sceneControl", sceneControl: { selectionMode: "any", onPress: "view", nr: String(nr) } });
const OFFSET = old("scene", { function: "offset" }, { Title: "Next", Image: "Images/next.png" });
const CLOCK = { Name: "Clock", Settings: { hours: 24 }, States: [{ Title: "Tid" }], UUID: "com.example.clock" };

function refusalOf(run: () => unknown) {
  try {
    run();
  } catch (error) {
    if (error instanceof Refusal) return english(`convert.${error.id}`, error.data);
    throw error;
  }
}

describe("a key", () => {
  test.each(CASES)("%s %j", (action, theirs, ours, newAction = action) => {
    const [key] = keysIn(convert(profileOf([old(action, theirs)])).profile);
    expect(key.UUID).toBe(`org.deckhand.foundry.${newAction}`);
    expect(key.Settings).toEqual(nest(ours));
  });

  test.each([
    [
      old("other", { function: "diceRoll", diceRoll: { formula: "1d6", mode: "whisper" } }),
      "“whisper” in the setting diceRoll.mode",
    ],
    [old("other", { function: "constructor" }), "“constructor” in the setting function"],
    [old("other"), "The setting function is empty"],
    [old("scene", { function: "moveCanvas", moveCanvas: { direction: "up", distance: "far" } }), "“far”"],
    [old("other", { function: "journal", journal: { mode: "open", selection: "nr" } }), "by number"],
    [
      old("combattracker", { combatTrackerMode: "combatants", combatantNr: 1, "dispositionFilter.mode": "some" }),
      "dispositionFilter.mode",
    ],
    [old("macro", { selection: { mode: "nr", nr: 1 }, arguments: "{}" }), "the setting arguments"],
    [old("macro", { "selection.mode": "code", code: "ui.chat.render()" }), "script macro"],
    [old("custom"), "custom action's code"],
    [old("external"), "another module"],
    [OFFSET, "none that became a pool"],
    [{ ...PAUSE, UUID: "com.cdeenen.materialdeck.other" }, "a Material Deck 1 key"],
  ])("stays as it was where it would do something else: %#", (key, reason) => {
    expect(keysIn(convert(profileOf([PAUSE, key])).profile)[1]).toEqual(key);
    expect(report([PAUSE, key])).toContain("Not carried over: 1.");
    expect(report([PAUSE, key])).toContain(reason);
  });

  test("keeps its press when only its hold is lost, and says so", () => {
    const key = old("token", { ...TOKEN, "tokenMode.keyUp.mode": "select", "tokenMode.hold.mode": "delete" });
    expect(keysIn(convert(profileOf([key])).profile)[0].Settings.tokenMode).toEqual({ keyUp: { mode: "select" } });
    expect(report([key])).toContain("Its hold now does nothing. Deckhand has no counterpart of “delete”");
  });

  test("has its title drawn once, and never run as an expression", () => {
    const states = [{ Title: "Paus\nå" }, { Title: "{{ 1 }}" }, { Title: "Own", Image: "Images/own.png" }];
    const keys = states.map((state) => old("other", PAUSE.Settings, state));
    const [titled, curly, pictured] = keysIn(convert(profileOf(keys)).profile);
    expect(titled).toMatchObject({ Settings: { look: { title: "Paus\nå" } }, States: [{ ShowTitle: false }] });
    expect(curly.Settings.look).toBeUndefined();
    expect(pictured.States).toEqual(keys[2].States);
    expect(report(keys)).toContain("Own (row 1, key 3)\n  Your image stays");
  });

  test("with any settings is converted or reported, and spoils no other", () => {
    const spoiled = fc
      .constantFrom(...CASES)
      .chain(([action, theirs]) =>
        fc
          .tuple(fc.constantFrom(...Object.keys(theirs)), fc.jsonValue({ maxDepth: 2 }))
          .map(([id, value]) => old(action, { ...theirs, [id]: value })),
      );
    const holds = (key) => {
      const [first, pause] = convert(profileOf([key, PAUSE])).keys;
      expect(first.action ?? first.remarks[0].id).toMatch(/^(lost\.\w+|\w+)$/);
      expect(pause.action).toBe("other");
    };
    fc.assert(fc.property(spoiled, holds), { seed: 18, numRuns: 300 });
  });
});

describe("numbered keys", () => {
  test("become one pool with the key that scrolled them, without its image", () => {
    const keys = keysIn(convert(profileOf([OFFSET, scene(2), scene(1), macro(1)])).profile);
    expect(keys.map(({ Settings }) => Settings.source)).toEqual(["scenes", "scenes", "scenes", "macros"]);
    expect(keys[0]).toMatchObject({ Settings: keys[1].Settings, States: [{ ShowTitle: false }] });
    expect(keys[0].States[0].Image).toBeUndefined();
  });

  test.each([[[2, 3]], [[1, 3]], [[1, 1.5]]])("%j are left, since a pool would show other entries", (numbers) => {
    const { keys } = convert(profileOf([...numbers.map(scene), OFFSET, macro(1)]));
    expect(keys.map(({ action }) => action)).toEqual([undefined, undefined, undefined, "hud"]);
  });
});

describe("a profile", () => {
  test("keeps its pages, folders, images and other plugins' keys, under a new name and id", () => {
    const image = new Uint8Array([137, 80, 78, 71, 0, 255]);
    const files = { ...filesOf([CLOCK, folderKey(1, "More")], [PAUSE]), [`${ROOT}/Images/a.png`]: image };
    const original = zipOf(files);
    const before = original.slice();
    const { profile } = convert(original);
    expect(original).toEqual(before);

    const made = unzipSync(profile);
    const [root] = Object.keys(made)[0].split("/");
    expect(root).toMatch(/^(?!0A1B2C3D)[\dA-F]{8}-0000-4000-8000-0{12}\.sdProfile$/);
    expect(Object.keys(made)).toEqual(Object.keys(files).map((path) => path.replace(ROOT, root)));
    expect(made[`${root}/Images/a.png`]).toEqual(image);
    expect(jsonIn(profile, ".sdProfile/manifest.json")).toEqual({
      ...files[`${ROOT}/manifest.json`],
      Name: "Mine (Deckhand)",
    });
    expect(keysIn(profile)).toEqual([CLOCK, folderKey(1, "More")]);
    expect(keysIn(profile, 1)[0].UUID).toBe("org.deckhand.foundry.other");
  });

  test("has the steps of a multi-action converted", () => {
    const multi = {
      UUID: "com.elgato.streamdeck.multiactions.routine",
      Actions: [{ Actions: [CLOCK, PAUSE, macro(1)] }],
    };
    const [{ Actions }] = keysIn(convert(profileOf([multi])).profile)[0].Actions;
    expect(Actions.map(({ UUID }) => UUID)).toEqual([CLOCK.UUID, "org.deckhand.foundry.other", macro(1).UUID]);
    expect(report([multi])).toContain("macro (a step of row 1, key 1)");
  });

  test("of the newer format lists Deckhand among its plugins", () => {
    const { profile } = convert(
      zipOf({
        "package.json": { RequiredPlugins: ["com.example.clock", "com.material-foundry.material-deck"] },
        [`Profiles/${ROOT}/manifest.json`]: { Name: "Mine", Pages: { Pages: [uuid(0)] } },
        [`Profiles/${ROOT}/Profiles/${uuid(0)}/manifest.json`]: pageOf([PAUSE]),
      }),
    );
    expect(jsonIn(profile, "package.json").RequiredPlugins).toEqual(["com.example.clock", "org.deckhand.foundry"]);
  });

  test("opens with backslashes in its paths and a byte-order mark", () => {
    const files = Object.entries(filesOf(`\uFEFF${JSON.stringify(pageOf([PAUSE]))}`));
    const zip = zipOf(Object.fromEntries(files.map(([path, file]) => [path.replaceAll("/", "\\"), file])));
    expect(convert(zip).keys).toMatchObject([{ trail: [1], action: "other" }]);
  });

  test("has a report that leads to each key that is lost", () => {
    const lost = Array.from({ length: 5 }, (_, at) => old("external", {}, { Title: `FX\n${at}` }));
    const text = report([...[1, 2, 3, 4, 5].map(macro), folderKey(1, "Storm")], lost, pageOf([PAUSE], "Encoder"));
    expect(text).toContain("5 of 11 Material Deck keys converted. Working differently: 5. Not carried over: 6.");
    expect(text).toContain(`Page 1 › Storm\n  ${lost.map((_, at) => `FX ${at} (row 1, key ${at + 1})`).join("; ")}\n`);
    expect(text).toContain("A page that no key opens\n  other (dial 1)\n");
    expect(text).toContain("Page 1\n  5 keys, from macro (row 1, key 1) to macro (row 1, key 5)\n  Now a pool");
  });
});

describe("a file is refused", () => {
  /** The zip's table of contents says that its last entry unpacks to this many MB. */
  function claiming(zip: Uint8Array, megabytes: number) {
    const bytes = Buffer.from(zip);
    bytes.writeUInt32LE(megabytes * 2 ** 20, bytes.lastIndexOf("PK\x01\x02") + 24);
    return bytes;
  }
  const nestedFolders = (depth: number) =>
    profileOf(...Array.from({ length: depth }, (_, at) => [PAUSE, folderKey(at + 1)]));
  const blanks = (count: number) =>
    Object.fromEntries(Array.from({ length: count }, (_, at) => [`${at}/`, new Uint8Array()]));

  test.each([
    ["not a Stream Deck profile", () => Buffer.from("{}")],
    ["not a Stream Deck profile", () => new Uint8Array()],
    ["not a Stream Deck profile", () => zipOf({ "module.json": {} })],
    ["damaged or incomplete", () => profileOf([PAUSE]).slice(0, -40)],
    [`${pagePath(0)} is not readable JSON`, () => profileOf('{"Controllers": [')],
    ["backup of several profiles", () => zipOf({ ...filesOf([PAUSE]), "B.sdProfile/manifest.json": {} })],
    ["no Material Deck keys", () => convert(profileOf([PAUSE])).profile],
    ["for Material Deck 1", () => profileOf([{ ...PAUSE, UUID: "com.cdeenen.materialdeck.other" }])],
    ["limit of 300 MB", () => claiming(zipOf({ ...filesOf([PAUSE]), "big.png": randomBytes(400_000) }), 301)],
    ["limit of 10 MB for a page", () => profileOf(" ".repeat(11 * 2 ** 20))],
    ["limit of 20000 files", () => zipSync(blanks(20_001), { level: 0 })],
    ["limit of 20000 keys", () => profileOf(Array(20_001).fill({ UUID: PAUSE.UUID }))],
    ["nested deeper than the limit of 40", () => profileOf(`{"a": ${"[".repeat(3000)}${"]".repeat(3000)}}`)],
    ["folders are nested deeper than the limit of 40", () => nestedFolders(41)],
  ])("as %s", (message, zip) => expect(refusalOf(() => convert(zip()))).toContain(message));

  test("by its size alone, and not at a limit or for a folder that holds itself", () => {
    expect(refusalOf(() => requireFileSize(100 * 2 ** 20 + 1))).toContain("limit of 100 MB");
    expect(refusalOf(() => requireFileSize(100 * 2 ** 20))).toBeUndefined();
    expect(convert(nestedFolders(40)).keys).toHaveLength(40);
    expect(convert(profileOf([PAUSE, folderKey(0)])).keys).toHaveLength(1);
  });
});
