// An action that is a set of functions: each has a face, and may have a press and a turn.
import type { Form, Setting } from "../../../form";
import type { Button, ButtonActions, DeckAction, Display, KeySettings, PressData, Thing } from "../../api/deck-action";
import { t } from "../../base/i18n";
import { selectedSubjects } from "../../policy/subjects";
import type { Allows, CorePermission } from "../permissions";
import { choiceSettings, chosen, type Choice, type ChoiceList } from "./choices";
import { background, colorSettings, stateRing } from "./colors";
import { restricted } from "./restricted";
import { describeDial } from "./triggers";

const LEVEL_COLOR = "#6cb8ff";

export interface FunctionFace {
  label: string;
  /** Stands under the label, and stays when the label is switched off. */
  value?: string;
  /** In place of the function's own. */
  icon?: string | null;
  isOn?: boolean;
  /** A press would do nothing now. */
  isIdle?: boolean;
  /** From 0 to 100, shown as a bar. */
  level?: number;
  badge?: string | number;
  /** For a key that can come to stand for something else by itself. */
  thing?: Thing;
}

export interface FunctionPress extends PressData {
  /** Runs `stop` when the key comes up, or when the press is cut short. */
  onRelease(stop: () => unknown): void;
}

/** `own` holds the values of the function's own settings. */
export interface DeckFunction<Own = KeySettings> extends Choice {
  icon: string;
  /** Hooks after which its face may differ. */
  on?: string[];
  /** Its press gets the selected token, or as a step that of the custom key. */
  hasSubject?: boolean;
  /** The translation key of what a press on a dial does, if the function's name does not say it. */
  pushText?: string;
  /** Entries besides those for its face. */
  more?(own: Own): Pick<ButtonActions, "guard" | "update">;
  /** Throws a `UserError` if what the key is bound to is gone. */
  face(own: Own): FunctionFace;
  press?(own: Own, press: FunctionPress): unknown;
  turn?(own: Own, ticks: number, data: PressData): unknown;
}

export type Functions = Record<string, DeckFunction>;

export interface FunctionSet {
  /** Its lists are labelled `<text>.function` and `<text>.dial`. */
  text: string;
  keys: Functions;
  /** Without these, a dial takes the functions of a key. */
  dials?: Functions;
}

function listFor({ text, keys, dials }: FunctionSet, controller: Button["controller"]): ChoiceList<DeckFunction> {
  if (dials && controller === "Encoder") return { id: "dial.mode", text: `${text}.dial`, choices: dials };
  return { id: "function", text: `${text}.function`, choices: keys };
}

export function functionSettings(functions: FunctionSet, allows: Allows): Form {
  if (!functions.dials) return choiceSettings(listFor(functions, "Keypad"), allows);
  return (["Keypad", "Encoder"] as const).map((controller) => ({
    id: `${controller}-wrapper`,
    type: "wrapper",
    controller,
    settings: choiceSettings(listFor(functions, controller), allows),
  }));
}

export function displayOf(face: FunctionFace, settings: KeySettings): Display {
  const { label, value, icon, isOn, isIdle, level, badge, thing } = face;
  return {
    thing,
    text: [settings.display?.label !== false && label, value].filter(Boolean).join("\n"),
    icon: settings.display?.icon === false ? undefined : icon,
    options: {
      ...(isOn !== undefined && stateRing(settings, isOn)),
      dim: isIdle,
      uses: { available: level, maximum: 100, bar: LEVEL_COLOR },
      badges: badge === undefined ? [] : [{ corner: "topRight", text: String(badge) }],
    },
  };
}

/** Only the background for a function that is not in the set, since an adapter may have added it. */
export function functionActions(
  functions: FunctionSet,
  allows: Allows,
  settings: KeySettings,
  button: Button,
): ButtonActions {
  const list = listFor(functions, button.controller);
  const picked = chosen(list, settings, allows);
  if (!picked) return { update: [background] };
  const { choice, own, isAllowed: permission } = picked;
  const { press, turn } = choice;
  const name = `${list.text}.${picked.name}`;
  const { guard, update = [] } = (permission && choice.more?.(own)) || {};
  // These lists are made anew for each press, so the stops are that press's own.
  const stops: (() => unknown)[] = [];
  const onRelease = (stop: () => unknown): void => void stops.push(stop);
  const release = [{ run: () => Promise.all(stops.splice(0).map((stop) => stop())) }];
  return {
    update: [
      { run: () => (settings.display?.icon === false ? undefined : { icon: choice.icon }) },
      { source: "function", permission, on: choice.on, run: () => displayOf(choice.face(own), settings) },
      background,
      describeDial({ rotate: turn && name, push: press && (choice.pushText ?? name) }),
      ...update,
    ],
    guard,
    ...(press && {
      keyDown: [{ source: "function", permission, run: (data) => press(own, { ...data, onRelease }) }],
      keyUp: release,
      cancel: release,
    }),
    ...(turn && { dial: [{ source: "function", permission, run: (data) => turn(own, data.ticks ?? 0, data) }] }),
  };
}

/** Adapters written for Material Deck add their own columns to this table, by its id. */
function displaySettings(): Setting {
  const parts = ["icon", "label"];
  return {
    id: "display-table",
    type: "table",
    label: t("functions.display.title"),
    columns: parts.map((part) => ({ label: t(`functions.display.${part}`) })),
    rows: [parts.map((part) => ({ id: `display.${part}`, type: "checkbox", default: true }))],
  };
}

export interface FunctionAction extends FunctionSet {
  id: string;
  permission: CorePermission;
  /** Settings that several functions share. */
  settings?(): Form;
}

export function functionAction(action: FunctionAction, allows: Allows): DeckAction {
  return restricted(action.permission, allows, {
    id: action.id,
    subjects: (settings, { controller }) =>
      chosen(listFor(action, controller), settings, allows)?.choice.hasSubject ? selectedSubjects() : undefined,
    settingsConfig: () => [
      ...functionSettings(action, allows),
      ...(action.settings?.() ?? []),
      { type: "line" },
      displaySettings(),
      colorSettings(),
    ],
    buttonActions: (settings, button) => functionActions(action, allows, settings, button),
  });
}
