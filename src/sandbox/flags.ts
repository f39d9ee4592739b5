import { statSync } from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { DEFAULT_LINK_PORT } from "../link/names";
import { HOST_IDS, type HostId } from "./deck/habits";
import { MODEL_IDS, type ModelId } from "./deck/models";
import type { TableOptions } from "./mount";
import { isPf2e } from "./table/system-manifest";

const DEFAULT_PORT = 17430;

export const HELP = `Usage: deckhand [flags]    (in a clone: npm start -- [flags])
       deckhand convert FILE    converts a Material Deck profile; see deckhand convert --help
       deckhand phone           makes a phone the deck of a real game; see deckhand phone --help

Runs Deckhand's release files between a stand-in for Foundry VTT and a virtual Stream Deck.

  --port N               the sandbox's port; 0 picks a free one (default ${DEFAULT_PORT})
  --link-port N          the plugin's port; 0 picks a free one (default ${DEFAULT_LINK_PORT})
  --no-open              open no browser
  --actor FILE           an actor exported from Foundry, placed as a token; repeat for more
  --module DIR           another Foundry module, active; repeat for more
  --inactive-module DIR  another Foundry module, installed but not enabled
  --system ID            the game system (default dnd5e)
  --system-version N     dnd5e 5 (default) or 6, which needs Foundry 14; pf2e 7 on Foundry 13, or 8 on 14
  --spells N             under pf2e or sf2e, add a caster with N spells, to measure with
  --foundry 13|14        the Foundry version (default 14)
  --role gm|player       who joins the table (default gm)
  --cdn                  serve modules' files from a second origin, as hosting services do
  --route-prefix NAME    serve the table under /NAME/, as Foundry's routePrefix does
  --device MODEL         ${MODEL_IDS.join(", ")} (default xl)
  --host elgato|opendeck whose habits the virtual deck follows (default elgato)
  --blank                start the deck with no keys
  --unpaired             start before the table and the deck are paired
  -h, --help             show this text`;

const OPTIONS = {
  port: { type: "string", default: String(DEFAULT_PORT) },
  "link-port": { type: "string", default: String(DEFAULT_LINK_PORT) },
  "no-open": { type: "boolean", default: false },
  actor: { type: "string", multiple: true },
  module: { type: "string", multiple: true },
  "inactive-module": { type: "string", multiple: true },
  system: { type: "string", default: "dnd5e" },
  "system-version": { type: "string" },
  spells: { type: "string" },
  foundry: { type: "string", default: "14" },
  role: { type: "string", default: "gm" },
  cdn: { type: "boolean", default: false },
  "route-prefix": { type: "string" },
  device: { type: "string", default: "xl" },
  host: { type: "string", default: "elgato" },
  blank: { type: "boolean", default: false },
  unpaired: { type: "boolean", default: false },
  help: { type: "boolean", short: "h", default: false },
} as const;

export interface Flags {
  help: boolean;
  port: number;
  linkPort: number;
  open: boolean;
  device: ModelId;
  host: HostId;
  blank: boolean;
  paired: boolean;
  table: Omit<TableOptions, "manifestUrl" | "clientSettings">;
}

export function port(flag: string, value: string): number {
  if (/^\d+$/.test(value) && Number(value) <= 65535) return Number(value);
  throw new Error(`--${flag} is "${value}". Give a number from 1 to 65535, or 0 for a free port.`);
}

function choice<T extends string | number>(flag: string, value: string, choices: readonly T[]): T {
  const chosen = choices.find((candidate) => String(candidate) === value);
  if (chosen === undefined) throw new Error(`--${flag} is "${value}". Choose one of: ${choices.join(", ")}.`);
  return chosen;
}

function systemId(value: string): string {
  if (/^[\w-]+$/.test(value)) return value;
  throw new Error(`--system is "${value}". Give a system's id, such as dnd5e or pf2e.`);
}

/** By system and major version, the Foundry that it needs. */
const SYSTEM_VERSIONS: Record<string, Record<number, string | undefined>> = {
  dnd5e: { 5: undefined, 6: "14" },
  pf2e: { 7: "13", 8: "14" },
};

function systemVersion(value: string | undefined, system: string, foundry: string): number | undefined {
  if (value === undefined) return undefined;
  const versions = Object.hasOwn(SYSTEM_VERSIONS, system) ? SYSTEM_VERSIONS[system] : undefined;
  if (!versions) throw new Error(`--system-version is for dnd5e and pf2e, not ${system}. Leave it out.`);
  const major = choice("system-version", value, Object.keys(versions).map(Number));
  const needed = versions[major] ?? foundry;
  if (needed !== foundry) throw new Error(`${system} ${major} needs Foundry ${needed}. Give --foundry ${needed}.`);
  return major;
}

function spellCount(value: string | undefined, system: string): number | undefined {
  if (value === undefined) return undefined;
  if (!isPf2e(system)) throw new Error(`--spells is for pf2e and sf2e, not ${system}. Give --system pf2e.`);
  if (/^[1-9]\d{0,3}$/.test(value)) return Number(value);
  throw new Error(`--spells is "${value}". Give a number from 1 to 9999.`);
}

function routePrefix(value: string | undefined): string | undefined {
  if (value === undefined || /^(?!(?:deck|release|sandbox|table)$)[\w-]+$/.test(value)) return value;
  throw new Error(`--route-prefix is "${value}". Give one word that is not a path of the sandbox, such as vtt.`);
}

function existingFile(flag: string, file: string, fix: string): string {
  if (statSync(file, { throwIfNoEntry: false })?.isFile()) return file;
  throw new Error(`--${flag}: there is no file ${file}. ${fix}`);
}

/** Throws an error that names the bad flag and the fix. Relative paths start from `cwd`. */
export function parseFlags(args: string[], cwd: string): Flags {
  const { values } = parseArgs({ args, options: OPTIONS });
  const actorFile = (file: string): string =>
    existingFile("actor", path.resolve(cwd, file), "Give the JSON file that an actor's Export Data saves.");
  const modules = (flag: "module" | "inactive-module"): TableOptions["modules"] =>
    (values[flag] ?? []).map((folder) => {
      const manifest = path.resolve(cwd, folder, "module.json");
      existingFile(flag, manifest, "Give the folder that holds the module's module.json.");
      return { folder: path.dirname(manifest), active: flag === "module" };
    });

  return {
    help: values.help,
    port: port("port", values.port),
    linkPort: port("link-port", values["link-port"]),
    open: !values["no-open"],
    device: choice("device", values.device, MODEL_IDS),
    host: choice("host", values.host, HOST_IDS),
    blank: values.blank,
    paired: !values.unpaired,
    table: {
      system: systemId(values.system),
      systemVersion: systemVersion(values["system-version"], values.system, values.foundry),
      foundry: choice("foundry", values.foundry, [13, 14] as const),
      role: choice("role", values.role, ["gm", "player"] as const),
      cdn: values.cdn,
      routePrefix: routePrefix(values["route-prefix"]),
      actorFiles: (values.actor ?? []).map(actorFile),
      spells: spellCount(values.spells, values.system),
      modules: [...modules("module"), ...modules("inactive-module")],
    },
  };
}
