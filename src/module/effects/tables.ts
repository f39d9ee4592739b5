import { t } from "../base/i18n";
import { sortedByName } from "../base/names";
import { UserError } from "../base/notify";
import { queueWrite } from "../foundry/writes";
import { requireAllowed } from "../policy/rights";
import { modeOption, type ChatMode } from "./chat";

export function visibleTables(): RollTable.Implementation[] {
  return sortedByName(game.tables.filter((each) => each.testUserPermission(game.user, "OBSERVER")));
}

export function drawFrom(table: RollTable.Implementation, mode?: ChatMode): Promise<unknown> {
  requireAllowed("Other.Tables");
  if (!table.replacement && !table.isOwner) throw new UserError(t("other.table.notOwner"));
  // Queued, so that two quick presses cannot draw the same result of a table without replacement.
  return queueWrite([table], () => table.draw(modeOption(mode)));
}
