import { compareNames } from "../../base/names";
import type { Tree, TreeAction, TreeGroup } from "../../api/tree";
import { identityOf } from "../../tree/identity";
import { actionKey, TOP, type ActionEdit, type GroupEdit, type Layout, type Source } from "./format";

export interface PlacedAction extends TreeAction {
  /** Its name in the layout. */
  layoutKey?: string;
  isHidden?: boolean;
  isAdded?: boolean;
}

export interface PlacedGroup extends TreeGroup {
  groups: PlacedGroup[];
  actions: PlacedAction[];
  isHidden?: boolean;
  isAdded?: boolean;
}

export interface PlacedTree extends Tree {
  groups: PlacedGroup[];
}

export interface ArrangeOptions {
  /** The action for a dropped item or macro, if this tree's subjects have it. */
  resolve(source: Source, tree: Tree): TreeAction | undefined;
  /** For the editor: hidden groups and actions stay, marked. */
  keepHidden?: boolean;
}

interface Placement {
  own: TreeGroup;
  edit?: GroupEdit;
  parent: string;
  actions: PlacedAction[];
}

type Placements = Map<string, Placement>;

function collectSlots(tree: Tree, edits: Map<string, GroupEdit>): Placements {
  const placements: Placements = new Map();
  const add = (own: TreeGroup, parent: string): void => {
    if (own.nestId === TOP || placements.has(own.nestId)) return;
    placements.set(own.nestId, { own, parent, edit: edits.get(own.nestId), actions: [] });
    for (const child of own.groups) add(child, own.nestId);
  };
  for (const group of tree.groups) add(group, TOP);
  for (const { nestId, custom } of edits.values()) {
    if (!custom) continue;
    add({ id: nestId, nestId, name: "", type: "custom", style: "list", settings: {}, groups: [], actions: [] }, TOP);
  }
  return placements;
}

/** Groups deeper than this stand side by side, since all that draws a tree is recursive. */
const DEEPEST = 40;

/** A group stays where it is if this tree lacks its new parent, or if it would come to stand inside itself. */
function moveGroups(placements: Placements): void {
  function isInside(nestId: string, outer: string): boolean {
    while (nestId !== TOP && nestId !== outer) nestId = placements.get(nestId)?.parent ?? TOP;
    return nestId !== TOP;
  }
  const moves = [...placements.values()].flatMap((placement) => {
    const target = placement.edit?.parent;
    return target === TOP || (target && placements.has(target)) ? { placement, target, home: placement.parent } : [];
  });
  // All are lifted out first, so that a group can go into one that used to be inside it.
  for (const { placement } of moves) placement.parent = TOP;
  for (const { placement, target, home } of moves) {
    placement.parent = [target, home].find((parent) => !isInside(parent, placement.own.nestId)) ?? TOP;
  }
}

function placeActions(
  placements: Placements,
  tree: Tree,
  layout: Layout,
  { resolve, keepHidden }: ArrangeOptions,
): void {
  const edits = new Map(layout.actions.map((edit) => [edit.key, edit]));
  const originals = new Map<string, TreeAction>();
  const stored = new Set([
    ...layout.actions.flatMap(({ key, source }) => [key, source?.id]),
    ...layout.groups.flatMap(({ actionOrder = [] }) => actionOrder),
  ]);

  function place(action: TreeAction, layoutKey: string, edit: ActionEdit | undefined, home?: string): void {
    if (edit?.hidden && !keepHidden) return;
    const placed: PlacedAction = { ...action, layoutKey };
    if (edit?.name) Object.assign(placed, { name: edit.name, listName: edit.name, useRawHtmlName: false });
    if (edit?.hidden) placed.isHidden = true;
    if (edit?.source) placed.isAdded = true;
    (placements.get(edit?.group ?? TOP) ?? placements.get(home ?? TOP))?.actions.push(placed);
  }

  for (const { own } of placements.values()) {
    for (const action of own.actions) {
      // Release 0.1.0 stored a numbered action by its number.
      const byId = actionKey(own.nestId, action.id);
      const key = stored.has(byId) ? byId : actionKey(own.nestId, identityOf(action));
      originals.set(key, action);
      place(action, key, edits.get(key), own.nestId);
    }
  }
  for (const edit of edits.values()) {
    const { source } = edit;
    const action = source && (source.type === "Action" ? originals.get(source.id) : resolve(source, tree));
    if (action) place(action, edit.key, edit, edit.fallbackGroup);
  }
}

/** What the saved order does not name comes last, in the order that it had. */
function inOrder<T>(list: T[], order: string[] | undefined, keyOf: (each: T) => string | undefined): T[] {
  if (!order) return list;
  const ranks = new Map<string | undefined, number>(order.map((key, index) => [key, index]));
  const rank = (each: T): number => ranks.get(keyOf(each)) ?? order.length;
  return list.toSorted((a, b) => rank(a) - rank(b));
}

function editedGroup({ own, edit, parent, actions }: Placement, groups: PlacedGroup[]): PlacedGroup {
  const group: PlacedGroup = { ...own, groups, actions, settings: { ...own.settings } };
  if (!edit) return group;
  for (const name of ["showTitle", "grid", "collapse", "sort"] as const) {
    if (edit[name] !== undefined) group.settings[name] = edit[name];
  }
  if (edit.name) group.name = edit.name;
  if (edit.img) group.img = edit.img;
  if (edit.hidden) group.isHidden = true;
  if (edit.custom) group.isAdded = true;
  group.style = parent === TOP ? "tab" : (edit.style ?? own.style);
  group.actions = edit.sort
    ? actions.toSorted((a, b) => compareNames(a.name, b.name))
    : inOrder(actions, edit.actionOrder, ({ layoutKey }) => layoutKey);
  return group;
}

function flattened(top: Placement[], inside: (nestId: string) => Placement[]): Placement[] {
  const all = [...top];
  for (const { own } of all) all.push(...inside(own.nestId));
  return all;
}

/** The groups that the layout adds and the adapter fills. */
export function groupsToFill({ groups }: Layout): Pick<TreeGroup, "id" | "nestId" | "type">[] {
  return groups.flatMap(({ nestId, filledAs }) => (filledAs ? { nestId, id: filledAs.id, type: filledAs.type } : []));
}

/** The tree as the layout has it. Neither is changed. */
export function arrange(tree: Tree, layout: Layout, options: ArrangeOptions): PlacedTree {
  const isUntouched = layout.groups.length + layout.actions.length === 0 && !options.keepHidden;
  if (isUntouched || tree.subjects.length === 0) return tree;
  const edits = new Map(layout.groups.map((edit) => [edit.nestId, edit]));
  const placements = collectSlots(tree, edits);
  moveGroups(placements);
  placeActions(placements, tree, layout, options);

  const shown = [...placements.values()].filter(({ edit }) => options.keepHidden || !edit?.hidden);
  const children = new Map<string, Placement[]>();
  for (const placement of shown) children.set(placement.parent, [...(children.get(placement.parent) ?? []), placement]);
  const inside = (parent: string): Placement[] =>
    inOrder(children.get(parent) ?? [], edits.get(parent)?.groupOrder, ({ own }) => own.nestId);
  const groupsIn = (parent: string, depth = 1): PlacedGroup[] =>
    depth < DEEPEST
      ? inside(parent).map((placement) => editedGroup(placement, groupsIn(placement.own.nestId, depth + 1)))
      : flattened(inside(parent), inside).map((placement) => editedGroup(placement, []));
  return { ...tree, groups: groupsIn(TOP) };
}
