import { t } from "../base/i18n";
import { UserError } from "../base/notify";
import { queueWrite, requireOwner, type Writer } from "../foundry/writes";
import { requireAllowed } from "../policy/rights";
import { edit } from "./edits";
import { switchAll } from "./switches";

/** The queue for adding combatants. The first may create the encounter, and those after it must find that. */
export const ENCOUNTERS = { uuid: "Combat" };

/** Hides them all, or shows them if all are hidden. */
export function switchHidden(tokens: TokenDocument.Implementation[], press?: Writer): Promise<void> {
  return switchAll(
    tokens,
    ({ hidden }) => hidden,
    (token, goal) => edit(token, ["hidden"], () => token.update({ hidden: goal ?? !token.hidden }), press),
  );
}

/** Adds them all to the encounter, or takes them out if all are in. */
export function switchCombatants(tokens: TokenDocument.Implementation[]): Promise<void> {
  return switchAll(tokens, ({ inCombat }) => inCombat, toggleCombatant);
}

/** Adds the token to the encounter or takes it out; with `active`, only the one or the other. */
async function toggleCombatant(token: TokenDocument.Implementation, active?: boolean): Promise<void> {
  await queueWrite([ENCOUNTERS], async () => {
    requireAllowed("Combat.Tokens");
    requireOwner(token);
    if (!game.combat && !game.user.isGM) throw new UserError(t("common.noEncounter"));
    if (active !== token.inCombat) await token.toggleCombatant();
  });
}
