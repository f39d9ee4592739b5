import { t } from "../base/i18n";
import { messageOf, moduleTitle, notify } from "../base/notify";

const told = new Set<string>();

/** Logs every fault, but tells the user once for each module and kind: a broken builder fails at each rebuild. */
export function report(kind: "buildFailed" | "startFailed" | "layoutFailed", moduleId: string, error: unknown): void {
  console.error(`Deckhand | ${moduleId}:`, error);
  if (told.has(`${kind} ${moduleId}`)) return;
  told.add(`${kind} ${moduleId}`);
  notify("warn", t(`tree.${kind}`, { module: moduleTitle(moduleId), error: messageOf(error) }));
}
