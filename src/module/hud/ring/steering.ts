// The ring's keys, and pointing: with its key held, or with a finger that slides from its middle.
import { CELLS, cellToward, type Point } from "./geometry";

export interface Steering {
  readonly element: HTMLElement;
  /** Aborts when the ring closes. */
  readonly signal: AbortSignal;
  pick(index: number): void;
  /** What its middle does: back, or from the top to all groups. */
  hub(): void;
  close(): void;
}

/** A pointer that travels less than this has not pointed. At the screen's edge it may well start on a cell. */
const LEAST_TRAVEL = 16;
/** The middle's radius, as a share of the ring's height. */
const HUB = 1 / 6;
const TURNS: Record<string, number> = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };
/** The browser does the right thing with these, but Foundry would also cycle tokens, pause or delete the selection. */
const KEPT_FROM_FOUNDRY = ["Tab", " ", "Enter", "Delete"];

function cellsOf({ element }: Steering): HTMLElement[] {
  return [...element.querySelectorAll<HTMLElement>("[data-choice]")];
}

function pointedAt({ element }: Steering, from: Point, to: Point): number | undefined {
  if (Math.hypot(to.x - from.x, to.y - from.y) < LEAST_TRAVEL) return undefined;
  const { left, top, width, height } = element.getBoundingClientRect();
  return cellToward({ x: left + width / 2, y: top + height / 2 }, to, height * HUB);
}

/** Marks the cell that is pointed at until `released`, and then picks it. What was never marked is never picked. */
async function point(ring: Steering, from: Point, released: Promise<boolean>): Promise<void> {
  const done = new AbortController();
  let marked: HTMLElement | undefined;
  function mark(index?: number): void {
    marked?.classList.remove("dh-pointed");
    marked = index === undefined ? undefined : cellsOf(ring)[index];
    marked?.classList.add("dh-pointed");
  }
  const options = { capture: true, signal: AbortSignal.any([done.signal, ring.signal]) };
  addEventListener("pointermove", (event) => mark(pointedAt(ring, from, event)), options);
  // A click has made the choice, and the release must not make another.
  addEventListener("click", () => done.abort(), options);
  const isChosen = (await released) && !options.signal.aborted;
  done.abort();
  if (isChosen && marked?.isConnected) ring.pick(Number(marked.dataset.choice));
  mark();
}

function onPointerDown(ring: Steering, down: PointerEvent): void {
  const target = down.target instanceof Element ? down.target : undefined;
  if (!ring.element.contains(target ?? null)) return ring.close();
  if (down.button !== 0 || !target?.closest(".dh-back, .dh-vitals") || target.closest("input")) return;
  const released = new Promise<boolean>((resolve) => {
    const options = { capture: true, once: true, signal: ring.signal };
    addEventListener("pointerup", () => resolve(true), options);
    addEventListener("pointercancel", () => resolve(false), options);
  });
  void point(ring, down, released);
}

/** Whether the key was used. */
function onKey(ring: Steering, { key, code, repeat, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  if (ctrlKey || metaKey || altKey) return false;
  const digit = Number(/^(?:Digit|Numpad)(\d)$/.exec(code)?.[1] ?? NaN);
  const turn = TURNS[key];
  if (turn) {
    const cells = cellsOf(ring);
    const at = cells.findIndex((cell) => cell.matches(":focus"));
    cells.at(at < 0 ? 0 : (at + turn) % cells.length)?.focus();
  } else if (key === "Escape") ring.close();
  else if (digit === 0 || key === "Backspace") void (repeat || ring.hub());
  else if (digit > 0) void (repeat || digit > CELLS || ring.pick(digit - 1));
  else return false;
  return true;
}

export function listenToRing(ring: Steering, key: { at: Point; released?: Promise<boolean> }): void {
  const options = { capture: true, signal: ring.signal };
  if (key.released) void point(ring, key.at, key.released);
  addEventListener("pointerdown", (event) => onPointerDown(ring, event), options);
  // A dialog has opened, and the ring would cover it and take its keys.
  addEventListener(
    "focusin",
    ({ target }) => target instanceof Node && !ring.element.contains(target) && ring.close(),
    options,
  );
  // Before Foundry hears them, since the numbers are its hotbar's too.
  addEventListener(
    "keydown",
    (event) => {
      const { target } = event;
      const isTyping =
        target instanceof HTMLElement && (target.isContentEditable || target.matches("input, textarea, select"));
      if ((isTyping && event.key !== "Escape") || !onKey(ring, event)) return;
      event.preventDefault();
      event.stopPropagation();
    },
    options,
  );
  ring.element.addEventListener("keydown", (event) => KEPT_FROM_FOUNDRY.includes(event.key) && event.stopPropagation());
}
