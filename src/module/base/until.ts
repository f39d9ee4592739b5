import { tabClock } from "./clock";

const LOOK_EVERY_MS = 15;

/** For what no hook announces for sure. Resolves to false if it has not come about after `ms`. */
export async function waitUntil(holds: () => unknown, ms: number): Promise<boolean> {
  const deadline = performance.now() + ms;
  while (!(await holds())) {
    if (performance.now() > deadline) return false;
    await new Promise<void>((done) => tabClock().after(LOOK_EVERY_MS, done));
  }
  return true;
}
