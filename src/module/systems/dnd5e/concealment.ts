import type { Concealment } from "../../api/types";
import { sourceOf } from "./activities";
import { item5e, majorVersion, type Item5e } from "./system";

/** Containers nest a few deep at most; this also ends a loop of them. */
const DEEPEST = 5;

/** From version 6, an unidentified container keeps its contents to itself. */
function isSealedIn({ container }: Item5e, depth = DEEPEST): boolean {
  if (!container || depth === 0 || majorVersion() < 6) return false;
  return container.system.identified === false || isSealedIn(container, depth - 1);
}

export const conceals: Concealment = {
  item(given) {
    const item = item5e(given);
    const source = sourceOf(item);
    if (isSealedIn(source)) return true;
    if (source.system.identified !== false) return false;
    // A wand's spell would give the wand away. The system leaves the real name in `name` if there is no other.
    return source === item ? { name: item.system.unidentified?.name } : true;
  },
};
