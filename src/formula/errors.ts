export const ERROR_CODES = [
  "argumentCount",
  "assignment",
  "badJson",
  "cannotConfigure",
  "cannotExecute",
  "decimalComma",
  "denied",
  "discarded",
  "expected",
  "expectedOperator",
  "expectedTarget",
  "expectedValue",
  "forbidden",
  "locked",
  "macroFailed",
  "mathsNeedsBraces",
  "missingPath",
  "noMacro",
  "noRoot",
  "notAValue",
  "notBoolean",
  "notFinite",
  "notNumber",
  "notOwner",
  "onlyGM",
  "paused",
  "readOnly",
  "refused",
  "tooDeep",
  "tooLong",
  "unclosed",
  "unexpected",
  "unfinishedPath",
  "unknownFunction",
  "unknownWord",
] as const;

export type ErrorCode = (typeof ERROR_CODES)[number];
export type ErrorData = Record<string, string | number | undefined>;

/** A fault in a formula, as data. The caller puts it into words. */
export class FormulaError extends Error {
  override name = "FormulaError";
  readonly code: ErrorCode;
  /** Where in the source it is, counted from 0. */
  readonly position: number;
  readonly data: ErrorData;

  constructor(code: ErrorCode, position: number, data: ErrorData = {}) {
    super(`${code} at ${position}`);
    this.code = code;
    this.position = position;
    this.data = data;
  }
}
