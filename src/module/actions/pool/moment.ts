// Pool keys that show another source outside combat.
import type { Button, KeySettings } from "../../api/deck-action";
import { listen } from "../../base/hooks";
import { runningCombat } from "../../effects/combat";
import { COMBAT_HOOKS } from "../combattracker/functions";

const SAME = "same";
/** The values of the setting `outsideCombat`. The sources among them need no settings. */
export const PEACEFUL_SOURCES = [SAME, "party", "tokens", "menu", "scenes", "playlists", "macros"];

function changesWithCombat({ outsideCombat = SAME, source }: KeySettings): boolean {
  return outsideCombat !== SAME && outsideCombat !== source;
}

/** Renews the keys that change as a combat starts or ends. Returns the function that gives a key's settings for now. */
export function followMoment(keys: () => Button[], renew: (key: Button) => void): (stored: KeySettings) => KeySettings {
  let isFighting = Boolean(runningCombat());
  listen(COMBAT_HOOKS, () => {
    if (isFighting === Boolean(runningCombat())) return;
    isFighting = !isFighting;
    for (const key of keys()) if (key.action === "hud" && changesWithCombat(key.settings)) renew(key);
  });
  // No such source lists attacks, and without `flow` the key joins that source's other keys.
  return (stored) =>
    isFighting || !changesWithCombat(stored) ? stored : { ...stored, source: stored.outsideCombat, flow: false };
}
