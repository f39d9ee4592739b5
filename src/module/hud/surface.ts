import type { Modifiers } from "../api/tree";
import type { Editor } from "./editor";
import type { Entry, HudView } from "./view";

/** What the pointer, the keyboard and dragging need of the HUD. */
export interface Surface {
  readonly element: HTMLElement;
  /** What is drawn now. */
  readonly view: HudView | undefined;
  /** Only while the HUD is unlocked. */
  readonly editor: Editor | undefined;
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

export function modifiersOf(event: MouseEvent | KeyboardEvent): Modifiers {
  const rightClick = event.type === "contextmenu";
  return { rightClick, shift: event.shiftKey, ctrl: event.ctrlKey || event.metaKey, alt: event.altKey };
}
