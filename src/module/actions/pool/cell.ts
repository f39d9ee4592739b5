import type { Button, Display, KeySettings } from "../../api/deck-action";
import type { Subject } from "../../policy/subjects";
import type { Modifiers } from "../../api/tree";
import type { Choice } from "../kit/choices";

/** What a filter can ask about a cell. */
export interface Facts {
  name: string;
  /** The item, actor or macro that it stands for. Data paths start here. */
  document?: object;
  subject?: Subject;
  /** The ids and names of the groups that hold it. */
  groups?: string[];
  /** Words such as `active` and `disabled`. */
  states?: string[];
}

/** What a press or a hold does: run something, or show other cells in the pool's place. */
export type Gesture = Runner | Opener;

export interface Runner {
  run(button: Button, modifiers: Modifiers): unknown;
  /** The pool first goes back to its top, and gives back the keys that it has borrowed. */
  closes?: boolean;
  /** The pool is to show the attack that it begins for these subjects. */
  attacker?: readonly Subject[];
  /** Runs in a pool that is too small to show that. */
  instead?: Runner["run"];
}

export interface Pad {
  max: number;
}

export interface Opener {
  /** With `pad`, these are the cells that use the `amount` typed so far: three at most. */
  open(amount?: number): Cell[] | Promise<Cell[]>;
  /** Adds a number pad to them. */
  pad?: Pad;
  /** Runs in a pool that is too small to open anything. */
  instead?: Runner["run"];
}

/** One thing that a pool can put on a key. */
export interface Cell {
  /** Unique among its neighbours, and the same for the same thing of another token. */
  id: string;
  /** When this changes along with the id, the change is the user's own doing, and the key works at once. */
  view?: string | number;
  /** Until the user turns a page, the pool shows this cell's. */
  isCurrent?: boolean;
  facts: Facts;
  /** Called only while the cell has a key. Later displays go on top. `canOpen` is false in too small a pool. */
  display(canOpen?: boolean): Display[];
  press?: Gesture;
  hold?: Gesture;
}

/** What has followed from a press, and stands in for the pool's source until it ends. */
export interface Sequel {
  /** Differs with each of its stages. */
  id: string;
  /** Differs whenever the user's own presses have changed its cells. */
  view: string;
  title: string;
  cells: Cell[];
  /** The next stage will come by itself. */
  isPassing: boolean;
  /** Cells may be added at its end, which must move none of the others. */
  isGrowing: boolean;
  close(): void;
}

export interface CellRequest<Own = KeySettings> {
  /** The values of the source's own settings. */
  own: Own;
  /** The pool's first key. */
  button: Button;
  subjects: Subject[];
  /** How many keys the pool has of its own. A dial's is endless. */
  keyCount: number;
  /** Whether groups are to be dissolved into one list. */
  isFlat: boolean;
  /** Applies the pool's filter, order and limit to one list. */
  sift(cells: Cell[]): Cell[];
}

export interface PoolSource<Own = KeySettings> extends Choice {
  /** It shows something of a subject, chosen as on a token key. */
  followsSubject?: boolean;
  /** Its cells act on the selected token, without showing anything of it. */
  actsOnSelection?: boolean;
  /** Each of its keys stands alone, and takes no filter. */
  isSingle?: boolean;
  /** Whether the pool goes back to its top at each turn, and with each new subject. */
  startsAfresh?(own: Own): boolean;
  /** Hooks after which its cells may differ. */
  on?: string[];
  /** Throws a `UserError` if what it is bound to is gone. */
  cells(request: CellRequest<Own>): Cell[] | Promise<Cell[]>;
}
