// Each edit gives a new layout. A field set to `undefined` goes back to what the adapter says.
import type { ActionEdit, GroupEdit, Layout } from "./format";

/** A place among the groups or the actions of `parent`. */
export interface Spot {
  parent: string;
  /** The keys of what stands there now, for the subject on show. */
  siblings: string[];
  /** Without it, the end. */
  before?: string;
}

function patched<T extends object>(list: T[], isIt: (each: T) => boolean, blank: T, patch: Partial<T>): T[] {
  const fields = Object.entries({ ...(list.find(isIt) ?? blank), ...patch }).filter(([, value]) => value !== undefined);
  const entry = Object.fromEntries(fields) as T;
  // An entry with nothing but its key says nothing.
  if (fields.length === 1) return list.filter((each) => !isIt(each));
  return list.some(isIt) ? list.map((each) => (isIt(each) ? entry : each)) : [...list, entry];
}

export function groupEdit(layout: Layout, nestId: string): GroupEdit | undefined {
  return layout.groups.find((each) => each.nestId === nestId);
}

export function actionEdit(layout: Layout, key: string): ActionEdit | undefined {
  return layout.actions.find((each) => each.key === key);
}

export function editGroup(layout: Layout, nestId: string, patch: Partial<GroupEdit>): Layout {
  return { ...layout, groups: patched(layout.groups, (each) => each.nestId === nestId, { nestId }, patch) };
}

export function editAction(layout: Layout, key: string, patch: Partial<ActionEdit>): Layout {
  return { ...layout, actions: patched(layout.actions, (each) => each.key === key, { key }, patch) };
}

/** The saved order also names what only other actors have, and those keep their places. */
function reordered(saved: string[], key: string, { siblings, before }: Spot): string[] {
  const all = [...new Set([...saved, ...siblings])];
  if (before === key) return all;
  const others = all.filter((each) => each !== key);
  const index = before === undefined ? -1 : others.indexOf(before);
  return others.toSpliced(index < 0 ? others.length : index, 0, key);
}

export function moveGroup(layout: Layout, nestId: string, spot: Spot): Layout {
  const groupOrder = reordered(groupEdit(layout, spot.parent)?.groupOrder ?? [], nestId, spot);
  return editGroup(editGroup(layout, nestId, { parent: spot.parent }), spot.parent, { groupOrder });
}

export function moveAction(layout: Layout, key: string, spot: Spot): Layout {
  const moved = editAction(layout, key, { group: spot.parent });
  const { sort, actionOrder = [] } = groupEdit(layout, spot.parent) ?? {};
  // A sorted group takes newcomers as it is. Ordering it by hand ends the sorting.
  if (sort && !spot.siblings.includes(key)) return moved;
  return editGroup(moved, spot.parent, { sort: undefined, actionOrder: reordered(sort ? [] : actionOrder, key, spot) });
}

/** Forgets all about an action: an added one is gone, and the adapter's own goes home. */
export function resetAction(layout: Layout, key: string): Layout {
  const without = (group: GroupEdit): GroupEdit =>
    group.actionOrder ? { ...group, actionOrder: group.actionOrder.filter((each) => each !== key) } : group;
  return { ...layout, groups: layout.groups.map(without), actions: layout.actions.filter((each) => each.key !== key) };
}

/** Forgets all about a group. An added one is gone, with what was added to it; the adapter's own parts go home. */
export function resetGroup(layout: Layout, nestId: string): Layout {
  let result = { ...layout, groups: layout.groups.filter((each) => each.nestId !== nestId) };
  if (!groupEdit(layout, nestId)?.custom) return result;
  for (const { key, source } of layout.actions.filter(({ group }) => group === nestId)) {
    result = source ? resetAction(result, key) : editAction(result, key, { group: undefined });
  }
  for (const child of result.groups.filter(({ parent }) => parent === nestId)) {
    result = child.custom ? resetGroup(result, child.nestId) : editGroup(result, child.nestId, { parent: undefined });
  }
  return result;
}
