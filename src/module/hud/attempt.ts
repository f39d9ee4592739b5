import { messageOf, notify, UserError } from "../base/notify";

/** Starts what a click asked for, and tells the user if it fails. */
export function attempt(work: () => unknown): void {
  (async () => work())().catch((error: unknown) => {
    if (!(error instanceof UserError)) console.error("Deckhand |", error);
    notify(error instanceof UserError ? "warn" : "error", messageOf(error));
  });
}
