// The deck's half of the adapter: what it adds to the token and combat tracker actions.
import type { Form } from "../../../../form";
import { MODULE_ID } from "../../../../link/names";
import { when } from "../../../actions/kit/fields";
import { allowsOf } from "../../../actions/permissions";
import type { DeckhandApi } from "../../../api";
import type { Button, ButtonActions, KeySettings } from "../../../api/deck-action";
import type { DeckParts } from "../..";
import { itemKeyActions, itemKeySettings, OFFSET } from "./item-keys";
import { ITEM_MODES } from "./item-modes";
import { Offsets, offsetSettings } from "./offsets";
import { worded } from "./options";
import { condition, offeredPresses, status5e } from "./presses";
import { Rivals } from "./rivals";
import { pressActions, statActions, tokenSettings } from "./token-mode";

/** The mode that scrolls every list at once. */
const OFFSETS = "offsets";

function modeSettings(): Form {
  const offsets = offsetSettings("offsetMode");
  return [
    { id: "mode", appendOptions: worded("modes", [...Object.keys(ITEM_MODES), OFFSETS]) },
    ...Object.entries(ITEM_MODES).map(([name, mode]) => itemKeySettings(name, mode)),
    { id: "dnd5e-offsetMode", type: "wrapper", after: "mode", ...when("mode", OFFSETS), settings: offsets },
  ];
}

export function registerDeck(api: DeckhandApi, { registered, takeModifiers }: DeckParts): void {
  const { holdTime } = api;
  const [allows, offsets] = [allowsOf(api.permissions), new Offsets()];
  const [rivals, trackerRivals] = [new Rivals(registered, "token"), new Rivals(registered, "combattracker")];
  const offered = offeredPresses(takeModifiers);

  function tokenActions(settings: KeySettings, { replaceUs }: Rivals): ButtonActions {
    if (replaceUs) return pressActions({ status: status5e }, settings, allows, holdTime);
    const actions = pressActions({ ...offered, status: status5e, condition }, settings, allows, holdTime);
    return { ...actions, update: [...statActions(settings), ...(actions.update ?? [])] };
  }

  function buttonActions(settings: KeySettings, button: Button): ButtonActions | undefined {
    if (settings.mode === "token") return tokenActions(settings, rivals);
    if (rivals.replaceUs) return undefined;
    const paths = Object.values(ITEM_MODES).map(({ path }) => path);
    if (settings.mode === OFFSETS) return offsets.actions(paths, settings.offsetMode.offset, settings, button);
    const mode = Object.hasOwn(ITEM_MODES, settings.mode) ? ITEM_MODES[settings.mode] : undefined;
    if (!mode || rivals.offers("mode", settings.mode)) return undefined;
    const own = settings[mode.path];
    return own.mode === OFFSET
      ? offsets.actions([mode.path], own.offset, settings, button)
      : itemKeyActions(mode, settings, { allows, holdTime, offsets, takeModifiers });
  }

  const settingsConfig = (): Form => rivals.yieldIn([...tokenSettings(offered, allows), ...modeSettings()]);
  api.registerSystem({
    systemId: "dnd5e",
    moduleId: MODULE_ID,
    actions: [
      { id: "token", settingsConfig, buttonActions },
      {
        id: "combattracker",
        settingsConfig: () => trackerRivals.yieldIn(tokenSettings(offered, allows)),
        buttonActions: (settings) =>
          settings.combatTrackerMode === "control" ? undefined : tokenActions(settings, trackerRivals),
      },
    ],
  });
}
