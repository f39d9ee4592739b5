import type { Display, UpdateEntry } from "../../api/deck-action";
import { t } from "../../base/i18n";

/** Says what a dial's gestures do. The values are translation keys. */
export function describeDial(texts: NonNullable<Display["triggers"]>): UpdateEntry {
  const triggers = Object.fromEntries(Object.entries(texts).map(([gesture, text]) => [gesture, text && t(text)]));
  return { run: () => ({ triggers }) };
}
