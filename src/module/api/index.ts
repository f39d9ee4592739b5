import type { Form } from "../../form";
import type { Permissions } from "../policy/permissions";
import type { Face } from "../render/face";
import type { BaseClasses } from "./classes/handlers";
import type { Button } from "./deck-action";
import type { DeckKit } from "./deck-kit";
import type { FormulaApi } from "./formula";
import type { Kit } from "./kit";
import type { Registered, SystemRegistration } from "./registration";
import type { Modifiers, Tree, TreeAction, Trees } from "./tree";

export type Actable = Token.Implementation | TokenDocument.Implementation | Actor.Implementation;
export type Target = Actable | Actable[];

export interface TreeApi extends BaseClasses {
  readonly trees: Trees;
  /** What a token, an actor or several of them can do. No groups for those that the user does not own. */
  actions(target: Target): Promise<Pick<Tree, "name" | "groups">>;
  /** Runs an action of that tree, or a copy of one. Rejects if the tree has no such action. */
  trigger(target: Target, action: TreeAction, modifiers?: Modifiers): Promise<void>;
}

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
  /** All that has been registered for this world, built-in adapters first. */
  registrations(): readonly Readonly<Registered>[];
  /** Texts, subjects, queued writes, conditions and bars, for adapters. */
  readonly kit: Kit;
  /** Settings and token presses, for adapters. It throws until a deck has connected: see `loadActions`. */
  deckKit(): DeckKit;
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
