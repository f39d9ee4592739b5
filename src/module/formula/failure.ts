import { FormulaError, type ErrorCode } from "../../formula";
import { t } from "../base/i18n";
import { UserError } from "../base/notify";

/** A formula's fault in the user's language. Its first sentence is short enough for a key. */
export class FormulaFailure extends UserError {
  readonly code: ErrorCode;
  /** Where in the formula it is, counted from 0. */
  readonly position: number;

  constructor({ code, position, data: { suggestion, ...data } }: FormulaError) {
    // Foundry would take braces in a translation for a placeholder.
    const values = { ...data, braces: "{{ }}", json: `'{"amount": 5}'` };
    const sentences = [
      t(`formula.errors.${code}`, values),
      suggestion && t("formula.suggestion", { suggestion }),
      t("formula.position", { position: position + 1 }),
    ];
    super(sentences.filter(Boolean).join(" "));
    this.code = code;
    this.position = position;
  }
}

export function rethrowWorded(error: unknown): never {
  throw error instanceof FormulaError ? new FormulaFailure(error) : error;
}

export function worded<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    return rethrowWorded(error);
  }
}
