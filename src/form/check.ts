import { isRecord, isSafePath } from "./paths";
import { LAYOUT_TYPES, VALUE_TYPES } from "./setting";

export type FormProblemCode =
  | "notList"
  | "notObject"
  | "notText"
  | "missingType"
  | "unknownType"
  | "missingId"
  | "badId"
  | "badVisibility"
  | "tooDeep";

export interface FormProblem {
  /** Where in the config, such as `[2].settings[0].type`. Empty for the config itself. */
  path: string;
  problem: FormProblemCode;
}

/** Far deeper than any real form. It stops a config that contains itself. */
const MAX_DEPTH = 32;

type Check = (value: unknown, path: string, depth: number) => FormProblem[];

const listOf =
  (check: Check): Check =>
  (value, path, depth) => {
    if (!Array.isArray(value)) return [{ path, problem: "notList" }];
    if (depth > MAX_DEPTH) return [{ path, problem: "tooDeep" }];
    const problems: FormProblem[] = [];
    value.some((item, index) => {
      problems.push(...check(item, `${path}[${index}]`, depth + 1));
      return problems.at(-1)?.problem === "tooDeep";
    });
    return problems;
  };

/** Checks the keys that are present. Keys that we do not know are the author's own business. */
function checkKeys(value: unknown, path: string, depth: number, checks: Record<string, Check>): FormProblem[] {
  if (!isRecord(value)) return [{ path, problem: "notObject" }];
  return Object.entries(checks).flatMap(([key, check]) =>
    value[key] == null ? [] : check(value[key], `${path}.${key}`, depth),
  );
}

const text: Check = (value, path) => (typeof value === "string" ? [] : [{ path, problem: "notText" }]);
const objects = listOf((value, path, depth) => checkKeys(value, path, depth, {}));
const options: Check = listOf((value, path, depth) => checkKeys(value, path, depth, { children: options }));
const list = listOf(() => []);

const visibility: Check = (value, path, depth) => {
  if (isRecord(value)) return checkKeys(value, path, depth, { showOn: objects, hideOn: objects });
  return value == null || typeof value === "boolean" ? [] : [{ path, problem: "badVisibility" }];
};

function checkIdentity({ id, type }: Record<string, unknown>, path: string, isCell: boolean): FormProblem[] {
  if (type == null) return id || isCell ? [] : [{ path: `${path}.type`, problem: "missingType" }];
  if (LAYOUT_TYPES.some((known) => known === type)) return [];
  if (!VALUE_TYPES.some((known) => known === type)) return [{ path: `${path}.type`, problem: "unknownType" }];
  if (!id) return [{ path: `${path}.id`, problem: "missingId" }];
  const usable = typeof id !== "string" || (isSafePath(id) && id.split(".")[0] !== "version");
  return usable ? [] : [{ path: `${path}.id`, problem: "badId" }];
}

const setting =
  (isCell: boolean): Check =>
  (value, path, depth) => [
    ...(isRecord(value) ? checkIdentity(value, path, isCell) : []),
    ...checkKeys(value, path, depth, SETTING_KEYS),
  ];

const settings = listOf(setting(false));
const rows = listOf(listOf(setting(true)));

const SETTING_KEYS: Record<string, Check> = {
  id: text,
  before: text,
  after: text,
  assist: text,
  visibility,
  settings,
  options,
  appendOptions: options,
  columns: objects,
  prependColumns: objects,
  rows,
  prependRows: rows,
  columnVisibility: listOf(visibility),
  rowVisibility: listOf(visibility),
  prependColumnVisibility: listOf(visibility),
  columnPermissions: list,
  rowPermissions: list,
};

/** What is wrong with a `settingsConfig`. With no problems it is safe to use as a `Form`. */
export function checkForm(input: unknown): FormProblem[] {
  return settings(input, "", 0);
}
