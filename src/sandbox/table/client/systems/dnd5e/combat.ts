import type { Data } from "../../../shared/objects";
import { game } from "../../core/game";
import type { Actor } from "../../documents/actor";
import { Combat } from "../../documents/combat";

const TURN_PERIODS = ["turn", "turnStart", "turnEnd"];

async function recoverTurnUses(actor: Actor): Promise<void> {
  if (actor.system.resources?.legact?.max) await actor.update({ "system.resources.legact.spent": 0 });
  for (const item of actor.items) {
    const isPerTurn = item.system.uses?.recovery?.some(({ period }: Data) => TURN_PERIODS.includes(period));
    if (isPerTurn) await item.update({ "system.uses.spent": 0 });
  }
}

export class Combat5e extends Combat {
  /** Gives back what lasts a turn, which deleting the encounter does not. The system does so at each turn too. */
  override async endCombat(): Promise<this> {
    await super.endCombat();
    if (this === game.combat) return this;
    for (const { actor, isDefeated } of this.combatants) if (actor && !isDefeated) void recoverTurnUses(actor);
    return this;
  }
}
