import { tabClock, withDeadline } from "./clock";

const BRIEF_MS = 3000;

/** Waits for `work`, but not for ever, so that what is slow holds nothing else up. Never rejects. */
export async function waitBriefly(work: Promise<unknown>): Promise<void> {
  await withDeadline(tabClock(), BRIEF_MS, work, () => new Error()).catch(() => undefined);
}
