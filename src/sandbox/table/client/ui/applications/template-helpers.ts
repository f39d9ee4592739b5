import Handlebars from "handlebars";
import { el } from "../dom";
import { localize, world, type Data } from "../world";

type Call<Hash> = { hash: Hash };

interface SelectHash {
  selected?: unknown;
  blank?: string;
  sort?: boolean;
  localize?: boolean;
  valueAttr?: string;
  labelAttr?: string;
}

const markup = (...elements: HTMLElement[]): Handlebars.SafeString =>
  new Handlebars.SafeString(elements.map((element) => element.outerHTML).join(""));

function selectOptions(choices: object, { hash }: Call<SelectHash>): Handlebars.SafeString {
  const selected = (hash.selected instanceof Set ? [...hash.selected] : [hash.selected ?? []].flat()).map(String);
  const options = Object.entries(choices ?? {}).map(([key, choice]: [string, Data | string]) => {
    const isRecord = typeof choice === "object";
    const label = String(isRecord ? choice[hash.labelAttr ?? "label"] : choice);
    const valueAttr = hash.valueAttr ?? (Array.isArray(choices) ? "value" : "");
    const value = String((isRecord ? choice[valueAttr] : null) ?? key);
    return { value, label: hash.localize ? localize(label) : label };
  });
  if (hash.sort) options.sort((a, b) => a.label.localeCompare(b.label));
  if (hash.blank != null) options.unshift({ value: "", label: hash.localize ? localize(hash.blank) : hash.blank });
  return markup(
    ...options.map(({ value, label }) => el("option", { value, selected: selected.includes(value) }, label)),
  );
}

// Handlebars passes its own options after a helper's arguments, hence `slice(0, -1)`.
export const TEMPLATE_HELPERS: Handlebars.HelperDeclareSpec = {
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
  lt: (a, b) => a < b,
  gt: (a, b) => a > b,
  lte: (a, b) => a <= b,
  gte: (a, b) => a >= b,
  not: (value) => !value,
  and: (...args) => args.slice(0, -1).every(Boolean),
  or: (...args) => args.slice(0, -1).some(Boolean),
  ifThen: (test, yes, no) => (test ? yes : no),
  checked: (value) => (value ? "checked" : ""),
  disabled: (value) => (value ? "disabled" : ""),
  concat: (...args) => new Handlebars.SafeString(args.slice(0, -1).join("")),
  object: ({ hash }: Call<Data>) => hash,
  localize: (key: unknown, { hash }: Call<Data>) =>
    Object.keys(hash).length > 0 ? world.game.i18n.format(String(key), hash) : localize(String(key ?? "")),
  numberFormat: (value: unknown, { hash }: Call<{ decimals?: number; sign?: boolean }>) =>
    (hash.sign && Number(value) >= 0 ? "+" : "") + Number(value).toFixed(hash.decimals ?? 0),
  numberInput: (value: number, { hash }: Call<Record<string, string>>) =>
    markup(el("input", { ...hash, type: "number", value })),
  selectOptions,
};
