import type { DeckhandApi } from "../api";
import type { DeckAction } from "../api/deck-action";
import type { Assistant } from "../keys/inspector";
import { startHistory } from "../table/history";
import { hudAction } from "./hud";
import { withLooks } from "./look";
import { withUndo } from "./other/undo";
import { allowsOf } from "./permissions";
import { tableActions } from "./table";
import { tokenAction } from "./token";
import { createTokenMode } from "./token/token-mode";

export function builtInActions(api: DeckhandApi): { actions: DeckAction[]; assistants: Record<string, Assistant> } {
  const allows = allowsOf(api.permissions);
  const tokenMode = createTokenMode(allows, api.holdTime);
  const hud = hudAction(api, allows);
  const history = startHistory();
  const actions = [tokenAction(allows, tokenMode), hud, ...tableActions(allows, tokenMode, history)];
  return { actions: withLooks(withUndo(actions, history)), assistants: hud.assistants };
}
