import { el, uniqueId } from "./dom";

export interface Suggestion {
  text: string;
  detail?: string;
  accept(): void;
}

export interface Suggestions {
  element: HTMLElement;
  /** `active` is the one that Enter accepts; with -1, Enter keeps its usual meaning. */
  show(suggestions: Suggestion[], active: number, footer?: string): void;
  close(): void;
}

const STEPS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1, PageDown: 8, PageUp: -8 };

/** A list under a text field. The focus stays in the field, whose keys operate the list. */
export function createSuggestions(input: HTMLElement): Suggestions {
  const list = el("div", { role: "listbox", id: uniqueId() });
  const note = el("p", { class: "hint", role: "status" });
  const element = el("div", { class: "suggestions" }, list, note);
  let shown: Suggestion[] = [];
  let active = -1;

  function activate(index: number): void {
    list.children[active]?.removeAttribute("aria-selected");
    active = index;
    const row = list.children[active];
    if (!row) return input.removeAttribute("aria-activedescendant");
    row.setAttribute("aria-selected", "true");
    input.setAttribute("aria-activedescendant", row.id);
    row.scrollIntoView({ block: "nearest" });
  }

  function accept(suggestion: Suggestion): void {
    close();
    suggestion.accept();
  }

  function drawRow(suggestion: Suggestion): HTMLElement {
    const detail = suggestion.detail ? el("small", {}, suggestion.detail) : undefined;
    const row = el("div", { role: "option", id: uniqueId() }, el("span", {}, suggestion.text), detail);
    row.addEventListener("click", () => accept(suggestion));
    return row;
  }

  function show(suggestions: Suggestion[], first: number, footer = ""): void {
    shown = suggestions;
    list.replaceChildren(...suggestions.map(drawRow));
    list.setAttribute("aria-labelledby", input.id);
    list.hidden = suggestions.length === 0;
    note.textContent = footer;
    element.hidden = list.hidden && !footer;
    // A textarea may not be a combobox, so it has no expanded state.
    if (input.role === "combobox") input.ariaExpanded = String(!list.hidden);
    activate(first);
  }

  function close(): void {
    show([], -1);
  }

  input.addEventListener("keydown", (event) => {
    if (element.hidden || event.isComposing) return;
    const step = STEPS[event.key];
    const current = shown[active];
    if (step) activate(Math.max(0, Math.min(shown.length - 1, active + step)));
    else if (event.key === "Enter" && current) accept(current);
    else if (event.key === "Escape") close();
    else return;
    event.preventDefault();
  });
  input.addEventListener("blur", close);
  // Keeps the focus in the field, or the list would close before the click lands.
  element.addEventListener("mousedown", (event) => event.preventDefault());
  input.setAttribute("aria-autocomplete", "list");
  input.setAttribute("aria-controls", list.id);
  close();
  return { element, show, close };
}
