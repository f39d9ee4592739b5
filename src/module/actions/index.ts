import type { DeckhandApi } from "../api";
import type { DeckAction } from "../api/deck-action";
import type { HeadlessParts } from "../keys/headless";
import type { Assistant } from "../keys/inspector";
import type { History } from "../undo/history";
import { audioAction } from "./audio";
import { combatTrackerAction } from "./combattracker";
import { followTurns } from "./combattracker/follow";
import { combatFunctions } from "./combattracker/functions";
import { createConfirmation, withConfirmation } from "./confirm";
import { customAction } from "./custom";
import type { Forecast } from "../keys/ahead";
import { upcomingSubject } from "./combattracker/upcoming";
import { assistants } from "../formula/assistants";
import { lookAssistants } from "./look/values";
import { customAssistants } from "./custom/assistants";
import { hudAction } from "./pool";
import type { ModifierKeys } from "./pool/modifiers";
import { withLooks } from "./look";
import { macroAction } from "./macro";
import { otherAction, pause } from "./other";
import { undo } from "./other/undo";
import { allowsOf } from "./permissions";
import { sceneAction } from "./scene";
import { darkness } from "./scene/darkness";
import { tokenAction } from "./token";
import { createTokenMode } from "./token/token-mode";

export function builtInActions(
  api: DeckhandApi,
  modifiers: ModifierKeys,
  runtime: HeadlessParts & { history: History },
): { actions: DeckAction[]; assistants: Record<string, Assistant>; forecast: Forecast } {
  const allows = allowsOf(api.permissions);
  const tokenMode = createTokenMode(allows, api.holdTime);
  const confirmation = createConfirmation(runtime.clock);
  const { initiative, previousTurn, end } = combatFunctions(allows, confirmation).keys;
  const menuFunctions = { initiative, previousTurn, end, pause, darkness, undo: undo(runtime.history) };
  const hud = hudAction(api, allows, modifiers, menuFunctions);
  const custom = customAction({ ...runtime, trees: api.trees, allows });
  const gameKeys = [
    combatTrackerAction(allows, tokenMode, confirmation),
    macroAction(allows),
    audioAction(allows),
    sceneAction(allows),
    otherAction(allows, runtime.history),
  ];
  followTurns(() =>
    api.buttons().some(({ action, settings }) => action === "combattracker" && settings.follow === true),
  );
  const actions = [tokenAction(allows, tokenMode), hud, ...gameKeys, custom];
  return {
    forecast: { subjectOf: upcomingSubject, displaysOf: hud.displaysOf },
    actions: withConfirmation(withLooks(actions), confirmation),
    assistants: { ...hud.assistants, ...customAssistants(runtime.catalog), ...lookAssistants(assistants.template) },
  };
}
