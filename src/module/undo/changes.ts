// Which stored values one write changed, and how to put them back.
import { listen } from "../base/hooks";
import { t } from "../base/i18n";
import { UserError } from "../base/notify";
import { lineage } from "../policy/subjects";
import { requireOwner } from "../foundry/writes";

const KINDS = ["Actor", "Token", "Item", "ActiveEffect", "Scene"];
const HOOKS = KINDS.flatMap((kind) => [`preUpdate${kind}`, `update${kind}`]);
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
  update(changes: object): Promise<unknown>;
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

export function holds({ uuid, path }: Change, value: unknown): boolean {
  const document = storedAt(uuid);
  return document !== undefined && isSameValue(foundry.utils.getProperty(document._source, path), value);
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
  return Object.keys(flattenObject(diff))
    .map((key) => key.replace(/(^|\.)[-=]=/, "$1"))
    .filter((path) => !isSystemNote(document, path))
    .map((path) => ({ uuid: document.uuid, path, before: getProperty(before, path), after: getProperty(after, path) }))
    .filter((change) => !isSameValue(change.before, change.after));
}

/**
 * Reports this client's updates to the documents with these uuids, or to what they hold, until the returned function
 * is called. Only the client that asks for an update gets its `preUpdate` hook, and the answer names its user.
 */
export function watchChanges(uuids: readonly unknown[], report: (changes: Change[]) => void): () => void {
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

/** Foundry 14 removes a key through a marker value, and 13 through a prefix. */
function assignment({ path, before }: Change): [string, unknown] {
  if (before !== undefined) return [path, before];
  return game.release.generation >= 14
    ? [path, Reflect.get(globalThis, "_del")]
    : [path.replace(/[^.]+$/, "-=$&"), null];
}

/** Throws if the user could not make these changes now. */
export function requireRevertible(document: Stored, changes: Change[]): void {
  requireOwner(document);
  const moves = document.documentName === "Token" && changes.some(({ path }) => [...PLACE, "rotation"].includes(path));
  if (moves && game.paused && !game.user.isGM) throw new UserError(t("token.paused"));
}

export async function revert(document: Stored, changes: Change[]): Promise<void> {
  const place = document instanceof TokenDocument ? changes.filter(({ path }) => PLACE.includes(path)) : [];
  const rest = changes.filter((change) => !place.includes(change));
  if (document instanceof TokenDocument && place.length > 0) {
    const constrainOptions = { ignoreWalls: game.user.isGM, ignoreCost: true };
    await document.move(Object.fromEntries(place.map(assignment)), { constrainOptions });
  }
  if (rest.length > 0) await document.update(Object.fromEntries(rest.map(assignment)));
}
