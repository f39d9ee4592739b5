// The one place that reads and writes YAML, of which JSON is a part. The library loads on first use.
import type { Document, ErrorCode, Scalar } from "yaml";
import { unquoted } from "../../../form/typed";
import { t } from "../../base/i18n";
import { messageOf, UserError } from "../../base/notify";
import { Fault, type Path } from "./fault";

type Yaml = typeof import("yaml");

/** The parser's faults whose cause is plain. Most others come from text that needed quotes. */
const CAUSES: Partial<Record<ErrorCode, string>> = {
  TAB_AS_INDENT: "tab",
  MULTIPLE_DOCS: "documents",
  NON_STRING_KEY: "braces",
};
/** Names whose values are words for people to read, in which quotes and `#` are meant. */
const PROSE = /(^|\.)(notify|body|text|flavor|title)$/;
const HEX_COLOR = /^[\da-f]{6}$/i;

/** Text copied from a chat or a web page comes in a code fence, or with no-break spaces. Lines keep their numbers. */
function tidied(text: string): string {
  return text
    .replace(/^(\s*)```\w*(\n.*\n)```\s*$/s, "$1$2")
    .replace(/^[ \u00a0-]*([\w.]+:\u00a0)?/gm, (start) => start.replaceAll("\u00a0", " "));
}

/** What an unquoted value was meant as, where YAML reads it otherwise. `after` is the rest of its line. */
function meant({ value, source = "" }: Scalar, after: string, isProse: boolean): unknown {
  const [, cut = ""] = /^([ \t]*#\S.*?)(\s+#\s.*)?$/.exec(after) ?? [];
  const isText = typeof value === "string" || source === "";
  if (cut && isText && (isProse || /^\s*#(\d|[\da-f]{6}\b|[\da-f]{3}\s*$)/i.test(cut))) return (source + cut).trim();
  if (typeof value === "number") return HEX_COLOR.test(source) && source !== String(value) ? source : value;
  return typeof value === "string" && !isProse && /^[“”„‘‚]/.test(value) ? unquoted(value) : value;
}

/** Mends the values in place. Gives where a name first stands twice: the parser's own check takes quadratic time. */
function mend(document: Document, text: string, { isScalar, visit }: Yaml): number | undefined {
  const restOfLine = /.*/y;
  let twice: number | undefined;
  visit(document, {
    Map(_, { items }) {
      const names = new Set<string>();
      for (const { key, value } of items) {
        if (!isScalar(key)) continue;
        const name = (key.value = key.type === "PLAIN" ? unquoted(String(key.value)) : String(key.value));
        if (names.has(name)) twice ??= key.range?.[0];
        names.add(name);
        if (!isScalar(value) || value.type !== "PLAIN" || !value.range) continue;
        restOfLine.lastIndex = value.range[1];
        value.value = meant(value, value.comment ? (restOfLine.exec(text)?.[0] ?? "") : "", PROSE.test(name));
      }
    },
  });
  return twice;
}

function dataOf(document: Document): unknown {
  try {
    // Through JSON, as it will be stored: an alias that contains itself fails here.
    return JSON.parse(JSON.stringify(document.toJS() ?? null));
  } catch (error) {
    throw new Fault([], t("custom.yaml.syntax", { cause: messageOf(error).split("\n")[0] ?? "" }));
  }
}

/** Parses `typed` and hands it to `check`. Rejects with a `UserError` that names the line. */
export async function readYaml<T>(typed: string, check: (data: unknown) => T | Promise<T>): Promise<T> {
  const yaml = await import("yaml");
  const parse = (text: string): [string, Document] => [
    text,
    yaml.parseDocument(text, { prettyErrors: false, stringKeys: true, uniqueKeys: false }),
  ];
  let [text, document] = parse(tidied(typed));
  // Curly quotes are tried as straight ones second, since they may be meant as text.
  if (document.errors.length > 0 && /[“”„]/.test(text)) [text, document] = parse(text.replace(/[“”„]/g, '"'));
  const at = (offset: number, message: string): UserError =>
    new UserError(t("custom.yaml.line", { line: text.slice(0, offset).split("\n").length, message }));

  const problem = document.errors[0] ?? document.warnings[0];
  if (problem)
    throw at(problem.pos[0], t(`custom.yaml.${CAUSES[problem.code] ?? "syntax"}`, { cause: problem.message }));
  const twice = mend(document, text, yaml);
  if (twice !== undefined) throw at(twice, t("custom.yaml.duplicate"));

  function offsetOf(path: Path): number {
    const node = path.length > 0 ? document.getIn(path, true) : document.contents;
    return (yaml.isNode(node) ? node.range?.[0] : undefined) ?? (path.length > 0 ? offsetOf(path.slice(0, -1)) : 0);
  }
  try {
    return await check(dataOf(document));
  } catch (error) {
    throw error instanceof Fault ? at(offsetOf(error.path), error.message) : error;
  }
}

export async function writeYaml(data: unknown): Promise<string> {
  return (await import("yaml")).stringify(data, { lineWidth: 0, aliasDuplicateObjects: false });
}

/** Throws as soon as the text nests too deep, which the parser would run out of stack on. */
export async function requireShallow(text: string, most: number): Promise<void> {
  const { Lexer, Parser } = await import("yaml");
  const parser = new Parser();
  for (const token of new Lexer().lex(text)) {
    Array.from(parser.next(token));
    if (parser.stack.length > most) throw new UserError(t("files.tooDeep", { most }));
  }
}
