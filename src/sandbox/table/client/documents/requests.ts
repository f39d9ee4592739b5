// The asking half of a write: pre-hooks on this client alone, then a round trip to the server.
import { diffObject, expandObject, isEmpty, isPlainObject, type Data, type Loose } from "../../shared/objects";
import type { Operation } from "../../shared/protocol";
import type { DocumentName } from "../../shared/schema";
import type { Collection } from "../core/collection";
import { CONFIG } from "../core/config";
import { game } from "../core/game";
import { Hooks } from "../core/hooks";
import { notify } from "../core/notify";
import { session } from "../core/session";
import type { Document } from "./document";

/** v14's `_del`: as a value in an update, it removes the key. */
export const FORCED_DELETION = new (class ForcedDeletion {
  readonly operator = "delete";
})();

export function collectionOf(name: DocumentName, parent?: Document | null): Collection<Document> {
  return parent ? parent.getEmbeddedCollection(name) : (game.collections.get(name) as Collection<Document>);
}

export function findTarget(name: DocumentName, id: string, parent?: Document | null): Document | undefined {
  return name === "Actor" && parent ? (parent as Loose).actor : collectionOf(name, parent).get(id);
}

export async function createDocuments(name: DocumentName, entries: Data[], options: Data): Promise<Document[]> {
  const data: Data[] = [];
  for (const entry of entries) {
    const given = expandObject(JSON.parse(JSON.stringify(entry)));
    if (!options.keepId) delete given._id;
    const draft: Document = new CONFIG[name].documentClass(given, { parent: options.parent });
    if ((await draft._preCreate(given, options, game.user)) === false) continue;
    if (allowed(`preCreate${name}`, options, draft, given)) data.push(draft._source);
  }
  return send("create", name, data, options);
}

export async function updateDocuments(name: DocumentName, updates: Data[], given: Data): Promise<Document[]> {
  const options: Data = { diff: true, ...given };
  const data: Data[] = [];
  for (const update of updates) {
    const document = requireTarget(name, update._id, options.parent);
    const changes = expandObject(update);
    if ((await document._preUpdate(changes, options, game.user)) === false) continue;
    if (!allowed(`preUpdate${name}`, options, document, changes)) continue;
    const known = Object.entries(changes).filter(([field]) => field in document._source);
    const cleaned = clean(Object.fromEntries(known), document._source, name);
    const diff = options.diff && options.recursive !== false ? diffObject(document._source, cleaned) : cleaned;
    if (!isEmpty(diff)) data.push({ ...diff, _id: document.id });
  }
  return send("update", name, data, options);
}

export async function deleteDocuments(name: DocumentName, ids: string[], options: Data): Promise<Document[]> {
  const data: Data[] = [];
  for (const id of options.deleteAll ? [...collectionOf(name, options.parent).keys()] : ids) {
    const document = requireTarget(name, id, options.parent);
    if ((await document._preDelete(options, game.user)) === false) continue;
    if (allowed(`preDelete${name}`, options, document)) data.push({ _id: id });
  }
  return send("delete", name, data, options);
}

function requireTarget(name: DocumentName, id: string, parent?: Document): Document {
  const document = findTarget(name, id, parent);
  if (!document) throw new Error(`${name} "${id}" does not exist!`);
  return document;
}

function allowed(hook: string, options: Data, ...args: unknown[]): boolean {
  return options.noHook || Hooks.call(hook, ...args, options, game.userId);
}

/** With no schema for system data, what is stored stands in for one: a number stays a number. */
function clean(changes: Data, stored: Loose, path: string): Data {
  const entries = Object.entries(changes).map(([key, value]) => {
    if (value === FORCED_DELETION) return [`-=${key}`, null];
    if (isPlainObject(value)) return [key, clean(value, stored?.[key], `${path}.${key}`)];
    if (value instanceof Set) return [key, [...value]];
    const numeric = typeof stored?.[key] === "number" && value != null && !path.includes(".flags");
    if (!numeric) return [key, value];
    if (Number.isFinite(Number(value))) return [key, Number(value)];
    throw new Error(`${path}.${key} must be a finite number, not ${value}`);
  });
  return Object.fromEntries(entries);
}

async function send(
  action: Operation["action"],
  documentName: DocumentName,
  data: Data[],
  { parent, ...options }: Data,
): Promise<Document[]> {
  if (data.length === 0) return [];
  try {
    return await session.request({ action, documentName, parentUuid: parent?.uuid ?? null, data, options });
  } catch (error) {
    notify("error", (error as Error).message);
    throw error;
  }
}
