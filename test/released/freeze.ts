// `npx tsx test/released/freeze.ts CHECKOUT` writes the names of a built checkout to the folder of its version.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { actorFlags, factsOfFiles, factsOfTable, SYSTEMS, toText } from "./names";

const root = path.resolve(process.argv[2] ?? ".");
const { version } = JSON.parse(readFileSync(path.join(root, "package.json"), "utf8"));
const { startSandbox } = await import(pathToFileURL(path.join(root, "test/support/sandbox.ts")).href);
const folder = new URL(`${version}/`, import.meta.url);

mkdirSync(folder, { recursive: true });
writeFileSync(new URL("names-files.tsv", folder), toText(factsOfFiles(root)));
for (const system of SYSTEMS) {
  const sandbox = await startSandbox(["--blank", "--system", system, ...actorFlags()]);
  const page = await sandbox.openTable();
  // tsx wraps named functions in this helper, also those that go to the page.
  await page.evaluate("globalThis.__name = (wrapped) => wrapped");
  writeFileSync(new URL(`names-${system}.tsv`, folder), toText(await factsOfTable(page)));
  await sandbox.stop();
}
// The tests' browser ends with the process.
process.exit();
