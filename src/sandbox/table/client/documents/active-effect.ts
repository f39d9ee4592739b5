import { CONST } from "../../shared/constants";
import { getProperty, setProperty, type Data, type Loose } from "../../shared/objects";
import { findStatusEffect } from "../core/config";
import { game } from "../core/game";
import { Hooks } from "../core/hooks";
import { Document } from "./document";

/** v13 has a numeric `mode`, v14 a string `type`. */
export interface EffectChange {
  key: string;
  value: Loose;
  mode?: number;
  type?: string;
  priority?: number | null;
}

const TYPES = Object.keys(CONST.ACTIVE_EFFECT_MODES).map((mode) => mode.toLowerCase());

const OPERATIONS: Record<string, (current: Loose, delta: Loose) => unknown> = {
  add(current, delta) {
    if (current instanceof Set) return new Set([...current, delta]);
    if (Array.isArray(current)) return current.concat(delta);
    if (current == null) return delta;
    return typeof current === "boolean" ? current || delta : current + delta;
  },
  multiply: (current, delta) => (typeof current === "boolean" ? current && delta : current * delta),
  downgrade: (current, delta) => (current == null || delta < current ? delta : current),
  upgrade: (current, delta) => (current == null || delta > current ? delta : current),
  override: (current, delta) => (current instanceof Set ? new Set([delta].flat()) : delta),
};

function typeOf(change: EffectChange): string {
  return change.type ?? TYPES[change.mode ?? CONST.ACTIVE_EFFECT_MODES.ADD] ?? "custom";
}

/** A change's value is stored as text, and takes the type of what it changes. */
function cast(value: Loose, current: unknown): unknown {
  if (typeof current === "string") return String(value);
  if (typeof current === "number") return Number(value) || 0;
  try {
    return JSON.parse(value);
  } catch {
    return value;
  }
}

export class ActiveEffect extends Document {
  static override documentName = "ActiveEffect" as const;
  declare type: string;
  declare img: string | null;
  declare system: Data;
  declare description: string;
  declare disabled: boolean;
  declare transfer: boolean;
  declare origin: string | null;
  declare duration: Data;
  declare statuses: Set<string>;
  declare changes: EffectChange[];

  static override migrateData(source: Data): Data {
    if (game.release.generation < 14) return source;
    const older = (source.changes ?? []).map(({ mode, ...change }: EffectChange) => ({
      ...change,
      type: typeOf({ ...change, mode }),
    }));
    source.system.changes = older.length > 0 ? older : (source.system.changes ?? []);
    delete source.changes;
    return source;
  }

  static priorityOf(change: EffectChange): number {
    return change.priority ?? TYPES.indexOf(typeOf(change)) * 10;
  }

  static async fromStatusEffect(statusId: string): Promise<ActiveEffect> {
    const status = findStatusEffect(statusId);
    if (!status) throw new Error(`Invalid status ID "${statusId}" provided to ActiveEffect.fromStatusEffect`);
    const { id, hud, name, statuses = [], ...data } = status;
    return new this.implementation({ ...data, name: game.i18n.localize(name), statuses: [id, ...statuses] });
  }

  get isSuppressed(): boolean {
    return false;
  }

  get active(): boolean {
    return !this.disabled && !this.isSuppressed;
  }

  get isTemporary(): boolean {
    const { seconds, rounds, turns } = this.duration;
    return (seconds ?? rounds ?? turns) > 0 || this.statuses.size > 0;
  }

  get target(): Document | null {
    const onItem = this.parent?.documentName === "Item";
    return onItem && this.transfer ? (this.parent?.parent ?? null) : this.parent;
  }

  get modifiesActor(): boolean {
    return this.active && this.target?.documentName === "Actor";
  }

  override _initialize(): void {
    super._initialize();
    this.statuses = new Set(this._source.statuses);
    if (game.release.generation >= 14) this.changes = this.system.changes ?? [];
  }

  /** Applies one change to prepared data, and gives the new value by its path. */
  apply(actor: Document, change: EffectChange): Data {
    const current = getProperty(actor, change.key);
    const delta = cast(change.value, current);
    const operation = OPERATIONS[typeOf(change)];
    const changes: Data = operation ? { [change.key]: operation(current, delta) } : {};
    if (!operation) Hooks.call("applyActiveEffect", actor, change, current, delta, changes);
    for (const [path, value] of Object.entries(changes)) setProperty(actor, path, value);
    return changes;
  }
}
