import type { Tree, TreeAction } from "../api/tree";
import { attempt } from "../base/attempt";
import { sourceOf } from "./dropped";
import type { Editor, Target } from "./editor";
import { TOP } from "./layout/format";
import { plainName } from "./sanitize";
import { closest, entryOf, type Surface } from "./surface";

/** The `text/plain` drag data of every action, locked or not. */
export interface ActionDragData {
  type: "DeckhandAction";
  id: string;
  /** Of its group. */
  nestId: string;
  name: string;
  encodedValue?: string;
  actorUuid?: string;
  tokenUuid?: string;
}

// A drag's types can be read while it is under way; its data only at the drop.
const ACTION = "application/x-deckhand-action";
const GROUP = "application/x-deckhand-group";

/** With no token, an entry drags as its document would from Foundry's sidebar or a compendium. */
function documentData({ uuid }: TreeAction): { type?: string; uuid?: string } {
  return { type: uuid?.split(".").at(-2), uuid };
}

function start(hud: Surface, event: DragEvent, transfer: DataTransfer): void {
  const button = closest(event, "[data-entry], [data-head]");
  const entry = entryOf(hud, button);
  if (!entry) return transfer.setData(GROUP, button?.dataset.head ?? "");
  const { action, group } = entry;
  const [subject, ...others] = hud.view?.tree.subjects ?? [];
  if (!subject) return transfer.setData("text/plain", JSON.stringify(documentData(action)));
  const { actor, token } = (others.length === 0 && subject) || {};
  const data: ActionDragData = {
    type: "DeckhandAction",
    id: action.id,
    nestId: group.nestId,
    name: plainName(action),
    encodedValue: action.encodedValue,
    actorUuid: actor?.uuid,
    tokenUuid: token?.uuid,
  };
  transfer.setData("text/plain", JSON.stringify(data));
  if (hud.editor && action.layoutKey) transfer.setData(ACTION, action.layoutKey);
}

/** How far the pointer is along the element, from 0 to 1, in the direction that its siblings run. */
function along(element: HTMLElement, { clientX, clientY }: DragEvent): number {
  const { left, top, width, height } = element.getBoundingClientRect();
  const isStacked = element.matches(".dh-title, :is([data-dock=left], [data-dock=right]) .dh-bar *");
  return isStacked ? (clientY - top) / height : (clientX - left) / width;
}

function targetOf(hud: Surface, event: DragEvent): (Target & { element: HTMLElement }) | undefined {
  const isGroup = event.dataTransfer?.types.includes(GROUP);
  const element = closest(event, `${isGroup ? ".dh-bar" : "[data-entry]"}, [data-head], [data-group]`);
  if (!element) return undefined;
  const { head, group = TOP } = element.dataset;
  const share = along(element, event);
  const entry = entryOf(hud, element);
  if (entry)
    return { element, nestId: entry.group.nestId, key: entry.action.layoutKey, side: share < 0.5 ? "before" : "after" };
  const isBeside = isGroup && head !== undefined && Math.abs(share - 0.5) > 0.2;
  return { element, nestId: head ?? group, side: isBeside ? (share < 0.5 ? "before" : "after") : "inside" };
}

async function drop(editor: Editor, event: DragEvent, transfer: DataTransfer, target: Target): Promise<void> {
  const [nestId, key] = [transfer.getData(GROUP), transfer.getData(ACTION)];
  if (nestId) return editor.moveGroup(nestId, target);
  if (key) return event.ctrlKey || event.altKey ? editor.copyAction(key, target) : editor.moveAction(key, target);
  const data = foundry.applications.ux.TextEditor.implementation.getDragEventData(event);
  return editor.addAction(await sourceOf({ ...(data as object) }), target);
}

/** An action that is dropped among the quick actions is pinned, unless another token has been selected meanwhile. */
function listenToPins(hud: Surface): void {
  const root = hud.element;
  let dragged: { action?: TreeAction; tree?: Tree } | undefined;
  const rowAt = (event: DragEvent): HTMLElement | undefined =>
    dragged?.action && dragged.tree === hud.view?.tree ? closest(event, ".dh-quick") : undefined;

  root.addEventListener("dragstart", (event) => {
    dragged = { action: entryOf(hud, closest(event, "[data-entry]"))?.action, tree: hud.view?.tree };
  });
  root.addEventListener("dragend", () => (dragged = undefined));
  root.addEventListener("dragover", (event) => {
    const row = rowAt(event);
    if (!row) return;
    event.preventDefault();
    row.dataset.drop = "inside";
  });
  root.addEventListener("drop", (event) => {
    if (!rowAt(event)) return;
    event.preventDefault();
    hud.flowBar?.togglePin(dragged?.action, true);
  });
}

export function listenToDrags(hud: Surface): void {
  const root = hud.element;
  const unmark = (): void => root.querySelector("[data-drop]")?.removeAttribute("data-drop");

  root.addEventListener("dragstart", (event) => event.dataTransfer && start(hud, event, event.dataTransfer));
  root.addEventListener("dragleave", unmark);
  root.addEventListener("dragover", (event) => {
    const target = hud.editor && targetOf(hud, event);
    unmark();
    if (!target) return;
    event.preventDefault();
    target.element.dataset.drop = target.side;
  });
  root.addEventListener("drop", (event) => {
    const { editor } = hud;
    const [target, transfer] = [targetOf(hud, event), event.dataTransfer];
    unmark();
    if (!editor || !target || !transfer) return;
    event.preventDefault();
    attempt(() => drop(editor, event, transfer, target));
  });
  listenToPins(hud);
}
