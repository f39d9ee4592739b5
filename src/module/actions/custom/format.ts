// What steps and presets are. The form, the checks and the runner all follow these tables.
export const FORMAT_VERSION = 1;
export const GESTURES = ["press", "doubleTap", "hold", "release", "turn"] as const;
export const LONGEST_PAUSE_SECONDS = 3600;
export const VARIABLE_NAME = /^(?!constructor$|prototype$)[A-Za-z]\w*$/;

/** A list gives the choices, and its first is the default. `data` is text, or any mapping or list. */
export type FieldType = "text" | "formula" | "expression" | "seconds" | "action" | "mapping" | "data" | string[];

/** A step is a mapping that has one of these kinds as a key, and any of that kind's other fields. */
export const STEP_FIELDS = {
  formula: { formula: "formula" },
  use: { use: "text", with: ["none", "shift", "ctrl", "alt", "rightClick"] },
  macro: { macro: "text", args: "mapping" },
  action: { action: "action", settings: "mapping" },
  delay: { delay: "seconds" },
  wait: { wait: "expression", timeout: "seconds" },
  notify: { notify: "text", level: ["info", "warn", "error"] },
  webhook: { webhook: "text", method: ["POST", "GET", "PUT", "PATCH", "DELETE"], body: "data", timeout: "seconds" },
} satisfies Record<string, Record<string, FieldType>>;

export type Gesture = (typeof GESTURES)[number];
export type StepKind = keyof typeof STEP_FIELDS;
export type Step = Record<string, unknown>;
export type Variables = Record<string, string | number | boolean>;

export interface Preset extends Partial<Record<Gesture, Step[]>> {
  name: string;
  /** Its earlier names, under which keys still find it. */
  formerly?: string[];
  /** The format of the file that it came from, if that is newer than its library's. */
  version?: number;
  title?: string;
  icon?: string;
  variables?: Variables;
}

/** What is stored, and what a file holds. Fields that this version does not know stay, at every level. */
export interface Library {
  version: number;
  presets: Preset[];
}

export const STEP_KINDS = Object.keys(STEP_FIELDS) as StepKind[];

export function fieldsOfStep(kind: StepKind): [string, FieldType][] {
  return Object.entries(STEP_FIELDS[kind]);
}

export function kindsOf(step: Step): StepKind[] {
  return STEP_KINDS.filter((kind) => Object.hasOwn(step, kind));
}
