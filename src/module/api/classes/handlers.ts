// The classes that an adapter extends. Each build and each click gets instances of its own, so their state is safe to
// read after an `await`.
import type { Subject } from "../../policy/subjects";
import type { ActionData, Defaults, GroupData, GroupQuery, HudStyle, Infos } from "../adapter-data";
import type { Press } from "../press";
import { Draft } from "./draft";
import type { TreeAction, TreeGroup } from "../tree";
import { Utils, type Logger } from "./utils";

export const DEFAULT_ROLL_HANDLER = "core";

export class Handler {
  /** Null when the tree is for several tokens. */
  actor: Actor.Implementation | null = null;
  /** Null for several tokens, and for one that is not on the canvas. */
  token: Token.Implementation | null = null;
  actors: Actor.Implementation[] = [];
  tokens: Token.Implementation[] = [];
  /** Each actor with its token's document, on the canvas or not. */
  subjects: Subject[] = [];
  characterName = "";
  /** Joins the parts of an `encodedValue`. */
  delimiter = "|";
  isRightClick = false;
  isShift = false;
  isCtrl = false;
  isAlt = false;
  isHover = false;
  /** True for a press on a deck, whose user has no mouse at hand for a dialog. */
  isDeck = false;
  /** That press. What is written through it can be undone. */
  declare press?: Press;
  /** The answer to the `amount` of the action, or of one whose step it is. Nothing if it was not asked. */
  declare amount?: number;
}

export class ActionHandler extends Handler {
  groupHandler = new Draft();
  actionHandlerExtenders: ActionHandlerExtender[] = [];

  buildSystemActions(_groupIds: string[]): unknown {
    return undefined;
  }

  addActions(actions: ActionData[], group: GroupQuery): void {
    this.groupHandler.addActions(actions, group);
  }

  addGroup(group: GroupData, parent: GroupQuery, update = false): void {
    this.groupHandler.addGroup(group, parent, update);
  }

  updateGroup(group: GroupData, parent?: GroupQuery | null): void {
    this.groupHandler.updateGroup(group, parent);
  }

  removeGroup(group: GroupQuery): void {
    this.groupHandler.removeGroup(group);
  }

  addGroupInfo(group: GroupQuery & { info: Infos }): void {
    this.groupHandler.addGroupInfo(group);
  }

  addActionHandlerExtender(extender: ActionHandlerExtender): void {
    this.actionHandlerExtenders.push(extender);
  }

  /** Builds this tree again after these hooks, as well as after changes to its subjects. */
  rebuildOn(...hooks: string[]): void {
    this.groupHandler.rebuildOn(hooks);
  }
}

export class ActionHandlerExtender extends ActionHandler {
  /** The handler that it extends. */
  declare actionHandler: ActionHandler;

  extendActionHandler(): unknown {
    return undefined;
  }
}

export class RollHandler extends Handler {
  /** The action that was clicked or hovered. */
  declare action: TreeAction;
  preRollHandlers: PreRollHandler[] = [];
  rollHandlerExtenders: RollHandlerExtender[] = [];

  handleActionClick(_event: PointerEvent, _encodedValue: string | null): unknown {
    return undefined;
  }

  handleActionHover(_event: PointerEvent, _encodedValue: string | null): unknown {
    return undefined;
  }

  handleGroupClick(_event: PointerEvent, _group: TreeGroup): unknown {
    return undefined;
  }

  addPreRollHandler(handler: PreRollHandler): void {
    this.preRollHandlers.push(handler);
  }

  addRollHandlerExtender(extender: RollHandlerExtender): void {
    this.rollHandlerExtenders.push(extender);
  }

  isRenderItem(): boolean {
    return this.isRightClick && !(this.isAlt || this.isCtrl || this.isShift);
  }

  /** Opens the item's sheet. Returns false if there is no such item. */
  renderItem(actor: Actor.Implementation | null, itemId: string): boolean {
    const item = (actor ?? this.actor)?.items.get(itemId);
    if (item) openSheet(item);
    return item !== undefined;
  }

  throwInvalidValueErr(value?: unknown): never {
    throw new Error(`Cannot handle the value ${String(value ?? this.action?.encodedValue)}`);
  }
}

export class PreRollHandler extends RollHandler {
  /** A truthy result ends the click. */
  prehandleActionEvent(_event: PointerEvent, _encodedValue: string | null, _actionHandler: ActionHandler): unknown {
    return false;
  }
}

export class RollHandlerExtender extends PreRollHandler {
  /** A truthy result ends the click. */
  override handleActionClick(_event: PointerEvent, _value: string | null, _actionHandler?: ActionHandler): unknown {
    return false;
  }
}

export class SystemManager {
  /** Adds a module to the choice of roll handlers, if it is active. */
  static addHandler(choices: Record<string, string>, moduleId: string): void {
    if (Utils.isModuleActive(moduleId)) choices[moduleId] = Utils.getModuleTitle(moduleId);
  }

  /** Called for each build. */
  getActionHandler(): ActionHandler {
    return new ActionHandler();
  }

  /** Called for each click and hover, with the id that the GM chose. */
  getRollHandler(_id: string): RollHandler {
    return new RollHandler();
  }

  /** Names by id. With more than one, the GM gets a setting to choose. */
  getAvailableRollHandlers(): Record<string, string> {
    return {};
  }

  registerDefaults(): Defaults | Promise<Defaults> {
    return { layout: [] };
  }

  /** Give `onChange` to each setting that alters the trees. */
  registerSettings(_onChange: () => void): unknown {
    return undefined;
  }

  registerStyles(): Record<string, HudStyle> {
    return {};
  }
}

export interface BaseClasses {
  readonly ActionHandler: typeof ActionHandler;
  readonly ActionHandlerExtender: typeof ActionHandlerExtender;
  readonly Logger: typeof Logger;
  readonly PreRollHandler: typeof PreRollHandler;
  readonly RollHandler: typeof RollHandler;
  readonly RollHandlerExtender: typeof RollHandlerExtender;
  readonly SystemManager: typeof SystemManager;
  readonly Utils: typeof Utils;
}

/** Both generations of Foundry's windows take `true` to open. */
export function openSheet({ sheet }: { sheet: { render(force: true): unknown } | null }): void {
  sheet?.render(true);
}
