// `npm run dev -- [FOLDER]` keeps the module in a Foundry data folder up to date with the source.
import { existsSync, watch } from "node:fs";
import { cp, rm } from "node:fs/promises";
import { homedir } from "node:os";
import path from "node:path";
import { MODULE_ID } from "../link/names";
import { stageModule } from "./build-module";
import { ROOT } from "./bundle";
import { readRelease } from "./release";

const WATCHED = ["src", "lang", "styles", "templates"];
const SETTLE_MS = 150;
const USUAL_FOLDERS: Partial<Record<NodeJS.Platform, string>> = {
  win32: "AppData/Local/FoundryVTT",
  darwin: "Library/Application Support/FoundryVTT",
  linux: ".local/share/FoundryVTT",
};

/** Takes Foundry's user data folder, or the `Data` folder in it. */
function targetIn(given: string | undefined): string {
  const usual = path.join(homedir(), USUAL_FOLDERS[process.platform] ?? "");
  const folder = given ? path.resolve(process.env.INIT_CWD ?? "", given) : usual;
  const modules = [path.join(folder, "Data/modules"), path.join(folder, "modules")].find((each) => existsSync(each));
  if (!modules)
    throw new Error(`${folder} holds no Data/modules. Name Foundry's user data folder: npm run dev -- FOLDER`);
  const target = path.join(modules, MODULE_ID);
  if (existsSync(path.join(target, "package.json"))) {
    throw new Error(`${target} holds a project, which the build would replace. Move it elsewhere first.`);
  }
  return target;
}

function report(error: unknown): void {
  console.error(error instanceof Error ? error.message : error);
}

/** Staged first, so that a build that fails leaves the last good one in place. */
async function install(target: string): Promise<void> {
  const stage = path.join(ROOT, ".cache/dev");
  await stageModule(stage, readRelease(process.env));
  await rm(target, { recursive: true, force: true });
  await cp(stage, target, { recursive: true });
  console.log(`Built ${target}. Reload Foundry; the first time, restart it.`);
}

try {
  const target = targetIn(process.argv[2]);
  let building = install(target).catch(report);
  let timer: NodeJS.Timeout | undefined;
  const rebuildSoon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => (building = building.then(() => install(target)).catch(report)), SETTLE_MS);
  };
  for (const folder of WATCHED) watch(path.join(ROOT, folder), { recursive: true }, rebuildSoon);
} catch (error) {
  report(error);
  process.exitCode = 1;
}
