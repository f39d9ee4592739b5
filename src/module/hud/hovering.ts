import { MODULE_ID } from "../../link/names";
import { allGroups } from "../tree/find";
import type { Tree, TreeAction, Trees } from "../api/tree";
import { attempt } from "../base/attempt";
import { plainName, safeBlock } from "./sanitize";
import { actionOf, closest, type Surface } from "./surface";

const DIRECTIONS = ["UP", "DOWN", "LEFT", "RIGHT", "CENTER"];

/** A button outlasts a redrawing, and may stand for another action by then. */
const described = new WeakMap<HTMLElement, TreeAction | undefined>();

function extendTooltip(button: HTMLElement, node: TreeAction, html: string): void {
  if (described.get(button) !== node || !button.dataset.tooltipHtml) return;
  button.dataset.tooltipHtml += safeBlock(html);
  if (game.tooltip.element === button) game.tooltip.activate(button);
}

/** Done when the pointer arrives, just before Foundry looks: cleaning every tooltip would slow each render. */
function prepareTooltip(button: HTMLElement, node: TreeAction | undefined): void {
  const mode = game.settings.get(MODULE_ID, "hudTooltips");
  const { dataset } = button;
  if (described.get(button) === node && dataset.tooltipHtml) return;
  described.set(button, node);
  for (const name of ["html", "text", "class", "direction"]) button.removeAttribute(`data-tooltip-${name}`);
  if (mode === "none" || !node) return;
  if (mode === "full" && node.tooltip) {
    const { content, class: className, direction = "", more } = node.tooltip;
    dataset.tooltipHtml = safeBlock(game.i18n.has(content) ? game.i18n.localize(content) : content);
    dataset.tooltipClass = `deckhand-tooltip ${className ?? ""}`.trim();
    if (DIRECTIONS.includes(direction)) dataset.tooltipDirection = direction;
    if (more) attempt(async () => extendTooltip(button, node, await more()));
    return;
  }
  const name = button.querySelector(".dh-name");
  if (mode === "names" || (name && name.scrollWidth > name.clientWidth)) dataset.tooltipText = plainName(node);
}

/** Tooltips, the adapter's hover handler and opening on hover. Returns what to call after a redrawing. */
export function listenToHovers(hud: Surface, trees: Trees): () => void {
  const root = hud.element;
  let hovered: { button: HTMLElement; tree: Tree; action: TreeAction } | undefined;
  const opensOnHover = (): boolean => game.settings.get(MODULE_ID, "hudOpenOnHover") && !hud.editor;

  function leave(): void {
    if (hovered) trees.hover(hovered.tree, hovered.action, false);
    hovered = undefined;
  }

  function enter(event: Event): HTMLElement | undefined {
    const button = closest(event, "[data-entry], [data-head], [data-choice]");
    if (button && button === hovered?.button) return button;
    leave();
    const tree = hud.view?.tree;
    if (!button || !tree) return undefined;
    const action = actionOf(hud, button);
    const node = action ?? allGroups(tree.groups).find(({ nestId }) => nestId === button.dataset.head);
    prepareTooltip(button, node);
    if (action && !hud.editor) {
      hovered = { button, tree, action };
      trees.hover(tree, action, true);
    }
    return button;
  }

  root.addEventListener("pointerover", (event) => {
    const button = enter(event);
    const nestId = button?.matches(".dh-tab:not(.dh-opener)") && button.dataset.head;
    if (nestId && opensOnHover() && event.pointerType === "mouse") attempt(() => hud.openTab(nestId));
  });
  root.addEventListener("pointerleave", ({ pointerType }) => {
    leave();
    const isGroupOpen = root.querySelector(".dh-bar .dh-opener") && !root.matches(":focus-within");
    if (isGroupOpen && opensOnHover() && pointerType === "mouse") attempt(() => hud.closePanel());
  });
  root.addEventListener("focusin", (event) => {
    const button = closest(event, ":focus-visible") && enter(event);
    if (button && (button.dataset.tooltipHtml || button.dataset.tooltipText)) game.tooltip.activate(button);
  });
  root.addEventListener("focusout", ({ target }) => {
    if (target === hovered?.button && !hovered.button.matches(":hover")) leave();
    if (target === game.tooltip.element) game.tooltip.deactivate();
  });
  return () => void (hovered?.button.isConnected || leave());
}
