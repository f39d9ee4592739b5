// Many adapters, and game systems too, act on "the selected tokens". A tree's subjects need not be selected, so for an
// adapter's code they stand in for the selection. The user's real selection is never changed.
// docs/architecture.md says why this takes the two means that it does.
import { fire } from "../../base/hooks";
import { modulesInStack } from "../../base/stack";
import type { Subject } from "../../policy/subjects";

/** Fires when no adapter's code waits any more, if a build may have read another's tokens before. */
export const SELECTION_SETTLED = "deckhand.selectionSettled";

type Tokens = Token.Implementation[];

export interface Run {
  subjects: Subject[];
  moduleId: string;
  /** A build has this. It is called if the build may have been given other tokens than its own. */
  doubt?(): void;
  /** Whether the same module's code is at work for the real selection. */
  isRivalled?(): boolean;
}

/** Set only while nothing but an adapter's code can run. */
let standIn: Tokens | undefined;
let hasDoubts = false;
const openRuns = new Set<Run>();
const waiting: (() => void)[] = [];
const ending: (() => void)[] = [];
let port: MessagePort | undefined;

export function placeables(subjects: Subject[]): Tokens {
  return subjects.flatMap(({ token }) => token?.object ?? []);
}

function realSelection(): Tokens {
  const layer = canvas?.tokens;
  return layer ? Reflect.get(Object.getPrototypeOf(layer), "controlled", layer) : [];
}

function isSame(a: Tokens, b: Tokens): boolean {
  return a.length === b.length && a.every((token) => b.includes(token));
}

/** A click comes first, since a build can be made again. Where it could be either of two, none is safer than a guess. */
function tokensFor(runs: Run[]): Tokens {
  const clicks = runs.filter(({ doubt }) => !doubt);
  const entitled = clicks.length > 0 ? clicks : runs.filter((run) => !run.isRivalled?.());
  const [first = realSelection(), ...others] = entitled.map(({ subjects }) => placeables(subjects));
  const tokens = others.every((other) => isSame(first, other)) ? first : [];
  for (const { subjects, doubt } of runs) {
    if (!doubt || isSame(tokens, placeables(subjects))) continue;
    hasDoubts = true;
    doubt();
  }
  return tokens;
}

/** The tokens of the adapter code that is running. */
export function actingTokens(): Tokens {
  return standIn ? [...standIn] : tokensFor([...openRuns]);
}

/** Once a run has waited, as for a dialog, only the call stack tells its code from Foundry's. */
function controlled(): Tokens {
  if (standIn) return [...standIn];
  const [caller] = modulesInStack(new Error());
  return tokensFor([...openRuns].filter(({ moduleId }) => moduleId === caller));
}

/** Foundry's own `controlled` is a getter of the class. While an adapter is at work, one on the layer hides it. */
function updateLayer(): void {
  const layer = canvas?.tokens;
  if (!layer) return;
  if (standIn || openRuns.size > 0) Object.defineProperty(layer, "controlled", { configurable: true, get: controlled });
  else Reflect.deleteProperty(layer, "controlled");
}

function setStandIn(tokens: Tokens | undefined): void {
  standIn = tokens;
  updateLayer();
}

/** The browser runs every pending `await` between two listeners of one event, and nothing else. */
function openPort(): MessagePort {
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = (): void => waiting.shift()?.();
  port1.addEventListener("message", () => {
    setStandIn(undefined);
    for (const end of ending.splice(0)) end();
  });
  return port2;
}

/** Inside `asSelected`: resolves once its code has ended or waits for the outside world, still in the same task. */
export function untilItWaits(): Promise<void> {
  return new Promise((resolve) => ending.push(resolve));
}

/** Until `work` first waits for the outside world, all code finds the subjects selected. It gets a task of its own. */
export async function asSelected<T>(subjects: Subject[], work: () => T | Promise<T>): Promise<T> {
  (port ??= openPort()).postMessage(null);
  await new Promise<void>((resolve) => waiting.push(resolve));
  setStandIn(placeables(subjects));
  const result = (async () => work())();
  result.catch(() => undefined);
  await untilItWaits();
  return result;
}

/** For what must answer at once. It covers `work` up to its first `await`. */
export function whileSelected<T>(subjects: Subject[], work: () => T): T {
  const outer = standIn;
  setStandIn(placeables(subjects));
  try {
    return work();
  } finally {
    setStandIn(outer);
  }
}

/** As `asSelected`, and that module's own code goes on finding them until `work` ends. */
export async function runAsSelected<T>(run: Run, work: () => T | Promise<T>): Promise<T> {
  try {
    return await asSelected(run.subjects, () => {
      openRuns.add(run);
      return work();
    });
  } finally {
    openRuns.delete(run);
    updateLayer();
    if (hasDoubts && openRuns.size === 0) {
      hasDoubts = false;
      fire(SELECTION_SETTLED);
    }
  }
}

export function clickAsSelected<T>(subjects: Subject[], moduleId: string, work: () => T | Promise<T>): Promise<T> {
  return runAsSelected({ subjects, moduleId }, work);
}
