// The source whose keys are what one of Foundry's folders holds.
import { documentHooks } from "../../../base/hooks";
import { t } from "../../../base/i18n";
import { sortedByName } from "../../../base/names";
import { AUDIO_HOOKS, visiblePlaylists } from "../../../effects/audio";
import { usableMacros } from "../../../effects/macros";
import { drawFrom, visibleTables } from "../../../effects/tables";
import { lookUp, optionOf } from "../../../foundry/lookup";
import { canObserve } from "../../../policy/sight";
import { picker } from "../../kit/fields";
import { journal, readableEntries, toggleReading } from "../../other/interface";
import { table } from "../../other/messages";
import type { Allows, CorePermission } from "../../permissions";
import { SCENE_HOOKS, visibleScenes } from "../../scene/navigation";
import { toggleSheets } from "../../token/presses/view";
import type { Cell, CellRequest, PoolSource } from "../cell";
import { folderCell } from "./folder";
import { macroCell } from "./macros";
import { faceDisplay, playableCell, sceneCell } from "./scenes-and-audio";

type Shelf = Folder.Implementation;

/** Something in a folder that this user may use. */
interface Entry {
  name: string;
  folder: Shelf | null;
  cell(): Cell;
}

function entriesOf<T extends { name: string; folder: Shelf | null }>(all: T[], cellOf: (each: T) => Cell): Entry[] {
  return all.map((each) => ({ name: each.name, folder: each.folder, cell: () => cellOf(each) }));
}

function actorCell(actor: Actor.Implementation): Cell {
  return {
    id: actor.uuid ?? "",
    facts: { name: actor.name, document: actor, subject: { actor } },
    display: () => [{ text: actor.name, icon: actor.img }],
    press: { run: () => toggleSheets([actor.sheet]) },
  };
}

function journalCell(entry: JournalEntry.Implementation): Cell {
  const own = { id: entry.uuid };
  return {
    id: entry.uuid,
    facts: { name: entry.name },
    display: () => [{ icon: journal.icon }, faceDisplay(journal.face(own))],
    press: { run: () => toggleReading(own) },
  };
}

function tableCell(rollTable: RollTable.Implementation): Cell {
  const own = { id: rollTable.uuid, mode: "current" };
  return {
    id: rollTable.uuid,
    facts: { name: rollTable.name },
    display: () => [faceDisplay(table.face(own))],
    press: { run: () => drawFrom(rollTable) },
  };
}

/** By the type of the folder: the permissions that it takes, and what the user may use of that type. */
const KINDS: Record<string, [CorePermission[], (allows: Allows) => Entry[]]> = {
  Actor: [["Token.All"], () => entriesOf(game.actors.filter(canObserve), actorCell)],
  Macro: [["Macro.All"], () => entriesOf(usableMacros(), macroCell)],
  Playlist: [
    ["Audio.All", "Audio.Playlists"],
    () => entriesOf(visiblePlaylists(), (list) => playableCell(list, { solo: false })),
  ],
  // A player has no directory of scenes, and a folder's name may give a secret away.
  Scene: [
    ["Scene.All"],
    (allows) =>
      entriesOf(game.user.isGM ? visibleScenes(allows) : [], (each) => sceneCell(each, { press: "view" }, allows)),
  ],
  JournalEntry: [["Other.All", "Other.Journal"], () => entriesOf(readableEntries(), journalCell)],
  RollTable: [["Other.All", "Other.Tables"], () => entriesOf(visibleTables(), tableCell)],
};

function chainOf(folder: Shelf | null): Shelf[] {
  return folder ? [folder, ...chainOf(folder.folder)] : [];
}

/** As in Foundry's sidebar, a user sees the folders that lead to something of theirs. */
function foldersOf(entries: Entry[]): Shelf[] {
  return sortedByName([...new Set(entries.flatMap(({ folder }) => chainOf(folder)))]);
}

export function folderSource(allows: Allows): PoolSource {
  function usable(type: string): Entry[] {
    const [permissions, entries] = KINDS[type] ?? [];
    return entries && permissions?.every(allows) ? sortedByName(entries(allows)) : [];
  }

  function cellsIn(shelf: Shelf, request: CellRequest<unknown>): Cell[] {
    const entries = usable(shelf.type);
    const isInside = ({ folder }: Entry): boolean =>
      request.isFlat ? chainOf(folder).includes(shelf) : folder === shelf;
    const inner = request.isFlat ? [] : foldersOf(entries).filter(({ folder }) => folder === shelf);
    const groups = inner.map((folder) =>
      folderCell(folder.uuid, folder.name, "fas fa-folder", () => cellsIn(folder, request)),
    );
    return [...groups, ...request.sift(entries.filter(isInside).map(({ cell }) => cell()))];
  }

  const types = Object.keys(KINDS);
  const source: PoolSource<{ id: string }> = {
    actsOnSelection: true,
    on: [
      ...new Set([
        ...documentHooks("Folder", "Actor", "Macro"),
        ...AUDIO_HOOKS,
        ...SCENE_HOOKS,
        ...[journal, table].flatMap(({ on = [] }) => on),
      ]),
    ],
    settings() {
      const groups = types.map((type) => ({
        label: t(`library.kinds.${type}`),
        children: foldersOf(usable(type)).map(optionOf),
      }));
      return [
        picker(
          "id",
          "library.folder.label",
          groups.filter(({ children }) => children.length > 0),
        ),
      ];
    },
    cells: (request) => cellsIn(lookUp(foldersOf(types.flatMap(usable)), request.own.id, "library.folder"), request),
  };
  return source;
}
