// Reads the settings of an `action` step against that action's form, so that a slip never leaves a default in its place.
import { getPath, isRecord, setPath, withDefaults } from "../../../form";
import type { Field, Form, SelectOption, Settings } from "../../../form";
import { foldName, typedColor, typedNumber, typedSwitch } from "../../../form/typed";
import { fieldsOf } from "../../../form/walk";
import { isScalar, nearest } from "../../../formula";
import { t } from "../../base/i18n";
import { isBlank } from "../../foundry/lookup";
import { Fault, insist, type Path } from "./fault";
import { fill, type Scope } from "./fill";

/** Settings with these assistants hold plain names. Any other assistant marks a setting that is parsed. */
const NAME_ASSISTS = ["poolGroup", "poolAction"];
const MOST_CHOICES_NAMED = 20;

export interface GivenSetting {
  /** With the options of every setting that shares its id. */
  field: Field;
  value: unknown;
  path: Path;
}

function holdsArguments({ id }: Field): boolean {
  return /(^|\.)args$/.test(id);
}

/** It is text that its action reads by itself, such as a formula. */
function isParsed({ field, value }: GivenSetting): boolean {
  if (holdsArguments(field)) return typeof value === "string";
  return Boolean(field.assist && !NAME_ASSISTS.includes(field.assist));
}

function optionsOf(options: SelectOption[] = []): SelectOption[] {
  return options.flatMap((option) =>
    option.value === undefined || option.folder ? optionsOf(option.children) : option,
  );
}

function fieldsById(form: Form): Map<string, Field> {
  const fields = new Map<string, Field>();
  for (const { field } of fieldsOf(form)) {
    const first = fields.get(field.id);
    const options = [...(first?.options ?? []), ...optionsOf(field.options)];
    // Shown in several places, it has no one rule for when it counts.
    fields.set(field.id, first ? { ...first, options, visibility: undefined } : { ...field, options });
  }
  return fields;
}

function choiceOf({ field: { id, options = [] }, value, path }: GivenSetting): unknown {
  const [text, folded] = [String(value), foldName(String(value))];
  const labelled = options.filter(({ label = "" }) => foldName(label) === folded);
  const option =
    options.find((each) => String(each.value) === text) ??
    options.find((each) => foldName(String(each.value)) === folded) ??
    (labelled.length === 1 ? labelled[0] : undefined);
  // A list of things in the world starts blank, and its action also finds them by name or id.
  if (!option && options[0]?.value === "") return value;
  const choices = options.filter(({ permission }) => permission !== false).map((each) => each.value);
  insist(option, path, "choice", { field: id, value: text, choices: choices.slice(0, MOST_CHOICES_NAMED).join(", ") });
  return option.value;
}

function insisting(read: (value: unknown) => unknown, fault: string): (given: GivenSetting) => unknown {
  return ({ field, value, path }) => {
    const result = read(value);
    insist(result !== undefined, path, fault, { field: field.id, value: String(value) });
    return result;
  };
}

const asNumber = insisting(typedNumber, "number");
const READERS: Record<Field["type"], (given: GivenSetting) => unknown> = {
  textbox: ({ value }) => value,
  textarea: ({ value }) => value,
  number: asNumber,
  range: asNumber,
  checkbox: insisting(typedSwitch, "switch"),
  color: insisting((value) => [typedColor(String(value))].find((color) => CSS.supports("color", color)), "color"),
  select: choiceOf,
};

/** The value as the inspector would have stored it. */
export function storedValue(given: GivenSetting): unknown {
  const { field, value, path } = given;
  if (holdsArguments(field) && typeof value === "object" && value) return JSON.stringify(value);
  insist(isScalar(value), path, "text", { field: field.id });
  return isBlank(value) ? value : READERS[field.type](given);
}

/** It would have no effect, since the list that it belongs to was left at a default. */
function requireInEffect(all: GivenSetting[], form: Form): void {
  const named = new Set(all.map(({ field }) => field.id));
  const defaults = withDefaults(form, {});
  for (const { field, path } of all) {
    const { showOn = [] } = typeof field.visibility === "object" ? field.visibility : {};
    const lacking = showOn.map((condition) =>
      Object.entries(condition).filter(([id, value]) => !named.has(id) && getPath(defaults, id) !== value),
    );
    const [needed] = lacking[0] ?? [];
    if (!needed || lacking.some((each) => each.length === 0)) continue;
    throw new Fault(path, t("custom.faults.noEffect", { field: field.id, needed: needed.join(": ") }));
  }
}

/** Each of the nested or dotted settings, with its field. Throws a `Fault` for any that is wrong as it stands. */
export function readSettings(settings: Settings, form: Form, path: Path = []): GivenSetting[] {
  const fields = fieldsById(form);
  const ids = [...fields.keys()];
  function read(branch: Settings, prefix: string, within: Path): GivenSetting[] {
    return Object.entries(branch).flatMap(([name, value]) => {
      const [id, at] = [prefix + name, [...within, name]];
      const field = fields.get(id) ?? fields.get(ids.find((each) => foldName(each) === foldName(id)) ?? "");
      if (isRecord(value) && !(field && holdsArguments(field))) return read(value, `${id}.`, at);
      if (id === "version") return [];
      const meant = field ? id : (nearest(id, ids) ?? ids.find((each) => each.endsWith(`.${id}`)));
      insist(field, at, meant ? "nearSetting" : "noSetting", { field: id, meant: meant ?? "" });
      return { field, value, path: at };
    });
  }
  const all = read(settings, "", path);
  for (const given of all) {
    const text = JSON.stringify(given.value ?? "");
    insist(!isParsed(given) || !/@vars\b/.test(text), given.path, "parsedSetting", { field: given.field.id });
    if (isParsed(given) || !text.includes("{{")) storedValue(given);
  }
  requireInEffect(all, form);
  return all;
}

/** Another action's settings, nested, with their expressions filled in. */
export async function fillSettings(settings: Settings, form: Form, scope: Scope): Promise<Settings> {
  const filled: Settings = {};
  for (const given of readSettings(settings, form)) {
    const value = isParsed(given) ? given.value : await fill(given.value, scope);
    setPath(filled, given.field.id, storedValue({ ...given, value }));
  }
  return filled;
}

/** Whether a name is one of the form's settings, or the start of some. */
export function namesSetting(name: string, form: Form): boolean {
  return fieldsOf(form).some(({ field: { id } }) => id === name || id.startsWith(`${name}.`));
}
