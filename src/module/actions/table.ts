import type { DeckAction } from "../api/deck-action";
import { createClock } from "../table/clock";
import type { History } from "../table/history";
import { audioAction } from "./audio";
import { combatTrackerAction } from "./combattracker";
import { macroAction } from "./macro";
import { otherAction } from "./other";
import type { Allows } from "./permissions";
import { sceneAction } from "./scene";
import type { TokenMode } from "./token/token-mode";

/** The actions that run the table. docs/table-keys.md lists their functions. */
export function tableActions(allows: Allows, tokenMode: TokenMode, history: History): DeckAction[] {
  return [
    combatTrackerAction(allows, tokenMode, createClock()),
    macroAction(allows),
    audioAction(allows),
    sceneAction(allows),
    otherAction(allows, history),
  ];
}
