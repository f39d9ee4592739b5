import { compareNames } from "../../base/names";
import type { SelectOption, Setting, Visibility } from "../../../form";
import { typedNumber } from "../../../form/typed";
import { t } from "../../base/i18n";
import { UserError } from "../../base/notify";

export { signed } from "../../base/signed";

/** A setting whose label is the translation of `text`. */
export function field(id: string, type: Setting["type"], text: string, more: Setting = {}): Setting {
  return { id, type, label: t(text), ...more };
}

/** A drop-down list labelled `<text>.label`, whose options are labelled `<text>.<value>`. */
export function select(id: string, text: string, values: readonly string[], more: Setting = {}): Setting {
  const options = values.map((value) => ({ value, label: t(`${text}.${value}`) }));
  return field(id, "select", `${text}.label`, { options, ...more });
}

/** A list of things in the world. It starts blank, so that a key never acts on whatever happens to be first. */
export function picker(id: string, text: string, options: SelectOption[], more: Setting = {}): Setting {
  return field(id, "select", text, { options: [{ value: "", label: t("kit.choose") }, ...options], ...more });
}

export function when(id: string, ...values: unknown[]): { visibility: Visibility } {
  return { visibility: { showOn: values.map((value) => ({ [id]: value })) } };
}

export function byLabel(options: SelectOption[]): SelectOption[] {
  return options.toSorted((a, b) => compareNames(a.label ?? "", b.label ?? ""));
}

/** The number in a setting, or nothing if it is blank. `text` is the translation key of the setting's label. */
export function optionalNumber(value: unknown, text: string): number | undefined {
  const typed = String(value ?? "").trim();
  if (typed === "") return undefined;
  const number = typedNumber(typed);
  if (number === undefined) throw new UserError(t("kit.notNumber", { setting: t(text), value: typed }));
  return number;
}

export function requiredNumber(value: unknown, text: string): number {
  const number = optionalNumber(value, text);
  if (number === undefined) throw new UserError(t("kit.noNumber", { setting: t(text) }));
  return number;
}

/** The remainder that is never negative. */
export function wrap(number: number, length: number): number {
  return ((number % length) + length) % length;
}
