// What a subject can do, as the HUD and the deck both show it. The field names are Token Action HUD's.
import type { Subject } from "../policy/subjects";
import type { Press } from "./press";

export interface Info {
  text?: string;
  title?: string;
  class?: string;
  /** An adapter's HTML. */
  icon?: string;
}

/** `content` is an adapter's HTML. */
export interface Tooltip {
  content: string;
  class?: string;
  direction?: string;
  /** Ours: further HTML that is slow to make, such as an enriched description. Called when the pointer arrives. */
  more?(): string | Promise<string>;
}

/** A small sign on an action, such as its cost. */
export interface Mark {
  /** Font Awesome classes. */
  icon: string;
  /** What it means, for screen readers. */
  name: string;
}

/** A whole number that keys ask for. */
export interface Amount {
  min: number;
  max: number;
  /** The last answer, which is offered first. */
  last?: number;
}

interface TreeNode {
  id: string;
  /** Plain text, unless an action sets `useRawHtmlName`. */
  name: string;
  img?: string;
  info1?: Info;
  info2?: Info;
  info3?: Info;
  tooltip?: Tooltip;
  /** The adapter's own data, passed back to it untouched. */
  system?: unknown;
}

/** Whom an action wants as targets. */
export interface Aim {
  /** With `one`, picking the target runs the action. With `area`, the user picks any number, and then runs it. */
  targets: "one" | "area";
  /** It heals or helps, so allies are offered first, and the actor too. */
  helps?: boolean;
  /** "Again" takes this way, such as a further ray of a spell that is paid for. */
  repeats?: boolean;
}

/** Ours: what an adapter knows of an action's part in a fight. */
export interface Hints {
  /** How likely it is in a fight: above 0, and higher comes first. Weapons might have 3, and potions 1. */
  likely?: number;
  /** The game system lists it among the actor's favourites. */
  favorite?: boolean;
  /**
   * Running it wants targets. Put it on the last steps, where an action has steps. Those of one list become the ways
   * to make one attack, such as plain or with advantage, and the first that is not disabled is the usual one. Put it
   * also on a step that has such steps, as a spell's lowest slot, and that is taken without a press if it comes first.
   */
  aim?: Aim;
}

export interface TreeAction extends TreeNode, Hints {
  encodedValue?: string;
  /** With its kind in front, as in "Save: Dexterity"; for where it stands outside its group. */
  listName?: string;
  useRawHtmlName?: boolean;
  /** An adapter's HTML. */
  icon1?: string;
  icon2?: string;
  icon3?: string;
  /** May hold `toggle`, `active` and `disabled`. */
  cssClass?: string;
  /** Ours: what is left of it. Without this, a key reads it from an info text such as "2/3". */
  uses?: { value: number; max?: number };
  /** Ours: the item, macro or other document that it stands for, for filters and for dragging. */
  uuid?: string;
  /** Ours: choices that a key offers in place of running it, such as an item's activities or a spell's slots. */
  steps?: TreeGroup;
  /** Ours: asked before it runs or opens its steps. Its handler, or a step's, reads the answer as `this.amount`. */
  amount?: Amount;
  marks?: Mark[];
  /** Ours: a press ends in a dialog or on the map, `always` or only when run `alone`, without its steps. */
  needsScreen?: "always" | "alone";
  /** Runs in place of the roll handler. */
  onClick?(): unknown;
  onHover?(): unknown;
}

export interface TreeGroup extends TreeNode {
  /** Unique in the tree, and the same for the same group of another subject. */
  nestId: string;
  type: string;
  /** A tab opens beside its siblings; a list stands under them. */
  style: "tab" | "list";
  settings: { showTitle?: boolean; grid?: boolean; collapse?: boolean; sort?: boolean };
  groups: TreeGroup[];
  actions: TreeAction[];
  /** Ours: it stays empty until `Trees.expand` is called, as a compendium does. */
  isLazy?: boolean;
  /** Ours: it is in the adapter's layout, and `addGroup` has named it for this subject. */
  isNamedPerActor?: boolean;
}

export interface Tree {
  /** The subject's name, or the words for several. */
  name: string;
  subjects: Subject[];
  /** Empty groups are kept, since a layout can fill them. */
  groups: TreeGroup[];
}

export interface Modifiers {
  rightClick?: boolean;
  shift?: boolean;
  ctrl?: boolean;
  alt?: boolean;
  /** Ours: it is a press on a deck, whose user has no mouse at hand for a dialog. */
  deck?: boolean;
  /** Ours: that press, which the handlers get as `this.press`. */
  press?: Press;
  /** Ours: the answer to an action's `amount`. */
  amount?: number;
}

/** Fires, with no arguments, when some tree may have changed. `Trees.get` gives the same object if it has not. */
export const TREES_CHANGED = "deckhand.treesChanged";

export interface Trees {
  /** As the user's layout arranges it. Cached; never rejects; empty for subjects that the user does not own. */
  get(subjects: Subject[]): Promise<Tree>;
  /** As the adapter built it, for the layout editor. */
  unarranged(subjects: Subject[]): Promise<Tree>;
  /** Runs the action on the subjects that `tree` was built for, as a click would. Rejects with a `UserError`. */
  trigger(tree: Tree, action: TreeAction, modifiers?: Modifiers): Promise<void>;
  hover(tree: Tree, action: TreeAction, isOver: boolean): void;
  clickGroup(tree: Tree, group: TreeGroup, modifiers?: Modifiers): Promise<void>;
  expand(tree: Tree, group: TreeGroup): Promise<void>;
  /**
   * Sets how trees are arranged. Call it again when the layout has changed. The adapter fills the `added` groups as if
   * they stood at the top of its own layout.
   */
  arrangeWith(arrange: (tree: Tree) => Tree, added?: Pick<TreeGroup, "id" | "nestId" | "type">[]): void;
  /** Where trees come from now. With `core`, that module's layout holds and our HUD is hidden by default. */
  source(): { kind: "generic" | "adapter" | "core"; moduleId: string };
  /** The HUD styles that the adapter registered, by id. */
  styles(): Record<string, { name: string; class: string; file?: string; moduleId?: string }>;
}
