import type { FormulaScope } from ".";
import type { ErrorCode, Holder, Store } from "../../formula";
import { find } from "../foundry/lookup";
import { findMacro, runMacro } from "../effects/macros";
import { queueWrite } from "../foundry/writes";
import { subjectOf, worldOf } from "./world";

/** Scenes, combats and users have actions of their own, which the GM allows or denies separately. */
const WRITABLE = new Set(["Actor", "Token", "Item", "ActiveEffect"]);
const MOVEMENT = new Set(["x", "y", "elevation", "rotation"]);

/** What all documents share. Foundry's types tie these to each kind's schema, but a formula's keys are data. */
interface AnyDocument {
  readonly documentName: string;
  readonly uuid: string;
  readonly isOwner: boolean;
  readonly _source: object;
  readonly overrides?: object;
  clone(changes: object, options: { keepId: boolean }): object;
  update(changes: object): Promise<unknown>;
}

function isDocument(value: unknown): value is AnyDocument {
  return value instanceof foundry.abstract.Document;
}

function refusal({ documentName, isOwner }: AnyDocument, key: string): ErrorCode | undefined {
  if (!WRITABLE.has(documentName)) return "readOnly";
  if (!isOwner) return "notOwner";
  // Foundry holds players still during a pause only in its own controls.
  return documentName === "Token" && MOVEMENT.has(key) && game.paused && !game.user.isGM ? "paused" : undefined;
}

function preview(document: AnyDocument, changes: object): object | undefined {
  if (document.documentName === "Token") return undefined;
  try {
    return document.clone(foundry.utils.expandObject(changes), { keepId: true });
  } catch {
    // The changes are invalid, which the update will report.
    return undefined;
  }
}

function holderOf(document: AnyDocument): Holder {
  const { getProperty } = foundry.utils;
  return {
    uuid: document.uuid,
    stored: (key) => getProperty(document._source, key),
    hasEffectOn: (key) => getProperty(document.overrides ?? {}, key) !== undefined,
    refusal: (key) => refusal(document, key),
    preview: (changes) => preview(document, changes),
    update: (changes) => document.update(changes),
  };
}

export function storeOf(scope: FormulaScope | undefined): Store {
  // Fixed now, so that a macro which selects another token does not redirect the statements after it.
  const { actor, token } = subjectOf(scope);
  return {
    world: () => worldOf({ actor, token, variables: scope?.variables }),
    holder: (value) => (isDocument(value) ? holderOf(value) : undefined),
    macro(name) {
      const macro = findMacro(name);
      if (macro) return (args, named) => runMacro(macro, { actor, token }, { args, ...named });
      const visible = game.macros.filter((each) => each.visible);
      return find(visible, name) ? "cannotExecute" : "noMacro";
    },
    queue(uuids, work) {
      const documents = [...uuids.map((uuid) => ({ uuid })), ...[actor, token].filter((each) => each !== undefined)];
      return queueWrite(documents, work);
    },
  };
}
