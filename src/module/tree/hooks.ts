/** Fires with a tree and its action, or a step of one, as a plain click or press begins to run that. */
export const ACTION_USED = "deckhand.actionUsed";
