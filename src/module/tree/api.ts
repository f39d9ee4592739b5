// The tree's part of `game.deckhand`.
import { t } from "../table/i18n";
import { UserError } from "../table/notify";
import { actorSubject, present, tokenSubject, type Subject } from "../table/subjects";
import * as handlers from "./handlers";
import type { Modifiers, Tree, TreeAction, Trees } from "./tree";
import { Logger, Utils } from "./utils";

type Actable = Token.Implementation | TokenDocument.Implementation | Actor.Implementation;
export type Target = Actable | Actable[];

const { ActionHandler, ActionHandlerExtender, PreRollHandler, RollHandler, RollHandlerExtender, SystemManager } =
  handlers;

const BASE_CLASSES = {
  ActionHandler,
  ActionHandlerExtender,
  Logger,
  PreRollHandler,
  RollHandler,
  RollHandlerExtender,
  SystemManager,
  Utils,
};

export type BaseClasses = Readonly<typeof BASE_CLASSES>;

export interface TreeApi extends BaseClasses {
  readonly trees: Trees;
  /** What a token, an actor or several of them can do. No groups for those that the user does not own. */
  actions(target: Target): Promise<Pick<Tree, "name" | "groups">>;
  /** Runs an action of that tree, or a copy of one. Rejects if the tree has no such action. */
  trigger(target: Target, action: TreeAction, modifiers?: Modifiers): Promise<void>;
}

function subjectOf(target: Actable): Subject | undefined {
  if (target instanceof Actor) return actorSubject(target);
  const token = target instanceof TokenDocument ? target : target?.document;
  if (token instanceof TokenDocument) return tokenSubject(token);
  throw new UserError(t("tree.badTarget"));
}

export function treeApi(trees: Trees): TreeApi {
  const subjectsOf = (target: Target): Subject[] => present(...[...new Set([target].flat())].map(subjectOf));
  return {
    ...BASE_CLASSES,
    trees,
    async actions(target) {
      const { name, groups } = await trees.get(subjectsOf(target));
      return { name, groups };
    },
    async trigger(target, action, modifiers) {
      await trees.trigger({ name: "", subjects: subjectsOf(target), groups: [] }, action, modifiers ?? {});
    },
  };
}
