// Sources that show a subject's action tree, or a part of it.
import { foldForSearch, isSameName } from "../../../base/names";
import type { Assistant } from "../../../keys/inspector";
import { t } from "../../../base/i18n";
import { UserError } from "../../../base/notify";
import { type Subject } from "../../../policy/subjects";
import { TREES_CHANGED, type TreeAction, type TreeGroup, type Trees } from "../../../api/tree";
import { ATTACKS_CHANGED } from "../../../turn/attacks";
import { field } from "../../kit/fields";
import type { CellRequest, PoolSource } from "../cell";
import { isPosition } from "../../../tree/identity";
import { MODULE_ID } from "../../../../link/names";
import { boundAction, type Dropped } from "./bound-action";
import { actionCell, allActions, cellsOf, expanded, findGroup, nameOf, type Branch } from "./tree-cells";

/** A key notices only its first subject by itself, and a tree is for all of them. */
export const TREE_HOOKS = [TREES_CHANGED, ATTACKS_CHANGED, "controlToken", "targetToken"];
const MOST_SUGGESTIONS = 30;

type Request = Pick<CellRequest, "button" | "sift" | "isFlat">;

export async function branchOf(trees: Trees, subjects: Subject[], { button, sift, isFlat }: Request): Promise<Branch> {
  return { trees, tree: await trees.get(subjects), settings: button.settings, sift, isFlat, above: [] };
}

function groupNamed({ tree }: Branch, wanted: string): TreeGroup | undefined {
  const tests = [
    ({ nestId }: TreeGroup) => nestId === wanted,
    ({ id, name }: TreeGroup) => id === wanted || isSameName(name, wanted),
  ];
  // Several groups can share a name, and only some hold anything.
  const hasContent = (group: TreeGroup): boolean =>
    Boolean(group.isLazy) || group.actions.length > 0 || group.groups.some(hasContent);
  return tests.map((test) => findGroup(tree.groups, (group) => test(group) && hasContent(group))).find(Boolean);
}

function everyAction(branch: Branch): [TreeAction, Branch][] {
  return allActions({ groups: branch.tree.groups }, branch);
}

/** By its id, that of its item, or its name. A number that several lists use names none of their actions. */
export function actionNamed(branch: Branch, wanted: string): [TreeAction, Branch] | undefined {
  const all = everyAction(branch);
  const holders = new Set(all.filter(([{ id }]) => id === wanted).map(([{ name }]) => name));
  const tests = [
    ({ id }: TreeAction) => id === wanted && !(isPosition(id) && holders.size > 1),
    ({ uuid }: TreeAction) => uuid?.endsWith(`.${wanted}`),
    (action: TreeAction) => [nameOf(action), action.listName ?? ""].some((name) => isSameName(name, wanted)),
  ];
  return tests.map((test) => all.find(([action]) => test(action))).find(Boolean);
}

function actionDropped(branches: Branch[], dropped: Dropped, trees: Trees): [TreeAction, Branch] | undefined {
  const hasGlobalIds = trees.source().moduleId === MODULE_ID;
  const action = boundAction(dropped, { trees: branches.map(({ tree }) => tree.groups), nameOf, hasGlobalIds });
  return action && branches.flatMap(everyAction).find(([each]) => each === action);
}

function required(value: unknown, text: string): string {
  const wanted = String(value ?? "").trim();
  if (wanted === "") throw new UserError(t(text));
  return wanted;
}

interface ActionSettings {
  id: string;
  dropped: Dropped;
}

export function actionSources(trees: Trees): Record<"tree" | "group" | "action", PoolSource> {
  const shared = { followsSubject: true, on: TREE_HOOKS };
  return {
    tree: {
      ...shared,
      async cells(request) {
        const branch = await branchOf(trees, request.subjects, request);
        return cellsOf({ groups: branch.tree.groups }, branch);
      },
    },
    group: {
      ...shared,
      settings: () => [field("name", "textbox", "pool.group", { assist: "poolGroup" })],
      async cells(request: CellRequest<{ name: string }>) {
        const branch = await branchOf(trees, request.subjects, request);
        const group = groupNamed(branch, required(request.own.name, "pool.blankGroup"));
        return group ? expanded(group, branch) : [];
      },
    },
    action: {
      ...shared,
      isSingle: true,
      settings: () => [
        field("id", "textbox", "pool.action", { assist: "poolAction" }),
        // Set by a drop, and never shown: what was dropped, and all that tells it from another action.
        ...["id", "group", "name", "value"].map((id) =>
          field(`dropped.${id}`, "textbox", "pool.action", { visibility: { showOn: [] } }),
        ),
      ],
      async cells(request: CellRequest<ActionSettings>) {
        const { own, subjects } = request;
        const wanted = required(own.id, "pool.blankAction");
        const { name = wanted, group = "" } = own.dropped.id === wanted ? own.dropped : {};
        if (subjects.length === 0) return [];
        const branch = await branchOf(trees, subjects, request);
        const unarranged = { ...branch, tree: await trees.unarranged(subjects) };
        const found = group
          ? actionDropped([branch, unarranged], own.dropped, trees)
          : (actionNamed(branch, wanted) ?? actionNamed(unarranged, wanted));
        if (found) return [actionCell(...found)];
        if (subjects.length > 1 || !["token", "actor"].includes(request.button.settings.selection.mode)) {
          // The key follows the selection, and the next token may well have it.
          return [{ id: "", facts: { name: wanted }, display: () => [{ text: name, options: { dim: true } }] }];
        }
        throw new UserError(t("pool.actionGone", { name, actor: branch.tree.name }));
      },
    },
  };
}

/** They complete the names of the key's token's groups and actions. */
export function actionAssistants(trees: Trees): Record<string, Assistant> {
  const assistant =
    (names: (branch: Branch) => string[], find: (branch: Branch, text: string) => string | undefined): Assistant =>
    async (text, _caret, button) => {
      const branch = await branchOf(trees, button.subjects(), { button, isFlat: false, sift: (cells) => cells });
      const typed = text.trim();
      const offers = [...new Set(names(branch))].filter((name) => foldForSearch(name).includes(foldForSearch(typed)));
      const completions = offers.slice(0, MOST_SUGGESTIONS).map((name) => ({ from: 0, to: text.length, text: name }));
      if (branch.tree.subjects.length === 0) return { completions, preview: t("pool.selectToList") };
      if (typed === "") return { completions, preview: t("pool.suchAs", { names: offers.slice(0, 8).join(", ") }) };
      const name = find(branch, typed);
      return {
        completions,
        preview: t(name ? "pool.found" : "pool.lacks", { name: name ?? typed, actor: branch.tree.name }),
      };
    };
  const groupNames = (groups: TreeGroup[]): string[] =>
    groups.flatMap(({ name, groups }) => [name, ...groupNames(groups)]);
  return {
    poolGroup: assistant(
      (branch) => groupNames(branch.tree.groups).filter((name) => groupNamed(branch, name)),
      (branch, text) => groupNamed(branch, text)?.name,
    ),
    poolAction: assistant(
      (branch) => everyAction(branch).map(([action]) => nameOf(action)),
      (branch, text) => actionNamed(branch, text)?.[0].name,
    ),
  };
}
