// The deck's half of the adapter: what it adds to the token and combat tracker actions.
import type { DeckAction, Form, KeySettings } from "../../../api/types";
import { allows, extendList, pressActions, pressSettings, rivalsOf, statEntries } from "../../deck-kit";
import { MODULE_ID, t } from "../../kit";
import { dialActions, dialSettings } from "./dials";
import { PRESSES, status } from "./presses";
import { STAT_LIST, STATS, statSettings } from "./stats";

function form(): Form {
  const stats = Object.keys(STATS).map((value) => ({
    value,
    label: t(`pf2e.stats.${value}`),
    permission: allows("Token.Stats"),
  }));
  return [
    ...extendList(STAT_LIST, stats, statSettings()),
    ...dialSettings(),
    ...pressSettings(PRESSES, "pf2e.presses"),
  ];
}

/** By action: whether a key with these settings stands for a token. */
const FOR_TOKENS: Record<string, (settings: KeySettings) => boolean> = {
  token: ({ mode }) => mode === "token",
  combattracker: ({ combatTrackerMode }) => combatTrackerMode !== "control",
};

export function deckActions(): DeckAction[] {
  return Object.entries(FOR_TOKENS).map(([id, isForToken]): DeckAction => {
    const rivals = rivalsOf(MODULE_ID, id);
    return {
      id,
      settingsConfig: () => rivals.yieldIn(form()),
      buttonActions(settings, button) {
        if (!isForToken(settings)) return undefined;
        if (rivals.replaceUs) return pressActions({ status }, settings);
        const [presses, dial] = [pressActions({ ...PRESSES, status }, settings), dialActions(settings, button)];
        return {
          ...presses,
          ...dial,
          update: [...statEntries(STATS, settings), ...(presses.update ?? []), ...(dial.update ?? [])],
        };
      },
    };
  });
}
