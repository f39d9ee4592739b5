import { openSheet } from "../api/classes/handlers";
import type { Kit } from "../api/kit";
import { documentHooks, fire, listen } from "../base/hooks";
import { t } from "../base/i18n";
import { compareNames, isSameName } from "../base/names";
import { notify, UserError } from "../base/notify";
import { signed } from "../base/signed";
import { waitBriefly } from "../base/wait";
import { BAR_IDS, changeBar, readBar } from "../effects/bars";
import { postText, speakerOf } from "../effects/chat";
import { clearStatuses, findStatus, statuses, toggleStatus } from "../effects/statuses";
import { switchAll } from "../effects/switches";
import { queueWrite, requireOwner, writeOwned } from "../foundry/writes";
import { knownItem, knownStatuses } from "../policy/concealment";
import { requireAllowed } from "../policy/rights";
import { oncePerActor, requireActor } from "../policy/subjects";
import { readEach } from "../tree/normalize";
import { askInTurn } from "../tree/questions";

/** An adapter's writes are edits to a creature. */
const writeAsEdit: Kit["writeOwned"] = (document, write, ...rest) =>
  writeOwned(
    document,
    () => {
      requireAllowed("Token.Edit");
      return write();
    },
    ...rest,
  );

export const kit: Kit = {
  ...{ t, signed, compareNames, isSameName, notify, UserError },
  ...{ requireActor, oncePerActor, readEach, openSheet },
  ...{ requireOwner, writeOwned: writeAsEdit, queueWrite, switchAll },
  ...{ requireAllowed, knownItem, knownStatuses },
  ...{ statuses, findStatus, toggleStatus, clearStatuses, BAR_IDS, readBar, changeBar },
  ...{ listen, fire, documentHooks, waitBriefly },
  askInTurn,
  say: (subject, text) => postText(text, speakerOf(subject)),
};
