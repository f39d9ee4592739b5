import { MODULE_ID } from "../../../../link/names";
import type { Button, Display, KeySettings, Uses } from "../../../api/deck-action";
import type { Modifiers, Tree, TreeAction, TreeGroup, Trees } from "../../../api/tree";
import { t } from "../../../base/i18n";
import { attacksOf } from "../../../turn/attacks";
import type { Shown } from "../../../turn/outcome";
import { identityOf } from "../../../tree/identity";
import { stateRing } from "../../kit/colors";
import type { Cell, CellRequest, Gesture, Runner } from "../cell";
import { resultDisplay } from "../flow/looks";
import { amountOpener } from "./amounts";
import { FOLDER_BACKGROUND } from "./folder";
import { foreignArt, groupArt, isUntitled, nameOf, type Holder } from "./key-art";

export { nameOf };

const COUNT = /^\(?(\d+)\s*(?:\/\s*(\d+))?\)?$/;
/** Longer info texts would crowd out the name. */
const LONGEST_INFO = 6;
/** An info by which a module says that the action is on. A key has its ring for that. */
const TICK = /^[🔘✓✔☑✅]/u;

export interface Branch extends Pick<CellRequest, "sift" | "isFlat"> {
  trees: Trees;
  tree: Tree;
  settings: KeySettings;
  /** The ids and names of the groups above. */
  above: string[];
  /** Those groups, outermost first. */
  path?: Holder[];
  /** What an action further up has asked for. */
  amount?: number;
  /** What holding a listed action does, in place of a right-click. */
  holdOf?(action: TreeAction, rightClick: Runner): Gesture;
}

function isForeign({ trees }: Branch): boolean {
  return trees.source().moduleId !== MODULE_ID;
}

function infosOf({ info1, info2, info3 }: TreeAction | TreeGroup): string[] {
  return [info1, info2, info3].map((info) => String(info?.text ?? "").trim()).filter(Boolean);
}

function usesOf(node: TreeAction | TreeGroup): Uses | undefined {
  if ("uses" in node && node.uses) return { available: node.uses.value, maximum: node.uses.max, box: true };
  const counts = infosOf(node)
    .map((text) => COUNT.exec(text))
    .filter((match) => match !== null);
  const [, available, maximum] = counts.find(([, , max]) => max) ?? counts[0] ?? [];
  return available === undefined ? undefined : { available, maximum, box: true };
}

function actionDisplay(action: TreeAction, states: string[], branch: Branch, canOpen: boolean): Display {
  const own: Display = { text: nameOf(action), icon: action.img };
  const { text: label, icon, options } = isForeign(branch) ? foreignArt(action, branch.path ?? []) : own;
  const uses = usesOf(action);
  const info = infosOf(action).find((text) => text.length <= LONGEST_INFO && !COUNT.test(text) && !TICK.test(text));
  const isOn = states.includes("active") || infosOf(action).some((text) => TICK.test(text));
  const onScreen = action.needsScreen === "always" || (action.needsScreen === "alone" && !canOpen);
  return {
    text: [label, onScreen ? t("pool.onScreen") : uses ? undefined : info].filter(Boolean).join("\n"),
    icon,
    options: {
      uses,
      ...options,
      markers: [...(action.marks ?? []).map((mark) => mark.icon), ...(options?.markers ?? [])],
      dim: states.includes("disabled") || Boolean(options?.dim),
      ...((isOn || (states.includes("toggle") && !options?.border)) && stateRing(branch.settings, isOn)),
    },
  };
}

function withResult(display: Display, action: TreeAction, result: Shown | undefined): Display {
  if (!result) return display;
  const { text, options } = resultDisplay(nameOf(action), result);
  return { text, options: { ...display.options, ...options, markers: undefined, dim: false } };
}

/** A press asks for the action's amount, then for its targets or opens its steps, and runs it if it has none. */
function gesturesOf(action: TreeAction, branch: Branch): Pick<Cell, "press" | "hold"> {
  const { holdOf, ...below } = branch;
  const { trees, tree, amount } = branch;
  const { steps, amount: asks } = action;
  const attacks = attacksOf(trees);
  const trigger = (_: Button, modifiers: Modifiers): Promise<void> =>
    attacks.run(tree, action, { ...modifiers, deck: true, amount });
  const answered = (number: number): ReturnType<typeof gesturesOf> =>
    gesturesOf({ ...action, amount: undefined }, { ...below, amount: number });
  const opener = asks
    ? amountOpener(asks, Boolean(steps), answered)
    : steps && { open: () => cellsOf(steps, { ...below, isFlat: false, sift: (cells) => cells }) };
  const rightClick: Runner = { run: (button, modifiers) => trigger(button, { ...modifiers, rightClick: true }) };
  const hold = holdOf?.(action, rightClick) ?? rightClick;
  const attacker = branch.settings.flow === true ? tree.subjects : undefined;
  if (attacker && attacks.wantsTargets(tree, action)) {
    const run: Runner["run"] = (_, modifiers) => attacks.start(tree, action, { ...modifiers, deck: true, amount });
    return { press: { run, attacker, instead: trigger }, hold };
  }
  return { press: { ...(opener ?? { run: trigger, attacker }), instead: trigger }, hold };
}

