// Takes trees from the real Token Action HUD Core, in the layout that the user has there.
import { documentHooks, listen } from "../../base/hooks";
import { t } from "../../base/i18n";
import { messageOf, notify } from "../../base/notify";
import { subjectId, type Subject } from "../../policy/subjects";
import { BuildQueue } from "../../tree/build-queue";
import { everyone } from "../../tree/changes";
import { getOrMake } from "../../base/bounded-map";
import type { Build, TreeSource, Watcher } from "../../tree/source";
import type { ActionTrees } from "../../tree/trees";
import { CORE_ID, Utils } from "../../api/classes/utils";
import { checkInternals, coreApp, type CoreApp } from "./core-internals";
import { PrivateManager } from "./core-manager";
import { LayoutFiles } from "./layout-files";

const HUD_UPDATED = "tokenActionHudCoreHudUpdated";
const MOST_MANAGERS = 32;
const ignore = async (): Promise<void> => undefined;
const NOTHING: Build = { groups: () => [], click: ignore, hover: ignore, clickGroup: ignore, expand: ignore };

/** Changes when the user edits their groups in Core. */
function userLayout({ hudManager }: CoreApp): string {
  const groups = Object.values(hudManager.groupHandler.userGroups ?? {});
  return JSON.stringify(
    groups.map(({ nestId, name, selected, order, settings }) => [nestId, name, selected, order, settings]),
  );
}

export class CoreSource implements TreeSource {
  readonly kind = "core";
  readonly moduleId = CORE_ID;
  readonly styles = {};
  adapterId?: string;
  readonly #trees: ActionTrees;
  /** Kept, because making one fires hooks that other modules answer. */
  readonly #managers = new Map<string, PrivateManager>();
  readonly #files = new LayoutFiles();
  readonly #queue = new BuildQueue();
  #layout = "";
  #hasFailed = false;

  constructor(trees: ActionTrees) {
    this.#trees = trees;
    listen([HUD_UPDATED], () => this.#followLayout());
    // A manager holds on to its roll handler, and to its lists of macros and compendium entries.
    listen([...documentHooks("Macro"), "updateCompendium"], () => this.#startOver());
    listen(["createSetting", "updateSetting"], (_hook, [setting]) => {
      if (Reflect.get(Object(setting), "key") === `${CORE_ID}.rollHandler`) this.#startOver();
    });
  }

  /** Call it each time that Core says it is ready, with the id of its system module. */
  attach(adapterId: string | undefined): void {
    this.adapterId = adapterId;
    if (this.#hasFailed) return;
    try {
      checkInternals(coreApp(), Utils.getSetting("rollHandler"));
      this.#startOver();
      this.#trees.sources.useCore(this);
    } catch (error) {
      this.#giveUp(error);
    }
  }

  async build(subjects: Subject[], watcher: Watcher): Promise<Build> {
    // Our managers are always enabled, so the GM's least role for the HUD is ours to check.
    if (!game.user.isGM && !Utils.checkAllow(game.user.role)) return NOTHING;
    try {
      const key = subjects.map(subjectId).join();
      const make = (): PrivateManager => new PrivateManager(coreApp(), this.#files.handler(coreApp()));
      const manager = getOrMake(this.#managers, key, MOST_MANAGERS, make);
      const isRivalled = (): boolean => {
        if (coreApp().isUpdating) watcher.rebuildOn([HUD_UPDATED]);
        return Boolean(coreApp().isUpdating);
      };
      const run = { subjects, moduleId: this.adapterId ?? CORE_ID, isRivalled };
      return await this.#queue.build(run, watcher, (runBuilder) => manager.build(subjects, watcher, runBuilder));
    } catch (error) {
      this.#giveUp(error);
      return NOTHING;
    }
  }

  /** Core has no hook for an edit. Its HUD updates after one, which altered the user's groups or this actor's actions. */
  #followLayout(): void {
    if (this.#hasFailed) return;
    const app = coreApp();
    const [before, now] = [this.#layout, userLayout(app)];
    this.#layout = now;
    // Core stores actions by the actor's id, which unlinked tokens share.
    const actorId = app.hudManager.actor?.id;
    if (actorId) this.#files.forget(actorId);
    if (before !== now) {
      this.#files.forgetAll();
      for (const manager of this.#managers.values()) manager.forgetLayout();
    }
    this.#trees.refresh(before === now ? ({ actor }) => actor?.id === actorId : everyone);
  }

  #startOver(): void {
    if (this.#hasFailed) return;
    this.#managers.clear();
    this.#trees.refresh();
  }

  #giveUp(error: unknown): void {
    if (this.#hasFailed) return;
    this.#hasFailed = true;
    console.error("Deckhand | Cannot attach to Token Action HUD Core:", error);
    notify("warn", t("tah.cannotAttach", { version: Utils.getModuleVersion(CORE_ID), detail: messageOf(error) }));
    this.#trees.sources.useCore(undefined);
  }
}
