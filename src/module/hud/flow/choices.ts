// What the HUD's quick actions, its strip and the ring offer, as plain entries that each draws in its own way.
import type { Amount, TreeAction } from "../../api/tree";
import type { Offer } from "../../turn/offers";
import type { Shown } from "../../turn/outcome";
import { actionView } from "../node-view";

export interface Choice extends Omit<Offer, "role"> {
  role?: Offer["role"];
  isPinned?: boolean;
  /** It opens a window, which the ring must not cover. */
  leaves?: boolean;
}

/** Where the user is in an action: among groups or steps, at its targets, or at its result. */
export interface Stage {
  /** Equal while it is the same list, so that its page is kept. */
  id: string;
  title: string;
  /** What the user is to do now, where the choices do not make it plain. */
  prompt?: string;
  result?: Shown;
  choices: Choice[];
  /** A roll is under way, and its choices are to come. */
  isBusy?: boolean;
  /** It asks for a number. */
  question?: Amount & { answer(amount: number): unknown };
}

export function isToggle({ cssClass = "" }: TreeAction): boolean {
  return /\btoggle\b/.test(cssClass);
}

export function actionChoice(action: TreeAction, run: Choice["run"]): Choice {
  const { name, label, infos, isActive, isDisabled } = actionView(action, false);
  return {
    ...{ id: `action ${action.id} ${action.encodedValue}`, name: label ?? name, img: action.img, action, run },
    detail: infos.find(({ text }) => text)?.text,
    isOn: isActive,
    isDim: isDisabled || action.uses?.value === 0,
  };
}
