import { isField, type Field, type Form, type Setting } from "./setting";

export interface Placed {
  field: Field;
  /** Denied by its own `permission`, or by that of a container, row or column. */
  forbidden: boolean;
  /** Its own sync switch, else that of the nearest container with one. */
  sync: string | undefined;
}

export function isCellForbidden(table: Setting, row: number, column: number): boolean {
  return table.rowPermissions?.[row] === false || table.columnPermissions?.[column] === false;
}

/** Every setting that holds a value, in form order. An id may occur more than once. */
export function fieldsOf(form: Form): Placed[] {
  const found: Placed[] = [];
  function visit(setting: Setting, denied: boolean, outerSync?: string): void {
    const forbidden = denied || setting.permission === false;
    const sync = setting.sync || outerSync;
    if (isField(setting)) found.push({ field: setting, forbidden, sync });
    setting.settings?.forEach((child) => visit(child, forbidden, sync));
    setting.rows?.forEach((cells, row) =>
      cells.forEach((cell, column) => visit(cell, forbidden || isCellForbidden(setting, row, column), sync)),
    );
  }
  form.forEach((setting) => visit(setting, false));
  return found;
}

/** The ids of the settings that each sync switch shares. */
export function syncGroups(form: Form): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const { field, sync } of fieldsOf(form)) {
    if (!sync || sync === field.id) continue;
    const ids = groups.get(sync) ?? [];
    if (!ids.includes(field.id)) groups.set(sync, [...ids, field.id]);
  }
  return groups;
}
