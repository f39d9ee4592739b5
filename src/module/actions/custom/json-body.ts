// A webhook's body that is JSON written as text. Its expressions are filled in as JSON, so no value can break it.
import { unquoted } from "../../../form/typed";
import { isScalar, type Value } from "../../../formula";
import { t } from "../../base/i18n";
import { UserError } from "../../base/notify";
import { fill, partsOf, piecesOf, textOf, type Scope } from "./fill";

/** The text's own parts are at even places. A value becomes part of the string that it stands in, or a value. */
function joined(pieces: Value[]): string {
  let isInString = false;
  const texts = pieces.map((piece, at) => {
    if (at % 2 === 0) {
      for (const [sign] of String(piece).matchAll(/\\.|"/gs)) if (sign === '"') isInString = !isInString;
      return String(piece);
    }
    const json = JSON.stringify(isScalar(piece) && !isInString ? piece : textOf(piece));
    return isInString ? json.slice(1, -1) : json;
  });
  return texts.join("");
}

function isJson(text: string): boolean {
  try {
    return typeof JSON.parse(joined(partsOf(text).map((part, at) => (at % 2 ? 0 : part)))) === "object";
  } catch {
    return false;
  }
}

/** The JSON in a text, without quotes around it or curly ones within. Nothing if it holds none. */
export function jsonIn(text: string): string | undefined {
  const inside = unquoted(text).trim();
  return /^(\[|\{(?!\{))/.test(inside) ? [inside, inside.replace(/[“”„]/g, '"')].find(isJson) : undefined;
}

/** Throws for text that starts as JSON and is none, since it was hardly meant as plain text. */
export function isJsonBody(body: unknown): boolean {
  if (typeof body !== "string") return typeof body === "object";
  if (jsonIn(body)) return true;
  if (/^\s*\{\s*["“]/.test(unquoted(body))) throw new UserError(t("custom.webhook.badJson"));
  return false;
}

export async function fillBody(body: unknown, scope: Scope): Promise<unknown> {
  const json = typeof body === "string" && jsonIn(body);
  return json ? JSON.parse(joined(await piecesOf(json, scope))) : fill(body, scope);
}
