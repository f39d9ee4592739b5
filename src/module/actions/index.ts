import type { DeckhandApi } from "../api";
import type { DeckAction } from "../api/deck-action";
import { tokenAction } from "./token";

export function builtInActions(api: DeckhandApi): DeckAction[] {
  return [tokenAction(api)];
}
