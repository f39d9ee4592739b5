import type { Trees } from "../../../api/tree";
import { tabBest } from "../../../tree/best";
import type { ChoiceList } from "../../kit/choices";
import { select } from "../../kit/fields";
import type { Allows } from "../../permissions";
import type { PoolSource } from "../cell";
import { MODIFIER_KEYS } from "../modifiers";
import { actionSources } from "./actions";
import { withBestFirst } from "./best-first";
import { folderSource } from "./directory";
import { gameSources } from "./game";
import { numberPadSource } from "./hit-points";
import { macroSources } from "./macros";
import { menuSource, type MenuFunctions } from "./menu";
import { sceneAndAudioSources } from "./scenes-and-audio";
import { tokenSources } from "./tokens";

export function poolSources(trees: Trees, allows: Allows, functions: MenuFunctions): ChoiceList<PoolSource> {
  const actions = actionSources(trees);
  const lists = {
    ...actions,
    tree: withBestFirst(actions.tree, trees, tabBest()),
    ...tokenSources(trees, allows),
    ...macroSources,
    ...sceneAndAudioSources(allows),
    ...gameSources(allows),
    folder: folderSource(allows),
  };
  return {
    id: "source",
    text: "pool.source",
    choices: {
      ...lists,
      numberPad: numberPadSource,
      menu: menuSource(lists, functions, allows),
      modifier: { isSingle: true, settings: () => [select("key", "pool.modifier", MODIFIER_KEYS)], cells: () => [] },
    },
  };
}
