// The starter decks. The bundled profiles are made from this file.
import type { ActionId } from "../link/names";

export interface StarterKey {
  action: ActionId;
  settings: Record<string, unknown>;
}

export interface Placement extends StarterKey {
  controller: "Keypad" | "Encoder";
  column: number;
  row: number;
}

function pool(settings: StarterKey["settings"]): StarterKey {
  return { action: "hud", settings: { ...settings, room: true } };
}

const FIGHT_OR_PARTY = {
  source: "combatants",
  combatants: { defeatedLast: true, turnsPage: true },
  outsideCombat: "party",
};

/** Each works for a GM and a player alike. What only one of them may do is in the menu. */
const KEYS = {
  tokens: pool(FIGHT_OR_PARTY),
  ribbon: { action: "hud", settings: { ...FIGHT_OR_PARTY, ribbon: true } },
  actions: pool({ tree: { best: true }, flow: true }),
  // Outside combat, a large deck has room for the whole menu.
  either: pool({ tree: { best: true }, flow: true, outsideCombat: "menu" }),
  hp: pool({ source: "numberPad" }),
  menu: pool({ source: "menu" }),
  // For decks with no room for the tokens.
  "menu+": pool({ source: "menu", menu: { tokens: true } }),
  next: { action: "combattracker", settings: { follow: true } },
  portrait: {
    action: "token",
    settings: {
      tokenMode: { stats: { mode: "bar1" }, keyUp: { mode: "charSheet" } },
      display: { name: true, conditions: true },
    },
  },
  amount: { action: "token", settings: { tokenMode: { dial: { mode: "amount" } } } },
  music: { action: "audio", settings: {} },
} satisfies Record<string, StarterKey>;

export interface Grid {
  columns: number;
  rows: number;
  dials?: number;
}

/** Names from `KEYS`, a row to a line. */
interface Drawing {
  keys: string;
  dials?: string;
}

const LARGE = `
  tokens    tokens   tokens   tokens   tokens   tokens   tokens   tokens
  actions   actions  actions  actions  actions  actions  actions  actions
  actions   actions  actions  actions  either   either   either   either
  portrait  hp       menu     menu     menu     menu     menu     next`;

/** The largest come first. */
const DRAWINGS: Drawing[] = [
  { keys: LARGE, dials: "ribbon  ribbon  ribbon  ribbon  amount  music" },
  { keys: LARGE },
  {
    keys: `
      tokens   tokens   tokens   tokens   tokens
      actions  actions  actions  actions  actions
      hp       menu     menu     menu     next`,
  },
  {
    keys: `
      actions  actions  actions  actions
      hp       menu     menu     next`,
    dials: `
      ribbon   ribbon   ribbon   amount`,
  },
  {
    keys: `
      actions  actions  actions  actions
      hp       menu+    menu+    next`,
  },
  {
    keys: `
      actions  actions  actions
      hp       menu+    next`,
  },
];

/** For a grid in which no drawing fits, in reading order. */
const ESSENTIALS = "next  menu+  hp";
const STRETCHING = ["tokens", "actions", "menu", "menu+"];

const namesIn = (line = ""): string[] => line.match(/\S+/g) ?? [];

/** Each row's pool takes the spare columns, and the actions take the spare rows. */
function stretch(drawn: string[][], { columns, rows }: Grid): string[][] {
  const widened = drawn.map((names) => {
    const at = names.findIndex((name) => STRETCHING.includes(name));
    return names.toSpliced(at, 0, ...Array<string>(columns - names.length).fill(names[at] ?? "actions"));
  });
  const spareRows = Array.from({ length: rows - drawn.length }, () => Array<string>(columns).fill("actions"));
  const firstActions = drawn.findIndex((names) => names[0] === "actions");
  return widened.toSpliced(firstActions, 0, ...spareRows);
}

function essentials({ columns, rows }: Grid): string[][] {
  const names = namesIn(ESSENTIALS);
  return Array.from({ length: rows }, () => Array.from({ length: columns }, () => names.shift() ?? "actions"));
}

function place(controller: Placement["controller"], grid: string[][]): Placement[] {
  const known: Record<string, StarterKey> = KEYS;
  return grid.flatMap((names, row) =>
    names.map((name, column) => {
      const key = known[name];
      if (!key) throw new Error(`A starter deck names the key "${name}", which KEYS does not have.`);
      return { ...structuredClone(key), controller, column, row };
    }),
  );
}

/** The starter for a deck of any size: the largest drawing that fits, stretched to fill it. */
export function starterFor(grid: Grid): Placement[] {
  for (const drawing of DRAWINGS) {
    const keys = drawing.keys.trim().split("\n").map(namesIn);
    const dials = namesIn(drawing.dials);
    const fits = keys.length <= grid.rows && keys.every((names) => names.length <= grid.columns);
    if (fits && dials.length <= (grid.dials ?? 0))
      return [...place("Keypad", stretch(keys, grid)), ...place("Encoder", [dials])];
  }
  return place("Keypad", essentials(grid));
}
