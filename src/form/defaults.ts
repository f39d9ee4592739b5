import { deletePath, getPath, isRecord, setPath } from "./paths";
import { isChoosable } from "./setting";
import type { Field, Form, SelectOption, Settings, SettingValue, ValueType } from "./setting";
import { fieldsOf } from "./walk";

/** The format of a key's stored settings. It is kept in their `version` field, which version 1 leaves out. */
export const SETTINGS_VERSION = 1;

export function settingsVersion(stored: Settings): number {
  return typeof stored.version === "number" ? stored.version : 1;
}

const BLANK: Record<ValueType, SettingValue> = {
  textbox: "",
  textarea: "",
  number: "",
  range: 1,
  checkbox: false,
  color: "#000000",
  select: "",
};

function firstChoice(options: SelectOption[] = []): SettingValue | undefined {
  for (const option of options) {
    if (option.permission === false) continue;
    const value = isChoosable(option) ? option.value : firstChoice(option.children);
    if (value !== undefined) return value;
  }
  return undefined;
}

function defaultOf(field: Field): SettingValue {
  return field.default || (firstChoice(field.options) ?? BLANK[field.type]);
}

/** Number inputs give strings and colour inputs lower case, whichever way the default is written. */
function isDefault(field: Field, value: unknown): boolean {
  const fallback = defaultOf(field);
  const loose = typeof value === "string" && ["number", "range", "color"].includes(field.type);
  return loose ? value.toLowerCase() === String(fallback).toLowerCase() : value === fallback;
}

/** Where an id repeats, its first setting gives the default. */
function fieldsById(form: Form): Map<string, Field> {
  const fields = new Map<string, Field>();
  for (const { field } of fieldsOf(form)) if (!fields.has(field.id)) fields.set(field.id, field);
  return fields;
}

function copyOf(stored: unknown): Settings {
  return isRecord(stored) ? structuredClone(stored) : {};
}

/** A fresh copy in which every setting has a value, hidden and forbidden ones too. */
export function withDefaults(form: Form, stored: unknown): Settings {
  const settings = copyOf(stored);
  for (const [id, field] of fieldsById(form)) {
    if (getPath(settings, id) == null) setPath(settings, id, defaultOf(field));
  }
  return settings;
}

/** What a key stores: the values that differ from their defaults, and all that the form does not know. */
export function withoutDefaults(form: Form, settings: Settings): Settings {
  const stored = copyOf(settings);
  for (const [id, field] of fieldsById(form)) if (isDefault(field, getPath(stored, id))) deletePath(stored, id);
  return stored;
}

/**
 * Stored settings after one edit. No other value is touched, since one that equals its default in this form
 * may be a deliberate choice under another game system.
 */
export function withEdit(form: Form, stored: Settings, id: string, value: SettingValue): Settings {
  const edited = copyOf(stored);
  const field = fieldsById(form).get(id);
  if (field && isDefault(field, value)) deletePath(edited, id);
  else setPath(edited, id, value);
  return edited;
}
