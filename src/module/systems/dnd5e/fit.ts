// Whether the installed dnd5e is one that this adapter understands.
import { notify, t } from "../kit";
import { config } from "./system";

const MAJOR_VERSION = 5;

const CONFIG_PARTS = ["abilities", "skills", "spellcasting", "spellLevels", "conditionTypes"];
const ACTOR_METHODS = ["rollAbilityCheck", "rollSavingThrow", "rollSkill", "rollInitiativeDialog", "applyDamage"];
const SYSTEM_PATHS = [
  ...CONFIG_PARTS.map((part) => `DND5E.${part}`),
  ...ACTOR_METHODS.map((method) => `Actor.${method}`),
  "Item.use",
];
const CREATURE_PATHS = ["attributes.hp.value", "attributes.ac.value", "abilities.dex.save.value", "skills", "spells"];

/** Under `system`, by the type of actor or item. */
const DATA_PATHS: Record<string, string[]> = {
  character: CREATURE_PATHS,
  npc: CREATURE_PATHS,
  weapon: ["activities"],
  spell: ["activities", "level", "method", "prepared"],
};

let hasWarned = false;

/** Tells the user once, however many things have moved. */
function warnUnfit(reason: string): void {
  if (!hasWarned) notify("warn", t("dnd5e.unfit.warning", { version: game.system.version, reason }));
  hasWarned = true;
}

function hasAll(holder: object, paths: string[]): boolean {
  const path = paths.find((each) => foundry.utils.getProperty(holder, each) === undefined);
  if (path) warnUnfit(t("dnd5e.unfit.missing", { path }));
  return !path;
}

export function systemFits(): boolean {
  // `getProperty` does not go through a class, so it starts at the prototypes.
  const parts = {
    DND5E: config(),
    Actor: CONFIG.Actor.documentClass.prototype,
    Item: CONFIG.Item.documentClass.prototype,
  };
  if (parseInt(game.system.version) === MAJOR_VERSION) return hasAll(parts, SYSTEM_PATHS);
  warnUnfit(t("dnd5e.unfit.version", { major: MAJOR_VERSION }));
  return false;
}

export function actorFits(actor: Actor.Implementation): boolean {
  return [actor, ...actor.items].every(({ type, system }) => hasAll(system, DATA_PATHS[type] ?? []));
}
