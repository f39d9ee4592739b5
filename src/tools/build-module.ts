import { cp, mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import path from "node:path";
import { zipSync } from "fflate";
import manifest from "../../module.json";
import { bundle, DIST, ROOT } from "./bundle";
import type { Release } from "./release";

const STAGE = path.join(ROOT, ".cache/module");

async function readFolder(folder: string): Promise<Record<string, Buffer>> {
  const files: Record<string, Buffer> = {};
  const entries = await readdir(folder, { recursive: true, withFileTypes: true });
  const paths = entries.filter((entry) => entry.isFile()).map((entry) => path.join(entry.parentPath, entry.name));
  for (const file of paths.sort()) files[path.relative(folder, file).replaceAll(path.sep, "/")] = await readFile(file);
  return files;
}

async function stage(file: string, content: string): Promise<void> {
  await mkdir(path.dirname(path.join(STAGE, file)), { recursive: true });
  await writeFile(path.join(STAGE, file), content);
}

/** `lang/en/keys.json` becomes the keys `DECKHAND.keys.*` of `lang/en.json`. */
async function stageLanguage(lang: string, target: string): Promise<void> {
  const files = Object.entries(await readFolder(path.join(ROOT, "lang", lang)));
  const sections = files.map(([name, content]) => [path.basename(name, ".json"), JSON.parse(content.toString())]);
  await stage(target, JSON.stringify({ DECKHAND: Object.fromEntries(sections) }, null, 2));
}

export async function buildModule({ version, urls }: Release): Promise<void> {
  await rm(STAGE, { recursive: true, force: true });
  const outDir = path.join(STAGE, "scripts");
  await bundle({ entries: { deckhand: "src/module/main.ts" }, outDir, runtime: "browser" });

  const manifestText = JSON.stringify({ ...manifest, version, ...urls }, null, 2);
  await stage("module.json", manifestText);
  await stage("styles/deckhand.css", Object.values(await readFolder(path.join(ROOT, "styles"))).join("\n"));
  for (const language of manifest.languages) await stageLanguage(language.lang, language.path);
  for (const name of ["templates", "LICENSE"]) {
    await cp(path.join(ROOT, name), path.join(STAGE, name), { recursive: true });
  }

  await writeFile(path.join(DIST, "module.json"), manifestText);
  await writeFile(path.join(DIST, "module.zip"), zipSync(await readFolder(STAGE)));
}
