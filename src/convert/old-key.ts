// Material Deck's code is closed. The names of its settings, and most values, are those in its published profiles; the
// rest follow its documentation. So a value that no table lists is refused, and never taken for another.
import { getPath, isRecord } from "../form";
import type { ActionId } from "../link/names";
import type { Json } from "./archive";
import { Refusal, type Remark } from "./remarks";

/** Deckhand's settings by dotted id. Those that are undefined are left out. */
export type Flat = Record<string, unknown>;

export interface NewKey {
  action: ActionId;
  settings: Flat;
}

/** A key that shows the nth entry of a list or, without `pool`, one that scrolls that list. */
export interface Slot {
  list: string;
  /** The settings of the pool that shows the list. */
  pool?: Flat;
  nr?: number;
}

export type Rule<T = NewKey | Slot> = (key: OldKey) => T;

/** The settings of one Material Deck key, and what the user must know of its conversion. */
export class OldKey {
  constructor(
    private readonly settings: Json,
    private readonly prefix = "",
    readonly notes: Remark[] = [],
  ) {}

  /** The same key, with paths that start at `path`. */
  at(path: string): OldKey {
    return new OldKey(this.settings, `${this.prefix}${path}.`, this.notes);
  }

  value(path: string): unknown {
    return getPath(this.settings, this.prefix + path);
  }

  /** The names of the settings at this level. */
  names(): string[] {
    const level = this.prefix ? getPath(this.settings, this.prefix.slice(0, -1)) : this.settings;
    return isRecord(level) ? Object.keys(level) : [];
  }

  /** Empty if it is not set. */
  text(path: string): string {
    const value = this.value(path);
    return typeof value === "object" ? "" : String(value ?? "").trim();
  }

  required(path: string): string {
    return this.text(path) || this.refuse(path);
  }

  number(path: string): number {
    const number = Number(this.required(path));
    return Number.isFinite(number) ? number : this.refuse(path);
  }

  /** What `table` holds for the setting's value. */
  pick<T>(path: string, table: Readonly<Record<string, T>>): T {
    const value = this.text(path);
    return (Object.hasOwn(table, value) ? table[value] : undefined) ?? this.refuse(path);
  }

  /** The value, which is called the same in Deckhand. */
  oneOf(path: string, ...values: string[]): string {
    return values.includes(this.text(path)) ? this.text(path) : this.refuse(path);
  }

  /** Follows the rule for the setting's value. */
  follow<T>(path: string, rules: Readonly<Record<string, Rule<T>>>): T {
    return this.pick(path, rules)(this);
  }

  /** The id of a document that was picked from the list at `path`, or the name that was typed for it. */
  document(path: string, typed = "name"): string {
    const how = this.text(path);
    if (how === "name" || how === "nameId") return this.required(typed);
    if (how === "nr") throw new Refusal("lost.byNumber");
    return isId(how) ? how : this.refuse(path);
  }

  refuse(path: string): never {
    const [setting, value] = [this.prefix + path, this.text(path).slice(0, 80)];
    throw new Refusal(value === "" ? "lost.blank" : "lost.value", { setting, value });
  }

  note(id: string, data?: Remark["data"]): void {
    this.notes.push({ id: `notes.${id}`, data });
  }

  /** For a setting that has no counterpart, and without which the key still does its job. */
  drop(path: string): void {
    this.note("dropped", { setting: this.prefix + path });
  }
}

export function isId(text: string): boolean {
  // Foundry's ids are random, which tells them from a word of that length such as "currentlyPlaying".
  return /^[A-Za-z0-9]{16}$/.test(text) && !/^[a-z]+([A-Z][a-z]{2,})*$/.test(text);
}

export function under(prefix: string, settings: Flat): Flat {
  return Object.fromEntries(Object.entries(settings).map(([id, value]) => [`${prefix}.${id}`, value]));
}

/** A key of an action that is a list of functions. */
export function doing(action: ActionId, name: string, own: Flat = {}): NewKey {
  return { action, settings: { function: name, ...under(name, own) } };
}

/** A rule that always refuses, for a reason of its own. */
export function lost(reason: string): () => never {
  return () => {
    throw new Refusal(`lost.${reason}`);
  };
}
