import { tokenNumber } from "../../../policy/numbers";
import type { Subject } from "../../../policy/subjects";
import type { Badge } from "../../../render/face";

/** At the end of a long name, a token's number is too small to read at a glance. */
export function numberBadge({ token }: Subject): Badge[] {
  const number = token && tokenNumber(token);
  return number ? [{ corner: "topRight", text: String(number) }] : [];
}
