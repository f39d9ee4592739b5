import { t } from "../base/i18n";
import { UserError } from "../base/notify";
import { queueWrite, requireGM, requireOwner, writeOwned } from "../foundry/writes";

/** The queue for adding combatants. The first may create the encounter, and those after it must find that. */
export const ENCOUNTERS = { uuid: "Combat" };

export async function toggleHidden(token: TokenDocument.Implementation): Promise<void> {
  requireGM();
  await writeOwned(token, () => token.update({ hidden: !token.hidden }));
}

/** Adds the token to the encounter or takes it out; with `active`, only the one or the other. */
export async function toggleCombatant(token: TokenDocument.Implementation, active?: boolean): Promise<void> {
  await queueWrite([ENCOUNTERS], async () => {
    requireOwner(token);
    if (!game.combat && !game.user.isGM) throw new UserError(t("table.noEncounter"));
    if (active !== token.inCombat) await token.toggleCombatant();
  });
}