export function actionCell(action: TreeAction, branch: Branch): Cell {
  const { trees, tree, above } = branch;
  const states = (action.cssClass ?? "").split(/\s+/);
  return {
    id: `action ${identityOf(action)}`,
    facts: {
      name: nameOf(action),
      get document() {
        // A compendium's entry is only an index here, and may not be resolvable at all.
        return (action.uuid && fromUuidSync(action.uuid, { strict: false })) || undefined;
      },
      subject: tree.subjects[0],
      groups: above,
      states,
    },
    display: (canOpen = true) => [
      withResult(actionDisplay(action, states, branch, canOpen), action, attacksOf(trees).resultOf(tree, action)),
    ],
    ...gesturesOf(action, branch),
  };
}

function inside(group: Holder, branch: Branch): Branch {
  const above = [...branch.above, ...[group.id, group.name].filter((word) => word !== undefined)];
  return { ...branch, above, path: [...(branch.path ?? []), group] };
}

export function findGroup(groups: TreeGroup[], matches: (group: TreeGroup) => boolean): TreeGroup | undefined {
  const below = groups.flatMap((group) => group.groups);
  return groups.find(matches) ?? (below.length > 0 ? findGroup(below, matches) : undefined);
}

/** Fills a group that loads on demand, and gives its cells. */
export async function expanded(group: TreeGroup, branch: Branch): Promise<Cell[]> {
  if (!group.isLazy) return cellsOf(group, branch);
  const { trees } = branch;
  await trees.expand(branch.tree, group);
  const tree = await trees.get(branch.tree.subjects);
  return cellsOf(findGroup(tree.groups, ({ nestId }) => nestId === group.nestId) ?? group, { ...branch, tree });
}

function groupCell(group: TreeGroup, cells: Cell[], branch: Branch): Cell {
  return {
    id: `group ${group.nestId}`,
    facts: { name: group.name },
    display: () => [
      {
        text: group.name,
        icon: groupArt(group, isForeign(branch) ? branch.path : undefined),
        options: { background: FOLDER_BACKGROUND, uses: usesOf(group) },
      },
    ],
    press: { open: () => (cells.length > 0 ? cells : expanded(group, branch)) },
    hold: {
      run: (_, modifiers) =>
        branch.trees.clickGroup(branch.tree, group, { ...modifiers, rightClick: true, deck: true }),
    },
  };
}

/** Every action in the group and below it, with the branch that it is in. */
export function allActions(holder: Holder, outer: Branch): [TreeAction, Branch][] {
  const branch = inside(holder, outer);
  const own = (holder.actions ?? []).map((action): [TreeAction, Branch] => [action, branch]);
  return [...own, ...holder.groups.flatMap((group) => allActions(group, branch))];
}

/** An action that stands in several groups is listed once, and counts as being in all of them. */
function flatCells(holder: Holder, branch: Branch): Cell[] {
  const same = Map.groupBy(allActions(holder, branch), ([{ id, uuid, name }]) => `${uuid ?? id} ${name}`);
  return [...same].flatMap(([id, places]) => {
    const above = places.flatMap(([, each]) => each.above);
    return places.slice(0, 1).map(([action]) => ({ ...actionCell(action, { ...branch, above }), id }));
  });
}

/** What opening a group shows. Empty groups are left out, and a lone or untitled subgroup gives up its cells. */
export function cellsOf(holder: Holder, outer: Branch): Cell[] {
  if (outer.isFlat) return outer.sift(flatCells(holder, outer));
  const branch = inside(holder, outer);
  const actions = branch.sift((holder.actions ?? []).map((action) => actionCell(action, branch)));
  const groups = holder.groups.map((group) => ({ group, cells: cellsOf(group, branch) }));
  const filled = groups.filter(({ group, cells }) => cells.length > 0 || group.isLazy);
  const [only] = filled;
  if (only && filled.length === 1 && actions.length === 0 && only.cells.length > 0) return only.cells;
  return [
    ...actions,
    ...filled.flatMap(({ group, cells }) => (isUntitled(group) ? cells : groupCell(group, cells, branch))),
  ];
}
