import type { TreeAction, TreeGroup } from "../api/tree";
import { isKnownByName, steadyName } from "./identity";

/** These groups and all inside them, parents first. */
export function allGroups(groups: TreeGroup[]): TreeGroup[] {
  return groups.flatMap((group) => [group, ...allGroups(group.groups)]);
}

/** Every action in these groups, with the steps of each. */
export function allActions(groups: TreeGroup[]): TreeAction[] {
  return allGroups(groups)
    .flatMap(({ actions }) => actions)
    .flatMap((action) => [action, ...allActions(action.steps ? [action.steps] : [])]);
}

function meaning({ encodedValue, system }: Partial<TreeAction>): string {
  try {
    return JSON.stringify([encodedValue, system]);
  } catch {
    // An adapter's data may hold a loop.
    return String(encodedValue);
  }
}

/** The tree's own copy of an action from an earlier build, or one that went through JSON. Nothing if it is in doubt. */
export function findAction(groups: TreeGroup[], wanted: Partial<TreeAction>): TreeAction | undefined {
  const { id, encodedValue, name } = wanted ?? {};
  const hasMovedUp = (action: TreeAction): boolean =>
    name !== undefined && isKnownByName(action) && steadyName(action.name) !== steadyName(name);
  const namesakes = allActions(groups)
    .filter((action) => action.id === id && (encodedValue == null || action.encodedValue === encodedValue))
    .filter((action) => !hasMovedUp(action));
  const same = namesakes.filter((action) => meaning(action) === meaning(wanted));
  const fitting = same.length > 0 || new Set(namesakes.map(meaning)).size > 1 ? same : namesakes;
  return fitting.find((action) => action === wanted) ?? fitting.find((action) => action.name === name) ?? fitting[0];
}
