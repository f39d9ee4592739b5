// The tree's part of `game.deckhand`.
import { t } from "../base/i18n";
import { UserError } from "../base/notify";
import { actorSubject, present, tokenSubject, type Subject } from "../policy/subjects";
import type { BaseClasses } from "../api/classes/handlers";
import type { Trees } from "../api/tree";
import type { Actable, Target, TreeApi } from "../api";

function subjectOf(target: Actable): Subject | undefined {
  if (target instanceof Actor) return actorSubject(target);
  const token = target instanceof TokenDocument ? target : target?.document;
  if (token instanceof TokenDocument) return tokenSubject(token);
  throw new UserError(t("tree.badTarget"));
}

export function treeApi(trees: Trees, classes: BaseClasses): TreeApi {
  const subjectsOf = (target: Target): Subject[] => present(...[...new Set([target].flat())].map(subjectOf));
  return {
    ...classes,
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
