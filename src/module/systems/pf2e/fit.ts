// What the installed system has of what this adapter needs. Each part is probed alone, and costs only itself.
import { notify, t } from "../kit";

/** Starfinder began with the API of Pathfinder's version 7. */
const OLDEST_VERSIONS: Record<string, number> = { pf2e: 7, sf2e: 0 };

const reported = new Set<string>();

/** Tells the user once of each part. */
export function reportUnfit(part: string, error: unknown): void {
  if (reported.has(part)) return;
  reported.add(part);
  console.warn(`Deckhand | ${part}:`, error);
  const { id: system, version } = game.system;
  notify("warn", t("pf2e.unfit.part", { system, version, part: t(`pf2e.groups.${part}`) }));
}

/** A later version than we know is tried. */
export function systemFits(): boolean {
  const { id: system, version } = game.system;
  if (parseInt(version) >= (OLDEST_VERSIONS[system] ?? 0) && "pf2e" in game && "PF2E" in CONFIG) return true;
  notify("warn", t("pf2e.unfit.system", { system, version }));
  return false;
}
