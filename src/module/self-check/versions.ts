import { MODULE_ID } from "../../link/names";
import { t } from "../base/i18n";

/** The lines of a report that say what it ran on, and then `more`. They name no address, user or document. */
export function describeGame(more: Record<string, string | number | undefined> = {}): string[] {
  const lines = {
    module: game.modules.get(MODULE_ID).version,
    foundry: game.version,
    system: `${game.system.id} ${game.system.version}`,
    browser: navigator.userAgent,
    modules: [...game.modules].flatMap(({ id, version, active }) => (active ? `${id} ${version}` : [])).join(", "),
    ...more,
  };
  return Object.entries(lines).map(([id, value]) => t(`selfCheck.lines.${id}`, { value: value || "–" }));
}
