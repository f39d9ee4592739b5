import { getPath } from "./paths";
import { isField, type Field, type Form, type Setting, type Settings } from "./setting";
import { isBadNumber } from "./typed";
import { visibilityTest } from "./visibility";

/** Each number setting of a form, with the containers around it. */
const numberFields = new WeakMap<Form, { field: Field; around: Setting[] }[]>();

function collect(settings: Setting[], around: Setting[]): { field: Field; around: Setting[] }[] {
  return settings.flatMap((setting) => {
    if (isField(setting)) return setting.type === "number" ? { field: setting, around } : [];
    return collect([...(setting.settings ?? []), ...(setting.rows?.flat() ?? [])], [...around, setting]);
  });
}

/** The first number setting in view that holds something else. An adapter might read "-2d6" as -2. */
export function badNumberIn(form: Form, settings: Settings): { setting: string; value: string } | undefined {
  const fields = numberFields.get(form) ?? collect(form, []);
  numberFields.set(form, fields);
  const bad = fields.filter(({ field }) => isBadNumber(getPath(settings, field.id)));
  if (bad.length === 0) return undefined;
  const isVisible = visibilityTest(form, settings);
  const { field } =
    bad.find(({ field, around }) => [field, ...around].every((each) => isVisible(each.visibility))) ?? {};
  return field && { setting: field.label ?? field.id, value: String(getPath(settings, field.id)).trim() };
}
