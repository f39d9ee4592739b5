import { untilItWaits } from "../api/classes/selection";
import type { Modifiers, TreeAction, TreeGroup } from "../api/tree";

export interface Gesture extends Modifiers {
  /** Given for a hover, in place of a click. */
  isOver?: boolean;
}

/** The `pointerType` of a press on a deck. */
export const DECK_POINTER = "deck";

const gestures = new WeakMap<Event, Gesture>();

/** What an event has no field for: the press on a deck that it stands for, and the amount that was chosen. */
export function extrasOf(event: Event): Pick<Modifiers, "press" | "amount"> {
  const { press, amount } = gestures.get(event) ?? {};
  return { press, amount };
}

const MODIFIER_KEYS = [
  ["shift", "ShiftLeft"],
  ["ctrl", "ControlLeft"],
  ["alt", "AltLeft"],
] as const;

/** Some adapters ask Foundry which keys are down. Token Action HUD Core would press them itself, and never let go. */
function holdKeys(modifiers: Modifiers): void {
  const { downKeys } = game.keyboard;
  for (const [modifier, code] of MODIFIER_KEYS) {
    if (!modifiers[modifier] || downKeys.has(code)) continue;
    downKeys.add(code);
    void untilItWaits().then(() => downKeys.delete(code));
  }
}

function typeOf({ isOver, rightClick }: Gesture): string {
  if (isOver !== undefined) return isOver ? "pointerenter" : "pointerleave";
  return rightClick ? "contextmenu" : "click";
}

/** Runs `handle` during a real event on a real button, since adapters and game systems read its target. */
export function dispatch<T>(
  node: TreeAction | TreeGroup,
  gesture: Gesture,
  handle: (event: PointerEvent) => T,
): Promise<T> {
  const button = document.createElement("button");
  if ("nestId" in node) Object.assign(button.dataset, { part: "group", nestId: node.nestId });
  else {
    Object.assign(button, { className: "tah-action-button", value: node.encodedValue ?? "" });
    Object.assign(button.dataset, { part: "actionButton", actionId: node.id });
  }
  const { rightClick, shift: shiftKey, ctrl: ctrlKey, alt: altKey } = gesture;
  const init = {
    button: rightClick ? 2 : 0,
    shiftKey,
    ctrlKey,
    altKey,
    pointerType: gesture.deck ? DECK_POINTER : "",
    cancelable: true,
  };
  const event = new PointerEvent(typeOf(gesture), init);
  gestures.set(event, gesture);
  holdKeys(gesture);
  return new Promise((resolve) => {
    button.addEventListener(event.type, () => resolve((async () => handle(event))()));
    button.dispatchEvent(event);
  });
}
