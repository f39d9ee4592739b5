import { chmod, cp, readFile, rm, writeFile } from "node:fs/promises";
import path from "node:path";
import { buildTable } from "./build-table";
import { bundle, DIST, ROOT } from "./bundle";

const OUT = path.join(DIST, "sandbox");
const PAGE = "src/sandbox/page/client";

async function buildCli(): Promise<void> {
  await bundle({ entries: { cli: "src/sandbox/cli.ts" }, outDir: OUT, runtime: "node" });
  const cli = path.join(OUT, "cli.js");
  await writeFile(cli, `#!/usr/bin/env node\n${await readFile(cli, "utf8")}`);
  await chmod(cli, 0o755);
}

async function buildPage(): Promise<void> {
  const outDir = path.join(OUT, "page");
  await bundle({ entries: { page: `${PAGE}/main.ts` }, outDir, runtime: "browser" });
  await cp(path.join(ROOT, PAGE), outDir, { recursive: true, filter: (file) => !file.endsWith(".ts") });
}

export async function buildSandbox(): Promise<void> {
  await rm(OUT, { recursive: true, force: true });
  await buildCli();
  await buildPage();
  await buildTable();
}
