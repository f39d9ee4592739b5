import type { FormulaScope } from ".";
import type { World } from "../../formula";
import { actorSubject, currentScene, selectedSubjects, type Subject } from "../policy/subjects";
import { lens } from "./lens";

/** A token stands for its actor too, and an actor for its token. Without a scope it is the selected token. */
export function subjectOf(scope: FormulaScope | undefined): Subject {
  if (!scope) return selectedSubjects()[0] ?? {};
  const given = scope.token instanceof foundry.canvas.placeables.Token ? scope.token.document : scope.token;
  const token = given ?? actorSubject(scope.actor)?.token;
  return { token, actor: scope.actor ?? token?.actor ?? undefined };
}

export function worldOf(scope: FormulaScope | undefined): World {
  const { actor, token } = subjectOf(scope);
  const shared = { combat: game.combat ?? undefined, scene: currentScene(), user: game.user };
  return { lens, roots: { ...scope?.variables, actor, token, ...shared } };
}
