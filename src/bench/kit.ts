import { readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import { zipSync } from "fflate";
import { bundle, ROOT } from "../tools/bundle";
import { BENCH_MODULE } from "./contract";

/** What the benchmark builds for itself. */
export interface Kit {
  moduleFolder: string;
  /** The content of a `.streamDeckPlugin` file. */
  baselinePlugin: Uint8Array;
  probeFile: string;
}

export async function buildKit(): Promise<Kit> {
  const outDir = path.join(ROOT, ".cache/bench");
  const at = (file: string): string => path.join(outDir, file);
  await bundle({ entries: { page: "src/bench/page/main.ts" }, outDir, runtime: "browser" });
  await writeFile(at("module.json"), JSON.stringify({ id: BENCH_MODULE, esmodules: ["page.js"] }));
  for (const name of ["baseline", "probe"]) {
    await bundle({ entries: { [name]: `src/bench/plugin/${name}.ts` }, outDir, runtime: "node" });
  }

  const UUID = "org.deckhand.baseline";
  const action = { UUID: `${UUID}.token`, Name: "Token", Icon: "none", States: [{}] };
  const manifest = { UUID, Version: "1.0.0.0", CodePath: "plugin.mjs", Actions: [action] };
  const files = {
    "manifest.json": Buffer.from(JSON.stringify(manifest)),
    "plugin.mjs": await readFile(at("baseline.js")),
  };
  return {
    moduleFolder: outDir,
    baselinePlugin: zipSync({ [`${UUID}.sdPlugin`]: files }),
    probeFile: at("probe.js"),
  };
}
