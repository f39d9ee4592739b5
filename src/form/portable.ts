import type { Form, SelectOption, Setting } from "./setting";
import { isCellForbidden } from "./walk";

function allowedOptions(options: SelectOption[]): SelectOption[] {
  return options
    .filter((option) => option.permission !== false)
    .map(({ value, label, indent, folder, children }) => ({
      value,
      label,
      indent,
      // Only the flag: a real folder document would bring all its contents along.
      folder: folder ? true : undefined,
      children: children && allowedOptions(children),
    }))
    .filter((option) => option.children?.length !== 0);
}

function strip(setting: Setting, denied: boolean, controller: Setting["controller"]): Setting {
  const forbidden = denied || setting.permission === false;
  const inside = {
    settings: setting.settings?.map((child) => strip(child, forbidden, controller)),
    rows: setting.rows?.map((cells, row) =>
      cells.map((cell, column) => strip(cell, forbidden || isCellForbidden(setting, row, column), controller)),
    ),
  };
  // The id stays because other settings' visibility depends on which ones are forbidden.
  if (forbidden) return { id: setting.id, type: setting.type, permission: false, ...inside };
  return {
    ...setting,
    ...inside,
    visibility: setting.controller && setting.controller !== controller ? false : setting.visibility,
    options: setting.options && allowedOptions(setting.options),
    columns: setting.columns?.map((column, index) => (setting.columnPermissions?.[index] === false ? {} : column)),
  };
}

/** The form as plain JSON for the inspector, holding nothing that the user may not see. */
export function portableForm(form: Form, controller: Setting["controller"] = "Keypad"): Form {
  return JSON.parse(JSON.stringify(form.map((setting) => strip(setting, false, controller)))) as Form;
}
