import type { DeckhandApi } from "../api";
import type { DeckAction } from "../api/deck-action";
import type { HeadlessParts } from "../keys/headless";
import type { Assistant } from "../keys/inspector";
import { startHistory } from "../table/history";
import { withConfirmation } from "./confirm";
import { customAction } from "./custom";
import { customAssistants } from "./custom/assistants";
import { hudAction } from "./hud";
import type { ModifierKeys } from "./hud/modifiers";
import { withLooks } from "./look";
import { withUndo } from "./other/undo";
import { allowsOf } from "./permissions";
import { tableActions } from "./table";
import { tokenAction } from "./token";
import { createTokenMode } from "./token/token-mode";

export function builtInActions(
  api: DeckhandApi,
  modifiers: ModifierKeys,
  runtime: HeadlessParts,
): { actions: DeckAction[]; assistants: Record<string, Assistant> } {
  const allows = allowsOf(api.permissions);
  const tokenMode = createTokenMode(allows, api.holdTime);
  const hud = hudAction(api, allows, modifiers);
  const history = startHistory();
  const custom = customAction({ ...runtime, trees: api.trees, allows });
  const actions = [tokenAction(allows, tokenMode), hud, ...tableActions(allows, tokenMode, history), custom];
  return {
    actions: withConfirmation(withLooks(withUndo(actions, history)), runtime.clock),
    assistants: { ...hud.assistants, ...customAssistants(runtime.catalog) },
  };
}
