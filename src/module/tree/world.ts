// What a user can do with no token: macros, roll tables and compendiums.
import { MODULE_ID } from "../../link/names";
import type { GroupData } from "../api/adapter-data";
import { Draft } from "../api/classes/draft";
import { ActionHandler, RollHandler } from "../api/classes/handlers";
import type { Tree, TreeAction, TreeGroup } from "../api/tree";
import { documentHooks } from "../base/hooks";
import { t } from "../base/i18n";
import { drawFrom, visibleTables } from "../effects/tables";
import { PERMISSIONS_CHANGED } from "../policy/permissions";
import { allows } from "../policy/rights";
import { AdapterBuild } from "./adapter-build";
import { TreeCache } from "./cache";
import type { TreeSource } from "./source";

class TableActions extends ActionHandler {
  override buildSystemActions(): void {
    this.rebuildOn(...documentHooks("RollTable"), "updateUser", PERMISSIONS_CHANGED);
    const actions = visibleTables().map((table) => {
      const { uuid, name, img } = table;
      return { id: uuid, uuid, name, img, onClick: () => drawFrom(table) };
    });
    this.addActions(actions, { id: "tables" });
  }
}

function layout(): GroupData[] {
  const offered = { macros: allows("Macro.All"), tables: allows("Other.Tables"), compendiums: true };
  return Object.entries(offered).flatMap(([id, isOffered]) =>
    isOffered ? { id, type: "core", name: t(`tree.world.${id}`), settings: { sort: true } } : [],
  );
}

const SOURCE: TreeSource = {
  ...{ kind: "generic", moduleId: MODULE_ID, styles: {} },
  async build(subjects, watcher) {
    const handlers = { actionHandler: () => new TableActions(), rollHandler: () => new RollHandler() };
    const build = new AdapterBuild({ moduleId: MODULE_ID, ...handlers }, subjects, new Draft(layout(), watcher));
    await build.run();
    return build;
  },
};

/** The tree of no subject. */
export class WorldTree {
  readonly #cache: TreeCache;

  constructor(onChange: () => void) {
    this.#cache = new TreeCache(onChange);
  }

  async get(): Promise<Tree> {
    return (await this.#cache.get(SOURCE, [])).tree();
  }

  async trigger(action: TreeAction): Promise<void> {
    await action.onClick?.();
  }

  async expand({ nestId }: TreeGroup): Promise<void> {
    const { build, expanded } = await this.#cache.get(SOURCE, []);
    expanded.add(nestId);
    await build.expand(nestId);
  }
}
