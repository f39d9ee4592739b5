// A program that was written against a release keeps working. Never edit a frozen file to make these pass.
import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { parseFlags } from "../../src/sandbox/flags";
import { useSeat } from "../support/game";
import { actorFlags, broken, factsOfFiles, factsOfTable, sample, SYSTEMS } from "./names";

const here = (name: string) => fileURLToPath(new URL(name, import.meta.url));
const RELEASES = readdirSync(here(".")).filter((name) => /^\d/.test(name));
const frozen = (part: string) =>
  RELEASES.map((release) => readFileSync(here(`${release}/names-${part}.tsv`), "utf8")).join("");

test("an addition passes, and a removal or a changed default does not", () => {
  const list = "form a\tdefault 1\toption x\nform b\n";
  expect(broken(list, { "form a": ["option y", "option x", "default 1"], "form b": [], "form c": [] })).toEqual([]);
  expect(broken(list, { "form a": ["default 2", "option x"] })).toEqual(["form a: default 1", "form b is gone"]);
});

test("the published types, the hooks and the plugin's actions", () => {
  expect(broken(frozen("files"), factsOfFiles(here("../..")))).toEqual([]);
});

test("the sandbox's flags and their defaults", () => {
  const table = { system: "dnd5e", foundry: 14, role: "gm", actorFiles: [], modules: [] };
  const usual = { port: 17430, linkPort: 17431, open: true, device: "xl", blank: false, paired: true, table };
  expect(parseFlags([], ".")).toMatchObject(usual);
  const [actor, folder] = [sample("actor-brann.json"), here("../../docs/example-adapter")];
  const all = "--port 1 --link-port 2 --no-open --system pf2e --foundry 13 --role player --blank --unpaired --help";
  const files = ["--actor", actor, "--actor", actor, "--module", folder, "--inactive-module", folder];
  expect(parseFlags([...all.split(" "), ...files], ".")).toMatchObject({
    ...{ port: 1, linkPort: 2, open: false, blank: true, paired: false, help: true },
    table: {
      ...{ system: "pf2e", foundry: 13, role: "player", actorFiles: [actor, actor] },
      modules: [true, false].map((active) => ({ folder, active })),
    },
  });
  for (const device of ["xl", "standard", "mini", "plus", "neo"]) {
    expect(parseFlags(["--device", device], ".").device).toBe(device);
  }
});

describe.each(SYSTEMS)("under %s", (system) => {
  const seat = useSeat(["--system", system, "--device", "plus", ...actorFlags()]);

  test("the API, settings, permissions, forms, and group and action ids", async () => {
    expect(broken(frozen(system), await factsOfTable(seat.page))).toEqual([]);
  });

  if (system !== "simple") return;
  test("the sandbox's routes", async () => {
    const { deck, sandbox } = seat;
    const key = ["device", "controller", "column", "row", "action", "settings", "image", "updates", "alerts", "oks"];
    const assignment = { action: "other", settings: {} };
    const requests: [request: string, fields?: string[], body?: object][] = [
      ["PUT keys/0/0", [...key, "title", "context"], assignment],
      ["PUT dials/0", key, assignment],
      ["GET keys", ["0", "1"]],
      ["GET keys/0/0", key],
      ["GET dials/0", key],
      ["POST keys/0/0/down"],
      ["POST keys/0/0/up"],
      ["POST dials/0/down"],
      ["POST dials/0/up"],
      ["POST dials/0/rotate", [], { ticks: -1 }],
      ["POST dials/0/tap", [], { hold: true }],
      ["POST multi-action", [], assignment],
      ["POST page"],
      ["GET devices", ["0"]],
      ["POST devices", ["id", "model", "name", "columns", "rows", "dials"], { device: "mini" }],
      ["GET plugin", ["running", "pid"]],
      ["GET link", ["port"]],
    ];
    for (const [request, fields = [], body] of requests) {
      const [method, route] = request.split(" ");
      expect(Object.keys(await deck.request(method, route, body)), request).toEqual(expect.arrayContaining(fields));
    }
    const files = ["module.json", "module.zip", "org.deckhand.foundry.streamDeckPlugin"].map((f) => `release/${f}`);
    for (const page of ["", "table", "deck/keys/0/0/inspector", "deck/dials/0/inspector", ...files]) {
      expect((await fetch(new URL(page, sandbox.url))).status, page).toBe(200);
    }
    const [, added] = await deck.request("GET", "devices");
    for (const route of ["keys/0/0", "dials/0", "keys", `devices/${added.id}`]) await deck.request("DELETE", route);
    await deck.request("POST", "plugin/restart");
  });
});
