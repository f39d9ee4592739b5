import type { Setting } from "../form/index";
import { el } from "./dom";
import { row } from "./field-view";
import { helpLink, plainText, sanitised } from "./markup";
import type { FormState, SettingView } from "./view";

export type DrawCell = (setting: Setting, name: string) => SettingView;

/** Label cells serve as row headings, and as further rows of column headings. */
function cellName({ label, columns, rows = [] }: Setting, index: number, column: number): string {
  const nearestLabel = (cells: (Setting | undefined)[] = []): string | undefined =>
    cells.findLast((cell) => cell?.type === "label")?.label;
  const beside = nearestLabel(rows[index]?.slice(0, column));
  const above = nearestLabel(rows.slice(0, index).map((cells) => cells[column])) ?? columns?.[column]?.label;
  return [label, beside, above].map(plainText).filter(Boolean).join(": ");
}

export function tableView(table: Setting, drawCell: DrawCell): SettingView {
  const { columns = [], rows = [] } = table;
  const width = Math.max(columns.length, ...rows.map((cells) => cells.length));
  const indexes = [...Array(width).keys()].filter((column) => table.columnPermissions?.[column] !== false);

  const headings = indexes.map((column) => {
    const { label, link } = columns[column] ?? {};
    const element = el(label ? "th" : "td", {}, sanitised(label), helpLink(link, plainText(label)));
    return { column, element };
  });

  const body = rows.flatMap((settings, index) => {
    if (table.rowPermissions?.[index] === false) return [];
    const cells = indexes.map((column) => {
      const view = drawCell(settings[column] ?? {}, cellName(table, index, column));
      return { column, view, element: el("td", {}, view.element) };
    });
    return [{ index, cells, element: el("tr", {}, ...cells.map((cell) => cell.element)) }];
  });

  const head = el("tr", { hidden: !columns.some(({ label }) => label) }, ...headings.map((cell) => cell.element));
  const grid = el("table", {}, el("thead", {}, head), el("tbody", {}, ...body.map((line) => line.element)));
  const element = row(table, el("span", {}, sanitised(table.label)), grid);
  element.classList.add("table");

  function refresh(state: FormState): void {
    const cells = body.flatMap((line) => line.cells);
    for (const cell of [...headings, ...cells]) {
      cell.element.hidden = !state.isVisible(table.columnVisibility?.[cell.column]);
    }
    for (const line of body) line.element.hidden = !state.isVisible(table.rowVisibility?.[line.index]);
    for (const { view } of cells) view.refresh(state);
    element.hidden ||= [headings, body].some((parts) => parts.every((part) => part.element.hidden));
  }
  return { element, refresh };
}
