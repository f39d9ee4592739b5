// Many adapters, and game systems too, act on "the selected tokens". A tree's subjects need not be selected, so for an
// adapter's code they stand in for the selection. The user's real selection is never changed.
import { MODULE_ID } from "../../../link/names";
import { batched } from "../../base/clock";
import type { Subject } from "../../policy/subjects";

/** How many `await`s in a row still count as the start of an adapter's work. */
const MICROTASK_TURNS = 100;

type Tokens = Token.Implementation[];

interface Click {
  tokens: Tokens;
  moduleId: string;
}

/** Set only while nothing but an adapter's code can run. */
let standIn: Tokens | undefined;
let lastClicked: Tokens = [];
const openClicks = new Set<Click>();
const waiting: (() => void)[] = [];
let wake: (() => void) | undefined;

export function placeables(subjects: Subject[]): Tokens {
  return subjects.flatMap(({ token }) => token?.object ?? []);
}

/** The tokens of the adapter code that is running. If that could be either of two clicks, none is safer than a guess. */
export function actingTokens(): Tokens {
  if (standIn) return [...standIn];
  if (openClicks.size === 0) return canvas?.tokens?.controlled ?? [];
  const isSame = ({ tokens }: Click): boolean =>
    tokens.length === lastClicked.length && tokens.every((token) => lastClicked.includes(token));
  return [...openClicks].every(isSame) ? [...lastClicked] : [];
}

/** Once a click has waited, as for a dialog, only the call stack tells its code from Foundry's. */
function isAskedByClick(): boolean {
  const files = new Error().stack?.match(/https?:\S+/g) ?? [];
  const caller = files.find((file) => !file.includes(`/modules/${MODULE_ID}/`));
  return [...openClicks].some(({ moduleId }) => caller?.includes(`/modules/${moduleId}/`));
}

/** Foundry's own `controlled` is a getter of the class. While an adapter is at work, one on the layer hides it. */
function updateLayer(): void {
  const layer = canvas?.tokens;
  if (!layer) return;
  const get = (): Tokens =>
    standIn || isAskedByClick() ? actingTokens() : Reflect.get(Object.getPrototypeOf(layer), "controlled", layer);
  if (standIn || openClicks.size > 0) Object.defineProperty(layer, "controlled", { configurable: true, get });
  else Reflect.deleteProperty(layer, "controlled");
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

/** Until `run` first waits, all code finds the subjects selected. */
export async function asSelected<T>(subjects: Subject[], run: () => T | Promise<T>): Promise<T> {
  await ownTask();
  standIn = placeables(subjects);
  updateLayer();
  const result = (async () => run())();
  result.catch(() => undefined);
  await untilItWaits();
  standIn = undefined;
  updateLayer();
  return result;
}

/** As `asSelected`, and that module's own code goes on finding them until the click ends. */
export async function clickAsSelected(subjects: Subject[], moduleId: string, run: () => unknown): Promise<void> {
  const click = { tokens: placeables(subjects), moduleId };
  try {
    await asSelected(subjects, () => {
      openClicks.add(click);
      lastClicked = click.tokens;
      return run();
    });
  } finally {
    openClicks.delete(click);
    updateLayer();
  }
}
