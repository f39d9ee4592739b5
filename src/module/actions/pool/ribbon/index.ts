// The setting `ribbon`: neighbouring dials show a list of tokens side by side. The rest loads with the first of them.
import type { Button, ButtonActions } from "../../../api/deck-action";
import type { Trees } from "../../../api/tree";
import { describeDial } from "../../kit/triggers";
import type { Cell } from "../cell";
import type { Ribbons } from "./ribbons";

export const RIBBON_SOURCES = ["party", "tokens", "combatants"];
const RIBBON_CHANGED = "deckhand.ribbonChanged";

export interface RibbonParts {
  trees: Trees;
  cellsOf(button: Button): Promise<Cell[]>;
  /** Equal for dials that belong together. */
  idOf(button: Button): string;
}

/** Gives the entries of a ribbon's dial, from the hooks of its source. */
export function ribbonActions(parts: RibbonParts): (on: string[]) => ButtonActions {
  let loading: Promise<Ribbons> | undefined;
  const ribbons = (): Promise<Ribbons> =>
    (loading ??= import("./ribbons").then(({ Ribbons }) => new Ribbons(parts, RIBBON_CHANGED)));
  return (on) => ({
    update: [
      { on: [...on, RIBBON_CHANGED], run: async ({ button }) => (await ribbons()).show(button) },
      describeDial({ rotate: "ribbon.rotate", push: "ribbon.push", touch: "ribbon.touch", longTouch: "ribbon.hold" }),
    ],
    dial: [{ run: async ({ button, ticks = 0 }) => (await ribbons()).scroll(button, ticks) }],
    keyUp: [{ run: async (data) => (await ribbons()).goToTurn(data) }],
    touch: [{ run: async (data) => (await ribbons()).tap(data) }],
  });
}
