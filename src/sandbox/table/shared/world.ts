// Server and clients each hold the world's sources, and apply the same operations to them in the same order.
import { deepClone, mergeObject, type Data } from "./objects";
import type { Operation, World } from "./protocol";
import { completeSource, embeddedIn, isDocumentName, SCHEMAS, type DocumentName } from "./schema";

const TOKEN_ACTOR = /^(Scene\.[^.]+\.Token\.[^.]+)\.Actor\.[^.]+(?:\.Item\.([^.]+))?$/;

export function byId(sources: Data[] | undefined, id: unknown): Data | undefined {
  return sources?.find((source) => source._id === id);
}

/** `A.1.B.2` as `[["A", "1"], ["B", "2"]]`. */
export function uuidSteps(uuid: string): [string, string][] {
  return [...uuid.matchAll(/([^.]+)\.([^.]+)/g)].map(([, name = "", id = ""]) => [name, id]);
}

/** An unlinked token's actor: the base actor with the token's delta laid over it. */
export function syntheticSource(base: Data, delta: Data): Data {
  const { items, effects, _id, ...changes } = deepClone(delta);
  const source = mergeObject(deepClone(base), changes, { performDeletions: true });
  for (const [field, own = []] of Object.entries<Data[] | undefined>({ items, effects })) {
    const inherited = source[field].map((child: Data) => byId(own, child._id) ?? child);
    source[field] = [...new Set([...inherited, ...own])].filter((child) => !child._tombstone);
  }
  return source;
}

export function findSource(world: World, uuid: string): Data | undefined {
  let found: Data | undefined = world;
  for (const [name, id] of uuidSteps(uuid)) {
    if (!found || !isDocumentName(name)) return undefined;
    if (name === "Actor" && found !== world) {
      const base = byId(world.actors, found.actorId);
      found = base && syntheticSource(base, found.delta);
    } else found = byId(found[SCHEMAS[name].collection], id);
  }
  return found;
}

export function targetUuid({ parentUuid, documentName }: Operation, id: string): string {
  return [parentUuid, documentName, id].filter(Boolean).join(".");
}

/** Merges an update into a source. Embedded documents named in it are merged by id. */
export function applyChanges(name: DocumentName, source: Data, changes: Data, options: Data = {}): void {
  const { _id, ...own } = deepClone(changes);
  for (const [child, field] of embeddedIn(name)) {
    for (const change of own[field] ?? []) {
      const existing = byId(source[field], change._id);
      if (existing) applyChanges(child, existing, change);
      else source[field].push(completeSource(child, change));
    }
    Reflect.deleteProperty(own, field);
  }
  mergeObject(source, own, { performDeletions: true, recursive: options.recursive ?? true });
}

/** Applies an operation that the server has checked. */
export function applyOperation(world: World, operation: Operation): void {
  const { action, documentName, parentUuid, data, options } = operation;
  const field = SCHEMAS[documentName].collection;
  if (documentName === "Actor" && parentUuid) {
    for (const changes of data) updateDelta(world, parentUuid, changes, options);
    return;
  }
  const [, tokenUuid, itemId] = TOKEN_ACTOR.exec(parentUuid ?? "") ?? [];
  if (tokenUuid && !itemId) {
    for (const entry of data) {
      if (action === "create") (deltaOf(world, tokenUuid)[field] ??= []).push(deepClone(entry));
      else if (action === "delete") adopt(world, tokenUuid, field, entry._id)._tombstone = true;
      else applyChanges(documentName, adopt(world, tokenUuid, field, entry._id), entry, options);
    }
    return;
  }
  const parent = tokenUuid ? adopt(world, tokenUuid, "items", itemId) : findSource(world, parentUuid ?? "");
  const siblings: Data[] = parent?.[field];
  for (const entry of data) {
    const existing = byId(siblings, entry._id);
    if (!existing) {
      if (action === "create") siblings.push(deepClone(entry));
    } else if (action === "delete") siblings.splice(siblings.indexOf(existing), 1);
    else applyChanges(documentName, existing, entry, options);
  }
}

function deltaOf(world: World, tokenUuid: string): Data {
  return findSource(world, tokenUuid)?.delta;
}

/** The delta's own copy of an item or effect, made from the base actor's at the first write. */
function adopt(world: World, tokenUuid: string, field: string, id: unknown): Data {
  const own: Data[] = (deltaOf(world, tokenUuid)[field] ??= []);
  const adopted = own.findLast((child) => child._id === id);
  if (adopted) return adopted;
  const base = byId(world.actors, findSource(world, tokenUuid)?.actorId);
  const copy = deepClone(byId(base?.[field], id)) ?? completeSource(field === "items" ? "Item" : "ActiveEffect", {});
  own.push(copy);
  return copy;
}

function updateDelta(world: World, tokenUuid: string, changes: Data, options: Data): void {
  const { items, effects, ...own } = changes;
  applyChanges("Actor", deltaOf(world, tokenUuid), own, options);
  for (const item of items ?? []) applyChanges("Item", adopt(world, tokenUuid, "items", item._id), item);
  for (const effect of effects ?? []) {
    applyChanges("ActiveEffect", adopt(world, tokenUuid, "effects", effect._id), effect);
  }
}
