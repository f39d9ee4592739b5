// The one place that reads and writes YAML, of which JSON is a part. The library loads on first use.
import type { Document, ErrorCode } from "yaml";
import { t } from "../../base/i18n";
import { messageOf, UserError } from "../../base/notify";
import { Fault, type Path } from "./check";

/** The parser's faults whose cause is plain. Most others come from text that needed quotes. */
const CAUSES: Partial<Record<ErrorCode, string>> = {
  TAB_AS_INDENT: "tab",
  DUPLICATE_KEY: "duplicate",
  MULTIPLE_DOCS: "documents",
  NON_STRING_KEY: "braces",
};

/** Text copied from a chat or a web page comes in a code fence, or with no-break spaces. Lines keep their numbers. */
function tidied(text: string): string {
  return text
    .replace(/^(\s*)```\w*(\n.*\n)```\s*$/s, "$1$2")
    .replace(/^[ \u00a0-]*([\w.]+:\u00a0)?/gm, (start) => start.replaceAll("\u00a0", " "));
}

function dataOf(document: Document): unknown {
  try {
    // Through JSON, as it will be stored: an alias that contains itself fails here.
    return JSON.parse(JSON.stringify(document.toJS() ?? null));
  } catch (error) {
    throw new Fault([], t("custom.yaml.syntax", { cause: messageOf(error).split("\n")[0] ?? "" }));
  }
}

/** Parses `text` and hands it to `check`. Rejects with a `UserError` that names the line. */
export async function readYaml<T>(text: string, check: (data: unknown) => T | Promise<T>): Promise<T> {
  const { isNode, LineCounter, parseDocument } = await import("yaml");
  const lineCounter = new LineCounter();
  const document = parseDocument(tidied(text), { lineCounter, prettyErrors: false, stringKeys: true });
  const at = (offset: number, message: string): UserError =>
    new UserError(t("custom.yaml.line", { line: lineCounter.linePos(offset).line, message }));

  const [problem] = [...document.errors, ...document.warnings];
  if (problem)
    throw at(problem.pos[0], t(`custom.yaml.${CAUSES[problem.code] ?? "syntax"}`, { cause: problem.message }));

  function offsetOf(path: Path): number {
    const node = path.length > 0 ? document.getIn(path, true) : document.contents;
    return (isNode(node) ? node.range?.[0] : undefined) ?? (path.length > 0 ? offsetOf(path.slice(0, -1)) : 0);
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
