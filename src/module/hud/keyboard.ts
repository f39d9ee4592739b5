import { attempt } from "../base/attempt";
import { controlsIn, neighbour, type Direction } from "./focus";
import { nudge } from "./moving";
import { actionOf, closest, entryOf, modifiersOf, type Surface } from "./surface";
import { SEARCH_BOX } from "./tools";

const ARROWS: Record<string, Direction> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
/** The browser does the right thing with these, but Foundry would also cycle tokens, pause or delete the selection. */
const KEPT_FROM_FOUNDRY = ["Tab", " ", "Enter", "Delete", "Backspace"];
const NUDGE = 20;

function onArrow(hud: Surface, event: KeyboardEvent, control: HTMLElement, direction: Direction): boolean {
  const [right, down] = direction;
  const panel = hud.element.querySelector(".dh-panel");
  if (control instanceof HTMLInputElement && right && control.value) return false;
  if (event.altKey && control.matches(".dh-subject")) nudge(hud.element, right * NUDGE, down * NUDGE);
  else if (event.altKey) attempt(() => hud.editor?.shift(entryOf(hud, control) ?? control.dataset.head, right + down));
  else if (control instanceof HTMLInputElement && control.value) controlsIn(panel)[0]?.focus();
  else {
    const inPanel = panel?.contains(control) ? neighbour(control, controlsIn(panel), direction) : undefined;
    const outside = controlsIn(hud.element).filter((each) => panel?.contains(each) === false);
    const beyond = panel?.contains(control) ? outside : controlsIn(hud.element);
    (inPanel ?? neighbour(control, beyond, direction))?.focus();
  }
  return true;
}

/** One step back: from a panel to its button, and from there to the canvas. */
function onEscape(hud: Surface, control: HTMLElement): void {
  if (control.closest(".dh-strip")) return void hud.flowBar?.pick(0);
  if (!hud.element.querySelector(".dh-panel:not([hidden])")) return control.blur();
  hud.element.querySelector<HTMLElement>(":is(.dh-bar, .dh-tools) .dh-opener")?.focus();
  attempt(() => hud.closePanel());
}

function onEnter(hud: Surface, event: KeyboardEvent, control: HTMLElement): boolean {
  const isSearch = control instanceof HTMLInputElement;
  const entry = isSearch && control.value.trim() ? hud.view?.entries[0] : entryOf(hud, control);
  if (!entry) return false;
  if (event.repeat) return true;
  hud.run(entry, modifiersOf(event));
  if (!isSearch) return true;
  control.blur();
  attempt(() => hud.closePanel());
  return true;
}

/** Whether the key was used. */
function onKey(hud: Surface, event: KeyboardEvent, control: HTMLElement): boolean {
  const { key } = event;
  if (control.matches(".dh-question input") && key !== "Escape") return false;
  const direction = ARROWS[key];
  if (direction) return onArrow(hud, event, control, direction);
  if (key === "Enter") return onEnter(hud, event, control);
  if (key === "Escape") onEscape(hud, control);
  else if (control instanceof HTMLInputElement) return false;
  else if (key === "/") hud.element.querySelector<HTMLElement>(SEARCH_BOX)?.focus();
  else if (key === "p" && !event.ctrlKey && !event.metaKey) hud.flowBar?.togglePin(actionOf(hud, control));
  else if (key === "F2") attempt(() => hud.editor?.configure(entryOf(hud, control) ?? control.dataset.head));
  else if (key === "Home" || key === "End") {
    controlsIn(control.closest("[data-application-part]"))
      .at(key === "Home" ? 0 : -1)
      ?.focus();
  } else return false;
  return true;
}

export function listenToKeys(hud: Surface): void {
  hud.element.addEventListener("keydown", (event) => {
    const control = closest(event, "button, input");
    if (!control || event.isComposing) return;
    const isUsed = onKey(hud, event, control);
    if (isUsed) event.preventDefault();
    if (isUsed || KEPT_FROM_FOUNDRY.includes(event.key)) event.stopPropagation();
  });
  // After a click, the arrows must go on moving the token, and Space must not run the action again.
  for (const type of ["pointerup", "dragend"]) {
    hud.element.addEventListener(type, () => hud.element.querySelector<HTMLElement>("button:focus")?.blur());
  }
  keepStillDuringClick(hud.element);
}

/** The empty search box narrows when it loses the focus, which would move a button from under the mouse. */
function keepStillDuringClick(root: HTMLElement): void {
  const emptySearch = (): HTMLElement | null => root.querySelector(".dh-search input:focus:placeholder-shown");
  const isOnButton = ({ target }: Event): boolean => target instanceof Element && target.closest("button") !== null;
  root.addEventListener("mousedown", (event) => {
    const isDragged = event.target instanceof Element && event.target.closest('[draggable="true"]');
    if (emptySearch() && isOnButton(event) && !isDragged) event.preventDefault();
  });
  root.addEventListener("click", (event) => isOnButton(event) && emptySearch()?.blur(), true);
}
