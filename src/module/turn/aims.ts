// Which actions want targets, and the ways to make them.
import type { Aim, Tree, TreeAction } from "../api/tree";
import { allActions, allGroups } from "../tree/find";

export interface Approach {
  aim: Aim;
  /** The action whose steps the ways are: the one that was pressed, or its usual step, such as a spell's lowest slot. */
  holder: TreeAction;
  /** None where the action itself is aimed. */
  ways: TreeAction[];
  /** The steps that are no ways, such as a grip or another activity. */
  others: TreeAction[];
}

export const isUsable = ({ cssClass = "" }: TreeAction): boolean => !/\bdisabled\b/.test(cssClass);

const isAlike = (a: Aim | undefined, b: Aim): boolean => a?.targets === b.targets && !a.helps === !b.helps;

/** Nothing if its usual step wants no targets, or still has a question to ask. */
export function approachOf(action: TreeAction): Approach | undefined {
  if (!action.steps) return action.aim && { aim: action.aim, holder: action, ways: [], others: [] };
  const steps = action.steps.actions;
  const usual = steps.find(isUsable) ?? steps[0];
  if (!usual?.aim || usual.amount) return undefined;
  const { aim, uuid } = usual;
  // Such as the spells of one feature, none of which is the usual one.
  if (uuid && uuid !== action.uuid && steps.some((step) => step.uuid !== uuid)) return undefined;
  if (usual.steps) {
    const inner = approachOf(usual);
    return inner && { ...inner, others: [...steps.filter((step) => step !== usual), ...inner.others] };
  }
  const ways = steps.filter((step) => isAlike(step.aim, aim) && step.uuid === uuid && !step.steps && !step.amount);
  return { aim, holder: action, ways, others: steps.filter((step) => !ways.includes(step)) };
}

const hasHints = new WeakMap<Tree, boolean>();

/** For an adapter that marks nothing, such as one written for Token Action HUD: its weapons want a target. */
export function guessedApproach(tree: Tree, action: TreeAction): Approach | undefined {
  const { uuid, steps, cssClass } = action;
  if (!uuid || steps || cssClass?.includes("toggle")) return undefined;
  if (!hasHints.has(tree))
    hasHints.set(
      tree,
      allActions(tree.groups).some(({ aim, likely }) => aim ?? likely),
    );
  const item = tree.subjects[0]?.actor?.items.get(uuid.split(".").at(-1) ?? "");
  const isWeapon = !hasHints.get(tree) && String(item?.type) === "weapon";
  return isWeapon ? { aim: { targets: "one" }, holder: action, ways: [], others: [] } : undefined;
}

/** The action in a group that a step was reached from. */
export function originOf({ groups }: Tree, step: TreeAction): TreeAction {
  const roots = allGroups(groups).flatMap(({ actions }) => actions);
  return roots.find(({ steps }) => steps && allActions([steps]).includes(step)) ?? step;
}
