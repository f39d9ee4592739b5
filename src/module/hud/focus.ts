export type Direction = readonly [right: number, down: number];

const CONTROLS = "button:not(:disabled), input";

export function controlsIn(element: Element | null): HTMLElement[] {
  return [...(element?.querySelectorAll<HTMLElement>(CONTROLS) ?? [])].filter((each) => each.checkVisibility());
}

/** The gap between two spans on one axis; 0 if they overlap. */
function gap(fromA: number, toA: number, fromB: number, toB: number): number {
  return Math.max(0, fromA - toB + 1, fromB - toA + 1);
}

/** The nearest control in that direction on the screen, which is right for every dock and number of columns. */
export function neighbour(from: Element, among: HTMLElement[], [right, down]: Direction): HTMLElement | undefined {
  const a = from.getBoundingClientRect();
  let best: { control?: HTMLElement; cost: number } = { cost: Infinity };
  for (const control of among) {
    const b = control.getBoundingClientRect();
    const ahead =
      right > 0 ? b.left - a.right : right < 0 ? a.left - b.right : down > 0 ? b.top - a.bottom : a.top - b.bottom;
    const aside = right ? gap(a.top, a.bottom, b.top, b.bottom) : gap(a.left, a.right, b.left, b.right);
    if (control === from || ahead < -1 || (right && aside > 0)) continue;
    // Up and down go to the next row, even a shorter one, and there to the nearest column.
    const cost = ahead * 100 + aside + Math.abs(b.left - a.left) / 100;
    if (cost < best.cost) best = { control, cost };
  }
  return best.control;
}

/** Notes the focus before a redrawing. Returns what puts it back, and starts another panel at its top. */
export function rememberPlace(root: HTMLElement): (isSamePanel: boolean) => void {
  const focused = root.querySelector<HTMLElement>(":focus");
  const buttons = (): HTMLElement[] => [...root.querySelectorAll<HTMLElement>("[data-focus]")];
  const index = focused ? buttons().indexOf(focused) : -1;
  return (isSamePanel) => {
    if (!isSamePanel) root.querySelector(".dh-panel")?.scrollTo({ top: 0 });
    if (!focused || focused.isConnected) return;
    const now = buttons();
    const same = now.find(({ dataset }) => dataset.focus === focused.dataset.focus);
    (same ?? now[index] ?? now.at(-1))?.focus({ preventScroll: true });
  };
}
