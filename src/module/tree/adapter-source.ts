import { MODULE_ID } from "../../link/names";
import { t } from "../base/i18n";
import { AdapterBuild, type Adapter } from "./adapter-build";
import type { GroupData } from "../api/adapter-data";
import { Draft } from "../api/classes/draft";
import { DEFAULT_ROLL_HANDLER, RollHandler, type SystemManager } from "../api/classes/handlers";
import { BuildQueue } from "./build-queue";
import type { TreeSource } from "./source";

declare global {
  interface SettingConfig {
    "deckhand.rollHandler": string;
  }
}

export interface AdapterEntry {
  kind: TreeSource["kind"];
  moduleId: string;
  SystemManager: new () => SystemManager;
}

/** Returns a function that gives the id of the GM's choice, while the adapter still offers it. */
function offerRollHandlers(choices: Record<string, string>): () => string {
  const ids = Object.keys(choices);
  const usual = ids.includes(DEFAULT_ROLL_HANDLER) ? DEFAULT_ROLL_HANDLER : (ids[0] ?? DEFAULT_ROLL_HANDLER);
  game.settings.register(MODULE_ID, "rollHandler", {
    name: t("tree.rollHandler.name"),
    hint: t("tree.rollHandler.hint"),
    scope: "world",
    config: ids.length > 1,
    type: String,
    choices,
    default: usual,
  });
  return () => ids.find((id) => id === game.settings.get(MODULE_ID, "rollHandler")) ?? usual;
}

/** Rejects if the adapter cannot start. */
export async function startAdapter(
  entry: AdapterEntry,
  onChange: () => void,
  addedGroups: () => GroupData[],
): Promise<TreeSource> {
  const { kind, moduleId } = entry;
  const manager = new entry.SystemManager();
  const layout = (await manager.registerDefaults())?.layout;
  if (!Array.isArray(layout)) throw new Error(t("tree.noLayout"));
  const styles = manager.registerStyles() ?? {};
  const rollHandlerId = offerRollHandlers(manager.getAvailableRollHandlers() ?? {});
  await manager.registerSettings(onChange);

  const adapter: Adapter = {
    moduleId,
    actionHandler: () => manager.getActionHandler(),
    rollHandler: () => manager.getRollHandler(rollHandlerId()) || new RollHandler(),
  };
  const queue = new BuildQueue();
  return {
    kind,
    moduleId,
    styles,
    build: (subjects, watcher) =>
      queue.build({ subjects, moduleId }, watcher, async (runBuilder) => {
        const build = new AdapterBuild(adapter, subjects, new Draft([...layout, ...addedGroups()], watcher));
        await runBuilder(() => build.run());
        return build;
      }),
  };
}
