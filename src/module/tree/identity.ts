// Some adapters number their actions, so the same id means another action once the list has changed.
import type { TreeAction } from "../api/tree";

const DOCUMENT_ID = /[a-zA-Z\d]{16}/;
const SMALL_NUMBER = /(^|\D)\d{1,3}$/;

/** Whether an id or an encoded value may be no more than a place in a list, as `2` and `weapon|2` are. */
export function isPosition(text: string): boolean {
  return SMALL_NUMBER.test(text) && !DOCUMENT_ID.test(text);
}

/** Whether only its name tells it from the action that may come to take its place. */
export function isKnownByName({ id = "", encodedValue }: Partial<TreeAction>): boolean {
  return isPosition(id) && (!encodedValue || isPosition(encodedValue));
}

/** Without what changes in play: a sign in front for "equipped", and a count behind, as in "Torch: 2 / 3". */
export function steadyName(name: string): string {
  return name.replace(/^[-+]\s*(?=\p{L})/u, "").replace(/\s*(:\s*[-+]?\d+(\s*\/\s*\d+)?|\(\d+\s*\/\s*\d+\))$/, "");
}

/** Its id or, where that is a bare number, what goes on meaning the same action once the list has changed. */
export function identityOf(action: TreeAction): string {
  if (!/^\d{1,3}$/.test(action.id)) return action.id;
  return `=${isKnownByName(action) ? steadyName(action.name) : action.encodedValue}`;
}
