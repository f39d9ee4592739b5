import { t } from "../base/i18n";
import { UserError } from "../base/notify";
import { queueWrite, requireOwner } from "../foundry/writes";
import { requireAllowed } from "../policy/rights";
import { edit } from "./edits";

/** The queue for adding combatants. The first may create the encounter, and those after it must find that. */
export const ENCOUNTERS = { uuid: "Combat" };

export async function toggleHidden(token: TokenDocument.Implementation): Promise<void> {
  await edit(token, ["hidden"], () => token.update({ hidden: !token.hidden }));
}

/** Adds the token to the encounter or takes it out; with `active`, only the one or the other. */
export async function toggleCombatant(token: TokenDocument.Implementation, active?: boolean): Promise<void> {
  await queueWrite([ENCOUNTERS], async () => {
    requireAllowed("Combat.Tokens");
    requireOwner(token);
    if (!game.combat && !game.user.isGM) throw new UserError(t("table.noEncounter"));
    if (active !== token.inCombat) await token.toggleCombatant();
  });
}
