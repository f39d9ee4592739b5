import { cp, mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import path from "node:path";
import { zipSync } from "fflate";
import manifest from "../../module.json";
import { bundle, DIST, ROOT } from "./bundle";
import { writeNotices } from "./licenses";
import type { Release } from "./release";

async function readFolder(folder: string): Promise<Record<string, Buffer>> {
  const files: Record<string, Buffer> = {};
  const entries = await readdir(folder, { recursive: true, withFileTypes: true });
  const paths = entries.filter((entry) => entry.isFile()).map((entry) => path.join(entry.parentPath, entry.name));
  for (const file of paths.sort()) files[path.relative(folder, file).replaceAll(path.sep, "/")] = await readFile(file);
  return files;
}

async function write(file: string, content: string): Promise<void> {
  await mkdir(path.dirname(file), { recursive: true });
  await writeFile(file, content);
}

/** `lang/en/keys.json` becomes the keys `DECKHAND.keys.*` of `lang/en.json`. */
async function language(lang: string): Promise<string> {
  const files = Object.entries(await readFolder(path.join(ROOT, "lang", lang)));
  const sections = files.map(([name, content]) => [path.basename(name, ".json"), JSON.parse(content.toString())]);
  return JSON.stringify({ DECKHAND: Object.fromEntries(sections) }, null, 2);
}

/**
 * A browser runs a script once for each address, and a redirect or a `?v=1` gives the manifest's script a second one.
 * So that script is a bare import, and no chunk imports it.
 */
async function bundleScripts(outDir: string): Promise<string[]> {
  const sources = await bundle({
    entries: { "deckhand-main": "src/module/main.ts" },
    outDir,
    runtime: "browser",
    hashed: true,
  });
  const main = (await readdir(outDir)).find((name) => name.startsWith("deckhand-main-"));
  await write(path.join(outDir, "deckhand.js"), `import "./${main}";\n`);
  return sources;
}

/** Fills `folder` with the module, as Foundry would unpack it. */
export async function stageModule(folder: string, { version, urls }: Release): Promise<void> {
  const at = (file: string): string => path.join(folder, file);
  await rm(folder, { recursive: true, force: true });
  await writeNotices(folder, await bundleScripts(at("scripts")));
  await write(at("module.json"), JSON.stringify({ ...manifest, version, ...urls }, null, 2));
  await write(at("styles/deckhand.css"), Object.values(await readFolder(path.join(ROOT, "styles"))).join("\n"));
  for (const { lang, path: file } of manifest.languages) await write(at(file), await language(lang));
  for (const name of ["templates", "LICENSE"]) await cp(path.join(ROOT, name), at(name), { recursive: true });
}

export async function buildModule(release: Release): Promise<void> {
  const stage = path.join(ROOT, ".cache/module");
  await stageModule(stage, release);
  await cp(path.join(stage, "module.json"), path.join(DIST, "module.json"));
  await writeFile(path.join(DIST, "module.zip"), zipSync(await readFolder(stage)));
}
