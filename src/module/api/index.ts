import type { Form } from "../../form";
import { baseClasses } from "../compat/token-action-hud/legacy";
import { formula, type FormulaApi } from "../formula";
import type { Deck } from "../keys/deck";
import { HOLD_MS } from "../keys/gestures";
import type { Face } from "../render/face";
import type { Permissions } from "../policy/permissions";
import { treeApi, type TreeApi } from "../tree/api";
import type { Trees } from "./tree";
import type { Button } from "./deck-action";
import type { SystemRegistration } from "./registration";
import type { Systems } from "./systems";

export interface PlacedFace extends Face {
  device: string;
  controller: Button["controller"];
  column: number;
  row: number;
  action: string;
}

/** `game.deckhand`. Programs are written against it, so members are only ever added. */
export interface DeckhandApi extends TreeApi {
  /** Throws if a field is wrong. Returns false, and does nothing, for another game system. */
  registerSystem(registration: SystemRegistration): boolean;
  /** What the deck shows now. */
  faces(): PlacedFace[];
  /** The keys and dials that are visible now. */
  buttons(): Button[];
  /** An action's whole form, with every registration applied. Empty until a deck connects. */
  settingsConfig(actionId: string): Form;
  /** The length of a long press, in milliseconds. */
  readonly holdTime: number;
  readonly permissions: Permissions;
  readonly formula: FormulaApi;
}

/** @internal */
export interface ApiParts {
  systems: Systems;
  trees: Trees;
  permissions: Permissions;
  deck(): Deck | undefined;
}

/** @internal */
export function createApi({ systems, trees, permissions, deck }: ApiParts): DeckhandApi {
  return {
    ...treeApi(trees, baseClasses()),
    registerSystem: (registration) => systems.register(registration),
    faces: () =>
      (deck()?.keys ?? []).flatMap(({ face, device, controller, position, action }) =>
        position ? { device: device.id, controller, ...position, action, ...structuredClone(face) } : [],
      ),
    buttons: () => deck()?.keys ?? [],
    settingsConfig: (actionId) => deck()?.form(actionId) ?? [],
    holdTime: HOLD_MS,
    formula,
    permissions,
  };
}
