import { MODULE_ID } from "../../link/names";

/** The Forge serves a module from a folder named `ID-<hash>`. */
function moduleOfFile(url: string): string | undefined {
  const folders = [...url.matchAll(/\/modules\/([\w-]+)(?=\/)/g)].map(([, folder = ""]) => folder);
  return folders.flatMap((folder) => [folder, folder.replace(/-\w+$/, "")]).find((id) => game.modules.get(id));
}

/** The module of each frame that is not ours, innermost first. A frame of Foundry or the game system has none. */
export function modulesInStack({ stack }: Error): (string | undefined)[] {
  return (stack?.match(/https?:\S+/g) ?? []).map(moduleOfFile).filter((id) => id !== MODULE_ID);
}
