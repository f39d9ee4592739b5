import type { ActionData, ActionHandler } from "../../../api/types";
import { barActions } from "../../generic/build";
import { isTheirTurn } from "../../generic/click";
import { blastsOf, strikesOf } from "../attacks";
import { restersOf } from "../basic-actions";
import { reportUnfit } from "../fit";
import { PENALTY_CHANGED } from "../penalty";
import { as2e, type Actor2e } from "../system";
import { addAttacks } from "./attacks";
import { familiarAttack, initiativeSkills, lores, perception, saves, skills, usualInitiative } from "./checks";
import { addAbilities, addBasicActions, addInventory } from "./items";
import { plain } from "./looks";
import { addSpells } from "./spells";
import { conditions, effects, recovery, resources, toggles } from "./state";

/** By the id of their group. These are for several actors too. */
const SHARED: Record<string, (actors: Actor2e[], handler: ActionHandler) => ActionData[]> = {
  ...{ saves, perception, skills, lores, initiative: initiativeSkills },
  conditions: (_, { actors }) => conditions(actors),
  bars: (_, { subjects }) => barActions(subjects, "bar1"),
  combat: (actors, { subjects }) => [
    ...usualInitiative(actors),
    ...(isTheirTurn(subjects) ? [plain("endTurn", "icons/svg/clockwork.svg")] : []),
  ],
  rests: (actors) => [
    ...(actors.every((actor) => restersOf(actor).length > 0) ? [plain("rest", "icons/svg/sleep.svg")] : []),
    ...(actors.length === 1 && actors[0]?.isOfType("character")
      ? [plain("treatWounds", "icons/svg/heal.svg", { needsScreen: "always" })]
      : []),
  ],
};

type Part = (handler: ActionHandler, actor: Actor2e) => unknown;

const listed =
  (id: string, list: (actor: Actor2e) => ActionData[]): Part =>
  (handler, actor) =>
    handler.addActions(list(actor), { id, type: "system" });

/** By the group that names the part in a warning. */
const OWN: Record<string, Part> = {
  strikes: (handler, actor) => addAttacks(handler, actor, strikesOf(actor), "strikes"),
  blasts: (handler, actor) => addAttacks(handler, actor, blastsOf(actor), "blasts"),
  attacks: listed("strikes", familiarAttack),
  toggles: listed("toggles", toggles),
  effects: listed("effects", effects),
  resources: listed("resources", resources),
  combat: listed("combat", recovery),
  ...{ abilities: addAbilities, "basic-actions": addBasicActions, inventory: addInventory, spells: addSpells },
};

export async function buildActions(handler: ActionHandler): Promise<void> {
  handler.rebuildOn(PENALTY_CHANGED);
  const actors = handler.actors.map(as2e);
  const only = handler.actor && as2e(handler.actor);
  const parts = [
    ...Object.entries(SHARED).map(([id, list]) => ({
      id,
      add: () => handler.addActions(list(actors, handler), { id, type: "system" }),
    })),
    ...(only ? Object.entries(OWN).map(([id, part]) => ({ id, add: () => part(handler, only) })) : []),
  ];
  for (const { id, add } of parts) {
    try {
      await add();
    } catch (error) {
      reportUnfit(id, error);
    }
  }
}
