import type { Trees } from "../../../api/tree";
import type { ChoiceList } from "../../kit/choices";
import { select } from "../../kit/fields";
import type { Allows } from "../../permissions";
import type { PoolSource } from "../cell";
import { MODIFIER_KEYS } from "../modifiers";
import { actionSources } from "./actions";
import { macroSources } from "./macros";
import { sceneAndAudioSources } from "./scenes-and-audio";
import { tokenSources } from "./tokens";

export function poolSources(trees: Trees, allows: Allows): ChoiceList<PoolSource> {
  return {
    id: "source",
    text: "pool.source",
    choices: {
      ...actionSources(trees),
      ...tokenSources(trees, allows),
      ...macroSources,
      ...sceneAndAudioSources(allows),
      modifier: { isSingle: true, settings: () => [select("key", "pool.modifier", MODIFIER_KEYS)], cells: () => [] },
    },
  };
}
