// The top of an action tree that leads with favourite, recent and likely actions.
import type { Display } from "../../../api/deck-action";
import type { TreeAction, Trees } from "../../../api/tree";
import { t } from "../../../base/i18n";
import { BEST_CHANGED, type Best, type Ranked } from "../../../tree/best";
import { fitting } from "../../../tree/ranking";
import { field } from "../../kit/fields";
import type { Cell, CellRequest, Gesture, PoolSource, Runner } from "../cell";
import { branchOf } from "./actions";
import { folderCell } from "./folder";
import { actionCell, allActions, cellsOf, type Branch } from "./tree-cells";

const STAR_COLOR = "#f5b93c";
const STAR: Display = { options: { badges: [{ corner: "topLeft", text: "★", color: STAR_COLOR }] } };
const PIN_ICONS = { actor: "fas fa-thumbtack", copies: "fas fa-clone" };

function choice(id: string, text: string, icon: string, { run }: Runner, isOn?: boolean): Cell {
  const options = { border: isOn, borderColor: STAR_COLOR };
  return { id, facts: { name: text }, display: () => [{ text, icon, options }], press: { run, closes: true } };
}

/** It takes the place of the right-click, and so offers that too. */
function pinMenu(best: Best, { tree }: Branch, action: TreeAction, rightClick: Runner): Gesture {
  const pins = (): Cell[] =>
    best.pinsOf(tree, action).map(({ scope, isOn }) => {
      const run = (): Promise<void> => best.pin(tree, action, scope, !isOn);
      return choice(scope, t(`best.${isOn ? "unpin" : "pin"}.${scope}`), PIN_ICONS[scope], { run }, isOn);
    });
  return {
    open: () => [...pins(), choice("rightClick", t("best.rightClick"), "fas fa-computer-mouse", rightClick)],
    instead: rightClick.run,
  };
}

function leadingCell({ key, action, reason }: Ranked, places: [TreeAction, Branch][], top: Branch): Cell {
  // For filters, it is in every group that lists it.
  const above = places.flatMap(([each, branch]) => (each.id === action.id ? branch.above : []));
  const cell = actionCell(action, { ...top, above });
  const star = reason === "favorite" ? [STAR] : [];
  return { ...cell, id: `best ${key}`, display: (canOpen) => [...cell.display(canOpen), ...star] };
}

async function bestCells(trees: Trees, best: Best, request: CellRequest): Promise<Cell[]> {
  const plain = await branchOf(trees, request.subjects, request);
  const top: Branch = { ...plain, holdOf: (action, rightClick) => pinMenu(best, plain, action, rightClick) };
  const { groups } = top.tree;
  const places = allActions({ groups }, top);
  const cells = new Map(best.of(top.tree).map((ranked) => [ranked, leadingCell(ranked, places, top)]));
  const passed = request.sift([...cells.values()]);
  const ranked = [...cells].flatMap(([each, cell]) => (passed.includes(cell) ? each : []));
  const cellsFor = (list: Ranked[]): Cell[] => list.flatMap((each) => cells.get(each) ?? []);

  const rest = cellsOf({ groups }, top);
  if (ranked.length + rest.length <= request.keyCount) return [...cellsFor(ranked), ...rest];
  const placed = fitting(ranked, request.keyCount - 1);
  const left = cellsFor(ranked.filter((each) => !placed.includes(each)));
  const all = folderCell("all", t("best.all"), "fas fa-grip", () => [...rest, ...left]);
  return [...[...cellsFor(placed), ...rest].slice(0, request.keyCount - 1), all];
}

/** Gives the source of all actions the setting `best`. */
export function withBestFirst(source: PoolSource, trees: Trees, best: Best): PoolSource {
  return {
    ...source,
    on: [...(source.on ?? []), BEST_CHANGED],
    settings: () => [field("best", "checkbox", "best.label", { hint: t("best.hint") })],
    startsAfresh: (own) => own.best === true,
    cells: (request) => (request.own.best === true ? bestCells(trees, best, request) : source.cells(request)),
  };
}
