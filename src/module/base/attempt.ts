import { t } from "./i18n";
import { messageOf, notify, UserError } from "./notify";

/** Starts work that nobody waits for, and tells the user if it fails. `part` is a key of `DECKHAND.failed`. */
export function attempt(work: () => unknown, part?: string): void {
  (async () => work())().catch((error: unknown) => {
    if (error instanceof UserError) return notify("warn", error.message);
    console.error("Deckhand |", error);
    notify("error", part ? t(`failed.${part}`, { message: messageOf(error) }) : messageOf(error));
  });
}
