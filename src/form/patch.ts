import { isField, type Form, type Setting } from "./setting";

function contains(setting: Setting, id: string): boolean {
  const inside = [...(setting.settings ?? []), ...(setting.rows?.flat() ?? [])];
  return setting.id === id || inside.some((child) => contains(child, id));
}

function has(form: Form, id: string): boolean {
  return form.some((setting) => contains(setting, id));
}

function padded<T>(list: T[] | undefined, length: number, filler: T): T[] {
  return Array.from({ length }, (_, index) => list?.[index] ?? filler);
}

/** The new columns are padded to one width, so that the existing cells stay under their headings. */
function prependColumns(table: Setting, patch: Setting): Setting {
  const { prependColumns: columns = [], prependRows: rows = [] } = patch;
  const width = Math.max(columns.length, ...rows.map((cells) => cells.length));
  if (width === 0) return table;
  const height = Math.max(rows.length, table.rows?.length ?? 0);
  return {
    ...table,
    columns: [...padded(columns, width, {}), ...(table.columns ?? [])],
    columnVisibility: [...padded(patch.prependColumnVisibility, width, true), ...(table.columnVisibility ?? [])],
    columnPermissions: [...padded([], width, true), ...(table.columnPermissions ?? [])],
    rows: padded(table.rows, height, []).map((cells, row) => [...padded(rows[row], width, {}), ...cells]),
  };
}

function merge(setting: Setting, patch: Setting): Setting {
  const { appendOptions, prependColumns: _c, prependColumnVisibility: _v, prependRows: _r, ...keys } = patch;
  const merged = { ...setting, ...keys };
  if (appendOptions) merged.options = [...(merged.options ?? []), ...appendOptions];
  return prependColumns(merged, patch);
}

function overwrite(form: Form, patch: Setting): Form {
  return form.map((setting) => {
    if (setting.id === patch.id) return merge(setting, patch);
    const copy = { ...setting };
    if (setting.settings) copy.settings = overwrite(setting.settings, patch);
    if (setting.rows) copy.rows = setting.rows.map((cells) => overwrite(cells, patch));
    return copy;
  });
}

/** Puts `added` beside its anchor. An anchor in a table or a `multiItem` stands for that whole block. */
function insert(form: Form, added: Setting): Form {
  const anchor = added.before || added.after;
  const index = anchor ? form.findIndex((setting) => contains(setting, anchor)) : -1;
  const holder = form[index];
  if (!holder) return [...form, added];
  if (holder.id !== anchor && holder.type === "wrapper") {
    return form.with(index, { ...holder, settings: insert(holder.settings ?? [], added) });
  }
  return form.toSpliced(added.before ? index : index + 1, 0, added);
}

/**
 * Applies a `settingsConfig` to a form: an entry with an existing id overwrites the keys that it gives, and any
 * other is added. A patch to an id that does not exist is skipped. Neither argument is changed.
 */
export function patchForm(form: Form, patch: Form): Form {
  return patch.reduce(
    (result, entry) => {
      // Layout ids may repeat within one config, so a whole layout entry never overwrites its own sibling.
      const targets = entry.type && !isField(entry) ? form : result;
      if (entry.id && has(targets, entry.id)) return overwrite(result, entry);
      return entry.type ? insert(result, merge({}, entry)) : result;
    },
    [...form],
  );
}
