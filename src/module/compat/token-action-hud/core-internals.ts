// The parts of Token Action HUD Core 2.0 and 2.1 that we rely on. None is public, so each is checked before use.
import type { ActionData, GroupData } from "../../api/adapter-data";
import type { Handler } from "../../api/classes/handlers";

export interface CoreAction extends ActionData {
  selected?: boolean;
}

export interface CoreGroup extends Omit<GroupData, "groups"> {
  nestId: string;
  type: string;
  level: number;
  order?: number;
  actions?: CoreAction[];
  groups?: { lists?: CoreGroup[]; tabs?: CoreGroup[] };
}

export interface CoreManager {
  actor?: Actor.Implementation | null;
  hud?: { groups?: CoreGroup[] };
  characterHandler: Partial<Handler> & { setCharacter(): void };
  groupHandler: { userGroups?: Record<string, CoreGroup>; saveGroups(): unknown };
  actionHandler: {
    availableActions: Map<string, CoreAction>;
    buildSystemActions(groupIds: string[]): unknown;
    addActions(actions: CoreAction[], group: unknown): void;
  };
  rollHandler: { handleActionClick(...args: unknown[]): unknown };
  init(): Promise<unknown>;
  hardResetHud(): void;
  handleHudEvent(type: "clickAction" | "hoverAction" | "groupClick", event: PointerEvent): void;
}

/** Of a user's or an actor's layout by `id`, or of the file that a setting names. */
export interface LayoutQuery {
  id?: string;
  file?: string;
}

export interface CoreApp {
  /** While its own HUD is being built. */
  isUpdating?: boolean;
  hudManager: CoreManager;
  systemManager: { getActionHandler(): unknown; getRollHandler(id: unknown): unknown };
  dataHandler: { getDataAsGm(query: LayoutQuery): Promise<unknown> };
  socket: unknown;
}

const METHODS = [
  "hudManager.init",
  "hudManager.hardResetHud",
  "hudManager.handleHudEvent",
  "hudManager.characterHandler.setCharacter",
  "hudManager.groupHandler.saveGroups",
  "hudManager.actionHandler.addActions",
  "hudManager.actionHandler.buildSystemActions",
  "hudManager.actionHandler.availableActions.get",
  "dataHandler.getDataAsGm",
  "systemManager.getActionHandler",
  "systemManager.getRollHandler",
];

/** Never keep it: a system module can make Core start again. */
export function coreApp(): CoreApp {
  return Reflect.get(game, "tokenActionHud");
}

/** Throws, naming the first thing that is not as expected. */
export function checkInternals(app: CoreApp, rollHandlerId: unknown): void {
  for (const path of METHODS) {
    const member = path.split(".").reduce<unknown>((owner, key) => Reflect.get(Object(owner), key), app);
    if (typeof member !== "function") throw new Error(path);
  }
  // A manager of ours would take such a handler away from Core, whose own HUD would then act on our subject.
  const { hudManager, systemManager } = app;
  if (systemManager.getActionHandler() === hudManager.actionHandler) throw new Error("getActionHandler");
  if (systemManager.getRollHandler(rollHandlerId) === hudManager.rollHandler) throw new Error("getRollHandler");
}
