// The starter decks. The bundled profiles and the sandbox's default deck are both made from this file.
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

export interface Starter {
  /** Elgato's number for the kind of device, and the product code that a profile names. */
  deviceType: number;
  product: string;
  label: string;
  /** Names from `KEYS`, a row to a line. */
  keys: string;
  dials?: string;
}

export const STARTERS = {
  xl: {
    label: "XL",
    deviceType: 2,
    product: "20GAT9901",
    keys: `
      tokens   tokens    tokens   tokens      tokens   tokens    tokens  tokens
      actions  actions   actions  actions     actions  portrait  -1      +1
      actions  actions   actions  actions     actions  undo      -5      +5
      pause    darkness  music    initiative  end      round     previous  next`,
  },
  standard: {
    label: "Standard",
    deviceType: 0,
    product: "20GAA9902",
    keys: `
      tokens   tokens   tokens   tokens      tokens
      actions  actions  actions  actions     actions
      -1       +1       end      initiative  next`,
  },
  mini: {
    label: "Mini",
    deviceType: 1,
    product: "20GAI9901",
    keys: `
      actions  actions  actions
      cycle    hp-1/+1  next`,
  },
  plus: {
    label: "Plus",
    deviceType: 7,
    product: "20GBD9901",
    keys: `
      actions  actions     actions     actions
      end      undo        initiative  music`,
    dials: `
      tokens   damageDial  turnDial    volumeDial`,
  },
  neo: {
    label: "Neo",
    deviceType: 9,
    product: "20GBJ9901",
    keys: `
      actions  actions  actions  actions
      cycle    hp-1     +1       next`,
  },
} satisfies Record<string, Starter>;

function place(controller: Placement["controller"], grid = ""): Placement[] {
  const known: Record<string, StarterKey> = KEYS;
  return grid
    .trim()
    .split("\n")
    .flatMap((line, row) =>
      (line.match(/\S+/g) ?? []).map((name, column) => {
        const key = known[name];
        if (!key) throw new Error(`A starter deck names the key "${name}", which KEYS does not have.`);
        return { ...structuredClone(key), controller, column, row };
      }),
    );
}

export function placementsOf({ keys, dials }: Starter): Placement[] {
  return [...place("Keypad", keys), ...place("Encoder", dials)];
}

/** Its path in the plugin, without the extension. The Stream Deck app shows the last part. */
export function profilePath({ label }: Starter): string {
  return `profiles/Deckhand ${label}`;
}
