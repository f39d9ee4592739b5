export const VALUE_TYPES = ["textbox", "textarea", "number", "range", "checkbox", "color", "select"] as const;
export const LAYOUT_TYPES = [
  "wrapper",
  "multiItem",
  "table",
  "label",
  "note",
  "text",
  "line",
  "line-left",
  "line-right",
] as const;

export type ValueType = (typeof VALUE_TYPES)[number];
export type SettingType = ValueType | (typeof LAYOUT_TYPES)[number];
export type SettingValue = string | number | boolean;

/** Setting id to expected value. Every pair must match. */
export type Condition = Record<string, unknown>;
/** One matching condition in a list is enough, and `hideOn` wins. */
export type Visibility = boolean | { showOn?: Condition[]; hideOn?: Condition[] };

/** A choice, or with `children` a group of them. */
export interface SelectOption {
  value?: SettingValue;
  label?: string;
  children?: SelectOption[];
  permission?: boolean;
  indent?: boolean | number | string;
  /** A heading that cannot be chosen. */
  folder?: boolean;
}

export interface TableColumn {
  label?: string;
  link?: string;
}

/** One entry of a `settingsConfig`. Without `type` it is a patch to an existing id, or an empty table cell. */
export interface Setting {
  /** `a.b` is stored as `settings.a.b`. */
  id?: string;
  type?: SettingType;
  label?: string;
  hint?: string;
  /** The address of a help page. */
  link?: string;
  indent?: boolean | number | string;
  /** A falsy default counts as absent: write a zero as `"0"`. */
  default?: SettingValue;
  /** The id of the switch that shares this value, or all that this container holds, between keys. */
  sync?: string;
  visibility?: Visibility;
  /** `false` leaves the setting out. */
  permission?: boolean;
  /** Shows the setting only for keys, or only for dials. */
  controller?: "Keypad" | "Encoder";

  // textbox, textarea, number
  placeholder?: string;
  /** The kind of preview and completions that the inspector asks the module for as the user types. */
  assist?: string;

  // number, range
  min?: number | string;
  max?: number | string;
  step?: number | string;
  stepSize?: number | string;
  displayValue?: boolean;

  // select
  options?: SelectOption[];

  // wrapper, multiItem
  settings?: Setting[];
  expandable?: boolean;
  expanded?: boolean;

  // table
  columns?: TableColumn[];
  rows?: Setting[][];
  columnVisibility?: Visibility[];
  rowVisibility?: Visibility[];
  columnPermissions?: boolean[];
  rowPermissions?: boolean[];

  // label, note, text
  font?: string;
  note?: string;
  value?: string;
  fontSize?: number | string;
  center?: boolean;

  // patches
  before?: string;
  after?: string;
  appendOptions?: SelectOption[];
  prependColumns?: TableColumn[];
  prependColumnVisibility?: Visibility[];
  prependRows?: Setting[][];
}

export type Form = Setting[];
export type Settings = Record<string, unknown>;

/** A setting that holds a value. */
export type Field = Setting & { id: string; type: ValueType };

export function isField(setting: Setting): setting is Field {
  return Boolean(setting.id) && VALUE_TYPES.some((type) => type === setting.type);
}

export function isChoosable(option: SelectOption): boolean {
  return option.permission !== false && !option.folder && !option.children && option.value !== undefined;
}
