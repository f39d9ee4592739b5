import type { FormulaScope } from ".";
import type { Holder, Store } from "../../formula";
import { find } from "../foundry/lookup";
import { findMacro, runMacro } from "../effects/macros";
import { queueWrite } from "../foundry/writes";
import { subjectOf, worldOf } from "./world";
import { refusalOf } from "../policy/changes";
import { allows } from "../policy/rights";
import { writingLens } from "./lens";

/** Scenes, combats and users have actions of their own, which the GM allows or denies separately. */
const WRITABLE = new Set(["Actor", "Token", "Item", "ActiveEffect"]);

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
    refusal: (key) => (WRITABLE.has(document.documentName) ? refusalOf(document, key) : "readOnly"),
    preview: (changes) => preview(document, changes),
    update: (changes) => document.update(changes),
  };
}

/** A formula names the macro in its own message. */
function rethrowCause(error: Error): never {
  throw error.cause ?? error;
}

export function storeOf(scope: FormulaScope | undefined): Store {
  // Fixed now, so that a macro which selects another token does not redirect the statements after it.
  const { actor, token } = subjectOf(scope);
  return {
    world: () => ({ ...worldOf({ actor, token, variables: scope?.variables }), lens: writingLens }),
    holder: (value) => (isDocument(value) ? holderOf(value) : undefined),
    macro(name) {
      if (!allows("Macro.All")) return "denied";
      const macro = findMacro(name);
      if (macro) return (args, named) => runMacro(macro, { actor, token }, { args, ...named }).catch(rethrowCause);
      const visible = game.macros.filter((each) => each.visible);
      return find(visible, name) ? "cannotExecute" : "noMacro";
    },
    queue(uuids, work) {
      const documents = [...uuids.map((uuid) => ({ uuid })), ...[actor, token].filter((each) => each !== undefined)];
      return queueWrite(documents, work, scope?.press);
    },
  };
}
