import type { Modifiers, TreeAction } from "../api/tree";
import type { Editor } from "./editor";
import type { FlowBar } from "./flow-bar";
import type { Entry, HudView } from "./view";

/** What the pointer, the keyboard and dragging need of the HUD. */
export interface Surface {
  readonly element: HTMLElement;
  /** What is drawn now. */
  readonly view: HudView | undefined;
  /** Only while the HUD is unlocked. */
  readonly editor: Editor | undefined;
  readonly flowBar: FlowBar | undefined;
  openTab(nestId: string): Promise<void>;
  /** Closes the open group, search or options. */
  closePanel(): Promise<void>;
  run(entry: Entry, modifiers: Modifiers): void;
}

export function closest({ target }: Event, selector: string): HTMLElement | undefined {
  return (target instanceof Element && target.closest<HTMLElement>(selector)) || undefined;
}

export function entryOf({ view }: Surface, element: HTMLElement | undefined): Entry | undefined {
  return view?.entries[Number(element?.dataset.entry)];
}

/** The action of a button in the panel, among the quick actions or in the strip. */
export function actionOf(hud: Surface, button: HTMLElement | undefined): TreeAction | undefined {
  return entryOf(hud, button)?.action ?? hud.flowBar?.actionOf(button);
}

export function modifiersOf(event: MouseEvent | KeyboardEvent): Modifiers {
  const rightClick = event.type === "contextmenu";
  return { rightClick, shift: event.shiftKey, ctrl: event.ctrlKey || event.metaKey, alt: event.altKey };
}
