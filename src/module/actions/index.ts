import type { DeckhandApi } from "../api";
import type { DeckAction } from "../api/deck-action";
import type { Assistant } from "../keys/inspector";
import { hudAction } from "./hud";
import { withLooks } from "./look";
import { allowsOf } from "./permissions";
import { tokenAction } from "./token";
import { createTokenMode } from "./token/token-mode";

export function builtInActions(api: DeckhandApi): { actions: DeckAction[]; assistants: Record<string, Assistant> } {
  const allows = allowsOf(api.permissions);
  const tokenMode = createTokenMode(allows, api.holdTime);
  const hud = hudAction(api, allows);
  return { actions: withLooks([tokenAction(allows, tokenMode), hud]), assistants: hud.assistants };
}
