import { plainName, type Subject } from "../policy/subjects";
import { t } from "../base/i18n";
import { addCommonActions } from "./common-actions";
import type { Draft } from "../api/classes/draft";
import { DECK_POINTER, extrasOf } from "./events";
import { report } from "./faults";
import { ActionHandler, type Handler, type RollHandler } from "../api/classes/handlers";
import { readGroups } from "./normalize";
import { placeables } from "../api/classes/selection";
import type { Build } from "./source";
import type { TreeAction, TreeGroup } from "../api/tree";

export interface Adapter {
  moduleId: string;
  actionHandler(): ActionHandler;
  rollHandler(): RollHandler;
}

const used = new WeakSet<object>();

/** An adapter may hand out one instance again and again. Sharing it would let slow code see another actor. */
function unshared<T extends object>(handler: T, ...args: unknown[]): T {
  const isPlain = handler.constructor === Object;
  const own = !used.has(handler) ? handler : isPlain ? { ...handler } : Reflect.construct(handler.constructor, args);
  used.add(own);
  return own;
}

/** Unlike `Object.assign`, it passes over a field that the adapter has made read-only. */
function give<T extends object>(handler: T, ...states: object[]): T {
  for (const [field, value] of states.flatMap(Object.entries)) Reflect.set(handler, field, value);
  return handler;
}

export function nameOf(subjects: Subject[]): string {
  const [first, second] = subjects;
  return first && !second ? plainName(first) : t("tree.several", { count: subjects.length });
}

export function subjectState(subjects: Subject[]): Partial<Handler> {
  const [only] = subjects.length === 1 ? subjects : [];
  return {
    actor: only?.actor ?? null,
    token: only?.token?.object ?? null,
    actors: [...new Set(subjects.flatMap(({ actor }) => actor ?? []))],
    tokens: placeables(subjects),
    subjects: [...subjects],
    characterName: nameOf(subjects),
  };
}

function eventState(event: PointerEvent): Partial<Handler> {
  const { button, shiftKey, ctrlKey, altKey, type, pointerType } = event;
  const isHover = type === "pointerenter";
  const isDeck = pointerType === DECK_POINTER;
  return {
    isRightClick: button === 2,
    isShift: shiftKey,
    isCtrl: ctrlKey,
    isAlt: altKey,
    isHover,
    isDeck,
    ...extrasOf(event),
  };
}

/** One run of an adapter's `ActionHandler`, and the clicks on what it made. */
export class AdapterBuild implements Build {
  readonly #adapter: Adapter;
  readonly #subjects: Subject[];
  readonly #draft: Draft;
  readonly #common = new ActionHandler();
  #builder = new ActionHandler();

  constructor(adapter: Adapter, subjects: Subject[], draft: Draft) {
    this.#adapter = adapter;
    this.#subjects = subjects;
    this.#draft = draft;
  }

  /** Never rejects. */
  async run(): Promise<void> {
    const system = this.#attempt(() => {
      this.#builder = this.#bind(this.#adapter.actionHandler());
      return this.#builder.buildSystemActions(this.#draft.getGroups().map(({ id }) => id));
    });
    await Promise.all([system, this.#attempt(() => addCommonActions(this.#bind(this.#common)))]);

    const actionHandler = this.#builder;
    const extenders = (actionHandler.actionHandlerExtenders ?? []).map((given, index, all) =>
      this.#attempt(() =>
        (all[index] = give(this.#bind(given, actionHandler), { actionHandler })).extendActionHandler(),
      ),
    );
    await Promise.all(extenders);
  }

  groups(): TreeGroup[] {
    return readGroups(this.#draft.roots, this.#subjects);
  }

  click(action: TreeAction, event: PointerEvent): unknown {
    const builder = this.#builderAt(event);
    if (action.onClick) return action.onClick();

    const value = action.encodedValue ?? null;
    const handler = this.#roller(this.#adapter.rollHandler(), event, action);
    const extenders = handler.rollHandlerExtenders.map((each) => this.#roller(each, event, action));
    const guards = [...extenders, ...handler.preRollHandlers.map((each) => this.#roller(each, event, action))];
    const isHandled =
      guards.some((each) => each.prehandleActionEvent?.(event, value, builder)) ||
      extenders.some((each) => each.handleActionClick?.(event, value, builder));
    return isHandled || handler.handleActionClick(event, value);
  }

  hover(action: TreeAction, event: PointerEvent): unknown {
    give(this.#builder, { isHover: eventState(event).isHover });
    if (action.onHover) return action.onHover();
    const handler = this.#roller(this.#adapter.rollHandler(), event, action);
    return handler.handleActionHover(event, action.encodedValue ?? null);
  }

  clickGroup(group: TreeGroup, event: PointerEvent): unknown {
    return this.#roller(this.#adapter.rollHandler(), event).handleGroupClick(event, group);
  }

  expand(nestId: string): Promise<void> {
    return this.#draft.expand(nestId);
  }

  async #attempt(build: () => unknown): Promise<void> {
    try {
      await build();
    } catch (error) {
      report("buildFailed", this.#adapter.moduleId, error);
    }
  }

  #bind<T extends ActionHandler>(builder: T, ...args: unknown[]): T {
    return give(unshared(builder, ...args), subjectState(this.#subjects), { groupHandler: this.#draft });
  }

  /** An action's `onClick` reads the modifiers from the handler that made it. */
  #builderAt(event: PointerEvent): ActionHandler {
    for (const extender of this.#builder.actionHandlerExtenders ?? []) give(extender, eventState(event));
    give(this.#common, eventState(event));
    return give(this.#builder, eventState(event));
  }

  #roller<T extends RollHandler>(handler: T, event: PointerEvent, action?: TreeAction): T {
    return give(unshared(handler), subjectState(this.#subjects), eventState(event), { action });
  }
}
