// The search box, the padlock and the options button, which are drawn once.
import { MODULE_ID } from "../../link/names";
import type { ViewState } from "./view";

export const SEARCH_BOX = ".dh-search input";

export function updateTools(root: HTMLElement, state: ViewState & { canEdit: boolean; hasOptions: boolean }): void {
  const [input, unlock, options] = root.querySelectorAll<HTMLInputElement>(".dh-tools :is(input, button)");
  if (!input || !unlock || !options) return;
  if (input.value !== state.query) input.value = state.query;
  unlock.hidden = !state.canEdit;
  unlock.ariaPressed = String(state.isEditing);
  options.ariaExpanded = String(state.hasOptions);
  options.classList.toggle("dh-opener", state.hasOptions);
  input.classList.toggle("dh-opener", state.query !== "");
  root.classList.toggle("dh-editing", state.isEditing);
  root.classList.toggle("dh-collapsed", game.settings.get(MODULE_ID, "hudCollapsed"));
  root.classList.toggle("dh-hovering", game.settings.get(MODULE_ID, "hudOpenOnHover"));
}
