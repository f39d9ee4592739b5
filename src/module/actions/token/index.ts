import type { DeckAction } from "../../api/deck-action";
import { background, colorSettings } from "../kit/colors";
import { select, when } from "../kit/fields";
import { restricted } from "../kit/restricted";
import type { Allows } from "../permissions";
import { displaySettings } from "./display";
import { selectionSettings, subjectsOf } from "./selection";
import type { TokenMode } from "./token-mode";

/** Adapters add further modes, such as an inventory, and then show and do everything themselves. */
export function tokenAction(allows: Allows, tokenMode: TokenMode): DeckAction {
  const inTokenMode = when("mode", "token");
  return restricted("Token.All", allows, {
    id: "token",
    subjects: ({ selection }) => subjectsOf(selection),
    settingsConfig: () => [
      ...selectionSettings(),
      { type: "line" },
      select("mode", "token.mode", ["token"]),
      { id: "tokenMode-wrapper", type: "wrapper", ...inTokenMode, settings: tokenMode.settings() },
      { type: "line" },
      { id: "display-wrapper", type: "wrapper", ...inTokenMode, settings: displaySettings() },
      { id: "color-wrapper", type: "wrapper", settings: [colorSettings()] },
    ],
    buttonActions(settings, button) {
      const actions = settings.mode === "token" ? tokenMode.actions(settings, button) : {};
      return { ...actions, update: [...(actions.update ?? []), background] };
    },
  });
}
