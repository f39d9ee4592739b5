// What the installed dnd5e has of what this adapter needs. Each part is probed alone, and costs only itself.
import { notify, t } from "../kit";
import { majorVersion } from "./system";

const OLDEST_VERSION = 5;
const CREATURE_PATHS = ["attributes.hp.value", "attributes.ac.value", "abilities.dex.save.value", "skills", "spells"];
const KNOWN_TYPES = ["character", "npc", "vehicle", "group", "encounter"];

const reported = new Set<string>();

/** Tells the user once of each that is missing. */
function has(holder: object, path: string): boolean {
  if (foundry.utils.getProperty(holder, path) !== undefined) return true;
  if (!reported.has(path)) notify("warn", t("dnd5e.unfit.part", { version: game.system.version, path }));
  reported.add(path);
  return false;
}

export function actorsCan(method: string): boolean {
  return has(CONFIG.Actor.documentClass.prototype, method);
}

/** A later version than we know is tried. */
export function systemFits(): boolean {
  if (majorVersion() >= OLDEST_VERSION) return true;
  const reason = t("dnd5e.unfit.version", { major: OLDEST_VERSION });
  notify("warn", t("dnd5e.unfit.warning", { version: game.system.version, reason }));
  return false;
}

/** Another type, such as a faction, gets the generic actions. */
export function actorFits({ type }: Actor.Implementation): boolean {
  return KNOWN_TYPES.includes(type);
}

/** Says why a bonus or a stat is blank. */
export function reportMovedFields({ type, system }: Actor.Implementation): void {
  if (["character", "npc"].includes(type)) for (const path of CREATURE_PATHS) has(system, path);
}
