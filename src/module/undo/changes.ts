// Which stored values one write changed, and how to put them back.
import { listen } from "../base/hooks";
import { tokenNumber } from "../policy/numbers";
import { knownName } from "../policy/sight";
import { lineage } from "../policy/subjects";
import { takeMoveBack } from "../foundry/movement";

const KINDS = ["Actor", "Token", "Item", "ActiveEffect", "Scene"];
/** Those whose coming and going is recorded too: conditions are effects or items, and the last potion is deleted. */
const PARTS = ["ActiveEffect", "Item"];
const HOOKS = KINDS.flatMap((kind) => [`preUpdate${kind}`, `update${kind}`]);
const PART_HOOKS = PARTS.flatMap((kind) => ["preCreate", "create", "preDelete", "delete"].map((verb) => verb + kind));
/** The path of a change that created a document or deleted it. Its one value is the document's data. */
export const WHOLE = "";
/** Foundry's own bookkeeping, and an unlinked token's copy of what is recorded for its actor. */
const UNRECORDED = /^(_|delta\b)/;
const PLACE = ["x", "y", "elevation"];

/** What all documents share. Foundry's types tie these to each kind's schema, but here the paths are data. */
export interface Stored {
  readonly documentName: string;
  readonly uuid: string;
  readonly name: string;
  readonly isOwner: boolean;
  readonly _source: object;
  readonly parent: Stored | null;
  toObject(): object;
  update(changes: object): Promise<unknown>;
  delete(): Promise<unknown>;
  createEmbeddedDocuments(kind: string, data: unknown[], options: { keepId: boolean }): Promise<unknown>;
}

export interface Change {
  uuid: string;
  path: string;
  before: unknown;
  after: unknown;
}

export function storedAt(uuid: string): Stored | undefined {
  const document: unknown = foundry.utils.fromUuidSync(uuid, { strict: false });
  return document instanceof foundry.abstract.Document ? (document as unknown as Stored) : undefined;
}

