// Finds again the action that was dropped on a key. When in doubt it finds nothing, rather than another action.
import type { TreeAction, TreeGroup } from "../../../api/tree";
import { allGroups } from "../../../tree/find";
import { isPosition, steadyName } from "../../../tree/identity";

export interface Dropped {
  id: string;
  name: string;
  /** The `nestId` of its group. */
  group: string;
  /** Its encoded value. Keys that were bound with release 0.1.0 have none. */
  value: string;
}

export interface Search {
  /** The tree as the layout has it, then as the adapter made it. */
  trees: TreeGroup[][];
  nameOf(action: TreeAction): string;
  /** Whether the adapter is known to give an action one id, whatever its group. */
  hasGlobalIds: boolean;
}

type Test = (action: TreeAction) => boolean;

/** The matches of the first test that has any, unless they would do different things. */
function only(actions: TreeAction[], tests: Test[]): TreeAction | undefined {
  const matches = tests.map((test) => actions.filter(test)).find(({ length }) => length > 0) ?? [];
  return new Set(matches.map(({ id, encodedValue }) => `${id} ${encodedValue}`)).size === 1 ? matches[0] : undefined;
}

const actionsIn = (groups: TreeGroup[]): TreeAction[] => groups.flatMap(({ actions }) => actions);

/** Some groups get a new id at each build, and the user may have deleted one of their own. */
function successors(groups: TreeGroup[], nestId: string): TreeGroup[] {
  const parent = groups.findLast((group) => nestId.startsWith(`${group.nestId}_`));
  return parent ? allGroups([parent]) : groups;
}

export function boundAction(dropped: Dropped, { trees, nameOf, hasGlobalIds }: Search): TreeAction | undefined {
  const hasId: Test = ({ id }) => id === dropped.id;
  const hasName: Test = (action) => nameOf(action) === dropped.name;
  const hasSteadyName: Test = (action) => steadyName(nameOf(action)) === steadyName(dropped.name);
  const hasValue: Test = ({ encodedValue }) => encodedValue === dropped.value && !isPosition(dropped.value);
  const withId =
    (test: Test): Test =>
    (action) =>
      hasId(action) && test(action);

  const groups = trees.flatMap(allGroups);
  const homes = groups.filter(({ nestId }) => nestId === dropped.group);
  const byContent = [withId(hasValue), hasValue, withId(hasName), hasName, hasSteadyName];
  const atHome = only(actionsIn(homes), isPosition(dropped.id) ? byContent : [withId(hasValue), hasId]);
  if (atHome) return atHome;
  // In another group, an id alone says nothing: it may stand for unequipping the weapon that the key attacks with.
  const isSameItem: Test = ({ uuid }) => Boolean(uuid?.endsWith(`.${dropped.id}`));
  const moved = only(actionsIn(groups), [withId(hasValue), ...(hasGlobalIds ? [hasName, isSameItem].map(withId) : [])]);
  return (
    moved ?? (homes.length > 0 ? undefined : only(actionsIn(successors(groups, dropped.group)), [withId(hasName)]))
  );
}
