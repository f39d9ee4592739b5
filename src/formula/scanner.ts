import { FormulaError, type ErrorCode, type ErrorData } from "./errors";
import type { Evaluate, Path } from "./reader";
import { isAllowedKey } from "./views";

export const MOST_CHARACTERS = 4000;
export const MOST_LEVELS = 32;

/** What word processors and phones type in place of plain characters. Each swap keeps positions as they are. */
const LOOKALIKES: [RegExp, string][] = [
  [/[“”„]/g, '"'],
  [/[‘’‚]/g, "'"],
  [/[−–—]/g, "-"],
  [/×/g, "*"],
  [/÷/g, "/"],
];
const ODD_SPACES = /[\u00a0\u2000-\u200b\u202f\u3000\ufeff]/g;

const NUMBER = /(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?/iy;
const BRACKETED_KEY = /[\p{L}\p{N}_-]+/uy;
/** A hyphen joins words, as in a module's id, but is a minus before a number, a path or a function. */
const BARE_KEY = /[\p{L}\p{N}_]+(-\p{L}[\p{L}\p{N}_]*(?![\p{L}\p{N}_]|\s*\())*/uy;
/** An apostrophe within a word does not end a string. */
const STRING = /"(\\.|[^"\\])*"|'(\\.|'(?=\p{L})|[^'\\])*'/suy;

/** Reads an expression from the scanner's position, up to `}}` or the end. */
export type ExpressionParser = (scanner: Scanner) => Evaluate;

/** A cursor over a formula, with the pieces that the three languages share. Its patterns must be sticky. */
export class Scanner {
  position = 0;
  /** As typed, for text that is shown or stored. */
  readonly source: string;
  /** With lookalikes replaced, for matching. */
  readonly plain: string;
  readonly #parseExpression?: ExpressionParser;
  #level = 0;

  constructor(source: string, parseExpression?: ExpressionParser) {
    this.source = source.replace(ODD_SPACES, " ");
    this.plain = LOOKALIKES.reduce((text, [odd, plain]) => text.replace(odd, plain), this.source);
    this.#parseExpression = parseExpression;
  }

  get isAtEnd(): boolean {
    return this.position >= this.plain.length;
  }

  peek(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position;
    return pattern.exec(this.plain)?.[0];
  }

  take(pattern: RegExp): string | undefined {
    const text = this.peek(pattern);
    this.position += text?.length ?? 0;
    return text;
  }

  /** Like `take`, but gives the characters as they were typed. */
  takeTyped(pattern: RegExp): string | undefined {
    const start = this.position;
    return this.take(pattern) === undefined ? undefined : this.source.slice(start, this.position);
  }

  /** Returns the position after them. */
  skipSpaces(): number {
    this.take(/\s*/y);
    return this.position;
  }

  fail(code: ErrorCode, data?: ErrorData, position: number = this.position): never {
    throw new FormulaError(code, position, data);
  }

  /** Fails on the word or character ahead. */
  failHere(code: ErrorCode = "unexpected"): never {
    this.fail(code, { text: this.peek(/[@\p{L}\p{N}_.]+|./suy) });
  }

  /** Takes the text that closes what was opened at `opened`. */
  close(closer: string, opened: number): void {
    this.skipSpaces();
    if (this.isAtEnd) this.fail("unclosed", { closer }, opened);
    if (!this.plain.startsWith(closer, this.position)) this.fail("expected", { text: closer });
    this.position += closer.length;
  }

  nested<T>(parse: () => T): T {
    if (++this.#level > MOST_LEVELS) this.fail("tooDeep", { most: MOST_LEVELS });
    const result = parse();
    this.#level--;
    return result;
  }

  refuseDecimalComma(): void {
    const text = this.peek(/[+-]?\d+,\d+/y);
    if (text) this.fail("decimalComma", { text });
  }

  number(): number | undefined {
    const start = this.position;
    const text = this.take(NUMBER);
    if (text === undefined) return undefined;
    return Number.isFinite(Number(text)) ? Number(text) : this.fail("notFinite", {}, start);
  }

  /** A quoted string, with its backslashes as typed. */
  rawString(): string | undefined {
    const quote = this.peek(/["']/y);
    return quote && (this.takeTyped(STRING) ?? this.fail("unclosed", { closer: quote })).slice(1, -1);
  }

  string(): string | undefined {
    return this.rawString()?.replace(/\\([n"'\\])/g, (_, escaped: string) => (escaped === "n" ? "\n" : escaped));
  }

  /** `[John Doe]`. Brackets within it come in pairs. */
  bracketed(): string | undefined {
    const start = this.position;
    if (!this.take(/\[/y)) return undefined;
    for (let open = 1; open > 0;) {
      const text = this.take(/[^[\]]*[[\]]/y) ?? this.fail("unclosed", { closer: "]" }, start);
      open += text.endsWith("[") ? 1 : -1;
      if (open > MOST_LEVELS) this.fail("tooDeep", { most: MOST_LEVELS });
    }
    return this.source.slice(start + 1, this.position - 1);
  }

  /** `[@a.b]` or `@a.b`. */
  path(): Path | undefined {
    const start = this.position;
    const isBracketed = this.take(/\[\s*(?=@)/y) !== undefined;
    const { position } = this;
    if (!this.take(/@/y)) return undefined;
    const keys: string[] = [];
    do {
      const at = this.position;
      const key = this.take(isBracketed ? BRACKETED_KEY : BARE_KEY) ?? this.fail("expectedTarget");
      if (!isAllowedKey(key)) this.fail("forbidden", { text: key }, at);
      if (keys.push(key) > MOST_LEVELS) this.fail("tooDeep", { most: MOST_LEVELS }, at);
    } while (this.take(/\.(?=[\p{L}\p{N}_])/uy));
    if (isBracketed && this.peek(/\./y)) this.fail("unfinishedPath");
    if (isBracketed && this.peek(/\s*[-+*/]/y)) this.fail("mathsNeedsBraces", {}, this.skipSpaces());
    if (isBracketed) this.close("]", start);
    return { keys, position };
  }

  /** `{{ ... }}` */
  braces(): Evaluate | undefined {
    const start = this.position;
    if (!this.#parseExpression || !this.take(/\{\{/y)) return undefined;
    const expression = this.#parseExpression(this);
    this.close("}}", start);
    return expression;
  }

  /** A path or an expression in braces. */
  reference(): Evaluate | undefined {
    const path = this.path();
    return path ? (values) => values.read(path) : this.braces();
  }
}
