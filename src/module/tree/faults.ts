import { tabClock, withDeadline } from "../base/clock";
import { t } from "../base/i18n";
import { messageOf, moduleTitle, notify } from "../base/notify";

/** After this long a tree is shown as it stands, and the rest is added when it comes. */
const PATIENCE_MS = 3000;

const told = new Set<string>();

/** Logs every fault, but tells the user once for each module and kind: a broken builder fails at each rebuild. */
export function report(kind: "buildFailed" | "startFailed" | "layoutFailed", moduleId: string, error: unknown): void {
  console.error(`Deckhand | ${moduleId}:`, error);
  if (told.has(`${kind} ${moduleId}`)) return;
  told.add(`${kind} ${moduleId}`);
  notify("warn", t(`tree.${kind}`, { module: moduleTitle(moduleId), error: messageOf(error) }));
}

/** Waits for `work`, but not for ever. Never rejects. */
export async function patiently(work: Promise<unknown>): Promise<void> {
  await withDeadline(tabClock(), PATIENCE_MS, work, () => new Error()).catch(() => undefined);
}
