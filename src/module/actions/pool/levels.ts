// Where in its source a pool is, and which key shows what there.
import type { Button } from "../../api/deck-action";
import type { Cell, Opener, Pad } from "./cell";
import { FEWEST_KEYS_FOR_PAD, layOutPad, padAsList } from "./number-pad";
import { dialPageOf, pageOf, type Page, type Place } from "./paging";
import { keysForList, type Space } from "./room";

/** The top of a pool, or a cell that is open in it. */
export interface Level {
  id: string;
  /** Without one, that of the current cell, or else the first. */
  page?: number;
  /** It was opened by a hold. */
  isHeld?: boolean;
  /** What has been typed, on a number pad. */
  amount?: number;
}

export interface Reached {
  /** As far as the wanted path exists now. */
  path: Level[];
  /** The name of the open cell. */
  title: string;
  cells: Cell[];
  pad?: Pad;
  /** Keys are taken for at least this many cells, in an order that more cells do not change. */
  roomFor?: number;
}

export interface Spread extends Reached, Omit<Page<Cell>, "places"> {
  places: Map<Button, Place<Cell>>;
}

export const TOP: Level = { id: "" };

function openerOf(cell: Cell | undefined, isHeld = false): Opener | undefined {
  const gesture = isHeld ? cell?.hold : cell?.press;
  return gesture && "open" in gesture ? gesture : undefined;
}

export async function descend(top: Cell[], [first = TOP, ...wanted]: Level[], { own }: Space): Promise<Reached> {
  // A pool that has the keys for its only cell's number pad shows that at once.
  const lone = top.length === 1 && own.length >= FEWEST_KEYS_FOR_PAD ? openerOf(top[0]) : undefined;
  const start = lone?.pad ? { cells: await lone.open(first.amount), pad: lone.pad } : { cells: top };
  let reached: Reached = { path: [first], title: "", ...start };
  for (const level of wanted) {
    const cell = reached.cells.find(({ id }) => id === level.id);
    const opener = openerOf(cell, level.isHeld);
    if (!cell || !opener) break;
    const cells = await opener.open(level.amount);
    reached = { path: [...reached.path, level], title: cell.facts.name, cells, pad: opener.pad };
  }
  return reached;
}

function currentPage(cells: Cell[], { places }: Page<Cell>): number {
  const index = cells.findIndex(({ isCurrent }) => isCurrent);
  return index < 0 ? 0 : Math.floor(index / places.filter((place) => typeof place === "object").length);
}

/** Only what has been opened may take spare keys. */
export function spread(reached: Reached, whole: Space, go: (path: Level[]) => void): Spread {
  const { path, pad, roomFor } = reached;
  const [level = TOP, isNested] = [path.at(-1), path.length > 1];
  const space = isNested ? whole : { ...whole, spare: [] };
  const setAmount = (amount: number): void => go(path.with(-1, { ...level, amount }));
  const typing = pad && { pad, isNested, setAmount, amount: level.amount ?? 0, verbs: reached.cells };
  const padPlaces = typing && layOutPad(space, typing);
  if (padPlaces) return { ...reached, places: padPlaces, number: 0, count: 1 };

  const cells = typing ? padAsList(typing) : reached.cells;
  const keys = keysForList(space, Math.max(cells.length, roomFor ?? 0) + 1, roomFor !== undefined);
  const pageAt = (wanted: number): Page<Cell> =>
    keys[0]?.controller === "Encoder"
      ? dialPageOf(cells, isNested, wanted)
      : pageOf(cells, keys.length, isNested, wanted);
  const { places, number, count } = pageAt(level.page ?? currentPage(cells, pageAt(0)));
  const placed = new Map(keys.map((key, index) => [key, places[index] ?? "blank"]));
  return { ...reached, path: path.with(-1, { ...level, page: number }), places: placed, number, count };
}
