// The base classes, with the names that Token Action HUD has had over the years and that its modules still use.
import type { ActionData, Defaults, GroupData, GroupQuery, Infos } from "../../api/adapter-data";
import * as base from "../../api/classes/handlers";
import { Logger, Utils } from "../../api/classes/utils";

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- TypeScript demands this signature of a mixin's base
type Mixable<T> = new (...args: any[]) => T;

/** A group as it was in 2023, when groups were called categories and subcategories. */
interface Category extends GroupData {
  isSelected?: boolean;
  advancedCategoryOptions?: GroupData["settings"];
  subcategories?: Category[];
}

type OldDefaults = Partial<Defaults> & { categories?: Category[] };

const OLD_MODIFIERS = { rightClick: "isRightClick", shift: "isShift", ctrl: "isCtrl", alt: "isAlt" };

function asGroup({ isSelected, advancedCategoryOptions, subcategories, ...group }: Category): GroupData {
  return { selected: isSelected, settings: advancedCategoryOptions, groups: subcategories?.map(asGroup), ...group };
}

function oldBuilder<T extends Mixable<base.ActionHandler>>(Base: T): T {
  return class extends Base {
    // eslint-disable-next-line @typescript-eslint/no-explicit-any -- see `Mixable`
    constructor(...args: any[]) {
      super(...args);
      const build: (...args: never[]) => unknown = this.buildSystemActions;
      if (build.length < 2) return;
      this.buildSystemActions = (ids) => Reflect.apply(build, this, [{ actor: this.actor, token: this.token }, ids]);
    }

    addActionsToActionList(actions: ActionData[], group: GroupQuery): void {
      this.addActions(actions, group);
    }

    addSubcategoryToActionList(parent: GroupQuery, category: Category, update?: boolean): void {
      this.addGroup(asGroup(category), parent, update);
    }

    addSubcategoryInfo(group: GroupQuery & { info: Infos }): void {
      this.addGroupInfo(group);
    }

    addFurtherActionHandler(extender: base.ActionHandlerExtender): void {
      this.addActionHandlerExtender(extender);
    }

    /** Modules made from the template call this for several tokens, although Core never had it. */
    _getActors(): Actor.Implementation[] {
      return this.subjects.flatMap(({ actor }) => actor ?? []);
    }
  };
}

/** `isRightClick` was once a method. A class that only ever calls it gets one. */
function restoreRightClickMethod(handler: base.RollHandler): void {
  const uses = String(handler.constructor).match(/\.isRightClick\b\(?/g);
  if (!uses?.every((use) => use.endsWith("("))) return;
  let isRightClick = false;
  const set = (value: boolean): void => void (isRightClick = value);
  Object.defineProperty(handler, "isRightClick", { get: () => () => isRightClick, set });
  Object.defineProperty(handler, "rightClick", { get: () => isRightClick, set });
}

function oldRoller<T extends Mixable<base.RollHandler>>(Base: T): T {
  class Roller extends Base {
    declare rightClick: boolean;
    doHandleActionEvent?(event: PointerEvent, encodedValue: string | null): unknown;

    // eslint-disable-next-line @typescript-eslint/no-explicit-any -- see `Mixable`
    constructor(...args: any[]) {
      super(...args);
      restoreRightClickMethod(this);
    }

    override handleActionClick(event: PointerEvent, encodedValue: string | null): unknown {
      return this.doHandleActionEvent?.(event, encodedValue);
    }

    override isRenderItem(): boolean {
      return this.rightClick && !(this.isAlt || this.isCtrl || this.isShift);
    }

    doRenderItem(actor: Actor.Implementation | null, itemId: string): boolean {
      return super.renderItem(actor, itemId);
    }
  }
  for (const [old, field] of Object.entries(OLD_MODIFIERS)) {
    Object.defineProperty(Roller.prototype, old, {
      get(this: object) {
        return Reflect.get(this, field);
      },
      set(this: object, value: unknown) {
        Reflect.set(this, field, value);
      },
    });
  }
  return Roller;
}

class ActionListExtender extends base.ActionHandlerExtender {
  extendActionList?(): unknown;

  override extendActionHandler(): unknown {
    return this.extendActionList?.();
  }
}

/** Modules of 2023 construct or extend it, and never call it. */
// eslint-disable-next-line @typescript-eslint/no-extraneous-class -- only its name is needed
class CategoryManager {}

class OldSystemManager extends base.SystemManager {
  doGetActionHandler?(): base.ActionHandler;
  doGetRollHandler?(id: string): base.RollHandler;
  doRegisterSettings?(onChange: () => void): unknown;
  doRegisterDefaultFlags?(): Promise<OldDefaults | undefined>;

  override getActionHandler(): base.ActionHandler {
    return this.doGetActionHandler?.() ?? super.getActionHandler();
  }

  override getRollHandler(id: string): base.RollHandler {
    return this.doGetRollHandler?.(id) ?? super.getRollHandler(id);
  }

  override registerSettings(onChange: () => void): unknown {
    return this.doRegisterSettings?.(onChange);
  }

  override async registerDefaults(): Promise<Defaults> {
    if (!this.doRegisterDefaultFlags) return super.registerDefaults();
    // The oldest modules store their defaults in a flag, and return nothing.
    const old = (await this.doRegisterDefaultFlags()) ?? (Utils.getUserFlag("default") as OldDefaults | undefined);
    return { layout: old?.layout ?? Object.values(old?.categories ?? []).map(asGroup) };
  }
}

/** The base classes as adapters get them. The old names are left out of their types. */
export function baseClasses(): base.BaseClasses {
  const ActionHandlerExtender = oldBuilder(ActionListExtender);
  const old = { ActionListExtender: ActionHandlerExtender, CategoryManager };
  return {
    ...old,
    ActionHandler: oldBuilder(base.ActionHandler),
    ActionHandlerExtender,
    Logger,
    PreRollHandler: oldRoller(base.PreRollHandler),
    RollHandler: oldRoller(base.RollHandler),
    RollHandlerExtender: oldRoller(base.RollHandlerExtender),
    SystemManager: OldSystemManager,
    Utils,
  };
}
