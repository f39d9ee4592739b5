// Turns a key's settings, or the preset that they name, into steps.
import { isRecord } from "../../../form";
import { typedNumber, typedSwitch } from "../../../form/typed";
import type { KeySettings } from "../../api/deck-action";
import { t } from "../../base/i18n";
import { isBlank } from "../../foundry/lookup";
import { UserError } from "../../base/notify";
import { checkSteps, type Checking } from "./check";
import * as Format from "./format";
import { jsonIn } from "./json-body";
import { findPreset } from "./store";
import { readYaml } from "./yaml";

/** The steps that the inspector has fields for. Any more are written as YAML. */
export const STEP_IDS = ["step1", "step2", "step3", "step4", "step5", "step6"] as const;

/** A step's other fields depend on its kind. */
type StepSettings = { kind: string } & Record<string, unknown>;
type GestureSettings = Record<(typeof STEP_IDS)[number], StepSettings> & { yaml: string };

interface PresetSettings {
  name: string;
  values?: unknown;
}

export interface Script {
  preset?: Format.Preset;
  variables: Format.Variables;
  has(gesture: Format.Gesture): boolean;
  steps(gesture: Format.Gesture): Promise<Format.Step[]>;
}

/** A body that is no JSON is sent as the text that it is. */
export async function readField(type: Format.FieldType, value: unknown): Promise<unknown> {
  const isStructured = type === "mapping" || (type === "data" && /^\s*(\[|\{(?!\{))/.test(String(value)));
  if (!isStructured || typeof value !== "string") return value;
  return readYaml(value, (data) => data).catch((error: unknown) => {
    // YAML refuses an expression outside quotes, which JSON as text may have.
    if (type === "data" && jsonIn(value)) return value;
    throw error;
  });
}

export function readSteps(text: string, checking: Checking = {}): Promise<Format.Step[]> {
  return readYaml(text, (steps) => checkSteps(steps ?? [], [], checking));
}

async function stepOf(own: StepSettings): Promise<Format.Step> {
  const kind = Format.STEP_KINDS.find((each) => each === own.kind);
  if (!kind) throw new UserError(t("kit.unknownChoice", { value: String(own.kind) }));
  const fields = Format.fieldsOfStep(kind).map(async ([name, type]) => [name, await readField(type, own[name])]);
  return Object.fromEntries(await Promise.all(fields));
}

/** A step that is not in use hides those after it, which then do not run. */
function filledIn(gesture: GestureSettings): StepSettings[] {
  const all = STEP_IDS.map((id) => gesture[id]);
  const end = all.findIndex(({ kind }) => kind === "none");
  return end < 0 ? all : all.slice(0, end);
}

/** A key's value takes the type of the default, so that a number stays a number. */
function valueOf(name: string, fallback: Format.Variables[string], given: unknown): Format.Variables[string] {
  if (isBlank(given)) return fallback;
  const text = String(given);
  if (typeof fallback === "string") return text;
  const value = typeof fallback === "number" ? typedNumber(text) : typedSwitch(text);
  if (value !== undefined) return value;
  throw new UserError(t("custom.wrongType", { name, value: text, fallback: String(fallback) }));
}

function presetScript({ name, values }: PresetSettings): Script {
  const preset = findPreset(String(name));
  if (!preset) throw new UserError(t("custom.noPreset", { name }));
  const given = (variable: string): unknown =>
    isRecord(values) && Object.hasOwn(values, variable) ? values[variable] : undefined;
  const variables = Object.entries(preset.variables ?? {}).map(([variable, fallback]) => [
    variable,
    valueOf(variable, fallback, given(variable)),
  ]);
  return {
    preset,
    variables: Object.fromEntries(variables),
    has: (gesture) => Boolean(preset[gesture]?.length),
    steps: async (gesture) => preset[gesture] ?? [],
  };
}

export function scriptOf(settings: KeySettings): Script {
  if (!isBlank(settings.preset.name)) return presetScript(settings.preset);
  return {
    variables: {},
    has: (gesture) => filledIn(settings[gesture]).length > 0 || !isBlank(settings[gesture].yaml),
    async steps(gesture) {
      const { yaml }: GestureSettings = settings[gesture];
      const more = isBlank(yaml) ? [] : await readSteps(String(yaml));
      return [...(await Promise.all(filledIn(settings[gesture]).map(stepOf))), ...more];
    },
  };
}
