// The stats and presses that this adapter adds to a token key.
import type { Form, Setting } from "../../../../form";
import { choiceSettings, chosen, type ChoiceList } from "../../../actions/kit/choices";
import type { Allows } from "../../../actions/permissions";
import type { TokenPress } from "../../../actions/token/presses/press";
import { inputEntry, pressDisplay } from "../../../actions/token/token-mode";
import type { ButtonActions, Display, KeySettings } from "../../../api/deck-action";
import { worded } from "./options";
import { isUntitled, STAT_LIST, statEntry, STATS, statSettings } from "./stats";

export interface Press5e extends TokenPress {
  /** For a key that shows nothing but the press's icon. */
  caption?(own: KeySettings): string;
}

type Presses = Record<string, Press5e>;

function pressList(gesture: string, choices: Presses): ChoiceList<Press5e> {
  return { id: `tokenMode.${gesture}.mode`, text: "dnd5e.presses", choices };
}

/** Adds options to one of the key's lists, and their settings under it. */
function extend(id: string, appendOptions: Setting["options"], settings: Form): Form {
  return [
    { id, appendOptions },
    { id: `dnd5e-${id}-wrapper`, type: "wrapper", after: id, settings },
  ];
}

export function tokenSettings(presses: Presses, allows: Allows): Form {
  const stats = worded("stats", Object.keys(STATS)).map((option) => ({ ...option, permission: allows("Token.Stats") }));
  return [
    ...extend(STAT_LIST, stats, statSettings()),
    ...["keyUp", "hold"].flatMap((gesture) => {
      const list = pressList(gesture, presses);
      const [select, ...own] = choiceSettings(list, allows);
      return extend(list.id, select?.options, own);
    }),
  ];
}

export function statActions(settings: KeySettings): Required<ButtonActions>["update"] {
  const { mode } = settings.tokenMode.stats;
  const stat = Object.hasOwn(STATS, mode) ? STATS[mode] : undefined;
  return stat ? [statEntry(stat, settings)] : [];
}

export function pressActions(presses: Presses, settings: KeySettings, allows: Allows, holdTime: number): ButtonActions {
  const [pressed, held] = ["keyUp", "hold"].map((gesture) => chosen(pressList(gesture, presses), settings, allows));
  const isBare =
    settings.display.icon === "onPress" && settings.tokenMode.stats.mode === "none" && isUntitled(settings);
  const caption = (): Display => ({ text: isBare ? pressed?.choice.caption?.(pressed.own) : undefined });
  return {
    update: pressed ? [pressDisplay(pressed), { run: caption }] : [],
    keyUp: pressed ? [{ ...inputEntry(pressed), stopOnHold: true }] : [],
    hold: held ? [{ ...inputEntry(held), delay: holdTime }] : [],
  };
}
