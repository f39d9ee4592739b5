import { documentHooks } from "../../../table/hooks";
import { macroOptions, requireMacro, runMacro, usableMacros } from "../../../table/macros";
import { selectedSubjects } from "../../../table/subjects";
import { byLabel, picker } from "../../kit/fields";
import type { Cell, PoolSource } from "../cell";

function macroCell(macro: Macro.Implementation): Cell {
  return {
    id: macro.uuid,
    facts: { name: macro.name, document: macro, groups: macro.folder ? [macro.folder.name] : [] },
    display: () => [{ text: macro.name, icon: macro.img }],
    press: { run: () => runMacro(requireMacro(macro.id), selectedSubjects()[0] ?? {}) },
  };
}

const shared = { permission: "Macro.All", on: documentHooks("Macro") } satisfies Partial<PoolSource>;

export const macroSources: Record<string, PoolSource> = {
  macros: {
    ...shared,
    cells: ({ sift }) =>
      sift(
        usableMacros()
          .sort((a, b) => a.name.localeCompare(b.name, game.i18n.lang))
          .map(macroCell),
      ),
  },
  macro: {
    ...shared,
    isSingle: true,
    settings: () => [picker("id", "token.macro", byLabel(macroOptions()))],
    cells: ({ own }) => [macroCell(requireMacro(own.id))],
  },
};
