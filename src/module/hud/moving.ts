import { MODULE_ID } from "../../link/names";
import { attempt } from "../base/attempt";
import { freeArea, place, type Point } from "./placement";
import { hudPosition, type Dock } from "./settings";

/** A press that travels less than this is a click. */
const LEAST_DRAG = 5;
const DOCKING_REACH = 16;

/** The edge of the free area that the pointer has reached, if any. */
function dockAt({ clientX: x, clientY: y }: PointerEvent): Dock {
  const { left, top, right, bottom } = freeArea();
  const distances = { top: y - top, bottom: bottom - y, left: x - left, right: right - x };
  return (["top", "bottom", "left", "right"] as const).find((edge) => distances[edge] < DOCKING_REACH) ?? "free";
}

async function settle(dock: Dock, { left, top }: Point): Promise<void> {
  if (dock === "free") await hudPosition.update((stored) => ({ ...stored, left, top }));
  await game.settings.set(MODULE_ID, "hudDock", dock);
}

export function nudge(root: HTMLElement, right: number, down: number): void {
  const { left, top } = root.getBoundingClientRect();
  attempt(() => settle("free", { left: left + right, top: top + down }));
}

/** Lets the user drag the HUD by its portrait, and dock it at an edge. Returns what places it, dragged or not. */
export function makeMovable(root: HTMLElement): (drawPanel?: () => void) => void {
  let held: Point | undefined;
  const reposition = (drawPanel?: () => void): void => place(root, held, drawPanel);

  root.addEventListener("pointerdown", (down) => {
    if (down.button !== 0 || !(down.target as Element).closest(".dh-subject")) return;
    const start = root.getBoundingClientRect();
    const listeners = new AbortController();
    const { signal } = listeners;

    function move(event: PointerEvent): void {
      const [right, downward] = [event.clientX - down.clientX, event.clientY - down.clientY];
      if (!held && Math.hypot(right, downward) < LEAST_DRAG) return;
      // The capture also takes the click that ends the drag away from the portrait.
      root.setPointerCapture(event.pointerId);
      held = { left: start.left + right, top: start.top + downward };
      root.dataset.docking = dockAt(event);
      reposition();
    }

    function release(event: PointerEvent): void {
      listeners.abort();
      if (!held) return;
      delete root.dataset.docking;
      attempt(async () => {
        if (event.type === "pointerup") await settle(dockAt(event), root.getBoundingClientRect());
        held = undefined;
        reposition();
      });
    }

    addEventListener("pointermove", move, { signal });
    addEventListener("pointerup", release, { signal });
    addEventListener("pointercancel", release, { signal });
  });
  return reposition;
}
