// Finds what is wrong with steps and presets, and where.
import { isSameName } from "../../base/names";
import { isRecord } from "../../../form";
import { isScalar } from "../../../formula";
import { ACTION_IDS } from "../../../link/names";
import { compiled } from "../../formula/compiled";
import { t } from "../../base/i18n";
import { isBlank } from "../../foundry/lookup";
import { messageOf, UserError } from "../../base/notify";
import * as Format from "./format";

export type Path = (string | number)[];

const PRESET_FIELDS = ["name", "formerly", "version", "title", "icon", "variables", ...Format.GESTURES];

export class Fault extends UserError {
  readonly path: Path;

  constructor(path: Path, message: string) {
    super(message);
    this.path = path;
  }
}

export interface Checking {
  /** Written by a later version, whose steps and choices are kept and fail only when they run. */
  isNewer?: boolean;
  /** Collects the names of fields that mean nothing here. */
  unknown?: Set<string>;
}

function insist(isFine: unknown, path: Path, text: string, data: Record<string, string | number> = {}): asserts isFine {
  if (!isFine) throw new Fault(path, t(`custom.faults.${text}`, { field: String(path.at(-1)), ...data }));
}

function noteUnknown(record: object, known: readonly string[], { unknown }: Checking): void {
  for (const name of Object.keys(record)) if (!known.includes(name)) unknown?.add(name);
}

export function secondsOf(value: unknown, field: string): number {
  const seconds = typeof value === "string" || typeof value === "number" ? Number(value) : NaN;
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
  else if (type !== "data") insist(isScalar(value), [field], "text");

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
  noteUnknown(step, Object.keys(Format.STEP_FIELDS[kind]), checking);
  for (const [field, type] of Format.fieldsOfStep(kind)) {
    if (isBlank(step[field])) continue;
    await checkField(type, step[field], field, checking).catch((error: unknown) => {
      throw new Fault([...path, field], messageOf(error));
    });
  }
}

export async function checkSteps(steps: unknown, path: Path, checking: Checking): Promise<Format.Step[]> {
  insist(Array.isArray(steps), path, "steps");
  for (const [index, step] of steps.entries()) await checkStep(step, [...path, index], checking);
  return steps;
}

export async function checkPreset(preset: unknown, path: Path, checking: Checking): Promise<Format.Preset> {
  insist(isRecord(preset), path, "name");
  const { name, formerly, variables } = preset;
  insist(typeof name === "string" && name.trim(), [...path, "name"], "name");
  noteUnknown(preset, PRESET_FIELDS, checking);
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
  const { version = Format.FORMAT_VERSION, presets } = input;
  insist(typeof version === "number" && Number.isInteger(version) && version > 0, ["version"], "version");
  const within = { ...checking, isNewer: version > Format.FORMAT_VERSION };
  if (!("presets" in input)) return { version, presets: [await checkPreset(input, [], within)] };

  insist(Array.isArray(presets) && presets.length > 0, ["presets"], "library");
  const checked: Format.Preset[] = [];
  for (const [index, each] of presets.entries()) {
    const preset = await checkPreset(each, ["presets", index], within);
    const isTaken = checked.some(({ name }) => isSameName(name, preset.name));
    insist(!isTaken, ["presets", index, "name"], "twice", { name: preset.name });
    checked.push(preset);
  }
  return { ...input, version, presets: checked };
}
