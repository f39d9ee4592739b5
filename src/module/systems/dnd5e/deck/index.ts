// The deck's half of the adapter: what it adds to the token and combat tracker actions.
import type { Button, ButtonActions, DeckAction, DeckhandApi, Form, KeySettings, Rivals } from "../../../api/types";
import { allows, extendList, pressActions, pressSettings, rivalsOf, statEntries, when } from "../../deck-kit";
import { MODULE_ID } from "../../kit";
import { itemKeyActions, itemKeySettings, OFFSET } from "./item-keys";
import { ITEM_MODES } from "./item-modes";
import { Offsets, offsetSettings } from "./offsets";
import { worded } from "./options";
import { condition, OFFERED_PRESSES, status5e } from "./presses";
import { itemSettingsOf } from "./settings";
import { STAT_LIST, statSettings, TOKEN_STATS } from "./stats";

/** The mode that scrolls every list at once. */
const OFFSETS = "offsets";

function tokenSettings(): Form {
  const stats = worded("stats", Object.keys(TOKEN_STATS)).map((option) => ({
    ...option,
    permission: allows("Token.Stats"),
  }));
  return [...extendList(STAT_LIST, stats, statSettings()), ...pressSettings(OFFERED_PRESSES, "dnd5e.presses")];
}

function modeSettings(): Form {
  const offsets = offsetSettings("offsetMode");
  return [
    { id: "mode", appendOptions: worded("modes", [...Object.keys(ITEM_MODES), OFFSETS]) },
    ...Object.entries(ITEM_MODES).map(([name, mode]) => itemKeySettings(name, mode)),
    { id: "dnd5e-offsetMode", type: "wrapper", after: "mode", ...when("mode", OFFSETS), settings: offsets },
  ];
}

export function deckActions({ holdTime }: DeckhandApi): DeckAction[] {
  const offsets = new Offsets();
  const [rivals, trackerRivals] = [rivalsOf(MODULE_ID, "token"), rivalsOf(MODULE_ID, "combattracker")];

  function tokenActions(settings: KeySettings, { replaceUs }: Rivals): ButtonActions {
    if (replaceUs) return pressActions({ status: status5e }, settings);
    const actions = pressActions({ ...OFFERED_PRESSES, status: status5e, condition }, settings);
    return { ...actions, update: [...statEntries(TOKEN_STATS, settings), ...(actions.update ?? [])] };
  }

  function buttonActions(settings: KeySettings, button: Button): ButtonActions | undefined {
    if (settings.mode === "token") return tokenActions(settings, rivals);
    if (rivals.replaceUs) return undefined;
    const paths = Object.values(ITEM_MODES).map(({ path }) => path);
    if (settings.mode === OFFSETS) return offsets.actions(paths, settings.offsetMode.offset, settings, button);
    const mode = Object.hasOwn(ITEM_MODES, settings.mode) ? ITEM_MODES[settings.mode] : undefined;
    if (!mode || rivals.offers("mode", settings.mode)) return undefined;
    const own = itemSettingsOf(settings, mode.path);
    return own.mode === OFFSET
      ? offsets.actions([mode.path], own.offset, settings, button)
      : itemKeyActions(mode, settings, { holdTime, offsets });
  }

  const settingsConfig = (): Form => rivals.yieldIn([...tokenSettings(), ...modeSettings()]);
  return [
    { id: "token", settingsConfig, buttonActions },
    {
      id: "combattracker",
      settingsConfig: () => trackerRivals.yieldIn(tokenSettings()),
      buttonActions: (settings) =>
        settings.combatTrackerMode === "control" ? undefined : tokenActions(settings, trackerRivals),
    },
  ];
}