export function isSameValue(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

/** The document that taking the change back writes to. For a created or deleted one, that is its parent. */
export function holderOf({ uuid, path }: Change): Stored | undefined {
  return storedAt(path === WHOLE ? uuid.split(".").slice(0, -2).join(".") : uuid);
}

/** What this user knows the change's holder as. */
export function holderName(change: Change): string | undefined {
  const holder = holderOf(change);
  const token = holder instanceof Actor ? holder.token : holder;
  const number = token instanceof TokenDocument ? tokenNumber(token) : undefined;
  return holder && (number ? `${knownName(holder)} ${number}` : knownName(holder));
}

export function holds(change: Change, value: unknown): boolean {
  const holder = holderOf(change);
  if (!holder) return false;
  if (change.path === WHOLE) return (storedAt(change.uuid) === undefined) === (value === undefined);
  return isSameValue(foundry.utils.getProperty(holder._source, change.path), value);
}

export function isSameField(a: Change, b: Change): boolean {
  return a.uuid === b.uuid && a.path === b.path;
}

function isPlace({ uuid, path }: Change): boolean {
  return PLACE.includes(path) && uuid.split(".").at(-2) === "Token";
}

/** Drops what ended as it began. A place stays whole, since half of one is a spot where the token never stood. */
export function effective(changes: Change[]): Change[] {
  const real = changes.filter(({ before, after }) => !isSameValue(before, after));
  const moved = real.filter(isPlace).map(({ uuid }) => uuid);
  return changes.filter((change) => real.includes(change) || (isPlace(change) && moved.includes(change.uuid)));
}

/** What `earlier` and then `later` come to. */
export function merged(earlier: Change[], later: Change[]): Change[] {
  const all = earlier.map((change) => ({ ...change }));
  for (const change of later) {
    const old = all.find((each) => isSameField(each, change));
    if (old) old.after = change.after;
    else all.push({ ...change });
  }
  // A document that came or went is taken back as a whole, to how it was before the step.
  const wholes = all.filter(({ path }) => path === WHOLE);
  const rest = all.filter((change) => {
    const whole = change.path === WHOLE ? undefined : wholes.find(({ uuid }) => uuid === change.uuid);
    if (whole?.before) foundry.utils.mergeObject(Object(whole.before), { [change.path]: change.before });
    return !whole;
  });
  return effective(rest);
}

/** Leaves out the lists of embedded documents, which are nearly all of an actor's or a scene's data. */
function snapshot({ _source }: Stored): object {
  const fields = Object.entries(_source).filter(([field, value]) => !Array.isArray(value) && !UNRECORDED.test(field));
  return foundry.utils.deepClone(Object.fromEntries(fields));
}

/** What a game system notes on an item as it is used, such as the grip of the last attack. */
function isSystemNote({ documentName }: Stored, path: string): boolean {
  return documentName === "Item" && path.startsWith(`flags.${game.system.id}.`);
}

function changesOf(document: Stored, before: object, diff: object): Change[] {
  const { flattenObject, getProperty } = foundry.utils;
  const after = snapshot(document);
  const { uuid } = document;
  const paths = Object.keys(flattenObject(diff))
    .map((key) => key.replace(/(^|\.)[-=]=/, "$1"))
    .filter((path) => !UNRECORDED.test(path) && !isSystemNote(document, path));
  const all = [...new Set([...paths, ...(document.documentName === "Token" ? PLACE : [])])];
  return effective(
    all.map((path) => ({ uuid, path, before: getProperty(before, path), after: getProperty(after, path) })),
  );
}

type Report = (changes: Change[]) => void;

function watchParts(uuids: readonly unknown[], report: Report): () => void {
  /** A new document has no id until the server answers, so requests are told apart by verb, kind and parent. */
  const asked = new Set<string>();
  return listen(PART_HOOKS, (hook, [subject, , userId]) => {
    const part = subject as Stored;
    if (![part.uuid, ...lineage(part.parent)].some((uuid) => uuids.includes(uuid))) return;
    const request = `${hook.replace(/^pre/, "").toLowerCase()} ${part.parent?.uuid}`;
    if (hook.startsWith("pre")) return void asked.add(request);
    if (!asked.has(request) || userId !== game.user.id) return;
    const data = hook.startsWith("create") ? { after: part.toObject() } : { before: part.toObject() };
    report([{ uuid: part.uuid, path: WHOLE, before: undefined, after: undefined, ...data }]);
  });
}

function watchUpdates(uuids: readonly unknown[], report: Report): () => void {
  const known = new Map<string, object>();
  return listen(HOOKS, (hook, [subject, diff, , userId]) => {
    if (!lineage(subject).some((uuid) => uuids.includes(uuid))) return;
    const document = subject as Stored;
    const before = known.get(document.uuid);
    if (hook.startsWith("update")) {
      if (!before) return;
      if (userId === game.user.id) report(changesOf(document, before, Object(diff)));
    }
    // After another user's update too: if theirs arrived first, it is what ours replaces.
    known.set(document.uuid, snapshot(document));
  });
}

/**
 * Reports this client's changes to the documents with these uuids, or to what they hold, until the returned function
 * is called. Only the client that asks for a change gets its `pre` hook, and the answer names its user.
 */
export function watchChanges(uuids: readonly unknown[], report: Report): () => void {
  const stops = [watchUpdates(uuids, report), watchParts(uuids, report)];
  return () => stops.forEach((stop) => stop());
}

/** Foundry 14 removes a key through a marker value, and 13 through a prefix. */
function assignment({ path, before }: Change): [string, unknown] {
  if (before !== undefined) return [path, before];
  return game.release.generation >= 14
    ? [path, Reflect.get(globalThis, "_del")]
    : [path.replace(/[^.]+$/, "-=$&"), null];
}

async function revertWhole(parent: Stored, change: Change): Promise<unknown> {
  // A game system may have dealt with it, along with the one before.
  if (holds(change, change.before)) return undefined;
  if (!change.before) return storedAt(change.uuid)?.delete();
  return parent.createEmbeddedDocuments(change.uuid.split(".").at(-2) ?? "", [change.before], { keepId: true });
}

export async function revert(document: Stored, all: Change[]): Promise<void> {
  // These come first: a system that keeps an effect in step with a value then finds nothing left to do.
  for (const change of all.filter(({ path }) => path === WHOLE)) await revertWhole(document, change);
  const changes = all.filter(({ path }) => path !== WHOLE);
  const place = document instanceof TokenDocument ? changes.filter(({ path }) => PLACE.includes(path)) : [];
  const rest = changes.filter((change) => !place.includes(change));
  if (document instanceof TokenDocument && place.length > 0) {
    const { x, y } = document._source;
    await takeMoveBack(document, { x, y, ...Object.fromEntries(place.map(assignment)) });
  }
  if (rest.length > 0) await document.update(Object.fromEntries(rest.map(assignment)));
}
