// `deckhand convert FILE`
import { readFile, stat, writeFile } from "node:fs/promises";
import path from "node:path";
import { parseArgs } from "node:util";
import convert from "../../lang/en/convert.json";
import plugin from "../../lang/en/plugin.json";
import { convertedName, convertProfile, describeReport, Refusal, reportText, requireFileSize } from "../convert";
import type { Conversion, Translate } from "../convert";
import { getPath } from "../form";

const WRITE_FAULTS: Record<string, string> = {
  EEXIST: "exists",
  ...Object.fromEntries(["ENOENT", "ENOTDIR", "EACCES", "EPERM", "EROFS"].map((code) => [code, "unwritable"])),
};

export const english: Translate = (id, data = {}) =>
  String(getPath({ convert, plugin }, id) ?? id).replace(/\{(\w+)\}/g, (_, name: string) => String(data[name]));

async function convertFile(file: string): Promise<Conversion> {
  const found = await stat(file).catch(() => undefined);
  if (!found?.isFile()) throw new Error(english("convert.command.unreadable", { file }));
  try {
    requireFileSize(found.size);
    return convertProfile(await readFile(file), english);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Error(`${file}: ${english(`convert.${error.id}`, error.data)}`, { cause: error });
  }
}

/** Gives what to print. It writes over no file, so the original is safe whatever `--out` says. */
export async function runConvert(args: string[], cwd: string): Promise<string> {
  const options = { out: { type: "string" }, help: { type: "boolean", short: "h" } } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  if (values.help) return english("convert.command.usage");
  const [name, ...more] = positionals;
  if (!name || more.length > 0) throw new Error(english("convert.command.oneFile"));

  const file = path.resolve(cwd, name);
  const out = path.resolve(cwd, values.out ?? convertedName(file));
  const { profile, keys } = await convertFile(file);
  await writeFile(out, profile, { flag: "wx" }).catch((error: NodeJS.ErrnoException) => {
    const fault = WRITE_FAULTS[error.code ?? ""];
    throw fault ? new Error(english(`convert.command.${fault}`, { file: out })) : error;
  });
  return `${reportText(describeReport(keys, english))}\n${english("convert.command.wrote", { file: out })}`;
}
