import type { Cell } from "../cell";

export const FOLDER_BACKGROUND = "#2f2a55";

/** A cell that opens others. */
export function folderCell(id: string, name: string, icon: string, open: () => Cell[] | Promise<Cell[]>): Cell {
  return {
    id,
    facts: { name },
    display: () => [{ text: name, icon, options: { background: FOLDER_BACKGROUND } }],
    press: { open },
  };
}
