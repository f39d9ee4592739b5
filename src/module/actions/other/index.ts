import type { DeckAction } from "../../api/deck-action";
import type { History } from "../../undo/history";
import { t } from "../../base/i18n";
import { requireGM } from "../../foundry/writes";
import { select } from "../kit/fields";
import { functionAction, type DeckFunction } from "../kit/functions";
import { option } from "../kit/options";
import type { Allows } from "../permissions";
import { dicePool } from "./dice-pool";
import { control, cycle, journal, sidebar } from "./interface";
import { compendium, show } from "./library";
import { chat, chatMode, dice, table } from "./messages";
import { time } from "./time";
import { undo } from "./undo";

/** Whether a press leaves the game paused. */
const PAUSING: Record<string, () => boolean> = { toggle: () => !game.paused, pause: () => true, resume: () => false };

export const pause: DeckFunction<{ mode: string }> = {
  permission: "Other.Pause",
  icon: "fas fa-pause",
  on: ["pauseGame"],
  settings: () => [select("mode", "other.pausing", Object.keys(PAUSING))],
  face({ mode }) {
    const pauses = option(PAUSING, mode)();
    const look = pauses
      ? { label: t("other.pausing.pause") }
      : { label: t("other.pausing.resume"), icon: "fas fa-play" };
    return { ...look, isOn: game.paused, isIdle: pauses === game.paused };
  },
  press({ mode }) {
    requireGM();
    game.togglePause(option(PAUSING, mode)(), { broadcast: true });
  },
};

export function otherAction(allows: Allows, history: History): DeckAction {
  const keys = {
    pause,
    undo: undo(history),
    dice,
    dicePool: dicePool(),
    table,
    journal,
    compendium,
    show,
    time,
    chat,
    chatMode,
    control,
    sidebar,
    cycle,
  };
  return functionAction({ id: "other", text: "other", permission: "Other.All", keys }, allows);
}
