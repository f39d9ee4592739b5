// Many adapters, and game systems too, act on "the selected tokens". A tree's subjects need not be selected, so while an
// adapter's code runs, they stand in for the selection. The user's real selection is never changed.
import { batched } from "../table/clock";
import type { Subject } from "../table/subjects";

/** How many `await`s in a row still count as the start of an adapter's work. */
const MICROTASK_TURNS = 100;

let standIn: Token.Implementation[] | undefined;
let lastClick: Token.Implementation[] = [];
const openClicks = new Set<Token.Implementation[]>();
const waiting: (() => void)[] = [];
let wake: (() => void) | undefined;

export function placeables(subjects: Subject[]): Token.Implementation[] {
  return subjects.flatMap(({ token }) => token?.object ?? []);
}

function isSame(a: Token.Implementation[], b: Token.Implementation[]): boolean {
  return a.length === b.length && a.every((token) => b.includes(token));
}

/** The tokens of the adapter code that is running. If that could be either of two clicks, none is safer than a guess. */
export function actingTokens(): Token.Implementation[] {
  if (standIn) return [...standIn];
  if (openClicks.size === 0) return canvas?.tokens?.controlled ?? [];
  return [...openClicks].every((tokens) => isSame(tokens, lastClick)) ? [...lastClick] : [];
}

/** Resolves once the code that was just started has ended or waits for the outside world, still in the same task. */
export async function untilItWaits(): Promise<void> {
  for (let turn = 0; turn < MICROTASK_TURNS; turn++) await undefined;
}

/** Resolves in a task that runs nothing else, so that no other code sees the stand-in. */
function ownTask(): Promise<void> {
  wake ??= batched(() => {
    waiting.shift()?.();
    if (waiting.length > 0) wake?.();
  });
  wake();
  return new Promise((resolve) => waiting.push(resolve));
}

export async function asSelected<T>(subjects: Subject[], run: () => T | Promise<T>): Promise<T> {
  await ownTask();
  const layer = canvas?.tokens;
  const tokens = (standIn = placeables(subjects));
  // Foundry's own `controlled` is a getter of the class, which this hides until it is deleted.
  const isHidden = layer && !isSame(tokens, layer.controlled);
  if (isHidden) Object.defineProperty(layer, "controlled", { configurable: true, get: () => [...tokens] });
  const result = (async () => run())();
  result.catch(() => undefined);
  await untilItWaits();
  if (isHidden) Reflect.deleteProperty(layer, "controlled");
  standIn = undefined;
  return result;
}

/** As `asSelected`, and `actingTokens` goes on answering for it until it ends. */
export function clickAsSelected(subjects: Subject[], run: () => unknown): Promise<unknown> {
  const tokens = placeables(subjects);
  return asSelected(subjects, () => {
    openClicks.add((lastClick = tokens));
    return run();
  }).finally(() => openClicks.delete(tokens));
}
