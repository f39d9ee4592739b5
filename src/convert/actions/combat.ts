import { doing, type NewKey, type OldKey, type Rule } from "../old-key";
import { tokenMode } from "./token";

const ROLLERS = { all: "all", current: "current", pcs: "pcs", npcs: "npcs", pc: "pcs", npc: "npcs" };
const control = (name: string) => (): NewKey => doing("combattracker", name);

const CONTROLS: Record<string, Rule<NewKey>> = {
  nextTurn: control("nextTurn"),
  prevTurn: control("previousTurn"),
  nextRound: control("nextRound"),
  prevRound: control("previousRound"),
  endTurn: control("endTurn"),
  turnDisplay: control("round"),
  rollInitiative: (key) => doing("combattracker", "initiative", { who: key.pick("rollInitiative", ROLLERS) }),
  startStop(key) {
    key.note("startOnly");
    return doing("combattracker", "start");
  },
};

function combatant(key: OldKey, mode: string, id: string, value: number): NewKey {
  if (key.text("dispositionFilter.mode")) key.oneOf("dispositionFilter.mode", "all");
  if (key.value("visibilityFilter") === true) key.drop("visibilityFilter");
  if (key.value("displayHidden") === false) key.drop("displayHidden");
  return {
    action: "combattracker",
    settings: { combatTrackerMode: mode, [`${mode}.${id}`]: value, ...tokenMode(key) },
  };
}

const MODES: Record<string, Rule<NewKey>> = {
  control: (key) => key.at("control").follow("mode", CONTROLS),
  combatants: (key) => combatant(key, "combatants", "nr", key.number("combatantNr")),
  currentCombatant: (key) => combatant(key, "currentCombatant", "offset", key.number("combatantOffset")),
};

export function combattracker(key: OldKey): NewKey {
  if (key.text("encounterSelection.mode")) key.oneOf("encounterSelection.mode", "active");
  return key.follow("combatTrackerMode", MODES);
}
