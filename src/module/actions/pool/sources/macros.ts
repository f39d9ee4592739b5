import { sortedByName } from "../../../base/names";
import { documentHooks } from "../../../base/hooks";
import { macroOptions, requireMacro, runMacro, usableMacros } from "../../../effects/macros";
import { picker } from "../../kit/fields";
import type { Cell, CellRequest, PoolSource } from "../cell";

export function macroCell(macro: Macro.Implementation): Cell {
  return {
    id: macro.uuid,
    facts: { name: macro.name, document: macro, groups: macro.folder ? [macro.folder.name] : [] },
    display: () => [{ text: macro.name, icon: macro.img }],
    press: { run: (_, { press }) => runMacro(requireMacro(macro.id), press?.subjects[0] ?? {}) },
  };
}

const shared = {
  permission: "Macro.All",
  actsOnSelection: true,
  on: documentHooks("Macro"),
} satisfies Partial<PoolSource>;

export const macroSources: Record<string, PoolSource> = {
  macros: {
    ...shared,
    cells: ({ sift }) => sift(sortedByName(usableMacros()).map(macroCell)),
  },
  macro: {
    ...shared,
    isSingle: true,
    settings: () => [picker("id", "token.macro", macroOptions())],
    cells: ({ own }: CellRequest<{ id: string }>) => [macroCell(requireMacro(own.id))],
  },
};
