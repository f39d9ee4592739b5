import type { ButtonActions } from "../api/deck-action";
import type { Subject } from "../policy/subjects";

/** What a key shows and does, in place of its own action, while a pool has borrowed it. */
export interface Loan {
  /** Called as the loan begins, and again as each press does. */
  actions(): ButtonActions;
  subjects(): Subject[];
}
