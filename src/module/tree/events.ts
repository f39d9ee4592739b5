import type { Modifiers, TreeAction, TreeGroup } from "./tree";

export interface Gesture extends Modifiers {
  /** Given for a hover, in place of a click. */
  isOver?: boolean;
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
  const init = { button: rightClick ? 2 : 0, shiftKey, ctrlKey, altKey, cancelable: true };
  const event = new PointerEvent(typeOf(gesture), init);
  return new Promise((resolve) => {
    button.addEventListener(event.type, () => resolve((async () => handle(event))()));
    button.dispatchEvent(event);
  });
}
