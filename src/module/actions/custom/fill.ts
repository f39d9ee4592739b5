// Fills expressions into a step that has been parsed already, once. So a value is only ever a value.
import { isRecord } from "../../../form";
import { isScalar, Reader, toText, type Evaluate, type Value } from "../../../formula";
import type { FormulaScope } from "../../formula";
import { compiled } from "../../formula/compiled";
import { worded } from "../../formula/failure";
import { worldOf } from "../../formula/world";
import { t } from "../../base/i18n";
import { UserError } from "../../base/notify";

/** Asked only when there is something to fill in, since it fails once the subject is gone. */
export type Scope = () => FormulaScope;

/** A key shows a dash for a missing value, but a step must not act on one. */
function strictly(evaluate: Evaluate, scope: Scope, source: string): Value {
  const reader = new Reader(worldOf(scope()));
  return worded(() => {
    const value = evaluate(reader);
    if (value != null) return value;
    const missing = reader.reads.find((read) => read.value === undefined);
    throw missing ? reader.missing(missing.path) : new UserError(t("custom.noValue", { source }));
  });
}

/** The text's own parts at even places, and its expressions between them. */
export function partsOf(text: string): string[] {
  return text.split(/(\{\{(?:"[^"]*"|'[^']*'|[^"'])*?\}\})/);
}

/** As `partsOf`, with each expression's value. */
export async function piecesOf(text: string, scope: Scope): Promise<Value[]> {
  const pieces = partsOf(text).map(async (part, at) =>
    at % 2 ? strictly(await compiled.expression(part), scope, part) : part,
  );
  return Promise.all(pieces);
}

export function textOf(value: Value): string {
  return isScalar(value) ? String(value) : toText(value, 0);
}

/** Fills each text in it, and never a name in a mapping. A text that is one expression takes that value's type. */
export async function fill(value: unknown, scope: Scope): Promise<unknown> {
  if (Array.isArray(value)) return Promise.all(value.map((item) => fill(item, scope)));
  if (isRecord(value)) {
    const entries = Object.entries(value).map(async ([name, item]) => [name, await fill(item, scope)]);
    return Object.fromEntries(await Promise.all(entries));
  }
  if (typeof value !== "string") return value;
  const pieces = await piecesOf(value, scope);
  const isOneValue = pieces.length === 3 && pieces[0] === "" && pieces[2] === "" && isScalar(pieces[1]);
  return isOneValue ? pieces[1] : pieces.map(textOf).join("");
}

/** A value at the very start is an address. Any other is escaped, and cannot add a path or a parameter. */
export async function fillUrl(text: string, scope: Scope): Promise<string> {
  const pieces = (await piecesOf(text.trim(), scope)).map(textOf);
  const escaped = pieces.map((piece, at) => {
    if (at % 2 === 0 || (at === 1 && pieces[0] === "")) return piece;
    // Browsers resolve these even when they are escaped.
    if (piece === "." || piece === "..") throw new UserError(t("custom.webhook.dots"));
    return encodeURIComponent(piece).replaceAll("%3A", ":");
  });
  return escaped.join("");
}
