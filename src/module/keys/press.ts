import type { Press } from "../api/press";
import { t } from "../base/i18n";
import { UserError } from "../base/notify";
import { OVERDUE_MS, queueWrite } from "../foundry/writes";

/** What the user saw on a key as it went down. */
export interface Sight {
  /** False if its subjects had just changed, and not by the user's own doing. */
  knowsSubjects: boolean;
  /** Of the key's thing. */
  id?: string;
  /** Resolves once the key has caught up with all that happened before the press. Nothing if it had just changed. */
  thing: Promise<{ value: unknown } | undefined>;
}

/** Of a key that is on no deck, and so can mislead nobody. */
export const UNSEEN: Sight = { knowsSubjects: true, thing: Promise.resolve({ value: undefined }) };

export interface PressParts extends Pick<Press, "subjects" | "undo" | "signal"> {
  sight: Sight;
  /** Shows on the key that this write is overdue. */
  warn(message: string, write: Promise<unknown>): void;
}

export function createPress({ subjects, undo, signal, sight, warn }: PressParts): Press {
  const patience = new AbortController();
  const press: Press = {
    subjects,
    undo,
    signal: AbortSignal.any([signal, patience.signal]),
    givenUp: new Promise((resolve) => patience.signal.addEventListener("abort", resolve)),
    async shown<Value>() {
      const thing = await sight.thing;
      if (!thing) throw new UserError(t("keys.justChanged"));
      // The entry that asks is the one that gave it.
      return thing.value as Value | undefined;
    },
    write: (documents, work) => queueWrite(documents, work, press),
    overdue(write) {
      const message = t("keys.overdue", { seconds: OVERDUE_MS / 1000 });
      warn(message, write);
      patience.abort(new UserError(message));
    },
  };
  return press;
}
