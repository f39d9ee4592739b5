import type { SelectOption, Setting } from "../../../form";
import { t } from "../../base/i18n";
import { UserError } from "../../base/notify";
import { field } from "./fields";

export const DIRECTIONS = { next: 1, previous: -1 } as const;

/** What `byValue` holds for the value of a drop-down list. A profile from a newer version may hold any value. */
export function option<T>(byValue: Readonly<Record<string, T>>, value: unknown): T {
  const found = Object.hasOwn(byValue, String(value)) ? byValue[String(value)] : undefined;
  if (found === undefined) throw new UserError(t("kit.unknownChoice", { value: String(value) }));
  return found;
}

/** A picker whose blank has a meaning, which the translation of `blank` names. */
export function pickerOr(id: string, text: string, blank: string, options: SelectOption[]): Setting {
  return field(id, "select", text, { options: [{ value: "", label: t(blank) }, ...options] });
}

export function percentOf(value: number): number {
  return Math.min(100, Math.max(0, Math.round(value)));
}
