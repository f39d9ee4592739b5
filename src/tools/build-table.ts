import { cp, mkdir, readFile, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import path from "node:path";
import { bundle, DIST, ROOT } from "./bundle";

const CLIENT = "src/sandbox/table/client";
const OUT = path.join(DIST, "sandbox", "table");
const FONT_AWESOME = path.dirname(createRequire(import.meta.url).resolve("@fortawesome/fontawesome-free/package.json"));

/** Foundry's default images under `icons/svg/`, each with the Font Awesome icon that stands in for it. */
const CORE_ICONS = {
  "mystery-man": "user",
  "item-bag": "suitcase",
  "dice-target": "dice",
  "d20-grey": "dice-d20",
  d20: "dice-d20",
  aura: "sun",
  book: "book",
  combat: "hand-fist",
  cowled: "user-secret",
  daze: "face-dizzy",
  falling: "person-falling",
  skull: "skull",
  sleep: "bed",
  sound: "volume-high",
  unconscious: "face-tired",
};

export async function buildTable(): Promise<void> {
  await bundle({ entries: { table: `${CLIENT}/main.ts` }, outDir: OUT, runtime: "browser" });
  await cp(path.join(ROOT, CLIENT, "index.html"), path.join(OUT, "index.html"));
  await cp(path.join(ROOT, CLIENT, "ui", "ui.css"), path.join(OUT, "ui.css"));
  for (const part of ["css/all.min.css", "webfonts", "LICENSE.txt"]) {
    await cp(path.join(FONT_AWESOME, part), path.join(OUT, "fontawesome", part), { recursive: true });
  }
  await writeCoreIcons(path.join(OUT, "icons", "svg"));
}

async function writeCoreIcons(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true });
  for (const [name, icon] of Object.entries(CORE_ICONS)) {
    const glyph = await readFile(path.join(FONT_AWESOME, "svgs", "solid", `${icon}.svg`), "utf8");
    const inset = glyph.replace("<svg ", '<svg x="96" y="96" width="320" height="320" ');
    const frame = 'xmlns="http://www.w3.org/2000/svg" width="512" height="512" viewBox="0 0 512 512" color="#d8d8d8"';
    await writeFile(path.join(folder, `${name}.svg`), `<svg ${frame}>${inset}</svg>`);
  }
}
