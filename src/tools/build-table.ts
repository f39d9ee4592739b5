import { cp } from "node:fs/promises";
import { createRequire } from "node:module";
import path from "node:path";
import { bundle, DIST, ROOT } from "./bundle";

const CLIENT = "src/sandbox/table/client";
const OUT = path.join(DIST, "sandbox", "table");
const FONT_AWESOME = path.dirname(createRequire(import.meta.url).resolve("@fortawesome/fontawesome-free/package.json"));

export async function buildTable(): Promise<void> {
  await bundle({ entries: { table: `${CLIENT}/main.ts` }, outDir: OUT, runtime: "browser" });
  await cp(path.join(ROOT, CLIENT, "index.html"), path.join(OUT, "index.html"));
  await cp(path.join(ROOT, CLIENT, "ui", "ui.css"), path.join(OUT, "ui.css"));
  for (const part of ["css/all.min.css", "webfonts", "LICENSE.txt"]) {
    await cp(path.join(FONT_AWESOME, part), path.join(OUT, "fontawesome", part), { recursive: true });
  }
}
