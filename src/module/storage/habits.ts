// What a user has pinned and has lately used, for every surface. It holds ids only, and never a name.
import { isRecord } from "../../form/paths";
import { entriesFormat, isText } from "./formats";
import { SettingStore } from "./setting-store";

export const MOST_PINS = 500;
export const MOST_USES_EACH = 12;
export const MOST_USES = 600;

interface Entry {
  /** An actor's uuid. A pin on a world actor holds for all its unlinked copies too. */
  actor: string;
  /** From `actionKey`. */
  action: string;
}

export type Pin = Entry;

export interface Use extends Entry {
  /** The time, in ms, of the latest of the actor's own turns in which it was used. */
  turn?: number;
}

function isEntry(entry: unknown): boolean {
  return isRecord(entry) && isText(entry.actor) && isText(entry.action) && typeof (entry.turn ?? 0) === "number";
}

function isSame(a: Entry, b: Entry): boolean {
  return a.actor === b.actor && a.action === b.action;
}

/** Oldest first. */
export function withPin(pins: readonly Pin[], pin: Pin, isOn: boolean): Pin[] {
  const others = pins.filter((each) => !isSame(each, pin));
  return isOn ? [...others, pin].slice(-MOST_PINS) : others;
}

/** Newest first. */
export function withUse(uses: readonly Use[], use: Use): Use[] {
  const known = uses.find((each) => isSame(each, use));
  const others = uses.filter((each) => each !== known);
  const dropped = others.filter(({ actor }) => actor === use.actor).slice(MOST_USES_EACH - 1);
  const latest = { ...known, ...use, turn: use.turn ?? known?.turn };
  return [latest, ...others.filter((each) => !dropped.includes(each))].slice(0, MOST_USES);
}

/** Pins follow the user to any browser. Uses stay in this one, so that a press costs the server no write. */
export class Habits {
  readonly #pins = new SettingStore("pins", "user", entriesFormat({ version: 1, pins: [] as Pin[] }, "pins", isEntry));
  readonly #uses = new SettingStore(
    "recents",
    "client",
    entriesFormat({ version: 1, uses: [] as Use[] }, "uses", isEntry),
  );

  register(onChange: () => void): void {
    this.#pins.register(onChange);
    this.#uses.register(onChange);
  }

  get pins(): readonly Pin[] {
    return this.#pins.value.pins;
  }

  get uses(): readonly Use[] {
    return this.#uses.value.uses;
  }

  setPin(pin: Pin, isOn: boolean): Promise<void> {
    return this.#pins.update((stored) => ({ ...stored, pins: withPin(stored.pins, pin, isOn) }));
  }

  addUse(use: Use): Promise<void> {
    return this.#uses.update((stored) => ({ ...stored, uses: withUse(stored.uses, use) }));
  }
}
