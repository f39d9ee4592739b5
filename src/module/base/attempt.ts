import { t } from "./i18n";
import { messageOf, notify, UserError } from "./notify";

/** Tells the user. `part` is a key of `DECKHAND.failed`, whose text says what has failed and what to do. */
export function reportFailure(error: unknown, part?: string): void {
  if (error instanceof UserError) return notify("warn", error.message);
  console.error("Deckhand |", error);
  notify("error", part ? t(`failed.${part}`, { message: messageOf(error) }) : messageOf(error));
}

/** Starts work that nobody waits for, and tells the user if it fails. */
export function attempt(work: () => unknown, part?: string): void {
  (async () => work())().catch((error: unknown) => reportFailure(error, part));
}
