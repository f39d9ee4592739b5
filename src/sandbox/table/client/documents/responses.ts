// The answering half of a write, which runs on every client.
import type { Data } from "../../shared/objects";
import type { Operation } from "../../shared/protocol";
import { SCHEMAS } from "../../shared/schema";
import { applyOperation } from "../../shared/world";
import { canvas } from "../canvas/canvas";
import { game } from "../core/game";
import { Hooks } from "../core/hooks";
import { session } from "../core/session";
import { fromUuidSync } from "../core/uuid";
import { Actor } from "./actor";
import type { Document } from "./document";
import type { DocumentCollection } from "./document-collection";
import { collectionOf, findTarget } from "./requests";
import { TokenDocument } from "./token-document";

export function receiveOperation(operation: Operation, userId: string): Document[] {
  const { action, documentName, data } = operation;
  const parent: Document | null = fromUuidSync(operation.parentUuid);
  const targets = (): (Document | undefined)[] => data.map(({ _id }) => findTarget(documentName, _id, parent));

  const before = targets();
  applyOperation(session.world, operation);
  const family = lineage(parent);
  const token = family.find((document) => document instanceof TokenDocument);
  if (token) token.refreshActor();
  else {
    const sources = (parent?._source ?? session.world)[SCHEMAS[documentName].collection];
    (collectionOf(documentName, parent) as DocumentCollection).sync(sources);
  }
  const documents = action === "delete" ? before : targets();
  if (!token) prepareAgain(family.at(-1), documents);

  const options = { ...operation.options, action, parent };
  documents.forEach((document, index) => document && announce(document, operation, data[index] ?? {}, options, userId));
  for (const document of [...family, ...documents]) {
    for (const app of Object.values(document?.apps ?? {})) app.render();
  }
  if (["Wall", "Token", "Scene"].includes(documentName)) canvas.tokens?.refreshSight();
  return documents.filter((document) => document !== undefined);
}

/** A document and its ancestors, nearest first. */
function lineage(document: Document | null): Document[] {
  return document ? [document, ...lineage(document.parent)] : [];
}

function prepareAgain(root: Document | undefined, documents: (Document | undefined)[]): void {
  // A scene derives nothing from its tokens, and the others may be in mid-animation.
  const stale = root && root.documentName !== "Scene" ? [root] : documents;
  for (const document of stale) {
    document?.reset();
    if (document instanceof Actor) for (const token of document.getDependentTokens()) token.refreshActor();
  }
  for (const combat of game.combats) combat.reset();
}

function announce(document: Document, { action }: Operation, entry: Data, options: Data, userId: string): void {
  try {
    if (action === "create") document._onCreate(entry, options, userId);
    else if (action === "update") document._onUpdate(entry, options, userId);
    else document._onDelete(options, userId);
  } catch (error) {
    console.error(`Failed to handle the ${action} of ${document.uuid}.`, error);
  }
  const changes = action === "update" ? [entry] : [];
  Hooks.callAll(`${action}${document.documentName}`, document, ...changes, options, userId);

  const actor = lineage(document).find((ancestor) => ancestor instanceof Actor);
  for (const token of actor?.getActiveTokens() ?? []) token.refresh({ refreshBars: true, refreshEffects: true });
}
