import { FormulaError } from "../errors";
import { pathText, Reader, type Path, type Values } from "../reader";
import { asNumber, finite, isScalar, toNumber, toText, type Scalar, type Value } from "../values";
import { viewOf } from "../views";
import type { Assignment } from "./parse";
import type { Changes, Holder, Store } from "./store";

/** A field of a document. */
export interface Destination {
  holder: Holder;
  key: string;
}

export interface Write extends Destination {
  path: Path;
  value: Scalar;
  /** What `[@this]` was before the first statement. */
  before: Value;
}

function isSame(a: Destination | undefined, b: Destination | undefined): boolean {
  return a !== undefined && a.key === b?.key && a.holder.uuid === b.holder.uuid;
}

/** Keeps the field's type. Where a system stores text and prepares a number from it, either will do. */
function fitted(value: Value, stored: unknown, prepared: Value, { position, word }: Assignment): Scalar {
  if (!isScalar(value)) return toText(value, position);
  if (value === null) return typeof stored === "number" ? 0 : null;
  const kind = typeof (stored ?? prepared);
  if (kind === "number") return toNumber(value, position);
  if (kind === "string" && typeof prepared === "string") return word ?? toText(value, position);
  if (kind !== "boolean") return typeof value === "number" ? finite(value, position) : value;
  const number = asNumber(value);
  if (number !== 0 && number !== 1) throw new FormulaError("notBoolean", position, { text: String(value) });
  return number === 1;
}

/** Works statements out without writing. Each sees the values that those before it have set. */
export class Draft implements Values {
  readonly writes: Write[] = [];
  readonly reader: Reader;
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
    this.reader = new Reader(store.world());
  }

  /** The innermost document on a path, with the rest of the path. */
  slot({ keys }: Path): Destination | undefined {
    const trail = this.reader.trail(keys);
    const holders = trail.slice(0, -1).map(({ value }) => this.#store.holder(value));
    const index = holders.findLastIndex(Boolean);
    const holder = holders[index];
    const inside = trail.slice(index + 1);
    // Foundry replaces a list whole, so a write to one member would drop the others.
    const isInList = inside.some(({ value }, at) => {
      const next = inside[at + 1];
      const isKeyed = value instanceof Map && value.has(next?.key);
      return next && !isKeyed && viewOf(value, this.reader.world.lens)?.items;
    });
    return holder && !isInList ? { holder, key: inside.map(({ key }) => key).join(".") } : undefined;
  }

  read(path: Path): Value {
    const prepared = this.reader.peek(path.keys);
    if (prepared === undefined) throw this.reader.missing(path);
    const slot = this.slot(path);
    const write = this.#writeTo(slot);
    if (write) return write.value;
    const isDerived = slot && isScalar(prepared) && slot.holder.stored(slot.key) !== prepared;
    return (isDerived ? this.#rederived(slot) : undefined) ?? prepared;
  }

  assign(assignment: Assignment): void {
    const { target: path } = assignment;
    const prepared = this.reader.peek(path.keys);
    const slot = this.slot(path);
    const stored = slot?.holder.stored(slot.key);
    const fail = (code: FormulaError["code"]): FormulaError =>
      new FormulaError(code, path.position, { path: pathText(path.keys) });
    if (prepared === undefined) throw this.reader.missing(path);
    if (!isScalar(prepared)) throw fail("notAValue");
    const refusal = slot?.holder.refusal(slot.key);
    if (!slot || refusal) throw fail(refusal ?? "readOnly");

    // An empty field that the system fills in, such as a character's maximum HP, has no stored value to start from.
    const isStored = isScalar(stored) && ((stored ?? "") !== "" || slot.holder.hasEffectOn(slot.key));
    const before = isStored ? stored : prepared;
    const earlier = this.#writeTo(slot);
    const isThis = (read: Path): boolean => /^this$/i.test(read.keys.join(".")) || isSame(this.slot(read), slot);
    const current = earlier ? earlier.value : before;
    const result = assignment.value({ read: (read) => (isThis(read) ? current : this.read(read)) });
    if (result === undefined) throw new FormulaError("expectedValue", assignment.position);

    const value = fitted(result, stored, prepared, assignment);
    if (earlier) earlier.value = value;
    else this.writes.push({ ...slot, path, value, before });
  }

  changesTo({ uuid }: Holder): Changes {
    const own = this.writes.filter(({ holder }) => holder.uuid === uuid);
    return Object.fromEntries(own.map(({ key, value }) => [key, value]));
  }

  #writeTo(slot: Destination | undefined): Write | undefined {
    return this.writes.find((write) => isSame(write, slot));
  }

  /** A modifier follows the score that an earlier statement set, though nothing is saved yet. */
  #rederived({ holder, key }: Destination): Value {
    const changes = this.changesTo(holder);
    const copy = Object.keys(changes).length > 0 ? holder.preview(changes) : undefined;
    return copy && new Reader({ ...this.reader.world, roots: { copy } }).peek(["copy", ...key.split(".")]);
  }
}
