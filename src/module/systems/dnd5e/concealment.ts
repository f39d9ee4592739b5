import type { Concealment } from "../../api/types";
import { sourceOf } from "./items";
import { item5e } from "./system";

export const conceals: Concealment = {
  item(given) {
    const item = item5e(given);
    const source = sourceOf(item);
    if (source.system.identified !== false) return false;
    // A wand's spell would give the wand away. The system leaves the real name in `name` if there is no other.
    return source === item ? { name: item.system.unidentified?.name } : true;
  },
};
