// The parts of the built-in actions that adapters build on.
import type { Form, SelectOption } from "../../form";
import type { DeckhandApi } from "../api";
import type { ButtonActions, Display, KeySettings } from "../api/deck-action";
import type { DeckKit, TokenPresses } from "../api/deck-kit";
import { choiceSettings, chosen, type Choice, type ChoiceList } from "./kit/choices";
import { stateRing } from "./kit/colors";
import { field, optionalNumber, requiredNumber, select, when } from "./kit/fields";
import { rivalsIn } from "./kit/rivals";
import type { ModifierKeys } from "./pool/modifiers";
import { gauge, isUntitled, statEntries } from "./token/adapter-stats";
import { status } from "./token/presses/state";
import { NO_VALUE } from "./token/stats";
import { inputEntry, pressDisplay } from "./token/token-mode";

const GESTURES = ["keyUp", "hold"];

type Press = TokenPresses[string] & Choice;

function pressList(gesture: string, presses: TokenPresses, text = ""): ChoiceList<Press> {
  // An adapter's own permissions are asked for just as the built-in ones are.
  return { id: `tokenMode.${gesture}.mode`, text, choices: presses as Record<string, Press> };
}

function extendList(id: string, appendOptions: SelectOption[], settings: Form): Form {
  // A wrapper with an id would be patched by the next adapter to extend this list.
  return [
    { id, appendOptions },
    { type: "wrapper", after: id, settings },
  ];
}

export function createDeckKit({ permissions, holdTime, registrations }: DeckhandApi, modifiers: ModifierKeys): DeckKit {
  const allows = (permission?: string): boolean => !permission || permissions.getPermission(permission);

  function pressSettings(presses: TokenPresses, text: string): Form {
    return GESTURES.flatMap((gesture) => {
      const list = pressList(gesture, presses, text);
      const [select, ...own] = choiceSettings(list, allows, "");
      return extendList(list.id, select?.options ?? [], own);
    });
  }

  function pressActions(presses: TokenPresses, settings: KeySettings): ButtonActions {
    const [pressed, held] = GESTURES.map((gesture) => chosen(pressList(gesture, presses), settings, allows));
    const isBare =
      settings.display.icon === "onPress" && settings.tokenMode.stats.mode === "none" && isUntitled(settings);
    const caption = (): Display => ({ text: isBare ? pressed?.choice.caption?.(pressed.own) : undefined });
    return {
      update: pressed ? [pressDisplay(pressed), { run: caption }] : [],
      keyUp: pressed ? [{ ...inputEntry(pressed), stopOnHold: true }] : [],
      hold: held ? [{ ...inputEntry(held), delay: holdTime }] : [],
    };
  }

  return {
    ...{ field, select, when, extendList, optionalNumber, requiredNumber },
    ...{ pressSettings, pressActions, statusPress: status, takeModifiers: () => modifiers.take(), allows },
    ...{ stateRing, isUntitled, statEntries, gauge, NO_VALUE },
    rivalsOf: (moduleId, actionId) => rivalsIn(registrations, moduleId, actionId),
  };
}
