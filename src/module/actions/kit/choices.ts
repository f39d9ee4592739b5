// Most actions are one drop-down list of things to do, each with settings of its own. A table of choices describes both.
import { getPath, type Condition, type Form, type Setting } from "../../../form";
import type { KeySettings } from "../../api/deck-action";
import { t } from "../../base/i18n";
import type { Allows, CorePermission } from "../permissions";

export interface Choice {
  permission?: CorePermission;
  /** Shown under the list while this is chosen. Ids, in `showOn` too, are relative to the choice. */
  settings?(): Form;
}

export interface ChoiceList<C extends Choice> {
  /** The list's setting. With `a.mode`, the setting `x` of the choice `b` has the id `a.b.x`. */
  id: string;
  /** The translation key of the list is `<text>.label`, and that of a choice `<text>.<choice>`. */
  text: string;
  /** The first is the default. */
  choices: Record<string, C>;
}

export interface Chosen<C extends Choice> {
  name: string;
  choice: C;
  /** The values of the choice's own settings. */
  own: KeySettings;
  isAllowed: boolean;
}

function pathOf(list: ChoiceList<Choice>, name: string): string {
  return list.id.replace(/[^.]+$/, name);
}

function nested(setting: Setting, path: string, condition: Condition): Setting {
  const absolute = (own: Condition): Condition =>
    Object.fromEntries(Object.entries(own).map(([id, value]) => [`${path}.${id}`, value]));
  const { showOn = [{}] } = typeof setting.visibility === "object" ? setting.visibility : {};
  return {
    ...setting,
    ...(setting.id && { id: `${path}.${setting.id}` }),
    ...(setting.settings && { settings: setting.settings.map((child) => nested(child, path, condition)) }),
    // Not on a wrapper: adapters place their settings beside ours, and must not inherit its rule.
    visibility: { showOn: showOn.map((own) => ({ ...condition, ...absolute(own) })) },
  };
}

export function choiceSettings(list: ChoiceList<Choice>, allows: Allows, label = t(`${list.text}.label`)): Form {
  const choices = Object.entries(list.choices);
  const options = choices.map(([value, { permission }]) => ({
    value,
    label: t(`${list.text}.${value}`),
    permission: allows(permission),
  }));
  const own = choices.flatMap(([name, { permission, settings }]) =>
    (settings?.() ?? []).map((setting) => ({
      ...nested(setting, pathOf(list, name), { [list.id]: name }),
      indent: true,
      permission: allows(permission) && setting.permission,
    })),
  );
  // The default is named, so that a key keeps its meaning for a user who may not choose that.
  return [{ id: list.id, type: "select", label, options, default: choices[0]?.[0] }, ...own];
}

/** Nothing if the key holds a choice that is not in this table, such as an adapter's. */
export function chosen<C extends Choice>(
  list: ChoiceList<C>,
  settings: KeySettings,
  allows: Allows,
): Chosen<C> | undefined {
  const name = String(getPath(settings, list.id));
  const choice = Object.hasOwn(list.choices, name) ? list.choices[name] : undefined;
  const own = Object(getPath(settings, pathOf(list, name)));
  return choice && { name, choice, own, isAllowed: allows(choice.permission) };
}
