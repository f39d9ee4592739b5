// Finds what is wrong with steps and presets, and where.
import { foldName } from "../../base/names";
import { isRecord, type Form } from "../../../form";
import { typedNumber } from "../../../form/typed";
import { isScalar, nearest } from "../../../formula";
import { ACTION_IDS } from "../../../link/names";
import { compiled } from "../../formula/compiled";
import { isBlank } from "../../foundry/lookup";
import { messageOf } from "../../base/notify";
import { Fault, insist, type Path } from "./fault";
import * as Format from "./format";
import { isJsonBody } from "./json-body";
import { namesSetting, readSettings } from "./settings";

/** For an imported file. What is stored already is not measured. */
export const LIMITS = { kilobytes: 500, presets: 1000, steps: 200, depth: 32 };

const PRESET_FIELDS = ["name", "formerly", "version", "title", "icon", "variables", ...Format.GESTURES];

export interface Checking {
  /** Written by a later version, whose steps and choices are kept and fail only when they run. */
  isNewer?: boolean;
  isImport?: boolean;
  /** Collects the names of fields that mean nothing here. */
  unknown?: Set<string>;
  /** Gives an action's form in this world. Without it settings are not judged, since a preset may be for another. */
  formOf?(action: string): Form;
}

/** A field that is nearly one of ours is a slip, and would leave a default in its place. Others are kept. */
function noteUnknown(record: object, known: readonly string[], path: Path, { unknown, isNewer }: Checking): void {
  const lacking = known.filter((name) => !Object.hasOwn(record, name));
  for (const name of Object.keys(record).filter((each) => !known.includes(each))) {
    const meant = isNewer ? undefined : nearest(name, lacking);
    const isSlip = meant !== undefined && foldName(meant[0] ?? "") === foldName(name[0] ?? "");
    insist(!isSlip, [...path, name], "nearField", { meant: meant ?? "" });
    unknown?.add(name);
  }
}

export function secondsOf(value: unknown, field: string): number {
  const seconds = typedNumber(value) ?? NaN;
  const most = Format.LONGEST_PAUSE_SECONDS;
  insist(seconds >= 0 && seconds <= most, [field], "seconds", { value: String(value), most });
  return seconds;
}

async function checkTemplates(value: unknown): Promise<void> {
  if (typeof value === "string") await compiled.template(value);
  else if (!isScalar(value)) for (const inner of Object.values(Object(value))) await checkTemplates(inner);
}

async function checkField(type: Format.FieldType, value: unknown, field: string, checking: Checking): Promise<unknown> {
  if (type === "mapping") insist(isRecord(value), [field], "mapping");
  else if (type === "data") isJsonBody(value);
  else insist(isScalar(value), [field], "text");

  const choices: readonly unknown[] | false = type === "action" ? ACTION_IDS : Array.isArray(type) && type;
  if (choices) {
    const data = { value: String(value), choices: choices.join(", ") };
    return insist(checking.isNewer || choices.includes(value), [field], "choice", data);
  }
  if (type === "formula") return compiled.onPress(String(value));
  if (type === "expression") return compiled.expression(String(value));
  if (type === "seconds" && !String(value).includes("{{")) return secondsOf(value, field);
  return checkTemplates(value);
}

export async function checkStep(step: unknown, path: Path, checking: Checking = {}): Promise<void> {
  const kinds = isRecord(step) ? Format.kindsOf(step) : [];
  if (checking.isNewer && isRecord(step) && kinds.length !== 1) return;
  const [kind] = kinds;
  insist(isRecord(step) && kind, path, "noKind", { kinds: Format.STEP_KINDS.join(", ") });
  insist(kinds.length === 1, path, "twoKinds", { kinds: kinds.join(", ") });
  insist(!isBlank(step[kind]), [...path, kind], "blank");
  noteUnknown(step, Object.keys(Format.STEP_FIELDS[kind]), path, checking);
  for (const [field, type] of Format.fieldsOfStep(kind)) {
    if (isBlank(step[field])) continue;
    await checkField(type, step[field], field, checking).catch((error: unknown) => {
      throw new Fault([...path, field], messageOf(error));
    });
  }
  const form = kind === "action" && checking.formOf?.(String(step.action));
  if (!form) return;
  const stray = Object.keys(step).find((name) => !(name in Format.STEP_FIELDS.action) && namesSetting(name, form));
  insist(!stray, [...path, stray ?? ""], "straySetting");
  readSettings(Object(step.settings), form, [...path, "settings"]);
}

export async function checkSteps(steps: unknown, path: Path, checking: Checking): Promise<Format.Step[]> {
  insist(Array.isArray(steps), path, "steps");
  insist(!checking.isImport || steps.length <= LIMITS.steps, path, "manySteps", { most: LIMITS.steps });
  for (const [index, step] of steps.entries()) await checkStep(step, [...path, index], checking);
  return steps;
}

export async function checkPreset(preset: unknown, path: Path, checking: Checking): Promise<Format.Preset> {
  insist(isRecord(preset), path, "name");
  const { name, formerly, variables } = preset;
  insist(typeof name === "string" && name.trim(), [...path, "name"], "name");
  noteUnknown(preset, PRESET_FIELDS, path, checking);
  for (const field of ["title", "icon"]) insist(isScalar(preset[field] ?? ""), [...path, field], "text");
  const areNames = Array.isArray(formerly) && formerly.every((old) => typeof old === "string");
  insist(formerly == null || areNames, [...path, "formerly"], "names");
  insist(variables == null || isRecord(variables), [...path, "variables"], "mapping");
  for (const [variable, value] of Object.entries(variables ?? {})) {
    insist(Format.VARIABLE_NAME.test(variable), [...path, "variables", variable], "variableName");
    const isPlain = typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
    insist(isPlain, [...path, "variables", variable], "variableValue");
  }
  const within = { ...checking, isNewer: checking.isNewer || Number(preset.version) > Format.FORMAT_VERSION };
  for (const gesture of Format.GESTURES) await checkSteps(preset[gesture] ?? [], [...path, gesture], within);
  return { ...preset, name: name.trim() };
}

/** Takes a whole library, or one preset as the editor shows it. */
export async function checkLibrary(input: unknown, checking: Checking): Promise<Format.Library> {
  insist(isRecord(input) && ("presets" in input || "name" in input), [], "library");
  const [version, { presets }] = [typedNumber(input.version ?? Format.FORMAT_VERSION), input];
  insist(version !== undefined && Number.isInteger(version) && version > 0, ["version"], "version");
  const within = { ...checking, isImport: true, isNewer: version > Format.FORMAT_VERSION };
  if (!("presets" in input)) return { version, presets: [await checkPreset(input, [], within)] };

  insist(Array.isArray(presets) && presets.length > 0, ["presets"], "library");
  insist(presets.length <= LIMITS.presets, ["presets"], "manyPresets", { most: LIMITS.presets });
  const checked = new Map<string, Format.Preset>();
  for (const [index, each] of presets.entries()) {
    const preset = await checkPreset(each, ["presets", index], within);
    insist(!checked.has(foldName(preset.name)), ["presets", index, "name"], "twice", { name: preset.name });
    checked.set(foldName(preset.name), preset);
  }
  return { ...input, version, presets: [...checked.values()] };
}
