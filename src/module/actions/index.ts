import type { DeckhandApi } from "../api";
import type { DeckAction } from "../api/deck-action";
import { withLooks } from "./look";
import { allowsOf } from "./permissions";
import { tokenAction } from "./token";
import { createTokenMode } from "./token/token-mode";

export function builtInActions(api: DeckhandApi): DeckAction[] {
  const allows = allowsOf(api.permissions);
  const tokenMode = createTokenMode(allows, api.holdTime);
  return withLooks([tokenAction(allows, tokenMode)]);
}
