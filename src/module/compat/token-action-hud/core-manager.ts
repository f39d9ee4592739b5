import type { Subject } from "../../policy/subjects";
import { subjectState } from "../../tree/adapter-build";
import { extrasOf } from "../../tree/events";
import { tokenActions } from "../../tree/common-actions";
import type { DraftGroup } from "../../api/classes/draft";
import { waitBriefly } from "../../base/wait";
import { report } from "../../tree/faults";
import { readGroups } from "../../tree/normalize";
import type { RunBuilder } from "../../tree/build-queue";
import type { Build, Watcher } from "../../tree/source";
import type { TreeAction } from "../../api/tree";
import { CORE_ID } from "../../api/classes/utils";
import type { CoreAction, CoreApp, CoreGroup, CoreManager } from "./core-internals";

function children({ groups }: CoreGroup): CoreGroup[] {
  return [...(groups?.lists ?? []), ...(groups?.tabs ?? [])];
}

function shownActions({ actions = [] }: CoreGroup): CoreAction[] {
  return actions.filter(({ selected }) => selected !== false);
}

function everyAction(groups: CoreGroup[]): CoreAction[] {
  return groups.flatMap((group) => [...shownActions(group), ...everyAction(children(group))]);
}

/** Core gives a node's name as its tooltip, where it would be read as HTML. */
function withoutNameTooltip<T extends Pick<CoreAction, "tooltip">>(node: T): T {
  return typeof node.tooltip === "string" ? { ...node, tooltip: undefined } : node;
}

/**
 * One of Core's managers, tied to one list of subjects. Core's own manager is never used: it follows the selection even
 * while its tree is stale, and would run an old action on a new actor.
 */
export class PrivateManager {
  readonly #core: CoreManager;
  #subjects: Subject[] = [];
  #watcher?: Watcher;
  #runBuilder?: RunBuilder;
  #hasOldLayout = false;
  #lastBuild: Promise<unknown> = Promise.resolve();
  #lastClick?: Promise<unknown>;

  constructor(app: CoreApp, dataHandler: object) {
    const { hudManager, systemManager, socket } = app;
    const core: CoreManager = Reflect.construct(hudManager.constructor, [app, systemManager, dataHandler, socket]);
    const { characterHandler, groupHandler, actionHandler, rollHandler } = (this.#core = core);
    characterHandler.setCharacter = () => void Object.assign(characterHandler, subjectState(this.#subjects));
    Object.defineProperty(characterHandler, "isCharacter", { value: true });
    Object.defineProperty(core, "isHudEnabled", { value: true });
    groupHandler.saveGroups = () => undefined;

    const { buildSystemActions, addActions } = actionHandler;
    actionHandler.buildSystemActions = (ids) =>
      this.#runBuilder?.(async () => {
        try {
          await buildSystemActions.call(actionHandler, ids);
        } catch (error) {
          report("buildFailed", CORE_ID, error);
        }
      });
    actionHandler.addActions = (actions, group) => {
      // Core would run `onHover` on a click.
      const clickable = actions.map((action) => (action?.onHover ? { ...action, onHover: undefined } : action));
      addActions.call(actionHandler, clickable, group);
      this.#watcher?.changed();
    };

    // Core neither waits for a click nor tells of its failure.
    const { handleActionClick } = rollHandler;
    rollHandler.handleActionClick = (...args) =>
      (this.#lastClick = (async () => handleActionClick.apply(rollHandler, args))());
  }

  /** A manager keeps the user's layout as it first read it, until this is called. */
  forgetLayout(): void {
    this.#hasOldLayout = true;
  }

  /** Rejects if Core does not make a tree of the shape that we know. */
  async build(subjects: Subject[], watcher: Watcher, runBuilder: RunBuilder): Promise<Build> {
    const core = this.#core;
    let isDone = false;
    let hud: CoreManager["hud"];
    const run = async (): Promise<void> => {
      [this.#subjects, this.#watcher, this.#runBuilder] = [subjects, watcher, runBuilder];
      if (this.#hasOldLayout) core.hardResetHud();
      this.#hasOldLayout = false;
      await core.init().catch((error: unknown) => {
        if (!core.hud?.groups) throw error;
        report("buildFailed", CORE_ID, error);
      });
      [hud, isDone] = [core.hud, true];
      if (!Array.isArray(hud?.groups)) throw new Error("hud.groups");
      watcher.changed();
    };
    const running = this.#lastBuild.then(run);
    await Promise.race([running, (this.#lastBuild = waitBriefly(running))]);

    const roots = (): CoreGroup[] => (isDone ? hud : core.hud)?.groups ?? [];
    return {
      groups: () =>
        readGroups(
          roots().map((group) => this.#asDraft(group)),
          subjects,
        ),
      click: (action, event) =>
        this.#ownAction(action, event)?.onClick?.() ?? this.#send("clickAction", event, action, roots()),
      hover: (action, event) => this.#send("hoverAction", event, action, roots()),
      clickGroup: (_group, event) => core.handleHudEvent("groupClick", event),
      expand: async () => undefined,
    };
  }

  /** Core's combat and visibility toggles act on the selected token, so ours take their place. */
  #ownAction({ id, onClick }: Pick<CoreAction, "id" | "onClick">, event?: Event): CoreAction | undefined {
    return (
      onClick && tokenActions(this.#subjects, { press: event && extrasOf(event).press }).find((own) => own.id === id)
    );
  }

  #asDraft(group: CoreGroup): DraftGroup {
    return {
      ...withoutNameTooltip(group),
      groups: children(group).map((child) => this.#asDraft(child)),
      actions: shownActions(group).map((action) => this.#ownAction(action) ?? withoutNameTooltip(action)),
    };
  }

  #send(type: "clickAction" | "hoverAction", event: PointerEvent, action: TreeAction, roots: CoreGroup[]): unknown {
    const namesakes = everyAction(roots).filter(({ id }) => String(id) === action.id);
    const own = namesakes.find(({ system }) => system === action.system) ?? namesakes[0];
    // Core looks an action up by its id as text, and would find the first with that id, or none for a number.
    if (own) this.#core.actionHandler.availableActions.set(action.id, own);
    // A builder may have overwritten the lists of actors and tokens.
    this.#core.characterHandler.setCharacter();
    this.#lastClick = undefined;
    this.#core.handleHudEvent(type, event);
    return this.#lastClick;
  }
}
