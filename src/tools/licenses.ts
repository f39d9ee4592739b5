// Most licences ask that their text goes with each copy, and a bundle drops the files that hold it.
import { readdir, readFile, writeFile } from "node:fs/promises";
import path from "node:path";

const NOTICES_FILE = "THIRD-PARTY-NOTICES.txt";
const PACKAGE_FOLDER = /^.*\/node_modules\/(@[^/]+\/)?[^/]+/;
const LEGAL_FILE = /^(licen[cs]e|copying|notice)/i;

async function noticeOf(folder: string): Promise<string> {
  const read = (name: string): Promise<string> => readFile(path.join(folder, name), "utf8");
  const { name, version, license } = JSON.parse(await read("package.json"));
  const texts = await Promise.all(
    (await readdir(folder))
      .filter((file) => LEGAL_FILE.test(file))
      .sort()
      .map(read),
  );
  if (texts.length === 0) {
    // Some packages keep their licence in the README.
    const section = /^#*\s*licen[cs]e.*\n[^]*permission is hereby granted[^]*/im.exec(
      await read("README.md").catch(() => ""),
    );
    if (!section)
      throw new Error(`The bundled package ${name} has no licence text. Use another, or add its text here.`);
    texts.push(section[0]);
  }
  return [`${name} ${version} (${license})`, ...texts.map((text) => text.trim())].join("\n\n");
}

/** Writes the licence of each package that one of the bundled `sources` belongs to. */
export async function writeNotices(outDir: string, sources: string[]): Promise<void> {
  const folders = new Set(sources.flatMap((file) => PACKAGE_FOLDER.exec(file.replaceAll("\\", "/"))?.[0] ?? []));
  const notices = new Set(await Promise.all([...folders].map(noticeOf)));
  const parts = ["Deckhand includes these libraries, each under its own licence.", ...[...notices].sort()];
  await writeFile(path.join(outDir, NOTICES_FILE), `${parts.join(`\n\n${"=".repeat(80)}\n`)}\n`);
}
