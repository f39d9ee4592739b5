import { cp } from "node:fs/promises";
import path from "node:path";
import { bundle, ROOT } from "./bundle";

/** Writes the property inspector, `index.html` and its assets, into `outDir`. Gives the source files used. */
export async function buildInspector(outDir: string): Promise<string[]> {
  const sources = await bundle({
    entries: { inspector: "src/inspector/main.ts" },
    outDir,
    runtime: "browser",
    format: "iife",
  });
  for (const name of ["index.html", "inspector.css"]) {
    await cp(path.join(ROOT, "src/inspector", name), path.join(outDir, name));
  }
  return sources;
}
