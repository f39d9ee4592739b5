// JSON as people edit it: with comments, trailing commas and curly quotes. The parser loads on first use.
import type { ParseError } from "jsonc-parser";
import { t } from "./i18n";
import { UserError } from "./notify";

/** Keys of `files.json`, by the parser's names for its faults. */
const CAUSES: Record<string, string> = {
  CommaExpected: "comma",
  ColonExpected: "colon",
  PropertyNameExpected: "name",
  ValueExpected: "value",
  InvalidSymbol: "value",
  CloseBraceExpected: "unclosed",
  CloseBracketExpected: "unclosed",
  UnexpectedEndOfString: "unclosed",
  InvalidEscapeCharacter: "backslash",
  EndOfFileExpected: "end",
};
const OPTIONS = { allowTrailingComma: true };

/** Rejects with a `UserError` that names the place and the cause, or the limit. */
export async function readJson(typed: string, mostLevels: number): Promise<unknown> {
  const { parse, printParseErrorCode, visit } = await import("jsonc-parser");

  function faultOf(text: string): UserError | undefined {
    let level = 0;
    const enter = (): void => {
      if (++level > mostLevels) throw new UserError(t("files.tooDeep", { most: mostLevels }));
    };
    const leave = (): void => void level--;
    const onError = (code: ParseError["error"], _at: number, _length: number, line: number, column: number): never => {
      const cause = t(`files.json.${(/^\s*[{[]/.test(text) && CAUSES[printParseErrorCode(code)]) || "other"}`);
      throw new UserError(t("files.badJson", { line: line + 1, column: column + 1, cause }));
    };
    try {
      const visitor = { onObjectBegin: enter, onArrayBegin: enter, onObjectEnd: leave, onArrayEnd: leave, onError };
      visit(text, visitor, OPTIONS);
      return undefined;
    } catch (error) {
      if (error instanceof UserError) return error;
      throw error;
    }
  }

  // Curly quotes and odd spaces are tried as plain ones second, since they may be meant as text.
  const text = [typed, typed.replace(/[“”„]/g, '"').replaceAll("\u00a0", " ")].find((each) => !faultOf(each));
  if (text === undefined) throw faultOf(typed);
  // Through JSON, as it will be stored, which also leaves out a `__proto__`.
  return JSON.parse(JSON.stringify(parse(text, [], OPTIONS)));
}
