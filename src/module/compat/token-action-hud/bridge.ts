import { fire } from "../../base/hooks";
import type { Defaults, HudStyle } from "../../api/adapter-data";
import { RollHandler, RollHandlerExtender, SystemManager, type ActionHandler } from "../../api/classes/handlers";
import { CORE_ID } from "../../api/classes/utils";

export type TheirManager = new (coreId: string) => SystemManager;

/** Foundry's types know only the hooks declared to them. */
interface CancellableHooks {
  call(name: string, ...args: unknown[]): boolean;
}

/** Lets other modules cancel a click, as they can with Core 2.1. */
class ClickHook extends RollHandlerExtender {
  override prehandleActionEvent(event: PointerEvent): boolean {
    return !(Hooks as CancellableHooks).call("tokenActionHudCoreActionClick", event, this.action, this);
  }
}

/** Core makes its handlers once, so a module may extend them from `Hooks.once`. Ours are made again and again. */
function carryOver<T extends object>(): (list: T[], fireHooks: () => void) => void {
  let first: T[] | undefined;
  return (list, fireHooks) => {
    const own = [...list];
    fireHooks();
    first ??= list.filter((each) => !own.includes(each));
    list.push(...first.filter((old) => !list.some(({ constructor }) => constructor === old.constructor)));
  };
}

/** Wraps a system module's manager, to fire the hooks that Core would fire around each call. */
export function bridge(Theirs: TheirManager, onStarted: () => void): new () => SystemManager {
  const builders = carryOver<object>();
  const guards = carryOver<object>();
  const rollers = carryOver<object>();

  return class extends SystemManager {
    readonly #theirs = new Theirs(CORE_ID);

    override async registerDefaults(): Promise<Defaults> {
      const defaults = await this.#theirs.registerDefaults();
      fire("tokenActionHudCoreRegisterDefaults", defaults);
      return defaults;
    }

    override registerStyles(): Record<string, HudStyle> {
      const styles = { ...this.#theirs.registerStyles() };
      fire("tokenActionHudCoreRegisterStyles", styles);
      return styles;
    }

    override getAvailableRollHandlers(): Record<string, string> {
      return this.#theirs.getAvailableRollHandlers();
    }

    override async registerSettings(onChange: () => void): Promise<void> {
      await this.#theirs.registerSettings(onChange);
      onStarted();
      fire("tokenActionHudCoreReady");
      fire("tokenActionHudReady");
    }

    override getActionHandler(): ActionHandler {
      const handler = Object.assign(this.#theirs.getActionHandler(), { systemManager: this.#theirs });
      builders(handler.actionHandlerExtenders, () => {
        fire("tokenActionHudCoreAddActionHandlerExtenders", handler);
        fire("tokenActionHudCoreAddActionHandler", handler);
      });
      return handler;
    }

    override getRollHandler(id: string): RollHandler {
      const handler = this.#theirs.getRollHandler(id) || new RollHandler();
      handler.rollHandlerExtenders.unshift(new ClickHook());
      guards(handler.preRollHandlers, () =>
        rollers(handler.rollHandlerExtenders, () => {
          fire("tokenActionHudCoreAddRollHandlerExtenders", handler);
          fire("tokenActionHudCoreAddRollHandler", handler);
        }),
      );
      return handler;
    }
  };
}
