// What an adapter hands in. docs/hud-adapters.md explains it; tree.ts holds what comes out.
import type { Hints, Info, Tooltip, TreeAction, TreeGroup } from "./tree";

export type { Amount, Mark } from "./tree";

export interface InfoData extends Omit<Info, "text"> {
  text?: string | number | null;
}

export interface Infos {
  info1?: InfoData | null;
  info2?: InfoData | null;
  info3?: InfoData | null;
}

export interface NodeData extends Infos {
  id: string;
  name?: string;
  listName?: string;
  img?: string | null;
  /** HTML. */
  tooltip?: string | Tooltip | null;
  system?: unknown;
}

type PassedOn = "encodedValue" | "useRawHtmlName" | "icon1" | "icon2" | "icon3" | "cssClass" | "uses" | "uuid";

export interface ActionData
  extends NodeData, Hints, Pick<TreeAction, PassedOn | "amount" | "marks" | "needsScreen" | "onClick" | "onHover"> {
  /** Shown in place of `name`. */
  fullName?: string;
  /** `false` leaves the action out. */
  systemSelected?: boolean;
  /** Choices that a key offers in place of running this action. Each is clicked as an action of its own. */
  steps?: ActionData[] | { name?: string; actions: ActionData[] };
}

/** By the id of each question, the id of the option that was chosen. */
export type Answers = Record<string, string>;

/** One of the questions of `kit.askInTurn`. */
export interface Question {
  id: string;
  /** Names its steps. */
  name?: string;
  /** With one, that is the answer; with none, there is no answer. Neither costs a press. */
  options: ActionData[];
  /** The id of the option to offer first. */
  last?: string;
}

/** A function may ask by the answers so far, or not at all. */
export type Asker = Question | ((answers: Answers) => Question | undefined);

export interface GroupData extends NodeData {
  nestId?: string;
  type?: string;
  settings?: TreeGroup["settings"] & { style?: TreeGroup["style"]; image?: string };
  /** `false` in either leaves the group out. */
  selected?: boolean;
  defaultSelected?: boolean;
  /** In a layout: the groups inside it. */
  groups?: GroupData[];
  /** Makes the group lazy: this is called only once somebody opens it. */
  loadActions?(): ActionData[] | Promise<ActionData[]>;
}

/** Matches every group that has all of the given fields; `nestId` also matches the groups inside. */
export interface GroupQuery {
  id?: string;
  nestId?: string;
  type?: string;
  level?: number;
}

export interface Defaults {
  layout: GroupData[];
  groups?: GroupData[];
}

export interface HudStyle {
  name: string;
  class: string;
  file?: string;
  moduleId?: string;
}
