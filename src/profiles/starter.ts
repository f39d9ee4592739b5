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

function change(amount: number): object {
  return { mode: "bar1", bar1: { change: amount } };
}

/** Changes bar 1 of the selected token, and shows the bar. */
function hitPoints(press: number, hold: number, label: object): StarterKey {
  const look = { ...label, background: press < 0 ? "#6b1d1d" : "#17512c" };
  const tokenMode = { stats: { mode: "bar1" }, keyUp: change(press), hold: change(hold) };
  return { action: "token", settings: { tokenMode, display: { icon: "none" }, look } };
}

const KEYS = {
  tokens: { action: "hud", settings: { source: "tokens" } },
  actions: { action: "hud", settings: {} },
  cycle: { action: "other", settings: { function: "cycle" } },
  portrait: {
    action: "token",
    settings: {
      tokenMode: { stats: { mode: "bar1" }, keyUp: { mode: "charSheet" } },
      display: { name: true, conditions: true },
    },
  },
  "-1": hitPoints(-1, -5, { title: "−1" }),
  "+1": hitPoints(1, 5, { title: "+1" }),
  "-5": hitPoints(-5, -10, { title: "−5" }),
  "+5": hitPoints(5, 10, { title: "+5" }),
  // For decks on which no other key shows the hit points.
  "hp-1": hitPoints(-1, -5, { badges: { topLeft: "−1" } }),
  "hp-1/+1": hitPoints(-1, 1, { badges: { topLeft: "−1", topRight: "(+1)" } }),
  undo: { action: "other", settings: { function: "undo" } },
  initiative: { action: "combattracker", settings: { function: "initiative" } },
  previous: { action: "combattracker", settings: { function: "previousTurn" } },
  next: { action: "combattracker", settings: {} },
  round: { action: "combattracker", settings: { function: "round" } },
  end: { action: "combattracker", settings: { function: "end" } },
  music: { action: "audio", settings: {} },
  darkness: { action: "scene", settings: { function: "darkness" } },
  pause: { action: "other", settings: {} },
  damageDial: { action: "token", settings: { tokenMode: { dial: { mode: "amount" } } } },
  turnDial: { action: "combattracker", settings: {} },
  volumeDial: { action: "audio", settings: {} },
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

/** The largest come first. */
const DRAWINGS: Drawing[] = [
  {
    keys: `
      tokens   tokens    tokens   tokens      tokens   tokens    tokens    tokens  tokens
      actions  actions   actions  actions     actions  actions   portrait  -1      +1
      actions  actions   actions  actions     actions  actions   undo      -5      +5
      pause    darkness  music    cycle       initiative  end    round     previous  next`,
    dials: `
      tokens   actions   damageDial  turnDial  darkness  volumeDial`,
  },
  {
    keys: `
      tokens   tokens    tokens   tokens      tokens   tokens    tokens  tokens
      actions  actions   actions  actions     actions  portrait  -1      +1
      actions  actions   actions  actions     actions  undo      -5      +5
      pause    darkness  music    initiative  end      round     previous  next`,
  },
  {
    keys: `
      tokens   tokens   tokens   tokens      tokens
      actions  actions  actions  actions     actions
      -1       +1       end      initiative  next`,
  },
  {
    keys: `
      actions  actions     actions     actions
      end      undo        initiative  music`,
    dials: `
      tokens   damageDial  turnDial    volumeDial`,
  },
  {
    keys: `
      actions  actions  actions  actions
      cycle    hp-1     +1       next`,
  },
  {
    keys: `
      actions  actions  actions
      cycle    hp-1/+1  next`,
  },
];

/** For a grid in which no drawing fits, in reading order. */
const ESSENTIALS = "next  hp-1/+1  cycle  undo  initiative  end  pause  music";
/** For the room that a drawing leaves beside its rows of single keys. */
const EXTRAS = "undo  initiative  end  previous  round  pause  music  darkness  portrait";
const POOLS = ["tokens", "actions"];

const namesIn = (line = ""): string[] => line.match(/\S+/g) ?? [];

/** Pools take the spare rows and columns. Other rows get extras on their left, and are empty where those run out. */
function stretch(drawn: string[][], { columns, rows }: Grid): (string | undefined)[][] {
  const extras = namesIn(EXTRAS).filter((name) => !drawn.flat().includes(name));
  const widened = drawn.map((names) => {
    const pool = POOLS.find((name) => name === names[0]);
    return [...Array.from({ length: columns - names.length }, () => pool ?? extras.shift()), ...names];
  });
  const spareRows = Array.from({ length: rows - drawn.length }, () => Array<string>(columns).fill("actions"));
  const firstActions = drawn.findIndex((names) => names[0] === "actions");
  return [...widened.slice(0, firstActions), ...spareRows, ...widened.slice(firstActions)];
}

function essentials({ columns, rows }: Grid): string[][] {
  const names = namesIn(ESSENTIALS);
  return Array.from({ length: rows }, () => Array.from({ length: columns }, () => names.shift() ?? "actions"));
}

function place(controller: Placement["controller"], grid: (string | undefined)[][]): Placement[] {
  const known: Record<string, StarterKey> = KEYS;
  return grid.flatMap((names, row) =>
    names.flatMap((name, column) => {
      if (name === undefined) return [];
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
