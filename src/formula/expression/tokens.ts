// mathjs reads far more than formulas allow, and knows neither paths nor the user's positions. So it is handed only
// listed operators, with a numbered symbol in place of each value and function.
import { nearest } from "../nearest";
import type { Evaluate } from "../reader";
import { MOST_LEVELS, type Scanner } from "../scanner";
import { wordValue } from "../values";
import { HELPERS, type Helper } from "./functions";

export interface Token {
  /** What mathjs is given. */
  code: string;
  position: number;
  value?: Evaluate;
  helper?: Helper;
}

interface Group {
  position: number;
  name?: string;
  commas: number;
  /** The first comma in it that stands between digits. */
  doubt?: { text: string; position: number };
}

const OPERATOR = /\*\*|[=!]==?|<=|>=|&&|\|\||\?\?|[-+*/%^<>?:]|(and|or|mod)(?![\p{L}\p{N}_])/iuy;
const PREFIX = /[-+!]|not(?![\p{L}\p{N}_])/iuy;
const WORD = /[\p{L}_][\p{L}\p{N}_]*/uy;
const END = /\}\}|;?\s*$|;\s*(?=\}\})/y;
const SPELLINGS: Record<string, string> = {
  "**": "^",
  "===": "==",
  "!==": "!=",
  "&&": "and",
  "||": "or",
  "!": "not",
  mod: "%",
};

class Tokenizer {
  readonly #scanner: Scanner;
  readonly #tokens: Token[] = [];
  readonly #groups: Group[] = [];

  constructor(scanner: Scanner) {
    this.#scanner = scanner;
  }

  /** Values and operators take turns, which rules out `2 x`, `5%`, `3!` and `a.b()`. */
  read(): Token[] {
    do {
      while (this.#opening());
      this.#value();
      while (this.#closing());
    } while (this.#operator());
    const open = this.#groups.at(-1);
    if (open) this.#scanner.fail("unclosed", { closer: ")" }, open.position);
    return this.#tokens;
  }

  #sign(pattern: RegExp): boolean {
    const position = this.#scanner.skipSpaces();
    const sign = this.#scanner.take(pattern)?.toLowerCase();
    if (sign) this.#tokens.push({ code: SPELLINGS[sign] ?? sign, position });
    return Boolean(sign);
  }

  #symbol(token: Omit<Token, "code">): void {
    this.#tokens.push({ code: `t${this.#tokens.length}`, ...token });
  }

  #opening(): boolean {
    if (this.#sign(PREFIX)) return true;
    const scanner = this.#scanner;
    const { position } = scanner;
    const name = scanner.take(/[\p{L}_][\p{L}\p{N}_]*(?=\s*\()/uy)?.toLowerCase();
    if (name) {
      const helper = HELPERS.get(name);
      if (!helper) scanner.fail("unknownFunction", { text: name, suggestion: nearest(name, HELPERS.keys()) }, position);
      this.#symbol({ position, helper });
    }
    if (!this.#sign(/\(/y)) return false;
    const level = this.#groups.push({ position, name, commas: 0 });
    return level <= MOST_LEVELS || scanner.fail("tooDeep", { most: MOST_LEVELS });
  }

  #value(): void {
    const scanner = this.#scanner;
    const position = scanner.skipSpaces();
    const path = scanner.path();
    if (path && scanner.peek(/\./y)) scanner.fail("unfinishedPath");
    if (path) return this.#symbol({ position, value: (values) => values.read(path) });

    const group = this.#groups.at(-1);
    const text = scanner.peek(/\d+,\d+/y);
    if (text && group?.name) group.doubt ??= { text, position };
    else scanner.refuseDecimalComma();
    const constant = scanner.number() ?? scanner.string() ?? this.#keyword();
    this.#symbol({ position, value: () => constant });
  }

  #keyword(): ReturnType<typeof wordValue> {
    const scanner = this.#scanner;
    const { position } = scanner;
    const text = scanner.take(WORD) ?? scanner.fail("expectedValue");
    const value = wordValue(text);
    return typeof value === "string" ? scanner.fail("unknownWord", { text }, position) : value;
  }

  #closing(): boolean {
    const group = this.#groups.at(-1);
    if (!group || !this.#sign(/\)/y)) return false;
    this.#groups.pop();
    const { name = "", commas, doubt, position } = group;
    const [fewest, most] = HELPERS.get(name)?.arity ?? [1, 1];
    // `clamp(@a,0,9)` can be read in one way only, but `round(1,5)` makes sense with one argument fewer too.
    if (doubt && commas >= fewest) this.#scanner.fail("decimalComma", { text: doubt.text }, doubt.position);
    if (commas + 1 < fewest || commas + 1 > most) this.#scanner.fail("argumentCount", { text: name }, position);
    return true;
  }

  #operator(): boolean {
    const scanner = this.#scanner;
    scanner.skipSpaces();
    if (scanner.peek(END) !== undefined) {
      scanner.take(/;/y);
      return false;
    }
    // In `50% + 1`, a percentage is meant, and a remainder would be a wrong number.
    if (scanner.peek(/%\s*(\+|-\s)/y)) scanner.failHere();
    if (this.#sign(OPERATOR)) return true;
    const group = this.#groups.at(-1);
    if (group?.name && this.#sign(/,/y)) return ++group.commas > 0;
    if (scanner.peek(/=/y)) scanner.fail("assignment");
    if (scanner.peek(/\}/y)) scanner.fail("expected", { text: "}}" });
    return scanner.failHere();
  }
}

export function tokenize(scanner: Scanner): Token[] {
  return new Tokenizer(scanner).read();
}
