// What a key shows of its subject and does to it. The `token` and `combattracker` actions share this.
import type { Form, Setting } from "../../../form";
import type { Button, ButtonActions, ButtonData, InputEntry, KeySettings, UpdateEntry } from "../../api/deck-action";
import { t } from "../../base/i18n";
import { choiceSettings, chosen, type Choice, type ChoiceList, type Chosen } from "../kit/choices";
import { stateRing } from "../kit/colors";
import { field, when } from "../kit/fields";
import { describeDial } from "../kit/triggers";
import type { Allows } from "../permissions";
import { tokenDials } from "./dial";
import { showSubject } from "./display";
import { tokenPresses } from "./presses";
import type { TokenPress } from "./presses/press";
import { STATS } from "./stats";

const REPEAT_MS = 200;
const REPEATABLE = ["bar1", "bar2", "move", "rotate", "custom"];

export interface TokenMode {
  settings(): Form;
  actions(settings: KeySettings, button: Button): ButtonActions;
}

type ChosenPress = Chosen<TokenPress>;

function isPress(picked: Chosen<Choice> | undefined): picked is ChosenPress {
  return picked !== undefined && "run" in picked.choice;
}

export function inputEntry({ choice, own, isAllowed }: ChosenPress): InputEntry {
  return { source: "onPress", permission: isAllowed, per: choice.per, run: (data) => choice.run(data, own) };
}

export function pressDisplay({ choice: { icon, isOn, on }, own }: ChosenPress): UpdateEntry {
  const iconOf = async (data: ButtonData): Promise<string | undefined> => {
    if (data.settings.display.icon !== "onPress") return undefined;
    return typeof icon === "string" ? icon : icon(data, own);
  };
  return {
    source: "onPress",
    on,
    run: async (data) => ({ icon: await iconOf(data), options: isOn && stateRing(data.settings, isOn(data, own)) }),
  };
}

/** Its settings are the same on every key of the page that ticks `pageWide.<part>`. */
function sharable(part: string, settings: Form): Setting[] {
  const id = `pageWide.${part}`;
  return [
    { id: `${part}-wrapper`, type: "wrapper", sync: id, settings },
    field(id, "checkbox", "token.pageWide", { indent: true }),
  ];
}

export function createTokenMode(allows: Allows, holdTime: number): TokenMode {
  const choices = tokenPresses();
  const keyUp: ChoiceList<Choice> = { id: "tokenMode.keyUp.mode", text: "token.press", choices };
  const hold = { ...keyUp, id: "tokenMode.hold.mode" };
  const dials = tokenDials();

  function statEntries(settings: KeySettings, button: Button): UpdateEntry[] {
    const permission = allows("Token.Stats");
    const stat = chosen(STATS, settings, allows);
    // The adapter that added this stat replaces the entry, and inherits its permission.
    if (!stat) return [{ source: "stats", permission, run: () => undefined }];
    const { entry, icon } = stat.choice;
    const dialShow = button.controller === "Encoder" ? chosen(dials, settings, allows)?.choice.show : undefined;
    const shown = entry?.(stat.own) ?? (dialShow && { run: dialShow });
    const art = settings.display.icon === "stats" ? [{ run: () => ({ icon }) }] : [];
    return [...art, ...(shown ? [{ ...shown, source: "stats", permission }] : [])];
  }

  return {
    settings: () => [
      ...sharable("stats", choiceSettings(STATS, allows)),
      field("tokenMode.prependTitle", "textbox", "token.prependTitle"),
      { type: "line" },
      { id: "dial-wrapper", type: "wrapper", controller: "Encoder", settings: choiceSettings(dials, allows) },
      ...sharable("keyUp", choiceSettings(keyUp, allows)),
      ...sharable("hold", [
        ...choiceSettings(hold, allows, t("token.onHold")),
        field("tokenMode.hold.repeat", "checkbox", "token.repeat", {
          indent: true,
          ...when(hold.id, ...REPEATABLE),
        }),
      ]),
    ],

    actions(settings, button) {
      const pressed = [chosen(keyUp, settings, allows)].filter(isPress);
      const held = [chosen(hold, settings, allows)].filter(isPress);
      const dial = button.controller === "Encoder" ? chosen(dials, settings, allows) : undefined;
      const turning = dial?.isAllowed ? dial.choice.actions(dial.own, button) : {};
      const period =
        settings.tokenMode.hold.repeat && REPEATABLE.includes(settings.tokenMode.hold.mode) ? REPEAT_MS : undefined;
      return {
        ...turning,
        ...(dial?.isAllowed === false && { dial: [{ permission: false, run: () => undefined }] }),
        update: [
          // A token in the tracker stays the subject as it goes out of sight, but its conditions do not stay known.
          { source: "always", on: game.user.isGM ? [] : ["sightRefresh"], run: showSubject },
          { run: () => ({ prefix: settings.tokenMode.prependTitle }) },
          ...statEntries(settings, button),
          ...pressed.map(pressDisplay),
          describeDial({
            rotate: turning.dial && `${dials.text}.${dial?.name}`,
            push: pressed[0] && `${keyUp.text}.${pressed[0].name}`,
          }),
          ...(turning.update ?? []),
        ],
        keyUp: pressed.map((press) => ({ ...inputEntry(press), stopOnHold: true })),
        hold: held.map((press) => ({ ...inputEntry(press), delay: holdTime, period })),
      };
    },
  };
}
